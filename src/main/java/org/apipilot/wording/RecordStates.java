package org.apipilot.wording;

import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.common.Words;

/** The names of members that say what state a record is in, or what sort it is. */
public final class RecordStates {
    private static final Set<String> NAMES =
            Set.of("status", "state", "phase", "stage", "type", "kind", "mode", "protocol");
    private static final Pattern PADDING =
            Pattern.compile("^(is|has|allow|enable|use) | (enabled|allowed|key|id|name)$");

    private RecordStates() {}

    public static boolean names(String member) {
        return !Collections.disjoint(Words.stems(member), NAMES);
    }

    /** Whether a message speaks of a member or value: "reviews are switched off" does of {@code reviewsEnabled}. */
    public static boolean mentioned(String name, String message) {
        String words = PADDING.matcher(Words.key(name)).replaceAll("");
        return words.length() > 3 && (" " + Words.key(message) + " ").contains(" " + words + " ");
    }
}
