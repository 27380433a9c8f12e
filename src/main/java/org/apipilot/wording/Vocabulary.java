package org.apipilot.wording;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import org.apipilot.common.Words;

/** Standard terms for inputs that are enumerations in all but the document, to try when a made-up word is refused. */
public final class Vocabulary {
    private static final Map<String, List<String>> BY_LAST_WORD = Map.ofEntries(
            Map.entry("algorithm", List.of("sha256", "hmac-sha256", "RS256", "SHA-256", "RSA")),
            Map.entry("protocol", List.of("https", "tcp", "http")),
            Map.entry("provider", List.of("oidc", "saml", "github", "local")),
            Map.entry("method", List.of("GET", "POST")),
            Map.entry("format", List.of("json", "csv", "xml")),
            Map.entry("encoding", List.of("utf-8", "base64")),
            Map.entry("direction", List.of("asc", "ASC")),
            Map.entry("order", List.of("asc", "ASC")),
            Map.entry("status", List.of("active", "ACTIVE", "open")),
            Map.entry("role", List.of("user", "member", "admin")),
            Map.entry("level", List.of("info", "low")));

    private Vocabulary() {}

    public static List<JsonNode> forName(String name) {
        Meaning meaning = Meaning.of(name);
        List<String> words = Words.stems(meaning.isId() ? meaning.kind() : name);
        return BY_LAST_WORD.getOrDefault(words.isEmpty() ? "" : words.get(words.size() - 1), List.of()).stream()
                .<JsonNode>map(TextNode::valueOf)
                .toList();
    }
}
