package org.apipilot.engine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.check.Messages;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Obstacle;
import org.apipilot.event.Snapshot;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Workflow;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;

/** Runs planned workflows step by step, each value taken from this run's own responses. */
final class WorkflowRunner {
    private static final int MAX_FAILED_RUNS = 3;

    private final Settings settings;
    private final Catalog catalog;
    private final EdgeGraph graph;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Sender sender;
    private final RequestRunner runner;
    private final Consumer<Event> events;

    private final Planning planning;
    private final Successes successes;
    private final Map<String, WorkflowRun> shown = new HashMap<>();
    private final Map<String, Integer> failedRuns = new HashMap<>();

    WorkflowRunner(
            Settings settings,
            Catalog catalog,
            EdgeGraph graph,
            WriteGuard guard,
            OperationHistory history,
            Sender sender,
            RequestRunner runner,
            Consumer<Event> events,
            Planning planning,
            Successes successes,
            Map<String, Snapshot.RunTally> earlier) {
        this.settings = settings;
        this.catalog = catalog;
        this.graph = graph;
        this.guard = guard;
        this.history = history;
        this.sender = sender;
        this.runner = runner;
        this.events = events;

        this.planning = planning;
        this.successes = successes;
        earlier.forEach((id, tally) -> shown.put(id, tally.shown()));
    }

    /** For each operation known to accept a request, its best workflow that has yet to succeed. Those with none go first. */
    List<Task> round() {
        Map<String, Sent> shared = new HashMap<>();
        return guard.open().stream()
                .filter(target ->
                        history.reached(target.name()) && !due(target.name()).isEmpty())
                .sorted(Comparator.comparing((Endpoint target) ->
                                planning.working(target.name()).isPresent())
                        .thenComparing(target -> target.effect() == Effect.DELETE))
                .map(target -> new Task("Run a workflow to " + target.name(), () -> {
                    for (Workflow workflow : due(target.name())) {
                        if (run(workflow, shared).result() == WorkflowRun.Result.SUCCEEDED) {
                            return;
                        }
                    }
                }))
                .toList();
    }

    void observe(Sent success) {
        successes.observe(success);
    }

    /** Gives each operation that has succeeded, but in no planned workflow, the shortest way by which it did. Sends nothing. */
    void recordTheRest() {
        for (Endpoint target : guard.open()) {
            if (planning.working(target.name()).isEmpty()) {
                successes.of(target.name()).stream()
                        .map(Trace::script)
                        .filter(script -> EdgeKey.along(script).noneMatch(graph::barred))
                        .min(Comparator.comparing(
                                        (Script script) -> known(script).anyMatch(edge -> !graph.allows(edge)))
                                .thenComparingInt(script -> script.steps().size()))
                        .ifPresent(script -> record(target.name(), script));
            }
        }
        planning.planAll();
    }

    private void record(String target, Script script) {
        List<String> steps = Stream.concat(
                        script.steps().stream()
                                .map(step -> step.call().operation())
                                .filter(name -> !name.equals(target))
                                .distinct(),
                        Stream.of(target))
                .toList();
        List<EdgeKey> edges = known(script)
                .filter(graph::allows)
                .map(Edge::key)
                .filter(edge -> steps.indexOf(edge.source()) < steps.indexOf(edge.target()))
                .distinct()
                .toList();
        String id = Words.digest("recorded " + steps + " " + edges, 8);
        int rank = Math.min(planning.of(target).size() + 1, settings.topK());
        Workflow workflow = new Workflow(id, target, rank, steps, edges, List.of(), "", true);
        conclude(new WorkflowRun(workflow, WorkflowRun.Result.SUCCEEDED, script, ""));
    }

    private Stream<Edge> known(Script script) {
        return EdgeKey.along(script).flatMap(key -> graph.find(key).stream());
    }

    private List<Workflow> due(String target) {
        return planning.of(target).stream()
                .filter(workflow -> workflow.unresolved().isEmpty()
                        && !succeeded(workflow.id())
                        && failedRuns.getOrDefault(workflow.id(), 0) < MAX_FAILED_RUNS
                        && workflow.steps().stream().allMatch(history::reached))
                .toList();
    }

    private boolean succeeded(String id) {
        return recorded(id)
                .filter(run -> run.result() == WorkflowRun.Result.SUCCEEDED)
                .isPresent();
    }

    Optional<WorkflowRun> recorded(String id) {
        return Optional.ofNullable(shown.get(id));
    }

    void run(String id) {
        run(
                planning.find(id)
                        .or(() -> recorded(id).map(WorkflowRun::workflow))
                        .orElseThrow(() -> new UserError("the session has no workflow " + id)),
                new HashMap<>());
    }

    /** @param shared steps that other workflows have just sent, which a first attempt does not send again */
    private WorkflowRun run(Workflow workflow, Map<String, Sent> shared) {
        // Reading what was there before needs no create in front. What worked before is the fallback.
        boolean onlyReads = workflow.steps().stream()
                .allMatch(step -> catalog.get(step).operation().reads());
        WorkflowRun run = once(workflow, onlyReads, shared);
        if (!run.script().steps().isEmpty()
                && (run.result() == WorkflowRun.Result.BLOCKED
                        || (run.result() == WorkflowRun.Result.FAILED
                                && workflow.steps().size() > 1))) {
            events.accept(new Event.WorkflowRan(run));
            run = once(workflow, false, new HashMap<>());
        }
        conclude(run);
        return run;
    }

