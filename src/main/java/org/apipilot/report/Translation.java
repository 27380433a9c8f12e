package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.graph.Workflow;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.traffic.ExchangeLog;

/**
 * A session's successful workflows in one format.
 *
 * @param leftOut for each workflow that the format cannot express, a line that says why
 */
record Translation(ArrayNode workflows, List<String> leftOut) {
    /** A whole export, and what to tell its user; empty if nothing is left out. */
    record Document(JsonNode json, String note) {}

    static Translation of(Results results, ExchangeLog log, BiFunction<Workflow, Flow, JsonNode> format) {
        ArrayNode workflows = Json.array();
        List<String> leftOut = new ArrayList<>();
        for (WorkflowRun run : results.successfulRuns()) {
            Workflow workflow = run.workflow();
            try {
                workflows.add(format.apply(workflow, Flow.of(workflow.id(), run.script(), results.api(), log)));
            } catch (Flow.Inexpressible e) {
                leftOut.add(workflow.id() + ", to " + Text.markup(workflow.target()) + ": " + e.getMessage());
            }
        }
        if (workflows.isEmpty()) {
            throw new UserError(
                    leftOut.isEmpty()
                            ? "no workflow has succeeded in this session, so there is none to export"
                            : "this format can express none of the session's workflows: " + leftOut.get(0));
        }
        return new Translation(workflows, leftOut);
    }

    String description(String introduction) {
        return leftOut.isEmpty() ? introduction : introduction + "\n\nLeft out:\n- " + String.join("\n- ", leftOut);
    }

    Document in(JsonNode json) {
        return new Document(
                json,
                leftOut.isEmpty()
                        ? ""
                        : "Left out " + leftOut.size() + " of "
                                + Text.count((long) workflows.size() + leftOut.size(), "workflow")
                                + ", which this format cannot express; the export's description says why.");
    }
}
