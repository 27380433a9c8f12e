package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apipilot.common.Json;

/** The server URLs that a document names. */
final class Servers {
    private Servers() {}

    static List<String> of(JsonNode root) {
        List<String> urls = new ArrayList<>();
        for (JsonNode server : root.path("servers")) {
            String url = server.path("url").asText("");
            for (Map.Entry<String, JsonNode> variable : server.path("variables").properties()) {
                JsonNode values = variable.getValue();
                url = url.replace(
                        "{" + variable.getKey() + "}",
                        values.path("default")
                                .asText(values.path("enum").path(0).asText()));
            }
            urls.add(url);
        }
        String basePath = root.path("basePath").asText("");
        if (root.hasNonNull("host")) {
            List<JsonNode> schemes = root.path("schemes").isEmpty()
                    ? List.of(TextNode.valueOf("http"))
                    : Json.elements(root.path("schemes"));
            schemes.forEach(scheme ->
                    urls.add(scheme.asText() + "://" + root.path("host").asText() + basePath));
        } else {
            urls.add(basePath);
        }
        return urls.stream()
                .filter(url -> !url.isEmpty())
                .map(url -> absolute(url, root.path(Bundler.URL).asText()))
                .distinct()
                .toList();
    }

    private static String absolute(String url, String documentUrl) {
        try {
            return documentUrl.isEmpty()
                    ? url
                    : URI.create(documentUrl).resolve(url).toString();
        } catch (IllegalArgumentException e) {
            return url;
        }
    }
}
