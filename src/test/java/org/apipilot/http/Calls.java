package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apipilot.api.Operation;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.spec.SpecLoader;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;

/** Operations and calls for tests. */
final class Calls {
    private Calls() {}

    /** An operation such as {@code GET /a}, described by the inside of a YAML flow mapping. */
    static Operation operation(String name, String description) {
        String[] parts = name.split(" ", 2);
        return SpecLoader.fromText(
                        "test",
                        "openapi: 3.0.3\npaths: {'" + parts[1] + "': {" + parts[0] + ": {" + description + "}}}")
                .operations()
                .get(0);
    }

    static List<Transfer> all(ApiClient client, String name) {
        return client.send(operation(name, ""), Call.to(name));
    }

    static Transfer one(ApiClient client, String name) {
        List<Transfer> transfers = all(client, name);
        assertThat(transfers).hasSize(1);
        return transfers.get(0);
    }

    static JsonNode json(String singleQuoted) {
        return Json.parse(singleQuoted.replace('\'', '"'));
    }

    static String jwt(String claims) {
        return "eyJhbGciOiJub25lIn0."
                + Base64.getUrlEncoder()
                        .withoutPadding()
                        .encodeToString(Bytes.of(json(claims).toString()).toArray()) + ".c2ln";
    }

    static Credentials authFile(Path folder, String text) throws IOException {
        return Credentials.of(
                List.of(), Files.writeString(folder.resolve("auth.yaml"), text), Map.of("SECRET", "s3cr&t: pa$$/word"));
    }
}
