package org.apipilot.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.JournalEntry;
import org.apipilot.event.Lesson;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Obstacle;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Finding;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Phantom;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Transfer;

/** Folds events into a {@link Snapshot}. A value that changes many times between two writes is written once. */
public final class Fold {
    /** The key in {@link Snapshot#memory} of the highest exchange id so far, which is right even after a crash. */
    public static final String LAST_EXCHANGE = "last-exchange";

    /** Deleted resources are of passing interest, and a long run makes no end of them. */
    private static final int DELETED_RESOURCES_KEPT = 1_000;

    /** The name of a kind's only value. */
    private static final String ONLY = "";

    record Statuses(Map<Integer, Long> counts) {}

    private final Map<String, Facts<?>> kinds = new HashMap<>();
    private final Map<Long, Facts.Change> unsaved = new TreeMap<>();
    private final Deque<String> deletedResources = new ArrayDeque<>();
    private long lastRow;

    private final Facts<Setup> setup = kind("setup", Setup.class);
    private final Facts<Event.Progressed> progress = kind("progress", Event.Progressed.class);
    private final Facts<Claim> claims = kind("claim", Claim.class);
    private final Facts<Edge> edges = kind("edge", Edge.class);
    private final Facts<Phantom> phantoms = kind("phantom", Phantom.class);
    private final Facts<ModelCall> modelCalls = kind("model_call", ModelCall.class);
    private final Facts<Event.Planned> plans = kind("plan", Event.Planned.class);
    private final Facts<Snapshot.RunTally> runs = kind("run", Snapshot.RunTally.class);
    private final Facts<Finding> findings = kind("finding", Finding.class);
    private final Facts<Lesson> lessons = kind("lesson", Lesson.class);
    private final Facts<Event.PoolChanged> pool = kind("pool", Event.PoolChanged.class);
    private final Facts<OwnResource> resources = kind("resource", OwnResource.class);
    private final Facts<JournalEntry> journal = kind("journal", JournalEntry.class);
    private final Facts<Obstacle> obstacles = kind("obstacle", Obstacle.class);
    private final Facts<Event.GeneratorChanged> generators = kind("generator", Event.GeneratorChanged.class);
    private final Facts<JsonNode> memory = kind("memory", JsonNode.class);
    private final Facts<Statuses> statuses = kind("statuses", Statuses.class);
    private final Facts<Snapshot.CoveragePoint> coverage = kind("coverage", Snapshot.CoveragePoint.class);
    private final Facts<Long> requests = kind("requests", Long.class);
    private final Facts<String> warnings = kind("warning", String.class);
    private final Facts<String> aborted = kind("aborted", String.class);

    private final Supplier<Snapshot> view = view();

    private <V> Facts<V> kind(String name, Class<V> type) {
        Facts<V> facts = new Facts<>(name, type, () -> ++lastRow, unsaved);
        kinds.put(name, facts);
        return facts;
    }

    private Supplier<Snapshot> view() {
        var claimList = claims.list();
        var edgeList = edges.list();
        var phantomList = phantoms.list();
        var callList = modelCalls.list();
        var planMap = plans.map(Event.Planned::workflows);
        var runMap = runs.map(Function.identity());
        var findingList = findings.list();
        var lessonList = lessons.list();
        var poolList = pool.list();
        var resourceList = resources.list();
        var journalList = journal.list();
        var obstacleMap = obstacles.map(Function.identity());
        var generatorList = generators.list();
        var memoryMap = memory.map(Function.identity());
        var statusMap = statuses.map(Statuses::counts);
        var curve = coverage.list();
        var warningList = warnings.list();
        return () -> new Snapshot(
                progress.find(ONLY).orElse(Snapshot.EMPTY.progress()),
                claimList.get(),
                edgeList.get(),
                phantomList.get(),
                callList.get(),
                planMap.get(),
                runMap.get(),
                findingList.get(),
                lessonList.get(),
                poolList.get(),
                resourceList.get(),
                journalList.get(),
                obstacleMap.get(),
                generatorList.get(),
                memoryMap.get(),
                statusMap.get(),
                curve.get(),
                requests.find(ONLY).orElse(0L),
                warningList.get(),
                aborted.find(ONLY).orElse(""));
    }

    public synchronized Snapshot snapshot() {
        return view.get();
    }

