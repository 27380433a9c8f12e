package org.apipilot.execute;

import java.util.function.UnaryOperator;
import org.apipilot.pool.Draft;

/**
 * One way to depart from an operation's known request.
 *
 * @param note names the input and the departure, with no values in it
 */
public record Variant(Kind kind, String note, UnaryOperator<Template> template, UnaryOperator<Draft> draft) {
    /** How a variant stands to the document. */
    public enum Kind {
        /** It sends more than is required. */
        OPTIONAL,
        /** It takes a value that the document expressly allows. */
        BOUNDARY,
        /** It is allowed, but apt to break a server. */
        AWKWARD,
        INVALID
    }
}
