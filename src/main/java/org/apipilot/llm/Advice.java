package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.event.ModelCall;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.Proposal;

/** What a language model answered, already checked against the document. */
public sealed interface Advice {
    record Proposed(EdgeKey key, Edge.Type type, Proposal proposal) implements Advice {}

    record Invented(Phantom phantom) implements Advice {}

    record Values(String operation, Input input, List<JsonNode> values) implements Advice {}

    /** A change to try after a failure: set the input to the value, or leave it out if the value is a missing node. */
    record Repair(String operation, Input input, JsonNode value, String explanation) implements Advice {}

    record Called(ModelCall call) implements Advice {}

    /** Something that the user should know. */
    record Notice(String message) implements Advice {}
}
