package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds a JSON tree from YAML events. Keys, dates and words such as {@code on} and {@code NO} stay text. */
final class YamlTree {
    /** Leaves out {@code 007}, {@code 0x1F} and {@code 12e34}, which in a document are codes and hashes. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+([eE][-+]?\\d+)?|[eE][-+]\\d+)?");

    /** In the indentation, or after a line's dash or key. */
    private static final Pattern NO_BREAK_SPACE = Pattern.compile("[ -]*+(?:[^\\h:#]++:)?\\u00A0");

    private static final int CHARACTERS_PER_VALUE = 32;

    private final String name;
    private final Iterator<Event> events;
    private final Consumer<String> warnings;
    private final Map<String, JsonNode> anchors = new HashMap<>();
    private long aliased;

    private YamlTree(String name, Iterator<Event> events, Consumer<String> warnings) {
        this.name = name;
        this.events = events;
        this.warnings = warnings;
    }

    static JsonNode read(String name, String text, Consumer<String> warnings) {
        // The reader copies its window at each refill, so one very long scalar needs few, large refills.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(Math.max(1024, text.length() / 16))
                .build();
        try {
            return new YamlTree(name, new Parse(settings).parseString(text).iterator(), warnings).document();
        } catch (MarkedYamlEngineException e) {
            throw new UserError(unseenCause(name, text, e).orElseGet(() -> describe(name, e)), e);
        } catch (ReaderException e) {
            String before = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())));
            long line = before.chars().filter(c -> c == '\n').count() + 1;
            throw new UserError(
                    Documents.place(name, line, before.length() - before.lastIndexOf('\n'))
                            + "YAML does not allow the character U+%04X".formatted(e.getCodePoint()),
                    e);
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new UserError(
                    name + " is not YAML: " + String.valueOf(e.getMessage()).replaceAll("\\s+", " "), e);
        }
    }

    private static String describe(String name, MarkedYamlEngineException e) {
        String context = e.getContext() == null || e.getContext().isEmpty()
                ? ""
                : " (" + e.getContext()
                        + e.getContextMark()
                                .map(mark -> " from line " + (mark.getLine() + 1))
                                .orElse("") + ")";
        return place(name, e.getProblemMark()) + String.valueOf(e.getProblem()).replaceAll("\\s+", " ") + context;
    }

    /** Some characters look like a space in an editor, and the parser may stumble only on the line after them. */
    private static Optional<String> unseenCause(String name, String text, MarkedYamlEngineException e) {
        int failed = e.getProblemMark().map(Mark::getLine).orElse(0);
        List<String> lines = text.lines().limit(failed + 1L).toList();
        for (int line = Math.max(0, failed - 1); line < lines.size(); line++) {
            Matcher noBreak = NO_BREAK_SPACE.matcher(lines.get(line));
            if (noBreak.lookingAt()) {
                return Optional.of(Documents.place(name, line + 1L, noBreak.end())
                        + "YAML needs a plain space here, not a no-break space (U+00A0)");
            }
        }
        return String.valueOf(e.getProblem()).contains("(TAB)")
                ? Optional.of(place(name, e.getProblemMark()) + "YAML needs spaces here, not a tab")
                : Optional.empty();
    }

    private JsonNode document() {
        JsonNode document = NullNode.getInstance();
        while (events.hasNext()) {
            if (events.next().getEventId() == Event.ID.DocumentStart) {
                Event first = events.next();
                JsonNode next = value(first, 0);
                if (document.isNull()) {
                    document = next;
                } else if (!next.isNull()) {
                    throw error(first, "a second YAML document starts here; a file may hold only one");
                }
            }
        }
        return document;
    }

    private JsonNode value(Event event, int depth) {
        if (depth > Limits.NESTING) {
            throw error(event, Limits.tooDeep());
        }
        if (event instanceof AliasEvent alias) {
            JsonNode target = anchors.get(alias.getAlias().getValue());
            if (target == null) {
                throw error(event, "this alias names no finished anchor; quote a value that starts with *");
            }
            charge(alias, target, depth);
            return target.deepCopy();
        }
        JsonNode node = event instanceof ScalarEvent scalar
                ? scalar(scalar)
                : event.getEventId() == Event.ID.MappingStart ? mapping(depth) : sequence(depth);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
        return node;
    }

    private void charge(AliasEvent alias, JsonNode node, int depth) {
        aliased += 1 + (node.isTextual() ? node.asText().length() / CHARACTERS_PER_VALUE : 0);
        if (aliased > Limits.ALIASED_VALUES) {
            throw error(alias, "YAML aliases expand to more than " + Limits.ALIASED_VALUES + " values");
        }
        if (depth > Limits.NESTING) {
            throw error(alias, Limits.tooDeep());
        }
        node.fieldNames().forEachRemaining(key -> aliased += key.length() / CHARACTERS_PER_VALUE);
        node.forEach(child -> charge(alias, child, depth + 1));
    }

    private ObjectNode mapping(int depth) {
        ObjectNode object = Json.object();
        List<JsonNode> merged = new ArrayList<>(0);
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            String key = key(event, depth);
            JsonNode value = value(events.next(), depth + 1);
            if (key.equals("<<") && value.isContainerNode()) {
                merged.addAll(value.isArray() ? Json.elements(value) : List.of(value));
            } else if (object.replace(key, value) != null) {
                warnings.accept(place(name, event.getStartMark()) + Documents.repeated(key));
            }
        }
        merged.forEach(defaults ->
                defaults.properties().forEach(member -> object.putIfAbsent(member.getKey(), member.getValue())));
        return object;
    }

    private String key(Event event, int depth) {
        if (event instanceof ScalarEvent scalar) {
            scalar.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), scalar(scalar)));
            return scalar.getValue();
        }
        // An unquoted {{placeholder}} is a mapping used as a key, and harmless in an example.
        return Json.text(value(event, depth + 1));
    }

    private ArrayNode sequence(int depth) {
        ArrayNode array = Json.array();
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            array.add(value(event, depth + 1));
        }
        return array;
    }

    private static JsonNode scalar(ScalarEvent event) {
        String text = event.getValue();
        if (!event.isPlain()
                || event.getTag().filter(tag -> tag.endsWith(":str")).isPresent()) {
            return TextNode.valueOf(text);
        }
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> NullNode.getInstance();
            case "true", "True", "TRUE" -> BooleanNode.TRUE;
            case "false", "False", "FALSE" -> BooleanNode.FALSE;
            default ->
                text.charAt(0) <= '9' && NUMBER.matcher(text).matches() ? Scalars.number(text) : TextNode.valueOf(text);
        };
    }

    private UserError error(Event event, String problem) {
        return new UserError(place(name, event.getStartMark()) + problem);
    }

    private static String place(String name, Optional<Mark> mark) {
        return mark.map(at -> Documents.place(name, at.getLine() + 1L, at.getColumn() + 1L))
                .orElse(name + ": ");
    }
}
