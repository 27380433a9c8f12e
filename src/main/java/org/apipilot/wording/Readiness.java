package org.apipilot.wording;

import java.util.Set;
import org.apipilot.common.Words;

/** The words in which an answer says that the server is still at work. */
public final class Readiness {
    private static final Set<String> STATE = Set.of("status", "state", "phase", "stage", "lifecycle");
    private static final Set<String> FLAGS = Set.of("done", "ready", "finished", "complete", "completed");
    private static final Set<String> WAITING = Set.of(
            "queued",
            "accepted",
            "submitted",
            "scheduled",
            "progress",
            "started",
            "new",
            "busy",
            "requested",
            "enqueued",
            "init",
            "build");

    private static final Set<String> JOBS = Set.of("job", "task", "operation", "request", "status", "action");

    private Readiness() {}

    /** Whether a kind of record stands for work under way. */
    public static boolean job(String kind) {
        return JOBS.contains(kind);
    }

    /** Whether a member holds a state in words. */
    public static boolean state(String member) {
        return Words.of(member).stream().anyMatch(STATE::contains);
    }

    /** Whether a member is false until the work is over. */
    public static boolean flag(String member) {
        return Words.of(member).stream().anyMatch(FLAGS::contains);
    }

    /** Whether a state, such as {@code queued} or {@code creating}, is likely to give way to another. */
    public static boolean passing(String state) {
        return Words.of(state).stream().anyMatch(word -> word.endsWith("ing") || WAITING.contains(word));
    }
}
