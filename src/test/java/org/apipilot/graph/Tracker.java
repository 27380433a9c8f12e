package org.apipilot.graph;

import java.util.List;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.resource.Catalog;
import org.apipilot.spec.SpecLoader;

/** A small issue tracker's document, for tests that need no server. */
public final class Tracker {
    private static final String DOCUMENT = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /users:
                get: {responses: {'200': {description: d, content: {application/json: {schema: {type: object, properties: {data: {type: array, items: {$ref: '#/components/schemas/User'}}}}}}}}}
                post:
                  requestBody: &user {content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}
                  responses: &aUser {'201': {description: d, content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}}
              /users/{id}:
                get: {responses: *aUser}
                put: {requestBody: *user, responses: *aUser}
                delete: &plain {responses: {'204': {description: d}}}
              /users/{user_id}/avatar:
                get: {responses: {'200': {description: d, content: {application/json: {schema: {properties: {id: {type: string}}}}}}}}
              /users/by-name/{name}:
                get: {responses: *aUser}
              /projects:
                get: *plain
                post: *plain
              /projects/{id}/members:
                get: {responses: {'200': {description: d, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/User'}}}}}}}
              /projects/{id}/issues:
                get:
                  parameters: &filters
                    - {name: user_id, in: query, schema: {type: string}}
                    - {name: name, in: query, schema: {type: string}}
                  responses: {'200': {description: d, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Issue'}}}}}}
                post:
                  requestBody: &issue {content: {application/json: {schema: {$ref: '#/components/schemas/Issue'}}}}
                  responses: &anIssue {'201': {description: d, content: {application/json: {schema: {$ref: '#/components/schemas/Issue'}}}}}
              /projects/{id}/issues/{iid}:
                get: {responses: *anIssue}
                patch: {requestBody: *issue, responses: *anIssue}
              /projects/{id}/issues/{iid}/close:
                post: {responses: *anIssue}
              /events:
                get: {parameters: *filters, responses: {'200': {description: d}}}
            components:
              schemas:
                User: {type: object, properties: {id: {type: string}, name: {type: string}}}
                Issue:
                  type: object
                  properties: {iid: {type: string}, title: {type: string}, assignee_id: {type: string}, author: {$ref: '#/components/schemas/User'}}
            """;

    public static final Catalog CATALOG = new Catalog(SpecLoader.fromText("tracker.yaml", DOCUMENT));

    private Tracker() {}

    /** From {@code METHOD PATH FIELD > METHOD PATH INPUT}. */
    public static EdgeKey key(String text) {
        String[] words = text.split(" ", -1);
        return new EdgeKey(
                words[0] + " " + words[1], Field.parse(words[2]), words[4] + " " + words[5], Input.parse(words[6]));
    }

    public static Edge edge(String text) {
        return edge(text, Origin.STRUCTURE);
    }

    public static Edge edge(String text, Origin origin) {
        EdgeKey key = key(text);
        return Edge.proposed(
                key,
                Edge.Type.IDENTIFIER,
                Proposal.of(origin, 0.8, ""),
                key.requireInput().inPath());
    }

    public static Verdict verdict(Status status) {
        return new Verdict(status, status.name(), List.of(1L), List.of(2L));
    }
}
