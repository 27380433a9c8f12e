package org.apipilot.graph;

/** A model's proposal, in its own words, that names something the document lacks. Never executed. */
public record Phantom(
        String source,
        String field,
        String target,
        String input,
        String explanation,
        String lacking,
        String model,
        String modelCall) {}
