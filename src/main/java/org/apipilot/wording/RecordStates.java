package org.apipilot.wording;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.common.Words;

/** The names of members that say what state a record is in, or what sort it is. */
public final class RecordStates {
    private static final Pattern NAMES =
            Pattern.compile("(?i)(status|state|phase|stage|type|kind|mode|protocol)(es|s)?(\\[])?$");
    private static final Pattern PADDING =
            Pattern.compile("^(is|has|allow|enable|use) | (enabled|allowed|key|id|name)$");

    private RecordStates() {}

    public static boolean names(String member) {
        return NAMES.matcher(member).find();
    }

    /** Equal for records in the same state: with the same members, the same flags, and the same status or type. */
    public static String of(JsonNode record) {
        return record.properties().stream()
                .filter(member -> !member.getValue().isNull())
                .map(member ->
                        member.getValue().isBoolean() || (member.getValue().isTextual() && names(member.getKey()))
                                ? member.toString()
                                : member.getKey())
                .collect(Collectors.joining(" "));
    }

    /** Whether a message speaks of a member or value: "reviews are switched off" does of {@code reviewsEnabled}. */
    public static boolean mentioned(String name, String message) {
        String words = PADDING.matcher(Words.key(name)).replaceAll("");
        return words.length() > 3 && (" " + Words.key(message) + " ").contains(" " + words + " ");
    }
}
