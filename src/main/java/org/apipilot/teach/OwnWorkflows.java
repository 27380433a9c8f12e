package org.apipilot.teach;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Workflow;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Script;

/** The workflows that the tester built. Each is kept as a run, so that it replays and exports like a planned one. */
public final class OwnWorkflows {
    private final ManualRequests requests;
    private final ExchangeLog log;
    private final Consumer<Event> events;
    private final Map<String, Script> scripts = new HashMap<>();

    public OwnWorkflows(ManualRequests requests, ExchangeLog log, Snapshot earlier, Consumer<Event> events) {
        this.requests = requests;
        this.log = log;
        this.events = events;
        earlier.runs().values().stream()
                .map(Snapshot.RunTally::shown)
                .filter(run -> !run.workflow().name().isEmpty())
                .forEach(run -> scripts.put(run.workflow().id(), run.script()));
    }

    public static String idOf(String name) {
        return Words.digest("own " + name.strip(), 8);
    }

    public Optional<Script> find(String id) {
        return Optional.ofNullable(scripts.get(id));
    }

    /** Replaces the workflow of the same name. Its steps have been sent, and their answers say whether it succeeded. */
    public void keep(String name, List<Script.Step> steps) {
        if (name.isBlank() || steps.isEmpty()) {
            throw new UserError("a workflow needs a name and at least one step");
        }
        Script script = requests.withSources(steps);
        Optional<String> failure =
                steps.stream().flatMap(step -> failure(step).stream()).findFirst();
        List<String> operations =
                script.steps().stream().map(step -> step.call().operation()).toList();
        Workflow workflow = new Workflow(
                idOf(name),
                script.last().call().operation(),
                0,
                operations,
                edges(script),
                List.of(),
                name.strip(),
                true);
        drop(workflow.id());
        scripts.put(workflow.id(), script);
        events.accept(new Event.WorkflowRan(new WorkflowRun(
                workflow,
                failure.isEmpty() ? WorkflowRun.Result.SUCCEEDED : WorkflowRun.Result.FAILED,
                script,
                failure.orElse(""))));
    }

    public void drop(String id) {
        if (scripts.remove(id) != null) {
            events.accept(new Event.WorkflowDropped(id));
        }
    }

    private Optional<String> failure(Script.Step step) {
        Exchange answer = log.find(step.exchange())
                .orElseThrow(() -> new UserError("send " + step.call().operation() + " before keeping the workflow"));
        return step.failure(answer, log).map(why -> step.call().operation() + ": " + why + ".");
    }

    private static List<EdgeKey> edges(Script script) {
        return EdgeKey.along(script)
                .filter(edge -> !edge.source().equals(edge.target()))
                .distinct()
                .toList();
    }
}
