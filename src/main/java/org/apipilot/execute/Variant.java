package org.apipilot.execute;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apipilot.pool.Draft;

/**
 * One way to depart from an operation's known request.
 *
 * @param note names the input and the departure, with no values in it
 */
public record Variant(Kind kind, String note, UnaryOperator<RequestOptions> options, UnaryOperator<Draft> draft) {
    /** How a variant stands to the document. */
    public enum Kind {
        /** It sends more than is required. */
        OPTIONAL,
        /** It takes a value that the document expressly allows. */
        BOUNDARY,
        /** It is allowed, but apt to break a server. */
        AWKWARD,
        INVALID,
        /** It draws on the server's own records. */
        REALISTIC
    }

    static Variant ofTemplate(String note, UnaryOperator<Template> change) {
        return new Variant(
                Kind.OPTIONAL,
                note,
                options -> options.by(change.apply(Objects.requireNonNull(options.template()))),
                UnaryOperator.identity());
    }

    static Variant ofDraft(Kind kind, String note, UnaryOperator<Draft> change) {
        return new Variant(kind, note, UnaryOperator.identity(), change);
    }
}
