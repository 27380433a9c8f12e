package org.apipilot.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Parameter;
import org.apipilot.api.Response;
import org.apipilot.api.Schema;
import org.apipilot.common.Pointers;
import org.apipilot.common.UserError;
import org.junit.jupiter.api.Test;

class OperationsTest {
    private final Api library = Specs.load(Path.of("sample-specs/library-2.0.json"));
    private final Api cafe = Specs.load(Path.of("sample-specs/cafe-3.0.yaml"));

    @Test
    void serversAreReadWithTheirVariables() {
        assertThat(library.servers()).containsExactly("https://library.example.test/v1");
        assertThat(cafe.servers()).containsExactly("https://central.cafe.example.test/api");
    }

    @Test
    void formDataIsAFormAndMultipartWithAFile() {
        Media loan = library.operation("POST /loans").body().orElseThrow();
        assertThat(loan.type()).isEqualTo("application/x-www-form-urlencoded");
        assertThat(loan.schema().requires("bookId")).isTrue();
        assertThat(loan.schema().properties().get("reader").get("examples")).hasToString("[\"Zoë Müller\"]");
        Media cover = library.operation("PUT /books/{bookId}/cover").body().orElseThrow();
        assertThat(cover.type()).isEqualTo("multipart/form-data");
        assertThat(cover.schema().properties().get("image").binary()).isTrue();
    }

    @Test
    void aBodyWithoutConsumesIsJson() {
        assertThat(library.operation("POST /books").bodies())
                .extracting(Media::type)
                .containsExactly("application/json");
        assertThat(library.operation("POST /books").bodyRequired()).isTrue();
    }

    @Test
    void securityIsInheritedUnlessWaived() {
        assertThat(library.operation("POST /books").secured()).isTrue();
        assertThat(library.operation("GET /books").secured()).isFalse();
        assertThat(Specs.openApi("paths: {/a: {get: {security: [{key: []}, {}]}}}")
                        .operation("GET /a")
                        .secured())
                .isFalse();
    }

    @Test
    void collectionFormatsBecomeStyles() {
        Api api = Specs.swagger("""
                paths:
                  /a:
                    get:
                      parameters:
                        - {in: query, name: a, type: array, items: {}}
                        - {in: query, name: b, type: array, items: {}, collectionFormat: multi}
                        - {in: query, name: c, type: array, items: {}, collectionFormat: tsv}
                        - {in: header, name: d, type: array, items: {}}
                """);
        assertThat(api.operation("GET /a").parameters())
                .extracting(Parameter::style, Parameter::explode)
                .containsExactly(
                        tuple("form", false),
                        tuple("form", true),
                        tuple("tabDelimited", false),
                        tuple("simple", false));
    }

    @Test
    void parametersAreMergedCompletedAndPruned() {
        Api api = Specs.openApi("""
                paths:
                  /a/{id}:
                    parameters: [{in: query, name: q, schema: {type: string}}]
                    get:
                      parameters:
                        - {in: query, name: q, schema: {type: integer, example: 3}, example: '1', examples: {two: {value: 2}}}
                        - {in: header, name: authorization}
                        - {in: header, name: Accept}
                        - {in: path, name: stray}
                """);
        List<Parameter> parameters = api.operation("GET /a/{id}").parameters();
        assertThat(parameters)
                .extracting(one -> one.input().toString(), one -> one.schema().type(), Parameter::required)
                .containsExactly(
                        tuple("query:q", Schema.Type.INTEGER, false), tuple("path:id", Schema.Type.STRING, true));
        assertThat(parameters.get(0).schema().get("examples")).hasToString("[1,2,3]");
    }

    @Test
    void aPathVariableDeclaredAsABareObjectIsText() {
        Api api = Specs.openApi(
                "paths: {'/{kind}': {get: {parameters: [{in: path, name: kind, schema: {type: object}}]}}}");
        assertThat(api.operations().get(0).parameters().get(0).schema().type()).isEqualTo(Schema.Type.STRING);
    }

    @Test
    void oddPathsAreOrdinary() {
        Api api = Specs.openApi("""
                paths:
                  x-note: {get: {}}
                  /files/**: {get: {}, x-get: {}}
                  '/a/{id:[0-9]{1,4}}/{*rest}{?page}': {get: {}}
                  bare: {get: {}}
                """);
        assertThat(Specs.names(api)).containsExactly("GET /files/**", "GET /a/{id}/{rest}", "GET /bare");
        assertThat(api.warnings()).isEmpty();
    }

