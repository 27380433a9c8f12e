package org.apipilot.ui.state;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.event.Obstacle;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.report.Metrics;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Upload;

/** How the window words the model's values. */
public final class Texts {
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ENGLISH);
    private static final Pattern PLAIN_FIRST_WORD = Pattern.compile("[a-z]+(\\s.*)?", Pattern.DOTALL);

    private Texts() {}

    /** {@code SERVER_ERROR} as "Server error". */
    public static String of(Enum<?> constant) {
        return constant.name().equals("LLM") ? "LLM" : sentence(Words.spaced(constant));
    }

    /** With a capital, unless it starts with a name such as a file's. */
    public static String sentence(String text) {
        return PLAIN_FIRST_WORD.matcher(text).matches() ? Words.capitalised(text) : text;
    }

    /** "Structure", or "Structure +2" when two more origins agree. */
    public static String origins(List<Origin> origins) {
        return origins.isEmpty() ? "" : of(origins.get(0)) + (origins.size() == 1 ? "" : " +" + (origins.size() - 1));
    }

    public static String writes(Settings.Writes mode) {
        return switch (mode) {
            case NONE -> "Read only";
            case OWN -> "Changes its own data";
            case ANY -> "Changes anything";
        };
    }

    /** The engine words an exclusion for the command line. */
    public static String reason(Obstacle obstacle) {
        return obstacle.kind() == Obstacle.Kind.EXCLUDED
                ? "The settings leave it out."
                : sentence(Words.clip(obstacle.reason(), 400));
    }

    public static String field(EdgeKey key) {
        return key.ordersOnly() ? "runs before" : key.requireField().toString();
    }

    public static String input(EdgeKey key) {
        return key.ordersOnly() ? "runs after" : key.requireInput().toString();
    }

    public static String number(long value) {
        return String.format(Locale.ENGLISH, "%,d", value);
    }

    /** "1 edge", "1,200 edges". */
    public static String count(long value, String noun) {
        return number(value) + " " + noun + (value == 1 ? "" : "s");
    }

    /** "12 of 80 edges", or "80 edges" when all are shown. */
    public static String shown(long part, long whole, String noun) {
        return (part == whole ? "" : number(part) + " of ") + count(whole, noun);
    }

    public static String ratio(Metrics.Ratio ratio) {
        return number(ratio.part()) + " of " + number(ratio.whole());
    }

    public static String bytes(long size) {
        if (size < 1000) {
            return size + " B";
        }
        int unit = Math.min(3, (int) (Math.log10((double) size) / 3));
        return String.format(Locale.ENGLISH, "%.1f %cB", size / Math.pow(1000, unit), "kMG".charAt(unit - 1));
    }

    public static String moment(Instant at) {
        return MOMENT.format(at.atZone(ZoneId.systemDefault()));
    }

    public static String clock(Instant at) {
        return CLOCK.format(at.atZone(ZoneId.systemDefault()));
    }

    /** A value on one line; a file by its name. */
    public static String value(JsonNode value) {
        if (value.isMissingNode()) {
            return "(no value)";
        }
        return Upload.from(value)
                .map(file -> file.fileName() + " (" + bytes(file.content().size()) + ")")
                .orElseGet(() -> Words.clip(value.toString(), 200));
    }

    /** What the tester typed for an input: text if the schema asks for a string or it is not JSON. */
    public static JsonNode typed(String text, Schema schema) {
        JsonNode parsed = schema.type() == Schema.Type.STRING ? Json.missing() : Json.parse(text);
        return parsed.isMissingNode() ? TextNode.valueOf(text) : parsed;
    }

    /** Such as "string, uuid" or "open | closed". */
    public static String type(Schema schema) {
        if (!schema.allowed().isEmpty()) {
            return Words.clip(schema.allowed().stream().map(Json::text).collect(Collectors.joining(" | ")), 80);
        }
        return Words.label(schema.type()) + (schema.format().isEmpty() ? "" : ", " + schema.format());
    }

    /** A URL without its scheme and host. */
    public static String pathOf(String url) {
        int path = url.indexOf('/', url.indexOf("//") + 2);
        return path < 0 ? url : url.substring(path);
    }

    /** The parts that are not blank, with a dot between them. */
    public static String join(String... parts) {
        return Stream.of(parts).filter(part -> !part.isBlank()).collect(Collectors.joining("  ·  "));
    }
}
