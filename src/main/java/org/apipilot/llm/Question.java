package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.event.ModelCall;

/** Something to ask a model, and how to read its answer. */
interface Question {
    Prompt prompt();

    /** The reply's member that lists the answers. */
    String list();

    /** The members that each answer must have as text. */
    List<String> names();

    /** What the well-formed answers come to, once checked against the document. */
    List<Advice> read(List<JsonNode> answers, ModelCall call);

    /** What to hand back when no usable reply comes. */
    default List<Advice> unanswered() {
        return List.of();
    }
}
