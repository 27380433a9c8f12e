package org.apipilot.wording;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.common.Words;

/** What the names of members, schemas and path segments say of the records behind them. */
public final class Nouns {
    private static final Set<String> ENVELOPES = Set.of(
            "",
            "data",
            "item",
            "result",
            "content",
            "value",
            "record",
            "element",
            "entry",
            "list",
            "embedded",
            "response",
            "payload",
            "object",
            "row",
            "hit",
            "metadata",
            "attribute");
    private static final Set<String> SETTINGS =
            Set.of("setting", "config", "configuration", "preference", "option", "property");
    private static final Set<String> PEOPLE = Set.of(
            "owner",
            "author",
            "assignee",
            "creator",
            "reporter",
            "reviewer",
            "manager",
            "member",
            "recipient",
            "sender");
    private static final Pattern TYPE_NOISE = Pattern.compile(
            "( (representation|dto|response|request|resource|model|vm|entity|view|summary|detail|info|object|read|out))+$");

    private Nouns() {}

    /** Whether a member only wraps a record or a list. The root, whose name is empty, counts. */
    public static boolean envelope(String name) {
        return ENVELOPES.contains(Words.key(name));
    }

    /** Whether a path segment names the one set of settings, though it may be a plural. */
    public static boolean settings(String word) {
        return SETTINGS.contains(Words.singular(word));
    }

    /** Whether a path segment only says that many records are sent at once. */
    public static boolean batch(String words) {
        return words.matches("(batch|bulk|many|multiple|import)( create| upsert)?");
    }

    /** Whether a word is a part that a user plays, as {@code owner} is. */
    public static boolean person(String word) {
        return PEOPLE.contains(word);
    }

    /** The kind that a schema's name stands for: {@code user} for {@code com.example.UserDTO}. */
    public static String kindOfType(String name) {
        return TYPE_NOISE
                .matcher(Words.key(name.substring(name.lastIndexOf('.') + 1)))
                .replaceFirst("");
    }

    /** Whether a word in an operation's name begins to say how it works, as in {@code createFromTemplate}. */
    public static boolean manner(String word) {
        return List.of("by", "with", "from", "via", "using").contains(word);
    }
}
