package org.apipilot.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.Schema;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Origin;
import org.apipilot.resource.Catalog;
import org.apipilot.spec.SpecLoader;
import org.junit.jupiter.api.Test;

class StructuralInferenceTest {
    private static final String DOCUMENT = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /ships:
                get:
                  responses:
                    '200':
                      description: d
                      content:
                        application/json:
                          schema:
                            type: object
                            properties:
                              data:
                                type: array
                                items: {type: object, properties: {id: {type: string}, name: {type: string}, description: {type: string}, laid: {type: boolean}}}
              /ships/{shipId}:
                get: &read
                  responses: {'200': {description: d}}
              /ships/by-name/{name}:
                get: *read
              /voyages:
                post:
                  requestBody:
                    content:
                      application/json:
                        schema:
                          type: object
                          required: [description]
                          properties:
                            description: {type: string}
                            ship_id: {type: integer}
                            escort: {type: object, properties: {ship: {type: object, properties: {id: {type: string}}}}}
                  responses: {'201': {description: d, headers: {Location: {schema: {type: string}}}}}
              /voyages/{id}:
                delete: *read
              /cargo:
                post:
                  requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Consignment'}}}}
                  responses: &consignment
                    '200': {description: d, content: {application/json: {schema: {$ref: '#/components/schemas/Consignment'}}}}
              /cargo/{id}:
                delete: *read
              /whereabouts/{code}:
                get: {responses: *consignment}
              /tariffs:
                get:
                  responses: {'200': {description: d, content: {application/json: {schema: {$ref: '#/components/schemas/Tariff'}}}}}
            components:
              schemas:
                Consignment:
                  type: object
                  properties: {id: {type: string}, code: {type: string}, displayName: {type: string}}
                Tariff: {type: object, properties: {displayName: {type: string}}}
            """;

    private final Catalog catalog = new Catalog(SpecLoader.fromText("openapi.yaml", DOCUMENT));
    private final StructuralInference inference = new StructuralInference(catalog);

    @Test
    void aBareIdIsQualifiedByItsResourceThroughAnEnvelope() {
        assertThat(sources("GET /ships/{shipId}", "path:shipId")).first().isEqualTo("GET /ships body:/data/*/id");
    }

    @Test
    void aLookupByNameTakesTheName() {
        assertThat(sources("GET /ships/by-name/{name}", "path:name")).first().isEqualTo("GET /ships body:/data/*/name");
    }

    @Test
    void locationFeedsTheItemPath() {
        assertThat(sources("DELETE /voyages/{id}", "path:id")).containsExactly("POST /voyages header:Location");
    }

    @Test
    void aReferenceDeepInABodyIsFed() {
        assertThat(sources("POST /voyages", "body:/escort/ship/id")).containsExactly("GET /ships body:/data/*/id");
    }

    @Test
    void anOperationThatAnswersWithAKindsSchemaTakesItsMember() {
        assertThat(sources("GET /whereabouts/{code}", "path:code")).first().isEqualTo("POST /cargo body:/code");
    }

    @Test
    void aNameThatOnlyEndsLikeAKeyIsNoReference() {
        assertThat(sources("POST /cargo", "body:/displayName")).isEmpty();
    }

    @Test
    void aGenericNameIsNoEvidence() {
        assertThat(sources("POST /voyages", "body:/description")).isEmpty();
    }

    @Test
    void textDoesNotFeedANumber() {
        assertThat(sources("POST /voyages", "body:/ship_id")).isEmpty();
    }

    @Test
    void aFieldSeenOnlyInAResponseIsARuntimeCandidate() {
        inference.observe(new FieldSlot("POST /voyages", Field.body("/id"), Schema.any(), "", ""));
        assertThat(inference.edgesInto(catalog.get("DELETE /voyages/{id}")))
                .filteredOn(edge -> edge.key().field().equals(Field.body("/id")))
                .singleElement()
                .extracting(Edge::origins)
                .isEqualTo(List.of(Origin.RUNTIME));
    }

    private List<String> sources(String target, String input) {
        return inference.edgesInto(catalog.get(target)).stream()
                .map(Edge::key)
                .filter(key -> Input.parse(input).equals(key.input()))
                .map(key -> key.source() + " " + key.field())
                .toList();
    }
}
