package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;

/** Reads what an error body says. */
public final class Messages {
    private static final int MAX_LENGTH = 1000;
    private static final int MAX_READ = 16_000;
    private static final int MAX_DEPTH = 5;
    private static final int MAX_ITEMS = 10;
    private static final int KEY_LENGTH = 160;
    /** Members that hold the message or lead to it, as {@link Words#key} spells them, the most telling first. */
    private static final List<String> TELLING = List.of(
            "detail",
            "error description",
            "error message",
            "message",
            "msg",
            "default message",
            "description",
            "reason",
            "error",
            "field error",
            "violation",
            "invalid param",
            "validation error",
            "issue",
            "exception",
            "cause",
            "title");

    private static final List<String> BLAMING =
            List.of("field", "property", "propertyPath", "param", "parameter", "pointer", "loc", "name");
    private static final Pattern STACK_TRACE =
            Pattern.compile("(?s)(\\s+at (?:[\\w$.<>/]+ ?\\(|/)|\\s+File \"|\\s*goroutine \\d+ \\[|\\s+#0 /).*");
    private static final Pattern MARKUP = Pattern.compile("(?is)<(style|script)\\b.*?(</\\1>|$)|<[^<>]*>");

    private Messages() {}

    /** The human message in the response body, on one line; empty if it has none. */
    public static String of(Exchange exchange) {
        JsonNode json = exchange.json();
        if (json.isContainerNode()) {
            Set<String> parts = new LinkedHashSet<>();
            collect(json, "", 0, parts);
            return Words.clip(String.join("; ", parts), MAX_LENGTH);
        }
        String text = json.isTextual()
                ? json.asText()
                : exchange.transfer().responseBody().text();
        return Words.clip(plain(text), MAX_LENGTH);
    }

    /** The message without what changes from one showing of a fault to the next: ids, times, echoed input. */
    public static String normalised(Exchange exchange) {
        return gist(of(exchange), exchange.call());
    }

    /** The same for a message that has been read already, and the call that drew it. */
    public static String gist(String message, Call call) {
        String words = Noise.removed(message, call);
        return words.substring(0, Math.min(words.length(), KEY_LENGTH));
    }

    private static void collect(JsonNode node, String blamed, int depth, Set<String> parts) {
        if (node.isTextual()) {
            String text = plain(node.asText()).strip();
            if (!text.isEmpty()) {
                parts.add(blamed.isEmpty() ? text : blamed + ": " + text);
            }
        } else if (node.isArray() && depth < MAX_DEPTH) {
            // Servers list violations in hash order, which differs between requests.
            Set<String> sorted = new TreeSet<>();
            Json.elements(node).stream().limit(MAX_ITEMS).forEach(item -> collect(item, blamed, depth + 1, sorted));
            parts.addAll(sorted);
        } else if (node.isObject() && depth < MAX_DEPTH) {
            collectMembers(node, blamed, depth, parts);
        }
    }

    private static void collectMembers(JsonNode node, String blamed, int depth, Set<String> parts) {
        List<Map.Entry<String, JsonNode>> telling = node.properties().stream()
                .filter(member -> TELLING.contains(Words.key(member.getKey())))
                .sorted(Comparator.comparingInt(member -> TELLING.indexOf(Words.key(member.getKey()))))
                .toList();
        boolean mapOfFields = telling.isEmpty()
                || (depth > 0
                        && node.properties().stream()
                                .allMatch(member -> member.getValue().isArray()));
        if (mapOfFields) {
            node.properties().stream()
                    .limit(MAX_ITEMS)
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(member -> collect(member.getValue(), member.getKey(), depth + 1, parts));
        } else {
            String field = blamedIn(node, depth).orElse(blamed);
            telling.forEach(member -> collect(member.getValue(), field, depth + 1, parts));
        }
    }

    private static Optional<String> blamedIn(JsonNode error, int depth) {
        return Stream.concat(
                        BLAMING.stream()
                                .filter(name -> depth > 0 || !name.equals("name"))
                                .map(error::path),
                        Stream.of(error.at("/source/pointer"), error.at("/source/parameter")))
                .map(name -> name.isArray() ? name.path(name.size() - 1) : name)
                .filter(name -> name.isTextual() && !name.asText().isBlank())
                .map(JsonNode::asText)
                .findFirst();
    }

    private static String plain(String body) {
        String text = body.substring(0, Math.min(body.length(), MAX_READ));
        if (text.chars().filter(c -> c == 0 || c == 0xFFFD).count() * 10 > text.length()) {
            return "";
        }
        if (text.stripLeading().startsWith("<")) {
            text = MARKUP.matcher(text).replaceAll(" ");
        }
        if (text.indexOf('&') >= 0) {
            text = text.replace("&quot;", "\"")
                    .replaceAll("&(apos|#39|#x27);", "'")
                    .replaceAll("&#(47|x2F);", "/")
                    .replace("&nbsp;", " ")
                    .replace("&lt;", "<")
                    .replace("&gt;", ">")
                    .replace("&amp;", "&");
        }
        if (text.startsWith("Traceback (most recent call last)")) {
            return text.strip().substring(text.strip().lastIndexOf('\n') + 1);
        }
        return STACK_TRACE.matcher(text).replaceFirst("");
    }
}
