package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import org.apipilot.api.InputSlot;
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

    /** What it is about, in a few words for the progress display. */
    String subject();

    /** Questions of one role are asked in the order of this, the greatest first. */
    default long urgency(Set<InputSlot> settled) {
        return 0;
    }
}
