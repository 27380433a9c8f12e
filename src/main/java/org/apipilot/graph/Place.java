package org.apipilot.graph;

import org.apipilot.api.Input;
import org.apipilot.common.Words;
import org.jspecify.annotations.Nullable;

/**
 * Where a claim's value goes: the inputs, in however many operations, that mean the same.
 *
 * @param scope a path, an operation or a kind that the input is confined to, or empty for the whole API; for an ordering, the operation
 * @param input null for an ordering
 */
public record Place(String scope, @Nullable Input input) {
    public boolean inPath() {
        return input != null && input.inPath();
    }

    /** As in a sentence, with names between backticks. */
    public String words() {
        if (input == null || input.inPath()) {
            return "`" + scope + "`";
        }
        boolean ofKind = !scope.isEmpty() && !scope.contains("/");
        String where = ofKind ? Words.withArticle(scope) : "`" + scope + "`";
        if (input.inBody()) {
            String member = ClaimKey.dotted(input.name());
            return (member.isEmpty() ? "" : "`" + member + "` in ") + (ofKind ? where : "the body of " + where);
        }
        String part = input.location() == Input.Location.QUERY ? "parameter" : Words.label(input.location());
        return "the " + part + " `" + input.name() + "`" + (scope.isEmpty() ? "" : " of " + where);
    }

    /** As reports and decisions files spell it: {@code /projects/{id}}, {@code issue body:/assignee_id}. */
    @Override
    public String toString() {
        return input == null || input.inPath() ? scope : (scope + " " + input).strip();
    }
}
