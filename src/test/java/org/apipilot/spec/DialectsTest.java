package org.apipilot.spec;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.apipilot.api.Api;
import org.apipilot.api.DocumentProblem;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.check.SchemaValidator;
import org.apipilot.generate.Hint;
import org.apipilot.generate.Values;
import org.apipilot.traffic.Call;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Habits of real documents beyond the plain reading of the specification. */
class DialectsTest {
    private static Operation only(String paths) {
        return Specs.openApi("paths: " + paths).operations().get(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /v1/{name=racks/*}             |                                                       | /v1/racks/{rack}
            /v1/{name=racks/*/disks/*}:erase |                                                       | /v1/racks/{rack}/disks/{disk}:erase
            /v1/{name}/disks                 | schema: {pattern: '^racks/[^/]+$'}                    | /v1/racks/{rack}/disks
            /v1/{+name}                      | schema: {pattern: '^users/[a-z0-9-]{1,9}/settings$'}  | /v1/users/{user}/settings
            /v1/{name}                       | description: 'Format: racks/{rack}'                   | /v1/racks/{rack}
            /v1/racks/{name}                 | schema: {pattern: 'racks/[^/]+'}                      | /v1/racks/{name}
            /v1/{name}                       | schema: {pattern: '[a-z]+/[a-z]+'}                    | /v1/{name}
            /v1/{name=*}                     |                                                       | /v1/{name}
            """)
    void aFullNameIsSpeltOut(String written, String parameter, String path) {
        Api api = Specs.openApi("paths: {'%s': {get: {parameters: [{name: name, in: path, %s}]}}}"
                .formatted(written, Objects.toString(parameter, "")));
        assertThat(Specs.names(api))
                .containsExactly("GET " + path)
                .isEqualTo(Specs.names(SpecLoader.fromBundle(api.bundle())));
        assertThat(api.operations().get(0).parameters())
                .allMatch(one -> path.contains("{" + one.input().name() + "}"));
        assertThat(api.warnings()).isEmpty();
    }

    @Test
    void anOlderSessionKeepsTheNamesOfItsOperations() {
        JsonNode stored = Specs.yaml(
                "{openapi: 3.0.3, paths: {'/{name}': {get: {parameters: [{name: name, in: path, schema: {pattern: 'racks/.+'}}]}}}}");
        assertThat(Specs.names(SpecLoader.fromBundle(stored))).containsExactly("GET /{name}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /folders/{id}.json             | /folder/{}
            /folders.{format}              | /folder
            /Folders('{id}')/Files({file}) | /folder/{}/file/{}
            /folders/{id}:move             | /folder/{}/move
            """)
    void aRouteIsTheSameInAnySpelling(String path, String shape) {
        assertThat(Route.of(path).shape()).isEqualTo(shape);
    }

    @Test
    void extensionPathsAreReadWithoutSendingTheirQueryTwice() {
        Api api = Specs.swagger(
                "x-ms-paths: {'/drive?view=usage': {get: {parameters: [{name: view, in: query, required: true}]}}}");
        assertThat(Specs.names(api)).containsExactly("GET /drive?view=usage");
        assertThat(api.operations().get(0).parameters()).isEmpty();
    }

    @Test
    void aWildcardAtTheEndOfAReadIsAVariable() {
        Api api = Specs.openApi("paths: {/files/**: {get: {}, delete: {}}}");
        assertThat(api.operations())
                .extracting(operation -> operation.parameter(Input.path("**")).isPresent())
                .containsExactly(true, false);
    }

    @Test
    void aPathsOwnServerReplacesTheBasePathButNeverTheOrigin() {
        Api api = Specs.openApi("""
                servers: [{url: 'https://api.test/v1'}]
                paths:
                  /a: {servers: [{url: 'https://api.test/{part}', variables: {part: {default: admin}}}], get: {}}
                  /b: {get: {servers: [{url: 'https://files.test/up'}]}}
                """);
        assertThat(api.operations())
                .extracting(operation -> operation.delivery().below("/gate/v1"))
                .containsExactly("/gate/admin", "/gate/v1");
        assertThat(api.warnings()).singleElement().asString().contains("GET /b", "another origin");
    }

    @Test
    void aRefInAnExampleIsData() {
        Operation operation = only("""
                {/a: {post: {requestBody: {content: {application/json: {
                  schema: {properties: {example: {items: {$ref: '#/paths/~1a/x-id'}}}},
                  example: {value: u, $ref: 'https://scim.test/u'},
                  examples: {one: {value: [{$ref: ../Users/u}]}}}}}}, x-id: {type: integer}}}""");
        Media body = operation.body().orElseThrow();
        assertThat(body.examples())
                .containsExactly(
                        Specs.yaml("{value: u, $ref: 'https://scim.test/u'}"), Specs.yaml("- $ref: ../Users/u"));
        assertThat(body.schema().properties().get("example").items().type()).isEqualTo(Schema.Type.INTEGER);
    }

    @Test
    void anIdIsTheBaseOfTheReferencesBelowIt() {
        String components = """
                Root:
                  $id: https://shop.test/schemas/order
                  $defs: {n: {type: integer}}
                  properties: {near: {$ref: address}, inner: {$ref: '#/$defs/n'}, top: {$ref: '#/components/schemas/Address'}}
                Address: {$id: 'https://shop.test/schemas/address', type: boolean}
                """;
        Api api = Specs.withSchemas("3.1.0", components);
        assertThat(api.warnings()).isEmpty();
        assertThat(Specs.body(api).properties().values())
                .extracting(Schema::type)
                .containsExactly(Schema.Type.BOOLEAN, Schema.Type.INTEGER, Schema.Type.BOOLEAN);
        assertThat(new EditableDocument(api.bundle()).tree().at("/components/schemas"))
                .isEqualTo(Specs.yaml(components));
    }

    @Test
    void aPartWithNoTypeIsAFileIn31() {
        Api api = SpecLoader.fromText("test.yaml", """
                openapi: 3.1.0
                paths: {/a: {post: {requestBody: {content: {multipart/form-data: {
                  schema: {properties: {one: {}, many: {type: array, items: {}}, meta: {}, title: {type: string}}},
                  encoding: {one: {contentType: image/png}, meta: {contentType: application/json}}}}}}}}
                """);
        Map<String, Schema> parts = Specs.body(api).properties();
        assertThat(List.of(parts.get("one"), parts.get("many").items(), parts.get("meta"), parts.get("title")))
                .extracting(Schema::binary)
                .containsExactly(true, true, false, false);
        assertThat(parts.get("one").get("contentMediaType").asText()).isEqualTo("image/png");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "^{[a-z]{2,5}}$",
                "(?i)^[a-z]{3}-[0-9]{2}$",
                "^(?i:ab)\\d{4}\\b$",
                "^[[\\]]{2}x$",
                "/^q\\d{3}$/i",
                "^(?<the_year>\\d{4})-z$"
            })
    void anEcmaScriptPatternIsReadAndMet(String pattern) {
        Api api = Specs.withSchemas("3.0.3", "Root: {type: string, pattern: '" + pattern + "'}");
        assertThat(api.warnings()).isEmpty();
        assertThat(new Values(new Random(1)).minimal(Specs.body(api), Hint.NONE).asText())
                .containsPattern(Specs.body(api).get("pattern").asText());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pattern: '^1\\skg$' | 1\u00a0kg                         | true
            pattern: '^1\\skg$' | 1_kg                              | false
            format: date-time   | 2020-01-01T10:00:00.123456789012Z | true
            format: date-time   | 2016-12-31t23:59:60-00:00         | true
            format: date-time   | 2021-02-29T10:00:00Z              | false
            format: date-time   | 2020-01-01T10:00:00               | false
            format: date        | redacted-0123456789               | true
            """)
    void oddTextIsJudgedAsTheStandardsSay(String keyword, String text, boolean valid) {
        Schema schema = Specs.body(Specs.withSchemas("3.0.3", "Root: {type: string, " + keyword + "}"));
        assertThat(new SchemaValidator()
                        .response(schema, TextNode.valueOf(text))
                        .isEmpty())
                .isEqualTo(valid);
    }

    @ParameterizedTest
    @CsvSource({"'', true", "page, false"})
    void aQueryObjectMayBeLeftOutIfItMayBeEmpty(String required, boolean valid) {
        Operation list =
                only("{/a: {get: {parameters: [{name: p, in: query, required: true, schema: {type: object, required: ["
                        + required + "]}}]}}}");
        assertThat(new SchemaValidator().request(list, Call.to(list.name())).isEmpty())
                .isEqualTo(valid);
    }

    @Test
    void whatCannotBeHonouredGetsAWarning() {
        assertThat(Specs.withSchemas("3.1.0", "Root: {items: {$dynamicRef: '#node'}}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("$dynamicRef");
        assertThat(Specs.openApi("paths: {/a: {get: {parameters: [{name: q, in: query, allowReserved: true}]}}}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("allowReserved");
        List<String> warnings = new ArrayList<>();
        new SchemaValidator(warnings::add)
                .response(
                        Schema.of(Specs.yaml("{$ref: '#/$defs/Loop', $defs: {Loop: {not: {$ref: '#/$defs/Loop'}}}}")),
                        IntNode.valueOf(1));
        assertThat(warnings).singleElement().asString().contains("Loop cannot be compiled");
    }

    @Test
    void swaggerParserNamesEachProblemWithItsPlace() {
        String rest =
                "info: {title: t, version: '1'}\npaths: {/a: {get: {sumary: s, responses: {200: {description: d}}}}}";
        assertThat(List.of(Specs.openApi(rest), Specs.swagger(rest)))
                .allSatisfy(api -> assertThat(api.problems())
                        .containsExactly(new DocumentProblem("paths.'/a'(get).sumary", "is unexpected")));
        assertThat(Specs.openApi(rest.replace("sumary", "summary")).problems()).isEmpty();
    }

    @Test
    void aDocumentThatSwaggerParserCannotReadStillLoads() {
        Api api = SpecLoader.fromText("test.yaml", "{openapi: '3', info: 7, paths: {/a: {get: {}}}}");
        assertThat(Specs.names(api)).containsExactly("GET /a");
        assertThat(api.problems()).isNotEmpty();
    }
}
