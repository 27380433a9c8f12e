package org.apipilot.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apipilot.api.Api;
import org.apipilot.common.Bytes;
import org.apipilot.common.UserError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void samplesLoadAlikeHoweverTheyAreSaved(String charset) throws IOException {
        for (String name : List.of("library-2.0.json", "cafe-3.0.yaml")) {
            Path clean = Path.of("sample-specs", name);
            String text = Files.readString(clean).replace("\r\n", "\n");
            for (String saved :
                    List.of(text, "\uFEFF" + text, "\uFEFF" + text.replace("\n", "\r\n"), text.replace('\n', '\r'))) {
                Path file = Files.write(folder.resolve("document.txt"), saved.getBytes(Charset.forName(charset)));
                assertThat(Specs.load(file).bundle())
                        .isEqualTo(Specs.load(clean).bundle());
            }
        }
    }

    @Test
    void aLegacyCodePageIsReadWithAWarningThatNamesTheLine() throws IOException {
        byte[] saved =
                Files.readString(Path.of("sample-specs/cafe-3.0.yaml")).getBytes(Charset.forName("windows-1252"));
        Api api = Specs.load(Files.write(folder.resolve("old.yaml"), saved));
        assertThat(api.title()).isEqualTo("Café orders");
        assertThat(api.warnings()).singleElement().asString().contains("old.yaml, line 3", "Windows-1252");
        assertThat(SpecLoader.fromBundle(api.bundle()).warnings()).isEqualTo(api.warnings());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: 1\\nb: c: d             | doc, line 2, column 5
            {"a": 1\\n "b": 2}         | doc, line 2, column 2
            {"a": [1,\\n2              | doc, line 2
            {"a": 1} {"b": 2}         | more text follows
            a: 1\\n---\\nb: 2           | a second YAML document
            a: */*                    | doc, line 1, column
            a: &x [*x]                | no finished anchor
            <!DOCTYPE html><p>Sign in | HTML or XML
            \\n                        | doc is empty
            just some words           | not an OpenAPI document
            swaggerVersion: 1.2       | Swagger 1
            openapi: 4.0.0            | declares version 4.0.0
            openapi: 3.0.0            | has no operations
            """)
    void whatCannotBeReadGivesOneLineWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> SpecLoader.fromText("doc", text.replace("\\n", "\n")))
                .isInstanceOf(UserError.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    @Test
    void whatCameAlongWithPastedTextIsNamed() {
        assertThatThrownBy(() -> SpecLoader.fromText("doc", "a:\u00A01\nb: 2"))
                .hasMessageContainingAll("line 1, column 3", "no-break space");
        assertThatThrownBy(() -> SpecLoader.fromText("doc", "a:\n\tb: 2"))
                .hasMessageContainingAll("line 2, column 1", "not a tab");
        assertThatThrownBy(() -> SpecLoader.fromText("doc", "```yaml\na: 1\n```"))
                .hasMessageContaining("Markdown code fence");
    }

    @Test
    void aFileOfSettingsIsNotGuessedAt() throws IOException {
        Path repeated = Files.writeString(folder.resolve("repeated.yaml"), "exclude: a\nexclude: b");
        Path legacy = Files.writeString(folder.resolve("legacy.yaml"), "city: Zürich", Charset.forName("GBK"));
        assertThatThrownBy(() -> Documents.readStrictly(repeated)).hasMessageEndingWith("'exclude' is repeated");
        assertThatThrownBy(() -> Documents.readStrictly(legacy))
                .hasMessageEndingWith("line 1: not UTF-8; save the file as UTF-8");
    }

    @Test
    void oneStrayByteDoesNotGarbleTheRest() {
        byte[] saved = Bytes.of("[?, Zoë]").toArray();
        saved[1] = (byte) 0x80;
        assertThat(Encodings.decode("doc", saved, warning -> {})).isEqualTo("[€, Zoë]");
    }

    @Test
    void anInfiniteBoundIsNoBound() {
        Api api = SpecLoader.fromText("doc", """
                {"swagger": "2.0", "paths": {"/a": {"get": {"parameters": [{"in": "query", "name": "n", "maximum": Infinity}]}}}}
                """);
        assertThat(api.operation("GET /a").parameters().get(0).schema().keywords())
                .isEmpty();
    }

    @Test
    void aMissingFileAndAFolderAreNamed() {
        assertThatThrownBy(() -> Specs.load(folder.resolve("gone.yaml")))
                .hasMessageEndingWith("gone.yaml: no such file");
        assertThatThrownBy(() -> Specs.load(folder)).hasMessageContaining("is a folder");
    }

    @Test
    void yamlKeysDatesAndCountryCodesStayText() {
        assertThat(Specs.yaml("200: [on, off, yes, NO, 2024-01-02, 007, 12e34, 1:30, !!str 5, true, ~, 5]"))
                .hasToString(
                        "{\"200\":[\"on\",\"off\",\"yes\",\"NO\",\"2024-01-02\",\"007\",\"12e34\",\"1:30\",\"5\",true,null,5]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"n\": [%s]}", "n: [%s]"})
    void numbersAreKeptExactly(String format) {
        String numbers = "9007199254740993,123456789012345678901234567890,0.10000000000000000001,1.10";
        assertThat(Specs.yaml(format.replace("%s", numbers)).path("n")).hasToString("[" + numbers + "]");
    }

    @Test
    void anchorsAndMergeKeysAreExpanded() {
        assertThat(Specs.yaml("a: &base {x: 1, y: 2}\nb: {y: 3, <<: *base}").path("b"))
                .isEqualTo(Specs.yaml("{x: 1, y: 3}"));
    }

    @Test
    void jsonMayHaveCommentsAndTrailingCommas() {
        assertThat(Specs.yaml("// note\n{\"a\": [1, 2,], /* note */}")).hasToString("{\"a\":[1,2]}");
    }

    @Test
    void aRepeatedKeyIsAWarning() {
        Api api = Specs.openApi("paths:\n  /a: {get: {}}\n  /a: {put: {}}");
        assertThat(Specs.names(api)).containsExactly("PUT /a");
        assertThat(api.warnings()).singleElement().asString().contains("line 4", "'/a' is repeated");
    }

    @Test
    void yamlOverThreeMebibytesLoads() {
        assertThat(Specs.yaml(("- " + "word ".repeat(200) + "\n").repeat(4000))).hasSize(4000);
    }

    @Test
    void runawayAliasesAreRefused() {
        StringBuilder text = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 12; i++) {
            text.append("a%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ",").repeat(40)));
        }
        assertThatThrownBy(() -> Specs.yaml(text.toString()))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("aliases expand to more than");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"a\": ", "a: "})
    void runawayNestingIsRefused(String start) {
        assertThatThrownBy(() -> Specs.yaml(start + "[".repeat(50_000)))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("nested more than 200");
    }

    @Test
    void anOversizedFileIsRefused() throws IOException {
        Path file = folder.resolve("huge.json");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(Limits.BYTES + 1L);
        }
        assertThatThrownBy(() -> Specs.load(file)).isInstanceOf(UserError.class).hasMessageContaining("64 MiB");
    }
}
