package org.apipilot.ui.state;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;

/**
 * A message or other text laid out for reading. Bodies can be large, so it is made off the UI thread.
 *
 * @param text the whole text, for copying; the lines may be cut short
 */
public record Transcript(String title, Badge badge, List<Line> lines, String text) {
    public static final Transcript EMPTY = new Transcript("", Badge.NONE, List.of(), "");
    private static final int MAX_LINES = 1500;
    private static final int MAX_LINE_LENGTH = 1000;

    /** What a line is, which decides its colours. */
    public enum Kind {
        START,
        HEADER,
        JSON,
        TEXT,
        NOTE
    }

    /** One line. The characters from {@code markFrom} up to {@code markTo} differ from the other side's. */
    public record Line(Kind kind, String text, int markFrom, int markTo) {
        Line(Kind kind, String text) {
            this(kind, text, 0, 0);
        }

        public boolean marked() {
            return markTo > markFrom;
        }
    }

    public static Transcript request(Exchange exchange) {
        Transfer transfer = exchange.transfer();
        return of("Request", Badge.NONE, requestLines(transfer, transfer.url()));
    }

    public static Transcript response(Exchange exchange) {
        Transfer transfer = exchange.transfer();
        String title = Texts.join(
                "Response",
                Texts.number(transfer.millis()) + " ms",
                Texts.bytes(transfer.responseBody().size()));
        return of(title, Badge.http(exchange.status()), responseLines(transfer));
    }

    /** Request and response in one, without the headers that would only distract from a comparison. */
    public static Transcript whole(String title, Exchange exchange) {
        Transfer transfer = exchange.transfer();
        List<Line> lines = requestLines(transfer, Texts.pathOf(transfer.url()));
        lines.add(new Line(Kind.TEXT, ""));
        lines.addAll(responseLines(transfer));
        return of(Texts.join(title, "#" + exchange.id()), Badge.http(exchange.status()), lines)
                .brief();
    }

    /** Text exactly as it is, such as a prompt. */
    public static Transcript verbatim(String title, String text) {
        List<Line> lines = new ArrayList<>();
        text.lines().forEach(line -> {
            for (int from = 0; from == 0 || from < line.length(); from += MAX_LINE_LENGTH) {
                lines.add(new Line(Kind.TEXT, line.substring(from, Math.min(line.length(), from + MAX_LINE_LENGTH))));
            }
        });
        return new Transcript(title, Badge.NONE, shortened(lines), text);
    }

    public static Transcript note(String title, String text) {
        return of(title, Badge.NONE, List.of(new Line(Kind.NOTE, text)));
    }

    public static String pretty(JsonNode value) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator(""))
                .withArrayIndenter(indenter)
                .withObjectIndenter(indenter);
        try {
            return Json.MAPPER.writer(printer).writeValueAsString(value);
        } catch (JsonProcessingException e) {
            return value.asText();
        }
    }

    /** Without the headers that would only push the body out of sight. Copying still gives them. */
    public Transcript brief() {
        return withLines(lines.stream()
                .filter(line -> line.marked() || line.kind() != Kind.HEADER || !routine(line.text()))
                .toList());
    }

    public Transcript titled(String other) {
        return new Transcript(other, badge, lines, text);
    }

    public Transcript withLines(List<Line> replaced) {
        return new Transcript(title, badge, replaced, text);
    }

    private static Transcript of(String title, Badge badge, List<Line> lines) {
        return new Transcript(
                title, badge, shortened(lines), lines.stream().map(Line::text).collect(Collectors.joining("\n")));
    }

    private static List<Line> shortened(List<Line> lines) {
        List<Line> shown = new ArrayList<>();
        for (Line line : lines.subList(0, Math.min(MAX_LINES, lines.size()))) {
            boolean fits = line.text().length() <= MAX_LINE_LENGTH;
            shown.add(fits ? line : new Line(line.kind(), line.text().substring(0, MAX_LINE_LENGTH) + "…"));
        }
        if (lines.size() > MAX_LINES) {
            shown.add(
                    new Line(Kind.NOTE, Texts.count(lines.size() - MAX_LINES, "more line") + ". Copy gives them all."));
        }
        return List.copyOf(shown);
    }

    private static List<Line> requestLines(Transfer transfer, String target) {
        List<Line> lines = new ArrayList<>(List.of(new Line(Kind.START, transfer.method() + " " + target)));
        transfer.requestHeaders().forEach(header -> lines.add(line(header)));
        addBody(lines, transfer.requestBody());
        return lines;
    }

    private static List<Line> responseLines(Transfer transfer) {
        String start = transfer.status() == 0 ? Texts.of(transfer.outcome()) : "HTTP " + transfer.status();
        List<Line> lines = new ArrayList<>(List.of(new Line(Kind.START, start)));
        if (!transfer.detail().isEmpty()) {
            lines.add(new Line(Kind.NOTE, transfer.detail()));
        }
        transfer.responseHeaders().forEach(header -> lines.add(line(header)));
        addBody(lines, transfer.responseBody());
        return lines;
    }

    private static boolean routine(String headerLine) {
        return Stream.of(
                        "accept:",
                        "accept-encoding:",
                        "cache-control:",
                        "connection:",
                        "content-length:",
                        "content-security-policy:",
                        "date:",
                        "expires:",
                        "host:",
                        "keep-alive:",
                        "pragma:",
                        "referrer-policy:",
                        "server:",
                        "strict-transport-security:",
                        "transfer-encoding:",
                        "user-agent:",
                        "vary:",
                        "x-content-type-options:",
                        "x-frame-options:",
                        "x-robots-tag:",
                        "x-xss-protection:")
                .anyMatch(headerLine.toLowerCase(Locale.ROOT)::startsWith);
    }

    private static Line line(Header header) {
        return new Line(Kind.HEADER, header.name() + ": " + header.value());
    }

    private static void addBody(List<Line> lines, Bytes body) {
        if (body.size() == 0) {
            return;
        }
        lines.add(new Line(Kind.TEXT, ""));
        if (body.json().isContainerNode()) {
            pretty(body.json()).lines().forEach(text -> lines.add(new Line(Kind.JSON, text)));
            return;
        }
        String text = body.text();
        if (text.chars().limit(200).anyMatch(c -> c == 0 || c == 0xFFFD)) {
            lines.add(new Line(Kind.NOTE, Texts.bytes(body.size()) + " of binary content"));
        } else {
            text.lines().forEach(line -> lines.add(new Line(Kind.TEXT, line.replaceAll("[\\p{Cntrl}&&[^\t]]", "·"))));
        }
    }
}
