package org.apipilot.pool;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.regex.Pattern;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Passwords;

/** The made-up values of a write, by which the record that it created can be told from every other. */
public record Markers(List<String> texts) {
    private static final int IMPROBABLE_DIGITS = 9;
    private static final int IMPROBABLE_LETTERS = 6;
    private static final int MAX_DEPTH = 3;
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

    public static Markers of(Endpoint endpoint, Draft draft) {
        Route route = endpoint.route();
        return new Markers(draft.unique().stream()
                // A made-up parent may come to hold other records too.
                .filter(input -> !input.inPath()
                        || (route.endsInVariable()
                                && route.deepest().orElseThrow().input().equals(input)))
                // No read shows a password.
                .filter(input -> !Passwords.names(input.leaf()))
                .map(input -> draft.call().value(input).asText())
                .filter(Markers::improbable)
                .distinct()
                .toList());
    }

    /** Whether a made-up text leaves too many possibilities for anybody to have it. Dates and small numbers do not. */
    public static boolean improbable(String text) {
        long digits = text.chars().filter(Character::isDigit).count();
        long letters = text.chars().filter(Character::isLetter).count();
        return !DATE.matcher(text).matches()
                && (letters >= IMPROBABLE_LETTERS || digits + letters >= IMPROBABLE_DIGITS);
    }

    public static boolean uuid(String text) {
        return text.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    }

    public boolean isEmpty() {
        return texts.isEmpty();
    }

    /** Servers trim and change case, so neither counts. */
    public boolean matches(String text) {
        return texts.stream().anyMatch(text.strip()::equalsIgnoreCase);
    }

    /** Whether it is one of them, or has one as a member of its own. */
    public boolean on(JsonNode record) {
        return within(record, 1);
    }

    /** Whether one is on the record or in the objects that it wraps. The items of its lists are other records. */
    public boolean in(JsonNode record) {
        return within(record, MAX_DEPTH);
    }

    private boolean within(JsonNode node, int depth) {
        if (node.isValueNode()) {
            return matches(node.asText());
        }
        // An embedded object with an id is another record.
        return depth > 0
                && node.isObject()
                && Json.elements(node).stream().anyMatch(member -> !member.has("id") && within(member, depth - 1));
    }
}
