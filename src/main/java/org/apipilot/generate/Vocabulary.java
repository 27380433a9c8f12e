package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import org.apipilot.common.Words;

/** Standard terms for inputs that are enumerations in all but the document, to try when a made-up word is refused. */
public final class Vocabulary {
    private static final Map<String, List<String>> BY_LAST_WORD = Map.of(
            "algorithm", List.of("sha256", "hmac-sha256", "RS256", "SHA-256", "RSA"),
            "protocol", List.of("https", "tcp", "http"),
            "method", List.of("GET", "POST"),
            "format", List.of("json", "csv", "xml"),
            "encoding", List.of("utf-8", "base64"),
            "direction", List.of("asc", "ASC"),
            "order", List.of("asc", "ASC"),
            "status", List.of("active", "ACTIVE", "open"),
            "role", List.of("user", "member", "admin"),
            "level", List.of("info", "low"));

    private Vocabulary() {}

    public static List<JsonNode> forName(String name) {
        List<String> words = Words.stems(name);
        return BY_LAST_WORD.getOrDefault(words.isEmpty() ? "" : words.get(words.size() - 1), List.of()).stream()
                .<JsonNode>map(TextNode::valueOf)
                .toList();
    }
}
