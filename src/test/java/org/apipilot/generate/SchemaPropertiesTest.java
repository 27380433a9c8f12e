package org.apipilot.generate;

import static org.apipilot.generate.Schemas.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Error;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.format.PatternFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.apipilot.api.Schema;
import org.apipilot.settings.Generator;

/** The judge is the plain JSON Schema validator with every format asserted, not the product's reading of it. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class SchemaPropertiesTest {
    private static final JsonNode DEFINITIONS = json("""
            {'Tree': {'type':'object','required':['label','children'],'properties':{
               'label':{'type':'string','minLength':2},'parent':{'$ref':'#/$defs/Tree'},
               'children':{'type':'array','items':{'$ref':'#/$defs/Tree'}}}},
             'Chain': {'type':'object','required':['next'],'properties':{
               'next':{'anyOf':[{'$ref':'#/$defs/Chain'},{'type':'null'}]}}},
             'Sum': {'type':'object','required':['left','right'],'properties':{
               'left':{'$ref':'#/$defs/Term'},'right':{'$ref':'#/$defs/Term'}}},
             'Term': {'oneOf':[{'$ref':'#/$defs/Sum'},{'type':'integer','minimum':3}]},
             'Cat': {'type':'object','required':['kind','lives'],'properties':{
               'kind':{'const':'cat'},'lives':{'type':'integer','minimum':1,'maximum':9}}},
             'Dog': {'type':'object','required':['kind'],'additionalProperties':false,'properties':{
               'kind':{'const':'dog'},'chip':{'type':'string','format':'uuid'}}}}""");
    private static final List<String> FIXED = List.of(
            "{'type':'boolean'}",
            "{'type':['string','null'],'enum':['a','b',null]}",
            "{'const':7}",
            "{'type':'integer','format':'int32'}",
            "{'type':'integer','format':'int64','minimum':9007199254740993}",
            "{'type':'number','exclusiveMinimum':0,'exclusiveMaximum':0.001}",
            "{'type':'number','multipleOf':0.25,'minimum':0.3,'maximum':4}",
            "{'type':'string','maxLength':2147483647}",
            "{'type':'string','pattern':'^[A-Z]{3}-[0-9]{2,4}$'}",
            "{'type':'string','pattern':'^[a-f0-9]+$','minLength':20,'maxLength':24}",
            "{'type':'string','pattern':'^(v[0-9]+|latest)$','examples':['wrong']}",
            "{'type':'string','format':'email','maxLength':18}",
            "{'type':'string','not':{'const':'taken'},'default':'taken'}",
            "{'$ref':'#/$defs/Tree'}",
            "{'$ref':'#/$defs/Chain'}",
            "{'$ref':'#/$defs/Term'}",
            "{'$ref':'#/$defs/Cat','required':['name'],'properties':{'name':{'type':'string'}}}",
            "{'oneOf':[{'$ref':'#/$defs/Cat'},{'$ref':'#/$defs/Dog'}]}",
            "{'allOf':[{'type':'integer','minimum':5},{'type':'number','maximum':6}]}",
            "{'type':'array','uniqueItems':true,'minItems':3,'maxItems':3,'items':{'enum':[1,2,3,4]}}",
            "{'type':'array','prefixItems':[{'type':'integer'},{'type':'boolean'}],'items':false}",
            "{'type':'array','items':{'type':'integer'},'contains':{'minimum':50}}",
            "{'type':'object','minProperties':2,'propertyNames':{'pattern':'^x-[a-z]{4}$'}}",
            "{'type':'object','required':['a'],'dependentRequired':{'a':['b']},'unevaluatedProperties':false,"
                    + "'properties':{'a':{'type':'string'},'b':{'type':'integer'}}}",
            "{'type':'object','required':['paid'],'properties':{'paid':{'type':'boolean'},'sum':{'type':'number'}},"
                    + "'if':{'properties':{'paid':{'const':true}}},'then':{'required':['sum']},'else':{'required':['why']}}");

    // The validator's own email format knows only delegated top-level domains, which .test is not.
    private final SchemaRegistry registry = SchemaRegistry.withDialect(
            Dialect.builder(Dialects.getDraft202012())
                    .format(PatternFormat.of("email", "^[\\w.+]{1,64}@[a-z]+\\.test$", "format.email"))
                    .build(),
            builder -> builder.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

    @Property(tries = 1000, seed = "1")
    void validValuesSatisfyTheirSchema(@ForAll("schemas") JsonNode source, @ForAll long seed) {
        Schema schema = Schema.of(source);
        Values values = new Values(new Random(seed));
        Hint hint =
                Hint.named(List.of("name", "email", "url", "page", "startDate").get(Math.floorMod(seed, 5)));
        JsonNode minimal = values.minimal(schema, hint);
        List<JsonNode> valid =
                new ArrayList<>(List.of(minimal, values.full(schema, hint), values.unique(schema, hint, minimal)));
        Stream.of(Generator.Strategy.values())
                .forEach(strategy -> valid.add(values.byStrategy(strategy, schema, hint)));
        valid.addAll(values.examples(schema, hint));
        valid.addAll(values.boundaries(schema, hint));
        valid.addAll(values.awkward(schema));

        var judge = registry.getSchema(source);
        for (JsonNode value : valid) {
            assertThat(judge.validate(value)).as("%s", value).isEmpty();
        }
    }

    @Property(tries = 1000, seed = "2")
    void eachViolationBreaksTheRuleItNames(@ForAll("schemas") JsonNode source, @ForAll long seed) {
        Schema schema = Schema.of(source);
        Values values = new Values(new Random(seed));
        List<Violation> violations = values.violations(schema, values.minimal(schema, Hint.NONE));

        var judge = registry.getSchema(source);
        if (schema.type() != Schema.Type.ANY) {
            assertThat(violations).isNotEmpty();
        }
        for (Violation violation : violations) {
            // The plain validator does not know OpenAPI's integer formats.
            if (!violation.description().endsWith("for its format")) {
                assertThat(judge.validate(violation.value()))
                        .as("%s", violation)
                        .extracting(Error::getKeyword)
                        .contains(violation.keyword());
            }
        }
    }

    @Property(tries = 60, seed = "3")
    void theSameSeedGivesTheSameValues(@ForAll("schemas") JsonNode source, @ForAll long seed) {
        Supplier<List<JsonNode>> run = () -> {
            Values values = new Values(new Random(seed));
            return Stream.of(Generator.Strategy.values())
                    .map(strategy -> values.byStrategy(strategy, Schema.of(source), Hint.named("firstName")))
                    .toList();
        };
        assertThat(run.get()).isEqualTo(run.get());
    }

    @Provide
    Arbitrary<JsonNode> schemas() {
        return Arbitraries.recursive(SchemaPropertiesTest::leaves, SchemaPropertiesTest::wrapped, 0, 3)
                .map(text -> ((ObjectNode) json(text)).set("$defs", DEFINITIONS));
    }

    private static Arbitrary<String> leaves() {
        Arbitrary<Integer> low = Arbitraries.integers().between(0, 40);
        Arbitrary<Integer> span = Arbitraries.integers().between(0, 60);
        return Arbitraries.oneOf(
                Arbitraries.of(FIXED),
                Arbitraries.of(FIXED),
                Arbitraries.of(
                                "date",
                                "date-time",
                                "time",
                                "duration",
                                "uuid",
                                "email",
                                "uri",
                                "hostname",
                                "ipv4",
                                "ipv6")
                        .map("{'type':'string','format':'%s'}"::formatted),
                Combinators.combine(low, span)
                        .as((from, more) ->
                                "{'type':'string','minLength':%d,'maxLength':%d}".formatted(from, from + more)),
                Combinators.combine(low, span, Arbitraries.integers().between(1, 7))
                        .as((from, more, step) ->
                                "{'type':'integer','exclusiveMinimum':%d,'maximum':%d,'multipleOf':%d}"
                                        .formatted(from - 30, from - 30 + more + step, step)));
    }

    private static Arbitrary<String> wrapped(Arbitrary<String> inner) {
        Arbitrary<String> shapes = Arbitraries.of(
                "{'type':'object','required':['a'],'properties':{'a':FIRST,'b':SECOND}}",
                "{'type':['object','null'],'additionalProperties':FIRST}",
                "{'type':'array','items':FIRST}",
                "{'type':'array','minItems':2,'maxItems':4,'items':FIRST}",
                "{'anyOf':[FIRST,SECOND]}",
                "{'allOf':[{'type':'object','properties':{'a':FIRST}},{'required':['a','b'],'properties':{'b':SECOND}}]}",
                "{'type':'object','properties':{'a':FIRST,'b':SECOND},'oneOf':[{'required':['a']},{'required':['b']}]}");
        return Combinators.combine(shapes, inner, inner)
                .as((shape, first, second) -> shape.replace("FIRST", first).replace("SECOND", second));
    }
}
