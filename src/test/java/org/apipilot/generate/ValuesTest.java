package org.apipilot.generate;

import static org.apipilot.generate.Schemas.json;
import static org.apipilot.generate.Schemas.schema;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import javax.imageio.ImageIO;
import org.apipilot.api.Schema;
import org.apipilot.settings.Generator;
import org.apipilot.traffic.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
    private static final Schema TEXT = schema("{'type':'string'}");
    private static final Schema INTEGER = schema("{'type':'integer'}");

    private final Values values = new Values(new Random(1));

    private String textFor(String name) {
        return values.minimal(TEXT, Hint.named(name)).asText();
    }

    @Test
    void anObjectDoesNotPassByABranchWhoseFormatsItBreaks() {
        Schema either = schema("{'anyOf':[{'type':'object','required':['id']},"
                + "{'type':'object','additionalProperties':{'type':'string','format':'hostname'}}]}");
        assertThat(new Fit().accepts(either, json("{'a':'ann@example.test'}"))).isFalse();
        assertThat(new Fit().accepts(either, json("{'a':'example.test'}"))).isTrue();
        assertThat(new Fit().accepts(either, json("{'a':'ann@example.test','id':1}")))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            contactEmail [a-z]+@example\\.test
            email_address [a-z]+@example\\.test
            redirectUris https://example\\.test/[a-z]+
            hostName [a-z]+\\.test
            login [a-z0-9]+
            langKey en
            countryCode US
            currency USD
            backgroundColor #[0-9a-f]{6}
            time_zone UTC
            newPassword (?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*\\W).{12,}
            dueDate 2037-\\d\\d-\\d\\d
            createdAt 2020-.*Z
            """)
    void textsSuitTheirNames(String name, String shape) {
        assertThat(textFor(name)).matches(shape);
    }

    @Test
    void startsComeBeforeEndsAndBirthsBeforeBoth() {
        assertThat(List.of(textFor("birthDate"), textFor("since"), textFor("startsAt"), textFor("endsAt")))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aDeadlineFromAnExampleMovesToTheFuture() {
        Schema expiry = schema("{'type':'string','examples':['2015-03-01 10:00']}");
        assertThat(values.minimal(expiry, Hint.named("expires")).asText()).isEqualTo("2037-01-15 10:00");
    }

    @Test
    void pagingAsksForTheFirstPage() {
        assertThat(values.minimal(INTEGER, Hint.named("page")).asInt()).isEqualTo(1);
        assertThat(values.minimal(INTEGER, new Hint("page", "Zero-based index", ""))
                        .asInt())
                .isZero();
        assertThat(values.minimal(INTEGER, Hint.named("offset")).asInt()).isZero();
        assertThat(values.minimal(INTEGER, Hint.named("per_page")).asInt()).isEqualTo(20);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            The colour, e.g. "teal"                          | teal
            Either 'a', 'b' or 'c'.                          | a b c
            State, one of: open, closed                      | open closed
            Kind of shelf, one of “Wall”, “Floor”            | Wall Floor
            Sort by `age` or `size`. It's the user's choice. | age size
            Possible values: **low**, **high**.              | low high
            MUST be KEEP or DROP.                            | KEEP DROP
            Name of the area (e.g. “example.org.”)           | example.test.
            """)
    void minesValuesFromProse(String description, String expected) {
        assertThat(values.examples(TEXT, new Hint("x", description, "")))
                .extracting(JsonNode::asText)
                .containsExactly(expected.split(" "));
        assertThat(values.minimal(TEXT, new Hint("x", description, "")).asText())
                .isEqualTo(expected.split(" ")[0]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Must be unique.",
                "Overrides \"colour\" if set",
                "Cannot be 'all' or 'none'",
                "One of the user's shelves",
                "Send `city` and `street` too",
                "Only one of url, path or pattern"
            })
    void ordinaryProseIsNoBestGuess(String description) {
        assertThat(values.minimal(TEXT, new Hint("x", description, "")).asText())
                .matches("[a-z]{8}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            x https://api.example.com:8443/a?b=c https://api.example.test:8443/a?b=c
            x http://192.0.2.9/hook http://example.test/hook
            x http://localhost:3000 http://localhost.test:3000
            x ann@mail.example.org ann@mail.example.test
            x ns1.example.net. ns1.example.test.
            host db db.test
            x report.pdf report.pdf
            x org.example.Main org.example.Main
            """)
    void hostsInExamplesAreReserved(String name, String example, String expected) {
        Schema schema = schema("{'type':'string','examples':['" + example + "']}");
        assertThat(values.minimal(schema, Hint.named(name)).asText()).isEqualTo(expected);
    }

    @Test
    void noStrategyLeavesTheReservedHosts() {
        for (String rules :
                List.of("'maxLength':24", "'pattern':'^https://[a-z]+[.]example[.]com/'", "'pattern':'^https?://.+'")) {
            Schema schema = schema("{'type':'string'," + rules + "}");
            for (int i = 0; i < 20; i++) {
                for (Generator.Strategy strategy : Generator.Strategy.values()) {
                    assertThat(values.byStrategy(strategy, schema, Hint.named("url"))
                                    .asText())
                            .doesNotMatch("(?s).*://(?![^/]*\\.test(/|$)).+");
                }
            }
        }
    }

    @Test
    void leavesOutReadOnlyMembersAndFillsRequiredArraysAndMaps() {
        Schema schema = schema("""
                {'required':['id','tags','labels'],'properties':{'id':{'type':'integer','readOnly':true},'note':{'type':'string'},
                 'tags':{'type':'array','items':{'type':'string'}},'labels':{'additionalProperties':{'type':'string'}}}}""");
        JsonNode minimal = values.minimal(schema, Hint.NONE);
        assertThat(minimal.fieldNames()).toIterable().containsExactly("tags", "labels");
        assertThat(minimal).allSatisfy(container -> assertThat(container).hasSize(1));
        assertThat(values.full(schema, Hint.NONE).fieldNames()).toIterable().containsExactly("tags", "labels", "note");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            'discriminator':{'propertyName':'kind'}                                  | Cat
            'discriminator':{'propertyName':'kind','mapping':{'cat':'#/$defs/Cat'}}  | cat
            'discriminator':{'propertyName':'kind'},'oneOf':[{'$ref':'#/$defs/Cat'}] | Cat
            """)
    void setsTheDiscriminator(String keywords, String tag) {
        Schema pet = schema("{'$ref':'#/$defs/Pet','$defs':{'Pet':{'properties':{'kind':{'type':'string'}}," + keywords
                + "},'Cat':{'allOf':[{'$ref':'#/$defs/Pet'},{'required':['lives']}]}}}");
        JsonNode value = values.minimal(pet, Hint.NONE);
        assertThat(value.path("kind").asText()).isEqualTo(tag);
        assertThat(value.has("lives")).isTrue();
    }

    @Test
    void anUnreadablePatternFallsBackOnTheExample() {
        Schema schema = schema("{'type':'string','pattern':'^[a-','examples':['abc']}");
        assertThat(values.minimal(schema, Hint.NONE).asText()).isEqualTo("abc");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type':'string','minLength':2000000000}",
                "{'type':'string','pattern':'^((a{9999}){9999}){9999}$'}",
                "{'type':'array','minItems':2000000000,'items':{'type':'array','minItems':99999}}",
                "{'$ref':'#/$defs/A','$defs':{'A':{'required':['a','b'],'properties':{'a':{'$ref':'#/$defs/A'},'b':{'$ref':'#/$defs/A'}}}}}"
            })
    void sizesAreCappedWhateverTheSchemaDemands(String source) {
        assertThat(values.minimal(schema(source), Hint.NONE).toString()).hasSizeLessThan(100_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            shop.test. shop[a-z]{6}\\.test\\.
            ann@corp.test ann[a-z]{6}@corp\\.test
            notes.tar.gz notes[a-z]{6}\\.tar\\.gz
            ROLE_USER ROLE_USER[A-Z]{6}
            3f2a9c1e [0-9a-f]{8}
            """)
    void uniqueValuesKeepTheShapeAndNeverRepeat(String like, String shape) {
        List<String> made = Stream.generate(() ->
                        values.unique(TEXT, Hint.NONE, TextNode.valueOf(like)).asText())
                .limit(300)
                .toList();
        assertThat(made).doesNotHaveDuplicates().allMatch(text -> text.matches(shape));
    }

    @Test
    void uniqueUsesUpASmallRangeBeforeRepeating() {
        Schema small = schema("{'type':'integer','minimum':1,'maximum':5}");
        assertThat(Stream.generate(
                                () -> values.unique(small, Hint.NONE, json("1")).asInt())
                        .limit(4))
                .containsExactlyInAnyOrder(2, 3, 4, 5);
    }

    @Test
    void controlsHaveTheShapeOfTheRealValue() {
        String uuid = "123e4567-e89b-42d3-a456-426614174000";
        assertThat(values.control(TEXT, TextNode.valueOf(uuid)).asText())
                .matches(Formats.UUID_SHAPE)
                .isNotEqualTo(uuid);
        assertThat(values.control(TEXT, json("'" + "a1".repeat(20) + "'")).asText())
                .matches("[0-9a-f]{40}");
        assertThat(values.control(TEXT, json("7")).textValue()).matches("\\d{9}");
        assertThat(values.control(INTEGER, json("7")).longValue()).isBetween(1_000_000L, (long) Integer.MAX_VALUE);
        assertThat(values.control(schema("{'type':'integer','maximum':500}"), json("500")))
                .isEqualTo(json("499"));
        assertThat(values.control(schema("{'enum':['a','b']}"), json("'a'")).isMissingNode())
                .isTrue();
        assertThat(values.control(schema("{'type':'boolean'}"), json("true")).isMissingNode())
                .isTrue();
    }

    @Test
    void boundariesAreExact() {
        Schema wide = schema("{'type':'integer','exclusiveMinimum':9007199254740992,'format':'int64'}");
        assertThat(values.boundaries(wide, Hint.NONE))
                .containsExactly(json("9007199254740993"), json("9223372036854775807"));
    }

    @Test
    void violationsCoverEachStatedRule() {
        Schema schema = schema("{'type':'string','minLength':3,'maxLength':9,'pattern':'^[a-z]+$'}");
        assertThat(values.violations(schema, json("'abcd'")))
                .extracting(Violation::keyword)
                .containsExactly("type", "minLength", "maxLength", "pattern");
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpg", "gif"})
    void picturesCanBeDecoded(String extension) throws IOException {
        assertThat(ImageIO.read(new ByteArrayInputStream(
                                values.file(extension).content().toArray()))
                        .getWidth())
                .isEqualTo(1);
    }

    @Test
    void aBinaryInputGetsTheKindOfFileItsDescriptionNames() throws IOException {
        JsonNode value =
                values.minimal(schema("{'type':'string','format':'binary'}"), new Hint("file", "A ZIP archive", ""));
        try (var zip = new ZipInputStream(new ByteArrayInputStream(
                Upload.from(value).orElseThrow().content().toArray()))) {
            assertThat(zip.getNextEntry().getName()).isEqualTo("sample.txt");
        }
    }

    @Test
    void onlyBareTextsAreUnderSpecified() {
        assertThat(Values.underSpecified(TEXT)).isTrue();
        assertThat(List.of(INTEGER, schema("{'type':'string','format':'date'}"), schema("{'enum':['a']}")))
                .noneMatch(Values::underSpecified);
    }
}
