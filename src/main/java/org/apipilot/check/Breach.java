package org.apipilot.check;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Input;

/**
 * The one way in which a request breaks the document on purpose. A request's note and a finding's message are all that a session
 * keeps of it, so it can be read back from its words.
 *
 * @param keyword the schema keyword that is broken
 */
public record Breach(Input input, String keyword) {
    private static final String REQUIRED = "required";
    private static final Map<String, String> PHRASES = Map.ofEntries(
            Map.entry(REQUIRED, "is left out"),
            Map.entry("type", "has the wrong type"),
            Map.entry("format", "has the wrong format"),
            Map.entry("enum", "is none of the allowed values"),
            Map.entry("const", "is not the one allowed value"),
            Map.entry("pattern", "does not match its pattern"),
            Map.entry("minimum", "is below its minimum"),
            Map.entry("maximum", "is above its maximum"),
            Map.entry("exclusiveMinimum", "is not above its lower bound"),
            Map.entry("exclusiveMaximum", "is not below its upper bound"),
            Map.entry("multipleOf", "is not a multiple of its step"),
            Map.entry("minLength", "is too short"),
            Map.entry("maxLength", "is too long"),
            Map.entry("minItems", "has too few items"),
            Map.entry("maxItems", "has too many items"),
            Map.entry("uniqueItems", "repeats an item"),
            Map.entry("minProperties", "has too few members"),
            Map.entry("additionalProperties", "has an undocumented member"));
    private static final String INPUT = "(?:the body|((?:path|query|header|cookie|body):.+))";
    private static final Pattern WORDS = Pattern.compile(
            "(?s)(?:^|.*?: )" + INPUT + " (" + String.join("|", PHRASES.values()) + "|breaks (\\w+))\\.?");

    /** As {@link #key} spells it, which is how format 1 worded it. */
    private static final Pattern KEY = Pattern.compile(
            "(?s)(?:^|.*?\\()(?:body:?|((?:path|query|header|cookie|body):.+)): (left out|breaks (\\w+))(?:\\)\\.)?");

    public static Breach leftOut(Input input) {
        return new Breach(input, REQUIRED);
    }

    /** The breach with which a note or a message ends. */
    public static Optional<Breach> in(String text) {
        return Stream.of(KEY, WORDS)
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .map(found -> new Breach(
                        found.group(1) == null ? Input.body("") : Input.parse(found.group(1)),
                        found.group(3) != null
                                ? found.group(3)
                                : PHRASES.keySet().stream()
                                        .filter(keyword -> found.group(2).equals(PHRASES.get(keyword)))
                                        .findFirst()
                                        .orElse(REQUIRED)));
    }

    /** Such as {@code is too long}. */
    public String phrase() {
        return PHRASES.getOrDefault(keyword, "breaks " + keyword);
    }

    /** The rule as part of an id, which a change of wording must leave alone. */
    public String rule() {
        return keyword.equals(REQUIRED) ? "left out" : "breaks " + keyword;
    }

    String key() {
        return (input.name().isEmpty() ? "body" : input.toString()) + ": " + rule();
    }

    @Override
    public String toString() {
        return (input.name().isEmpty() ? "the body" : input.toString()) + " " + phrase();
    }
}
