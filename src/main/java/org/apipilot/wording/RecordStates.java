package org.apipilot.wording;

import java.util.Collections;
import java.util.Set;
import org.apipilot.common.Words;

/** The names of members that say what state a record is in, or what sort it is. */
public final class RecordStates {
    private static final Set<String> NAMES =
            Set.of("status", "state", "phase", "stage", "type", "kind", "mode", "protocol");

    private RecordStates() {}

    public static boolean names(String member) {
        return !Collections.disjoint(Words.stems(member), NAMES);
    }
}
