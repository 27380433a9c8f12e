package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.common.Json;

/** The server URLs that a document names. */
final class Servers {
    private static final Pattern ORIGIN = Pattern.compile("(?:[^/]*:)?//[^/]*|\\{[^/]*");

    private Servers() {}

    static List<String> of(JsonNode root) {
        List<String> urls = new ArrayList<>();
        root.path("servers").forEach(server -> urls.add(url(server)));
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

    /** The path of the document's first server, with no slash at its end. */
    static String usualPath(JsonNode root) {
        return path(url(root.path("servers").path(0)));
    }

    /** The base path of an operation or a path item that has servers of its own, none of them the document's. */
    static Optional<String> ownPath(JsonNode root, JsonNode owner, Consumer<String> warnings) {
        List<String> own =
                Json.elements(owner.path("servers")).stream().map(Servers::url).toList();
        List<String> usual =
                Json.elements(root.path("servers")).stream().map(Servers::url).toList();
        if (own.isEmpty() || own.stream().anyMatch(usual::contains)) {
            return Optional.empty();
        }
        List<String> origins = usual.stream()
                .map(Servers::origin)
                .filter(origin -> !origin.isEmpty())
                .toList();
        Optional<String> near = own.stream()
                .filter(url -> origin(url).isEmpty() || origins.isEmpty() || origins.contains(origin(url)))
                .findFirst();
        if (near.isEmpty()) {
            warnings.accept("its own server, " + own.get(0)
                    + ", is on another origin; it is sent to the run's URL like the others");
        }
        return near.map(Servers::path).filter(path -> !path.equals(usualPath(root)));
    }

    private static String url(JsonNode server) {
        String url = server.path("url").asText("");
        for (Map.Entry<String, JsonNode> variable : server.path("variables").properties()) {
            JsonNode values = variable.getValue();
            url = url.replace(
                    "{" + variable.getKey() + "}",
                    values.path("default").asText(values.path("enum").path(0).asText()));
        }
        return url;
    }

    /** Empty for a relative URL. */
    private static String origin(String url) {
        Matcher origin = ORIGIN.matcher(url);
        return origin.lookingAt() ? origin.group() : "";
    }

    private static String path(String url) {
        return ("/" + url.substring(origin(url).length()).replaceFirst("^\\.?/+", "")).replaceFirst("/*([?#].*)?$", "");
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
