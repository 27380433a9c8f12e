package org.apipilot.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.engine.Command;
import org.apipilot.settings.Generator;
import org.apipilot.spec.SpecLoader;
import org.apipilot.store.Samples;
import org.apipilot.traffic.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorFileTest {
    private static final Api UPLOADS = SpecLoader.fromText("uploads.yaml", """
            openapi: 3.0.3
            info: {title: Uploads, version: '1'}
            paths:
              /photos:
                post:
                  requestBody:
                    content:
                      multipart/form-data:
                        schema: {properties: {title: {type: string}, photo: {type: string, format: binary}}}
                  responses: {'201': {description: stored}}
              /models:
                post:
                  requestBody: {content: {multipart/form-data: {}}}
                  responses: {'201': {description: stored}}
            """);

    @TempDir
    Path folder;

    private List<Command.Configure> read(String text, Api api) throws IOException {
        return GeneratorFile.read(Files.writeString(folder.resolve("generators.yaml"), text), api);
    }

    @Test
    void globsChooseOperationsAndInputs() throws IOException {
        assertThat(read("""
                        - {input: 'body:/na*', values: [Rex, 7]}
                        - {operation: 'GET *', input: 'path:id', strategy: pool}
                        """, Samples.api()))
                .containsExactly(
                        new Command.Configure(
                                "POST /pets",
                                Input.body("/name"),
                                new Generator(Generator.Strategy.FIXED, Json.elements(Json.parse("[\"Rex\", 7]")))),
                        new Command.Configure(
                                "GET /pets/{id}", Input.path("id"), new Generator(Generator.Strategy.POOL, List.of())));
    }

    @Test
    void aFileWithNoInputGoesWhereverAFileFits() throws IOException {
        Files.writeString(folder.resolve("one.txt"), "content");
        Generator upload = new Generator(
                Generator.Strategy.FILE, List.of(new Upload("one.txt", "text/plain", Bytes.of("content")).toJson()));

        assertThat(read("- file: one.txt", UPLOADS))
                .containsExactly(
                        new Command.Configure("POST /photos", Input.body("/photo"), upload),
                        new Command.Configure("POST /models", Input.body(""), upload));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            - {operation: GET /cats, input: 'path:id', value: 1} | no operation matches 'GET /cats'
            - {input: 'query:nope', value: 1}                    | matches 'query:nope'
            - {input: 'path:id', value: 1, strategy: pool}       | exactly one of
            - {input: 'path:id', strategy: magic}                | strategy takes one of
            - {imput: 'path:id', value: 1}                       | there is no key 'imput'
            - {value: 1}                                         | it needs an input
            - {file: missing.bin}                                | no such file
            """)
    void anEntryThatCannotApplyIsNamed(String text, String message) {
        assertThatThrownBy(() -> read(text, Samples.api()))
                .isInstanceOf(UserError.class)
                .hasMessageContainingAll("entry 1", message);
    }
}