    public synchronized void accept(Event event) {
        if (event instanceof Event.Exchanged exchanged) {
            count(exchanged.exchange());
        } else if (event instanceof Event.Progressed progressed) {
            progress.put(ONLY, progressed);
        } else if (event instanceof Event.WorkflowRan ran) {
            tally(ran.run());
        } else if (event instanceof Event.WorkflowDropped dropped) {
            runs.remove(dropped.id());
        } else if (event instanceof Event.FindingChanged changed) {
            findings.put(changed.finding().id(), changed.finding());
        } else if (event instanceof Event.ClaimChanged changed) {
            claims.put(changed.claim().id(), changed.claim());
        } else if (event instanceof Event.EdgeChanged changed) {
            edges.put(changed.edge().key().toString(), changed.edge());
        } else if (event instanceof Event.OwnershipChanged changed) {
            own(changed.resource());
        } else if (event instanceof Event.WriteBegun begun) {
            journal.put(Long.toString(begun.entry().id()), begun.entry());
        } else if (event instanceof Event.WriteSettled settled) {
            journal.remove(Long.toString(settled.id()));
        } else if (event instanceof Event.PoolChanged changed) {
            pool.put(changed.source() + " " + changed.field(), changed);
        } else if (event instanceof Event.Planned planned) {
            plans.put(planned.target(), planned);
        } else if (event instanceof Event.ObstacleChanged changed) {
            Optional.ofNullable(changed.obstacle())
                    .ifPresentOrElse(
                            obstacle -> obstacles.put(changed.operation(), obstacle),
                            () -> obstacles.remove(changed.operation()));
        } else if (event instanceof Event.Learnt learnt) {
            Lesson lesson = learnt.lesson();
            lessons.put(lesson.operation() + " " + lesson.input() + " " + lesson.change(), lesson);
        } else if (event instanceof Event.PhantomFound found) {
            phantoms.put(Words.digest(found.phantom().toString(), 16), found.phantom());
        } else if (event instanceof Event.ModelCalled called) {
            modelCalls.put(called.call().id(), called.call());
        } else if (event instanceof Event.GeneratorChanged changed) {
            generators.put(changed.operation() + " " + changed.input(), changed);
        } else if (event instanceof Event.Remembered remembered) {
            memory.put(remembered.key(), remembered.value());
        } else if (event instanceof Event.Warned warned) {
            warnings.put(Words.digest(warned.message(), 16), warned.message());
        } else if (event instanceof Event.Aborted ended) {
            aborted.put(ONLY, ended.reason());
        }
    }

    private void count(Exchange exchange) {
        if (exchange.id() > memory.find(LAST_EXCHANGE).map(JsonNode::asLong).orElse(0L)) {
            memory.put(LAST_EXCHANGE, LongNode.valueOf(exchange.id()));
        }
        Transfer.Outcome outcome = exchange.transfer().outcome();
        if (outcome == Transfer.Outcome.UNSENDABLE || outcome == Transfer.Outcome.UNREACHABLE) {
            return;
        }
        long sent = requests.find(ONLY).orElse(0L) + 1;
        requests.put(ONLY, sent);
        String operation = exchange.operation();
        Map<Integer, Long> counts =
                new TreeMap<>(statuses.find(operation).map(Statuses::counts).orElse(Map.of()));
        counts.merge(exchange.transfer().status(), 1L, Long::sum);
        statuses.put(operation, new Statuses(Collections.unmodifiableMap(counts)));
        if (exchange.succeeded() && coverage.find(operation).isEmpty()) {
            coverage.put(
                    operation,
                    new Snapshot.CoveragePoint(
                            operation, sent, exchange.transfer().startedAt()));
        }
    }

    private void tally(WorkflowRun run) {
        Snapshot.RunTally earlier = runs.find(run.workflow().id()).orElse(new Snapshot.RunTally(run, 0, 0));
        boolean succeeded = run.result() == WorkflowRun.Result.SUCCEEDED;
        boolean failed = run.result() == WorkflowRun.Result.FAILED;
        runs.put(
                run.workflow().id(),
                new Snapshot.RunTally(
                        succeeded || earlier.succeeded() == 0 ? run : earlier.shown(),
                        earlier.succeeded() + (succeeded ? 1 : 0),
                        earlier.failed() + (failed ? 1 : 0)));
    }

    private void own(OwnResource resource) {
        String first = resource.exchange() + " " + resource.kind();
        // One write may create several records.
        String name = resources
                        .find(first)
                        .filter(other -> !other.names().equals(resource.names())
                                && Collections.disjoint(other.names(), resource.names()))
                        .isPresent()
                ? first + " " + resource.names()
                : first;
        resources.put(name, resource);
        if (resource.state() == OwnResource.State.DELETED) {
            deletedResources.add(name);
            if (deletedResources.size() > DELETED_RESOURCES_KEPT) {
                String oldest = deletedResources.remove();
                resources
                        .find(oldest)
                        .filter(kept -> kept.state() == OwnResource.State.DELETED)
                        .ifPresent(kept -> resources.remove(oldest));
            }
        }
    }

    /** The class of each kind of fact. Their JSON is laid down in the resource folder {@code formats}. */
    Map<String, Class<?>> types() {
        Map<String, Class<?>> types = new HashMap<>();
        kinds.forEach((name, facts) -> types.put(name, facts.type()));
        return types;
    }

    synchronized Setup setup() {
        return setup.find(ONLY).orElseThrow();
    }

    synchronized void set(Setup next) {
        setup.put(ONLY, next);
    }

    synchronized void forgetServer() {
        resources.clear();
        journal.clear();
        pool.clear();
    }

    synchronized void load(long id, String kind, String name, String json) {
        Objects.requireNonNull(kinds.get(kind), kind).load(id, name, json);
        lastRow = Math.max(lastRow, id);
    }

    synchronized List<Facts.Change> takeUnsaved() {
        List<Facts.Change> changes = List.copyOf(unsaved.values());
        unsaved.clear();
        return changes;
    }
}
