package org.apipilot.wording;

import java.util.Set;

/** Names of members and parameters that every API uses, and for everything. */
public final class MemberNames {
    private static final Set<String> GENERIC = Set.of(
            "id",
            "name",
            "text",
            "description",
            "title",
            "type",
            "value",
            "key",
            "status",
            "state",
            "message",
            "url",
            "body",
            "content",
            "data",
            "code",
            "path",
            "label",
            "comment",
            "size",
            "page",
            "count",
            "");

    private MemberNames() {}

    /** Whether it is no evidence that a field and an input share this name, given as {@link Words#key} spells it. */
    public static boolean generic(String name) {
        return GENERIC.contains(name);
    }
}
