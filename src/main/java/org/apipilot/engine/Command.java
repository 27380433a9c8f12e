package org.apipilot.engine;

import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.learn.Recording;
import org.apipilot.llm.Advice;
import org.apipilot.settings.Generator;
import org.apipilot.traffic.Script;

/** What a tester can ask of the engine between two steps. */
public sealed interface Command {
    /** Decides a claim, and with it the edges that have no decision of their own. On an unknown claim it waits for the proposal. */
    record DecideClaim(String claim, Decision decision, String note) implements Command {}

    /** Tries a claim at once, by the edges that can tell most. For a claim that the tester rejected, this is its audit. */
    record TryClaim(String claim) implements Command {}

    /** Decides one edge alone. A decision on an edge that is not known yet waits for it to be proposed. */
    record Decide(EdgeKey edge, Decision decision, String note) implements Command {}

    record AddEdge(EdgeKey edge, Edge.Type type, String note) implements Command {}

    /** Tries one edge at once. For an edge that the tester rejected, this is its audit. */
    record Validate(EdgeKey edge) implements Command {}

    /** Tries every claim and edge that the tester rejected, to show whether the rejection was right. */
    record Audit() implements Command {}

    /** Takes in what another model or tool proposed. */
    record Propose(List<Advice> advice) implements Command {}

    record Configure(String operation, Input input, Generator generator) implements Command {}

    record RunWorkflow(String id) implements Command {}

    record MarkExpected(String finding, boolean expected) implements Command {}

    /** Starts another round with a fresh budget after a run has ended. */
    record Continue() implements Command {}

    /** After the tester has mended something: starts over with what is not covered, in a new round with a fresh budget. */
    record Retry() implements Command {}

    /** Its examples are tried at the start of the next round. */
    record Learn(Recording recording) implements Command {}

    /** Keeps requests that were sent by hand as a workflow, in place of any other of that name. */
    record KeepWorkflow(String name, List<Script.Step> steps) implements Command {}

    record DropWorkflow(String id) implements Command {}

    /** After the end of a run, deletes what has been created by hand since. */
    record TidyUp() implements Command {}
}
