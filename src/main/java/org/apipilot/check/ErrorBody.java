package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.ErrorMembers;

/** An error response's body as a list of statements, whatever the framework that wrote it. Stack traces are left out. */
public final class ErrorBody {
    private static final int MAX_READ = 16_000;
    private static final int MAX_DEPTH = 5;
    private static final int MAX_ITEMS = 20;

    private static final Pattern STACK_TRACE =
            Pattern.compile("(?s)((?:^|\\s+)at (?:[\\w$.<>/]+ ?\\(|/)|\\s+File \"|\\s*goroutine \\d+ \\[|\\s+#0 /).*");
    private static final Pattern MARKUP = Pattern.compile("(?is)<(style|script)\\b.*?(</\\1>|$)|<[^<>]*>");

    /**
     * What one object of the body says.
     *
     * @param input the name of the input that it is about; empty if it gives none
     * @param messages what is meant for people, the most telling first
     * @param details its other texts, such as codes and lists of allowed values
     */
    public record Statement(String input, List<String> messages, List<String> details) {}

    private ErrorBody() {}

    public static List<Statement> of(Exchange exchange) {
        JsonNode json = exchange.json();
        JsonNode body = json.isContainerNode() || json.isTextual()
                ? json
                : TextNode.valueOf(exchange.transfer().responseBody().text());
        return read(body, "", 0).toList();
    }

    private static Stream<Statement> read(JsonNode node, String input, int depth) {
        if (node.isTextual()) {
            return Stream.of(plain(node.asText()).strip())
                    .filter(text -> !text.isEmpty())
                    .map(text -> new Statement(input, List.of(text), List.of()));
        }
        if (depth >= MAX_DEPTH) {
            return Stream.empty();
        }
        // Servers list violations in hash order, which differs between requests.
        return node.isObject()
                ? readObject(node, input, depth)
                : Json.elements(node).stream()
                        .limit(MAX_ITEMS)
                        .flatMap(item -> read(item, input, depth + 1))
                        .sorted(Comparator.comparing(statement -> statement.input() + statement.messages()));
    }

    private static Stream<Statement> readObject(JsonNode node, String outer, int depth) {
        List<Map.Entry<String, JsonNode>> telling = node.properties().stream()
                .filter(member -> ErrorMembers.messageRank(member.getKey()) >= 0)
                .sorted(Comparator.comparingInt(member -> ErrorMembers.messageRank(member.getKey())))
                .toList();
        boolean allLists = depth > 0 && Json.elements(node).stream().allMatch(JsonNode::isArray);
        if (telling.isEmpty() || allLists) {
            // Each member's name is an input's.
            return node.properties().stream()
                    .filter(member ->
                            (member.getValue().isArray() && member.getKey().equals("status"))
                                    || !ErrorMembers.bookkeeping(member.getKey()))
                    .limit(MAX_ITEMS)
                    .sorted(Map.Entry.comparingByKey())
                    .flatMap(member -> read(member.getValue(), member.getKey(), depth + 1));
        }
        String input = inputNamedIn(node, depth).orElse(outer);
        List<String> messages = new ArrayList<>();
        List<String> details = new ArrayList<>();
        List<Statement> nested = new ArrayList<>();
        for (Map.Entry<String, JsonNode> member : telling) {
            read(member.getValue(), input, depth + 1)
                    .forEach(member.getValue().isTextual() ? own -> messages.addAll(own.messages()) : nested::add);
        }
        node.properties().stream()
                .filter(member -> !telling.contains(member) && !ErrorMembers.bookkeeping(member.getKey()))
                .forEach(member -> readDetail(member.getKey(), member.getValue(), depth, details, nested));
        details.removeIf(detail -> detail.equals("'" + input + "'"));
        return Stream.concat(Stream.of(new Statement(input, messages, details)), nested.stream())
                .filter(statement ->
                        !statement.messages().isEmpty() || !statement.details().isEmpty());
    }

    private static void readDetail(
            String name, JsonNode value, int depth, List<String> details, List<Statement> nested) {
        String text = value.asText();
        if (value.isTextual()) {
            boolean address = text.startsWith("http") || (depth == 0 && text.startsWith("/"));
            boolean errorCode = name.equals("code") && text.matches("[A-Z]+(_[A-Z]+)+|[a-z]+(_[a-z]+)+");
            if (!address && !errorCode && !text.isBlank()) {
                details.add(depth > 0 && text.matches("[\\w.\\[\\]/-]+") ? "'" + text + "'" : plain(text));
            }
        } else if (value.path(0).isTextual()) {
            details.add(String.join(" ", Words.of(name)) + ": "
                    + Json.elements(value).stream().map(JsonNode::asText).collect(Collectors.joining(", ")));
        } else if (ErrorMembers.holder(name) && depth > 0) {
            value.properties()
                    .forEach(member -> readDetail(member.getKey(), member.getValue(), depth, details, nested));
        } else {
            read(value, "", depth + 1)
                    .forEach(aside -> nested.add(new Statement(
                            aside.input(),
                            List.of(),
                            Stream.concat(aside.messages().stream(), aside.details().stream())
                                    .toList())));
        }
    }

    private static Optional<String> inputNamedIn(JsonNode error, int depth) {
        return ErrorMembers.inputPointers(depth > 0).stream()
                .map(error::at)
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
