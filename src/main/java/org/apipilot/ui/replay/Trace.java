package org.apipilot.ui.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Exchange;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Transcript.Line;

/** A value in a request, and the earlier exchange that it came from. */
record Trace(Binding binding, Exchange source, Exchange user, String sourceName) {
    private static final String PROBE = "\u2063traced\u2063";

    String summary() {
        return binding.input() + " = " + Words.clip(Texts.value(user.call().value(binding.input())), 32) + "  from "
                + sourceName;
    }

    /** The source with the value marked, beside the request that used it. */
    Spread spread() {
        Field at = binding.at();
        Transcript from = switch (at.part()) {
            case BODY -> markMember(Transcript.response(source), source.json(), at.name());
            case HEADER -> markHeader(Transcript.response(source), at.name());
            case REQUEST -> markInput(source, Input.parse(at.name()));
        };
        return new Spread(
                        from.titled("From " + sourceName + ", " + at),
                        markInput(user, binding.input()).titled("Sent as " + binding.input()))
                .brief();
    }

    private static Transcript markInput(Exchange exchange, Input input) {
        Transcript request = Transcript.request(exchange);
        return switch (input.location()) {
            case BODY -> markMember(request, exchange.transfer().requestBody().json(), input.name());
            case HEADER -> markHeader(request, input.name());
            case COOKIE -> markHeader(request, "Cookie");
            case PATH, QUERY ->
                markInUrl(request, input, Json.text(exchange.call().value(input)));
        };
    }

    private static Transcript markInUrl(Transcript request, Input input, String value) {
        String lead = input.inPath() ? "/" : input.name() + "=";
        Matcher found = Pattern.compile(Pattern.quote(lead + value) + "(?=[/?&]|$)")
                .matcher(request.lines().get(0).text());
        return found.find() ? mark(request, 0, found.start() + lead.length(), found.end()) : markLine(request, 0);
    }

    private static Transcript markHeader(Transcript message, String name) {
        return markLine(
                message,
                indexOf(
                        message,
                        line -> line.kind() == Transcript.Kind.HEADER
                                && line.text().regionMatches(true, 0, name + ":", 0, name.length() + 1)));
    }

    /** Finds the member's line by printing the body with a probe in its place. */
    private static Transcript markMember(Transcript message, JsonNode body, String pointer) {
        int first = indexOf(message, line -> line.kind() == Transcript.Kind.JSON);
        if (first < 0) {
            return markLine(message, message.lines().size() - 1);
        }
        long before = Transcript.pretty(Pointers.with(body, pointer, TextNode.valueOf(PROBE)))
                .lines()
                .takeWhile(line -> !line.contains(PROBE))
                .count();
        return markLine(message, first + (int) before);
    }

    private static int indexOf(Transcript message, Predicate<Line> wanted) {
        return IntStream.range(0, message.lines().size())
                .filter(i -> wanted.test(message.lines().get(i)))
                .findFirst()
                .orElse(-1);
    }

    private static Transcript markLine(Transcript message, int index) {
        if (index < 0 || index >= message.lines().size()) {
            return message;
        }
        String text = message.lines().get(index).text();
        return mark(message, index, text.length() - text.stripLeading().length(), text.length());
    }

    private static Transcript mark(Transcript message, int index, int from, int to) {
        List<Line> lines = new ArrayList<>(message.lines());
        lines.set(index, new Line(lines.get(index).kind(), lines.get(index).text(), from, to));
        return message.withLines(lines);
    }
}
