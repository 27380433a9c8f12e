package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;

/** Small documents for tests. */
final class Specs {
    private Specs() {}

    static Api load(Path file, String... allowed) {
        return new SpecLoader(
                        uri -> {
                            throw new AssertionError("fetched " + uri);
                        },
                        List.of(allowed))
                .load(file.toString());
    }

    static Api openApi(String yaml) {
        return SpecLoader.fromText("test.yaml", "openapi: 3.0.3\n" + yaml);
    }

    static Api swagger(String yaml) {
        return SpecLoader.fromText("test.yaml", "swagger: '2.0'\n" + yaml);
    }

    /** A document whose one operation takes the component {@code Root} as its body. */
    static Api withSchemas(String version, String components) {
        return SpecLoader.fromText("test.yaml", "openapi: " + version + "\n" + """
                paths: {/a: {post: {requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Root'}}}}}}}
                components:
                  schemas:
                """ + components.indent(4));
    }

    static Schema body(Api api) {
        return api.operations().get(0).body().orElseThrow().schema();
    }

    static List<String> names(Api api) {
        return api.operations().stream().map(Operation::name).toList();
    }

    static JsonNode yaml(String text) {
        return Documents.parse("expected", text, warning -> {});
    }

    static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