    private void conclude(WorkflowRun run) {
        Workflow workflow = run.workflow();
        if (run.result() == WorkflowRun.Result.SUCCEEDED) {
            planning.succeeded(workflow);
        } else {
            failedRuns.merge(workflow.id(), 1, Integer::sum);
        }
        if (run.result() == WorkflowRun.Result.SUCCEEDED || !succeeded(workflow.id())) {
            shown.put(workflow.id(), run);
        }
        events.accept(new Event.WorkflowRan(run));
    }

    private WorkflowRun once(Workflow workflow, boolean preferExisting, Map<String, Sent> shared) {
        Set<String> provenGround = history.lastContext(workflow.target());
        ToIntFunction<Value> favour = value -> (provenGround.contains(value.text()) ? 20 : 0)
                - (preferExisting && value.owner().isPresent() ? 40 : 0);
        Map<String, Sent> done = new LinkedHashMap<>();
        Map<String, Anchor> anchors = new LinkedHashMap<>();
        for (String name : workflow.steps()) {
            Endpoint step = catalog.get(name);
            if (!name.equals(workflow.target()) && step.effect() == Effect.CREATE && sender.slow(name)) {
                // An ancestor that is slow to make is made once and shared.
                continue;
            }
            List<Edge> edges = workflow.edges().stream()
                    .filter(key -> key.target().equals(name))
                    .map(graph::get)
                    .toList();
            // What only reads can spoil nothing, so it may build on the same list or the same new record as others do.
            boolean shareable = !name.equals(workflow.target())
                    && (!step.effect().writes()
                            || (step.effect() == Effect.CREATE
                                    && !catalog.get(workflow.target()).effect().writes()));
            String key =
                    name + preferExisting + done.values().stream().map(Sent::id).toList();
            Attempt attempt;
            if (!edges.stream().allMatch(graph::allows)) {
                attempt = new Blocked(new Obstacle(Obstacle.Kind.BLOCKED, "An edge into it has been rejected.", ""));
            } else if (shareable && shared.containsKey(key)) {
                attempt = shared.get(key);
            } else {
                attempt = runner.run(
                        step, options(step, edges, done, anchors).favouring(favour), Exchange.Purpose.WORKFLOW);
            }
            if (!(attempt instanceof Sent sent)) {
                edges.stream()
                        .map(edge -> done.get(edge.key().source()))
                        .filter(Objects::nonNull)
                        .forEach(source ->
                                history.barren(catalog.get(source.exchange().operation()), source.draft()));
                planning.failed(workflow, name);
                return result(
                        workflow,
                        WorkflowRun.Result.BLOCKED,
                        done,
                        name + ": " + ((Blocked) attempt).obstacle().reason());
            }
            done.put(name, sent);
            if (!sent.succeeded()) {
                planning.failed(workflow, name);
                return result(
                        workflow,
                        WorkflowRun.Result.FAILED,
                        done,
                        name + " answered " + sent.status() + ". " + Messages.brief(sent.exchange()));
            }
            if (shareable) {
                shared.put(key, sent);
            }
            sent.trace().context().forEach(anchors::putIfAbsent);
        }
        return result(workflow, WorkflowRun.Result.SUCCEEDED, done, "");
    }

    private RequestOptions options(
            Endpoint step, List<Edge> edges, Map<String, Sent> done, Map<String, Anchor> anchors) {
        Map<Input, Edge> through = new LinkedHashMap<>();
        Map<Input, List<Value>> given = new HashMap<>();
        Map<String, Anchor> pins = new LinkedHashMap<>(anchors);
        for (Edge edge : edges) {
            EdgeKey key = edge.key();
            if (key.ordersOnly()) {
                continue;
            }
            through.put(key.requireInput(), edge);
            Optional.ofNullable(done.get(key.source()))
                    .ifPresent(source -> given.put(key.requireInput(), source.values(key.requireField())));
            // An ancestor is shared only where both steps take it from the same source.
            step.route()
                    .variable(key.requireInput())
                    .ifPresent(variable -> pins.computeIfPresent(
                            variable.kind(),
                            (kind, anchor) -> anchor.value() != null
                                            && anchor.value().source().equals(key.source())
                                    ? anchor
                                    : null));
        }
        Template template = runner.template(step);
        for (Route.Variable variable : planning.madeUp(step)) {
            // A value further down the path brings its own parents.
            boolean fed = step.route().variables().stream()
                    .dropWhile(above -> !above.equals(variable))
                    .anyMatch(below -> through.containsKey(below.input()));
            if (!fed && !pins.containsKey(variable.kind())) {
                template = template.inventing(variable.input());
            }
        }
        return RequestOptions.plain()
                .by(template.after(template.prelude().stream()
                        .filter(before -> !done.containsKey(before))
                        .toList()))
                .following(edges.stream()
                        .filter(edge -> edge.key().ordersOnly())
                        .flatMap(edge -> Stream.ofNullable(done.get(edge.key().source())))
                        .map(Sent::trace)
                        .toList())
                .along(through, given)
                .under(pins);
    }

    private static WorkflowRun result(
            Workflow workflow, WorkflowRun.Result result, Map<String, Sent> done, String detail) {
        return new WorkflowRun(
                workflow,
                result,
                Trace.script(done.values().stream().map(Sent::trace).toList()),
                detail);
    }
}