    @Test
    void bodiesAreConcreteAndOrderedJsonFirst() {
        Api api = Specs.openApi(
                "paths: {/a: {post: {requestBody: {content: {application/pdf: {}, application/xml: {}, '*/*': {schema: {type: object}}}}}}}");
        List<Media> bodies = api.operation("POST /a").bodies();
        assertThat(bodies)
                .extracting(Media::type)
                .containsExactly("application/json", "application/xml", "application/pdf");
        assertThat(bodies.get(2).schema().binary()).isTrue();
    }

    @Test
    void aGetLosesItsBodyWithAWarning() {
        Api api = Specs.swagger(
                "paths: {/a: {get: {parameters: [{in: body, name: b}, {in: formData, name: f, type: string}]}}}");
        assertThat(api.operation("GET /a").bodies()).isEmpty();
        assertThat(api.operation("GET /a").parameters())
                .extracting(Parameter::input)
                .containsExactly(Input.parse("query:f"));
        assertThat(api.warnings()).singleElement().asString().contains("request body is ignored");
    }

    @Test
    void rangesAndDefaultsDocumentAStatus() {
        assertThat(cafe.operation("POST /orders").response(422).orElseThrow().status())
                .isEqualTo("4XX");
        assertThat(cafe.operation("POST /orders").response(500)).isEmpty();
        assertThat(cafe.operation("DELETE /orders/{ticket}")
                        .response(500)
                        .orElseThrow()
                        .status())
                .isEqualTo("default");
    }

    @Test
    void linksNameAFieldAndAnInput() {
        Api api = Specs.openApi("""
                paths:
                  /a:
                    post:
                      responses:
                        201:
                          links:
                            next:
                              operationRef: '#/paths/~1a~1%7Bid%7D/put'
                              parameters: {path.id: $response.header.location}
                              requestBody: {tag: '$response.body#/tags/0/name', owner: $request.query.user, fixed: text}
                            lost: {operationId: nothing}
                  /a/{id}: {put: {}}
                """);
        assertThat(api.operation("POST /a").responses().get(0).links())
                .extracting(link -> link.field() + " > " + link.target() + " " + link.input())
                .containsExactly(
                        "header:Location > PUT /a/{id} path:id",
                        "body:/tags/*/name > PUT /a/{id} body:/tag",
                        "request:query:user > PUT /a/{id} body:/owner");
        assertThat(api.warnings()).singleElement().asString().contains("lost");
        assertThat(cafe.operation("POST /orders").responses().get(0).links())
                .containsExactly(
                        new Response.Link("read", Field.body("/number"), "GET /orders/{ticket}", Input.path("ticket")));
    }

    @Test
    void threePointTwoIsReadAsFarAsThreePointOneReaches() {
        Api api = SpecLoader.fromText(
                "new", "openapi: 3.2.0\npaths: {/a: {get: {parameters: [{in: querystring, name: q}]}, query: {}}}");
        assertThat(Specs.names(api)).containsExactly("GET /a");
        assertThat(api.warnings()).hasSize(3).first().asString().contains("3.2.0");
    }

    @Test
    void aValueOfTheWrongKindAnywhereNeverCrashesTheLoader() {
        for (Api sample : List.of(library, cafe)) {
            List<String> pointers = new ArrayList<>();
            collect("", sample.bundle(), pointers);
            for (String pointer : pointers) {
                for (JsonNode wrong : Specs.yaml("[~, 7, '', '#', [], [~], {}, {$ref: '#/info'}]")) {
                    try {
                        Api api = SpecLoader.fromBundle(Pointers.with(sample.bundle(), pointer, wrong));
                        assertThat(api.operations().size())
                                .as(pointer)
                                .isGreaterThanOrEqualTo(sample.operations().size() - 3);
                    } catch (UserError refused) {
                        assertThat(pointer).isIn("/swagger", "/openapi", "/paths");
                    }
                }
            }
        }
    }

    private static void collect(String pointer, JsonNode node, List<String> pointers) {
        for (int i = 0; i < node.size() && node.isArray(); i++) {
            collect(pointer + "/" + i, node.path(i), pointers);
        }
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            pointers.add(Pointers.child(pointer, member.getKey()));
            collect(Pointers.child(pointer, member.getKey()), member.getValue(), pointers);
        }
    }
}
