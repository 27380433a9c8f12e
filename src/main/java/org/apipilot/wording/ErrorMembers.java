package org.apipilot.wording;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.common.Words;

/** What the members of a JSON error body are for, by their names. */
public final class ErrorMembers {
    /** Members that hold the message or lead to it, as {@link Words#key} spells them, the most telling first. */
    private static final List<String> MESSAGES = List.of(
            "detail",
            "error description",
            "error message",
            "error msg",
            "error text",
            "message",
            "msg",
            "default message",
            "description",
            "reason",
            "error",
            "err",
            "field error",
            "non field error",
            "violation",
            "invalid param",
            "validation error",
            "issue",
            "exception",
            "cause",
            "title");

    /** Pointers to the name of the input that an error is about. */
    private static final List<String> INPUTS = List.of(
            "/field",
            "/property",
            "/propertyPath",
            "/param",
            "/parameter",
            "/pointer",
            "/loc",
            "/source/pointer",
            "/source/parameter");

    /** At the top of a body these name the request or the error instead. */
    private static final List<String> NESTED_INPUTS = List.of("/instancePath", "/dataPath", "/path", "/name");

    private static final Set<String> BOOKKEEPING = Set.of(
            "timestamp",
            "instance",
            "trace id",
            "request id",
            "status",
            "object name",
            "trace",
            "stack trace",
            "stacktrace",
            "stack",
            "backtrace",
            "traceback",
            "frame",
            "local",
            "var");

    private static final Set<String> HOLDERS =
            Set.of("source", "meta", "context", "ctx", "param", "link", "extension", "data");

    private ErrorMembers() {}

    /** Where a member stands among those that hold a message; negative if it holds none. */
    public static int messageRank(String member) {
        return MESSAGES.indexOf(Words.key(member));
    }

    public static List<String> inputPointers(boolean nested) {
        return nested ? Stream.concat(INPUTS.stream(), NESTED_INPUTS.stream()).toList() : INPUTS;
    }

    /** Whether a member is for the server's operators, and says nothing of the request. */
    public static boolean bookkeeping(String member) {
        return BOOKKEEPING.contains(Words.key(member));
    }

    /** Whether a member only groups others, so that its name is no input's. */
    public static boolean holder(String member) {
        return HOLDERS.contains(Words.key(member));
    }
}
