package org.apipilot.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apipilot.api.Api;
import org.apipilot.api.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemasTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {type: string, nullable: true, enum: [a]}               | {type: [string, 'null'], enum: [a, null]}
            {type: string, x-nullable: true, enum: [a]}             | {type: [string, 'null'], enum: [a, null]}
            {type: [string, 'null'], enum: [a]}                     | {type: [string, 'null'], enum: [a, null]}
            {anyOf: [{type: string, enum: [a]}, {type: 'null'}]}    | {type: [string, 'null'], enum: [a, null]}
            {minimum: 1, exclusiveMinimum: true}                    | {exclusiveMinimum: 1}
            {maximum: '9', exclusiveMaximum: false}                 | {maximum: 9}
            {type: integer, example: '5', examples: [6]}            | {type: integer, examples: [6, 5]}
            {type: string, enum: [1, true], default: 1}             | {type: string, enum: ['1', 'true'], default: '1'}
            {type: file}                                            | {type: string, format: binary}
            {contentMediaType: image/png}                           | {type: string, format: binary, contentMediaType: image/png}
            {type: Long, x-internal: 1, $id: a, multipleOf: 0}      | {type: integer}
            {properties: {a: {required: true}}}                     | {properties: {a: {}}, required: [a]}
            {properties: {nullable: {}, example: {}}}               | {properties: {nullable: {}, example: {}}}
            {type: array, items: {type: string}, enum: [a]}         | {type: array, items: {type: string, enum: [a]}}
            {items: [{type: string}, {type: integer}]}              | {prefixItems: [{type: string}, {type: integer}]}
            {maxLength: 2147483647, maxItems: 9223372036854775807}  | {maxLength: 2147483647}
            {readOnly: true, writeOnly: false}                      | {readOnly: true}
            """)
    void everyDialectGetsOneSpelling(String written, String normalised) {
        assertThat(Specs.body(Specs.withSchemas("3.0.3", "Root: " + written)).keywords())
                .isEqualTo(Specs.yaml(normalised));
    }

    @Test
    void aNullableReferenceAdmitsNullWithoutChangingItsTarget() {
        Schema root = Specs.body(Specs.withSchemas("3.0.3", """
                Root: {nullable: true, readOnly: true, allOf: [{$ref: '#/components/schemas/Pet'}]}
                Pet: {type: object}
                """));
        assertThat(root.keywords())
                .isEqualTo(Specs.yaml("{readOnly: true, anyOf: [{$ref: '#/$defs/Pet'}, {type: 'null'}]}"));
    }

    @Test
    void rulesBesideAReferenceCountOnlyFromThreePointOne() {
        String schemas = "Root: {$ref: '#/components/schemas/Name', maxLength: 3}\nName: {type: string}";
        assertThat(Specs.body(Specs.withSchemas("3.0.3", schemas)).keywords().has("maxLength"))
                .isFalse();
        assertThat(Specs.body(Specs.withSchemas("3.1.0", schemas))
                        .get("maxLength")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void recursionStaysAReference() {
        Schema root = Specs.body(
                Specs.withSchemas("3.0.3", "Root: {properties: {next: {$ref: '#/components/schemas/Root'}}}"));
        assertThat(root.definitions().json())
                .isEqualTo(Specs.yaml("Root: {properties: {next: {$ref: '#/$defs/Root'}}}"));
    }

    @Test
    void aLongChainOfReferencesLoads() {
        String chain = IntStream.range(0, 5000)
                .mapToObj(i -> "S%d: {items: {$ref: '#/components/schemas/S%d'}}\n".formatted(i, (i + 1) % 5000))
                .collect(Collectors.joining());
        assertThat(Specs.body(Specs.withSchemas("3.0.3", "Root: {$ref: '#/components/schemas/S0'}\n" + chain))
                        .definitions()
                        .json())
                .hasSize(5001);
    }

    @Test
    void awkwardNamesAndDeepPointersGetDistinctPlainNames() {
        Schema root = Specs.body(Specs.withSchemas("3.0.3", """
                Root:
                  properties:
                    a: {$ref: '#/components/schemas/Page%C2%ABPet%C2%BB'}
                    b: {$ref: '#/components/schemas/Page<Pet>'}
                    c: {$ref: '#/components/schemas/Page<Pet>/properties/size'}
                Page«Pet»: {type: string}
                Page<Pet>: {properties: {size: {type: integer}}}
                """));
        assertThat(root.properties().values())
                .extracting(Schema::name)
                .containsExactly("Page_Pet_", "Page_Pet__2", "size");
        assertThat(root.properties().values())
                .extracting(Schema::type)
                .containsExactly(Schema.Type.STRING, Schema.Type.OBJECT, Schema.Type.INTEGER);
    }

    @Test
    void aDiscriminatorGetsAFullMapping() {
        Schema root = Specs.body(Specs.withSchemas("3.0.3", """
                Root:
                  oneOf: [{$ref: '#/components/schemas/Cat'}, {$ref: '#/components/schemas/Dog'}, {$ref: '#/components/schemas/Eel'}]
                  discriminator: {propertyName: kind, mapping: {feline: Cat}}
                Cat: {type: object}
                Dog: {type: object}
                Eel: {properties: {kind: {enum: [fish]}}}
                """));
        assertThat(root.get("discriminator").path("mapping"))
                .isEqualTo(Specs.yaml("{feline: '#/$defs/Cat', Dog: '#/$defs/Dog', fish: '#/$defs/Eel'}"));
    }

    @Test
    void aSwaggerDiscriminatorFindsItsSubtypes() {
        Api api = Specs.swagger("""
                paths: {/a: {post: {parameters: [{in: body, name: pet, schema: {$ref: '#/definitions/Pet'}}]}}}
                definitions:
                  Pet: {discriminator: kind}
                  Cat: {allOf: [{$ref: '#/definitions/Pet'}]}
                """);
        assertThat(Specs.body(api).get("discriminator"))
                .isEqualTo(Specs.yaml("{propertyName: kind, mapping: {Cat: '#/$defs/Cat'}}"));
    }

    @Test
    void subtypesThatExtendTheParentListingThemDoNotLoop() {
        Api api = Specs.withSchemas("3.0.3", """
                Root: {required: [name], oneOf: [{$ref: '#/components/schemas/Cat'}]}
                Cat: {allOf: [{$ref: '#/components/schemas/Root'}, {required: [lives]}]}
                """);
        Schema cat = Specs.body(api).branches().get(0);
        assertThat(cat.requires("name") && cat.requires("lives")).isTrue();
        assertThat(cat.branches()).isEmpty();
        assertThat(api.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {$ref: '#/components/schemas/Root'} | is defined by itself
            {$ref: '#/components/schemas/Gone'} | leads nowhere
            {pattern: '(?P<x>a'}                | the pattern (?P<x>a cannot be read
            """)
    void whatCannotBeUsedIsDroppedWithAWarning(String written, String warning) {
        Api api = Specs.withSchemas("3.0.3", "Root: " + written);
        assertThat(Specs.body(api).keywords()).isEmpty();
        assertThat(api.warnings()).singleElement().asString().contains(warning);
    }
}
