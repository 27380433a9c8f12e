package org.apipilot.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.api.Parameter;
import org.apipilot.api.Schema;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferencesTest {
    private static final String ROOT = "openapi: 3.0.3\npaths:\n  /near: {get: {}}\n  /far: {$ref: '%s'}";

    @TempDir
    Path folder;

    @Test
    void severalFilesBecomeOneBundleThatKeepsComponentNames() {
        Api loaded = Specs.load(Path.of("sample-specs/fleet-3.1/openapi.yaml"));
        for (Api api :
                List.of(loaded, SpecLoader.fromBundle(Json.parse(loaded.bundle().toString())))) {
            assertThat(api.warnings()).isEmpty();
            assertThat(api.operations()).hasSize(5);
            Schema depot = api.operation("POST /depots").body().orElseThrow().schema();
            assertThat(depot.name()).isEqualTo("Depot");
            assertThat(depot.properties().get("annexes").items().name()).isEqualTo("Depot");
            Parameter plate = api.operation("GET /depots/{depotId}/vehicles/{plate}")
                    .parameter(Input.path("plate"))
                    .orElseThrow();
            assertThat(plate.schema().get("pattern").asText()).isEqualTo("^[A-Z]{2}[0-9]{5}$");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"my parts/{id}/item.yaml", "my%20parts/%7Bid%7D/item.yaml"})
    void referencesResolveAgainstTheirOwnFileInFoldersWithSpacesAndBraces(String reference) throws IOException {
        Specs.write(folder.resolve("my parts/{id}/item.yaml"), "get: {$ref: ../get.yaml}");
        Specs.write(folder.resolve("my parts/get.yaml"), "operationId: found");
        Api api = Specs.load(Specs.write(folder.resolve("api.yaml"), ROOT.formatted(reference)));
        assertThat(api.operation("GET /far").id()).isEqualTo("found");
    }

    @Test
    void aFileOutsideTheFolderTreeIsReadOnlyWhenAllowed() throws IOException {
        Path outside = Specs.write(folder.resolve("api-common/item.yaml"), "get: {summary: outside-text}")
                .getParent();
        Path root = Specs.write(folder.resolve("api/api.yaml"), ROOT.formatted("../api-common/item.yaml"));
        Api refused = Specs.load(root);
        assertThat(Specs.names(refused)).containsExactly("GET /near");
        assertThat(refused.warnings()).singleElement().asString().endsWith("--allow-refs " + outside.toRealPath());
        assertThat(refused.bundle().toString()).doesNotContain("outside-text");
        assertThat(Specs.names(Specs.load(root, outside.toString()))).contains("GET /far");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSymbolicLinkDoesNotLeadOutOfTheTree() throws IOException {
        Path root = Specs.write(folder.resolve("api/api.yaml"), ROOT.formatted("link.yaml"));
        Files.createSymbolicLink(
                folder.resolve("api/link.yaml"), Specs.write(folder.resolve("outside.yaml"), "get: {}"));
        assertThat(Specs.names(Specs.load(root))).containsExactly("GET /near");
    }

    @Test
    void aRemoteDocumentReachesOnlyItsOriginUnlessAllowed() throws IOException {
        String local =
                Specs.write(folder.resolve("item.yaml"), "get: {}").toUri().toString();
        assertThat(fetchedFor("parts/item.yaml")).containsExactly("https://api.test/docs/parts/item.yaml");
        assertThat(fetchedFor("https://other.test/v1/item.yaml")).isEmpty();
        assertThat(fetchedFor("//api.test:8443/item.yaml")).isEmpty();
        assertThat(fetchedFor("https://other.test/v1/item.yaml", "https://other.test/v1"))
                .hasSize(1);
        assertThat(fetchedFor("https://other.test/v10/item.yaml", "https://other.test/v1"))
                .isEmpty();
        assertThat(fetchedFor("https://other.test/v1/%2e%2e/item.yaml", "https://other.test/v1"))
                .isEmpty();
        Api api = new SpecLoader(uri -> Bytes.of(ROOT.formatted(local)).toArray(), List.of())
                .load("https://api.test/api.yaml");
        assertThat(Specs.names(api)).containsExactly("GET /near");
    }

    private static List<String> fetchedFor(String reference, String... allowed) {
        List<String> fetched = new ArrayList<>();
        new SpecLoader(
                        uri -> {
                            fetched.add(uri.toString());
                            return Bytes.of(fetched.size() == 1 ? ROOT.formatted(reference) : "get: {}")
                                    .toArray();
                        },
                        List.of(allowed))
                .load("https://api.test/docs/api.yaml");
        return fetched.subList(1, fetched.size());
    }

    @Test
    void aRelativeServerIsResolvedAgainstTheDocumentsUrlWhoseQueryIsNotKept() {
        Api api = new SpecLoader(
                        uri -> Bytes.of("openapi: 3.0.0\nservers: [{url: /v2}]\npaths: {/a: {get: {}}}")
                                .toArray(),
                        List.of())
                .load("https://api.test/docs?key=hidden");
        assertThat(api.servers()).containsExactly("https://api.test/v2");
        assertThat(api.bundle().toString()).doesNotContain("hidden");
    }

    @Test
    void aSyntaxErrorInAnotherFileNamesThatFile() throws IOException {
        Specs.write(folder.resolve("item.yaml"), "get:\n  a: b: c");
        Api api = Specs.load(Specs.write(folder.resolve("api.yaml"), ROOT.formatted("item.yaml")));
        assertThat(api.warnings())
                .singleElement()
                .asString()
                .contains("/far is skipped", "item.yaml, line 2, column 7");
    }

    @Test
    void aWholeSectionMayLiveInAnotherFile() throws IOException {
        Specs.write(folder.resolve("schemas.yaml"), "Pet: {type: object}");
        Api api = Specs.load(Specs.write(folder.resolve("api.yaml"), """
                openapi: 3.0.3
                paths: {/a: {post: {requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}}}}
                components: {schemas: {$ref: schemas.yaml}}
                """));
        assertThat(Specs.body(api).name()).isEqualTo("Pet");
        assertThat(Specs.body(api).type()).isEqualTo(Schema.Type.OBJECT);
    }

    @Test
    void schemasAreFoundByAnchorAndId() {
        Api api = Specs.withSchemas("3.1.0", """
                Root: {properties: {a: {$ref: '#count'}, b: {$ref: 'urn:example:flag'}}}
                Count: {$anchor: count, type: integer}
                Flag: {$id: 'urn:example:flag', type: boolean}
                """);
        assertThat(Specs.body(api).properties().values())
                .extracting(Schema::name)
                .containsExactly("Count", "Flag");
    }

    @Test
    void aBrokenOrCircularReferenceCostsOneOperation() {
        Api api = Specs.openApi("""
                paths:
                  /a:
                    get: {}
                    put: {parameters: [{$ref: '#/nowhere'}]}
                    post: {requestBody: {$ref: '#/paths/~1a/post/requestBody'}}
                """);
        assertThat(Specs.names(api)).containsExactly("GET /a");
        assertThat(api.warnings())
                .hasSize(2)
                .first()
                .isEqualTo("PUT /a is skipped: the reference #/nowhere leads nowhere");
    }
}
