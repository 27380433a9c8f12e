package org.apipilot.graph;

/**
 * One origin's case for an edge.
 *
 * @param score from 0 to 1; ranks the rivals for one input
 * @param model the proposing model's name, or empty
 * @param modelCall the id of the {@link ModelCall} that holds the prompt and reply, or empty
 */
public record Proposal(Origin origin, double score, String reason, String model, String modelCall) {
    /** Whether it came from a file of proposals, and not from a model that was asked. */
    public boolean imported() {
        return origin == Origin.LLM && modelCall.isEmpty();
    }

    public static Proposal of(Origin origin, double score, String reason) {
        return new Proposal(origin, score, reason, "", "");
    }
}
