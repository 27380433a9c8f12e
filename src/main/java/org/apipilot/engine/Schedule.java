package org.apipilot.engine;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apipilot.model.Event;
import org.apipilot.model.Phase;
import org.apipilot.model.Settings;
import org.apipilot.pool.Owned;
import org.apipilot.safety.WriteGuard;

/** The order of work. A stage lists its steps only when its turn comes, so each builds on all before it. */
final class Schedule {
    private static final int MIN_ITERATIONS = 3;

    private static final double SHARE_FOR_RETRIES = 0.45;
    private static final double SHARE_FOR_PROBES = 0.05;
    private static final double SHARE_FOR_RERUNS = 0.06;
    private static final double SHARE_FOR_TRIALS = 0.2;
    private static final double SHARE_FOR_WORKFLOWS = 0.12;
    private static final int MAX_LIVE_RESOURCES = 400;
    private static final Duration WAIT_FOR_MODEL_BEFORE_REVIEW = Duration.ofSeconds(20);
    /** The shares of the budget at which the iteration is cut short: to leave time for destructive requests, and to rerun the last findings. */
    private static final List<Double> WIND_DOWN = List.of(0.8, 0.94);

    /** @param share the share of the budget after which it gives way to the next stage */
    private record Stage(Phase phase, Supplier<List<Task>> tasks, double share) {
        Stage(Phase phase, Supplier<List<Task>> tasks) {
            this(phase, tasks, Double.POSITIVE_INFINITY);
        }
    }

    private final Parts parts;
    private final Phases phases;
    private final Budget budget;
    private final Deque<Stage> stages = new ArrayDeque<>();
    private final Deque<Task> tasks = new ArrayDeque<>();
    private volatile Phase phase;
    private int iteration;
    private int firstIteration = 1;
    private int done;
    private int woundDown;
    private double share = Double.POSITIVE_INFINITY;
    private double used;
    private double stageBegan;
    private int knowledge = -1;
    private String ending = "";
    private boolean abandoned;

    Schedule(Parts parts, Phases phases, Budget budget, Event.Progressed earlier) {
        this.parts = parts;
        this.phases = phases;
        this.budget = budget;
        this.phase = earlier.phase();
        this.iteration = earlier.iteration();
        switch (earlier.phase()) {
            case LOAD, INFER, REVIEW -> prepare(earlier.phase());
            case VALIDATE, PLAN, EXECUTE, REFINE -> {
                iteration = Math.max(0, iteration - 1);
                resume();
            }
            case CLEAN_UP -> end("The run was stopped.", false);
            case DONE -> ending = earlier.next();
        }
    }

    Phase phase() {
        return phase;
    }

    boolean ending() {
        return !ending.isEmpty();
    }

    boolean abandoned() {
        return abandoned;
    }

    Event.Progressed progress() {
        return new Event.Progressed(
                phase, iteration, tasks.isEmpty() ? ending : tasks.element().description(), done, done + tasks.size());
    }

    /** The next step of the current stage. */
    Optional<Task> poll() {
        done += tasks.isEmpty() ? 0 : 1;
        return Optional.ofNullable(tasks.poll());
    }

    /** Makes a step that was cut short the next one. */
    void putBack(Task task) {
        done--;
        tasks.addFirst(task);
    }

    /** Moves on to the next stage that has something to do, once the current one is finished. */
    void advance() {
        while (tasks.isEmpty() && phase != Phase.DONE) {
            Stage stage = stages.poll();
            Phase next = stage == null ? Phase.DONE : stage.phase();
            List<Task> listed = stage == null ? List.of() : stage.tasks().get();
            if (stage == null || !listed.isEmpty()) {
                done = next == phase ? done : 0;
                phase = next;
                share = stage == null ? Double.POSITIVE_INFINITY : stage.share();
                stageBegan = used;
                tasks.addAll(listed);
            }
        }
    }

    private void prepare(Phase from) {
        if (from == Phase.LOAD) {
            once(Phase.LOAD, "Sort out which operations may be sent", () -> {
                parts.catalog.api().warnings().forEach(parts::warn);
                phases.reach().survey();
            });
        }
        if (from != Phase.REVIEW) {
            once(Phase.INFER, "Propose edges from the document's structure", () -> {
                parts.discovery.fromDocument();
                phases.models().startRetrieval();
            });
            // Unattended, the requests start at once and the models' edges join once the rules' have been tried.
            if (parts.wiring.attended() || parts.settings.baseUrl().isEmpty()) {
                AtomicInteger glances = new AtomicInteger();
                awaitModels(
                        Phase.INFER,
                        () -> parts.settings.baseUrl().isEmpty()
                                || glances.incrementAndGet()
                                        <= WAIT_FOR_MODEL_BEFORE_REVIEW.dividedBy(ModelHelp.GLANCE));
            }
        }
        once(Phase.REVIEW, "End the review and start validating", () -> {});
        stages.add(new Stage(Phase.VALIDATE, this::beginIteration));
    }

    private void awaitModels(Phase during, BooleanSupplier forLanguageModel) {
        ModelHelp models = phases.models();
        stages.add(repeating(
                during,
                () -> models.retrieving()
                        ? List.of(new Task("Compare fields and inputs by meaning", models::glance))
                        : models.thinking() && forLanguageModel.getAsBoolean()
                                ? List.of(new Task("Wait for the language model", models::glance))
                                : List.of()));
    }

    /** Starts another round, with the whole budget. */
    void resume() {
        stages.clear();
        tasks.clear();
        ending = "";
        abandoned = false;
        woundDown = 0;
        knowledge = -1;
        firstIteration = iteration + 1;
        phase = Phase.VALIDATE;
        stages.add(new Stage(Phase.VALIDATE, this::beginIteration));
    }

    private List<Task> beginIteration() {
        iteration++;
        Reach reach = phases.reach();
        stages.add(new Stage(Phase.VALIDATE, () -> reach.pass(false)));
        once(Phase.VALIDATE, "Go on to the deletes", () -> {
            if (parts.guard.leeway() == WriteGuard.Leeway.OWN_ONLY) {
                parts.guard.grant(WriteGuard.Leeway.GLOBAL_CHANGES);
            }
        });
        stages.add(new Stage(Phase.VALIDATE, () -> reach.pass(true)));
        reachStages();
        if (iteration == firstIteration) {
            awaitModels(Phase.VALIDATE, () -> false);
            once(Phase.VALIDATE, "Return to the operations that failed", reach::revive);
            reachStages();
        }
        stages.add(new Stage(Phase.VALIDATE, phases.validation()::slice, SHARE_FOR_TRIALS));
        once(Phase.PLAN, "Plan workflows on the proved edges", phases.planning()::planAll);
        stages.add(new Stage(Phase.EXECUTE, phases.workflows()::round, SHARE_FOR_WORKFLOWS));
        stages.add(new Stage(Phase.EXECUTE, phases.probes()::round, SHARE_FOR_PROBES));
        stages.add(new Stage(Phase.EXECUTE, () -> phases.sampling().round(iteration)));
        refineStages();
        return List.of(new Task("Begin round " + iteration, () -> {
            phases.resumption().restoreResources();
            if (iteration == firstIteration) {
                reach.survey();
            } else {
                reach.revive();
            }
        }));
    }

    /** Passes over the operations not yet reached, for as long as a pass does anything. */
    private void reachStages() {
        Reach reach = phases.reach();
        AtomicInteger before = new AtomicInteger(-1);
        stages.add(repeating(
                Phase.VALIDATE,
                () -> before.getAndSet(reach.activity()) == reach.activity()
                                || (iteration == firstIteration && used >= SHARE_FOR_RETRIES)
                        ? List.of()
                        : reach.pass(true)));
    }

    private void refineStages() {
        stages.add(new Stage(Phase.REFINE, phases.findings()::refinements, SHARE_FOR_RERUNS));
        once(Phase.REFINE, "Learn from the responses", () -> {
            parts.open().stream()
                    .filter(endpoint -> parts.track.reached(endpoint.name()))
                    .forEach(parts.discovery::catchUp);
            phases.models().consult();
            phases.resumption().checkpoint();
        });
        tidy(Phase.REFINE, this::surplus);
        awaitModels(
                Phase.REFINE,
                () -> knowledge == knowledge()
                        || iteration - firstIteration + 2
                                == parts.settings.budget().maxIterations());
        stages.add(new Stage(Phase.VALIDATE, this::nextIteration));
    }

    /** Keeps a long run from filling the server, and the heap, with what it made for single requests. */
    private List<Owned> surplus() {
        if (parts.ownership.count() <= MAX_LIVE_RESOURCES
                || (parts.guard.disposable() && !parts.settings.budget().exhaust())) {
            return List.of();
        }
        List<Owned> live = parts.ownership.live();
        return live.subList(MAX_LIVE_RESOURCES / 4, live.size());
    }

    private void tidy(Phase during, Supplier<List<Owned>> resources) {
        stages.add(new Stage(during, () -> {
            CleanUp cleanUp = new CleanUp(parts);
            List<Task> deletions = cleanUp.deletions(resources.get());
            if (!deletions.isEmpty()) {
                stages.addFirst(
                        new Stage(during, () -> List.of(new Task("List what is left behind", cleanUp::conclude))));
            }
            return deletions;
        }));
    }

    private int knowledge() {
        return parts.track.reachedCount()
                + phases.validation().verdicts()
                + phases.findings().news()
                + phases.models().contributions();
    }

    private List<Task> nextIteration() {
        Settings.Budget limits = parts.settings.budget();
        int count = iteration - firstIteration + 1;
        boolean learnt = knowledge != knowledge();
        knowledge = knowledge();
        boolean more = learnt
                || phases.validation().pending()
                || phases.models().thinking()
                || (limits.exhaust() && budget.bounded() && parts.track.reachedCount() > 0)
                || ((count < MIN_ITERATIONS || budget.bounded())
                        && phases.sampling().pending());
        if (limits.maxIterations() > 0 && count >= limits.maxIterations()) {
            end("The last round has run.", false);
            return List.of();
        }
        boolean lastChance = !more || woundDown > 0 || count + 1 == limits.maxIterations();
        if (lastChance && parts.guard.disposable() && parts.guard.leeway() != WriteGuard.Leeway.EVERYTHING) {
            parts.guard.grant(WriteGuard.Leeway.EVERYTHING);
            parts.open().stream()
                    .filter(endpoint -> endpoint.effect().changes() && !parts.track.reached(endpoint.name()))
                    .forEach(endpoint -> phases.sampling().restart(endpoint.name()));
        } else if (!more) {
            end("A round learnt nothing new.", false);
            return List.of();
        }
        return beginIteration();
    }

    /** Cuts the iteration short as the budget nears its end, and ends the run when it is spent. */
    void mind(double nowUsed) {
        used = nowUsed;
        if (ending() || iteration == 0) {
            return;
        }
        if (used >= 1) {
            end("The budget is spent.", false);
        } else if (used - stageBegan >= share && woundDown < WIND_DOWN.size()) {
            tasks.clear();
        } else if (woundDown < WIND_DOWN.size()
                && used >= WIND_DOWN.get(woundDown)
                && (iteration > 1 || (phase == Phase.EXECUTE && Double.isInfinite(share)) || phase == Phase.REFINE)) {
            woundDown++;
            if (phase != Phase.REFINE) {
                stages.clear();
                tasks.clear();
                once(Phase.PLAN, "Plan workflows on the proved edges", phases.planning()::planAll);
                refineStages();
            }
        }
    }

    /** Leaves only the clean-up to do. */
    void end(String why, boolean serverGone) {
        if (ending() && !serverGone) {
            return;
        }
        ending = why;
        abandoned = serverGone;
        stages.clear();
        tasks.clear();
        phases.models().stop();
        once(Phase.CLEAN_UP, "Record what was learnt", () -> {
            phases.resumption().restoreResources();
            if (iteration > 0) {
                phases.planning().planAll();
            }
            phases.resumption().checkpoint();
        });
        if (serverGone) {
            once(
                    Phase.CLEAN_UP,
                    "List what is left behind",
                    () -> new CleanUp(parts).abandon("The run ended before it could be deleted."));
        } else if (tidies()) {
            tidy(Phase.CLEAN_UP, parts.ownership::live);
        }
    }

    /** A disposable server is not tidied. */
    boolean tidies() {
        return !parts.guard.disposable();
    }

    private Stage repeating(Phase during, Supplier<List<Task>> listing) {
        return new Stage(during, () -> {
            List<Task> listed = listing.get();
            if (!listed.isEmpty()) {
                stages.addFirst(repeating(during, listing));
            }
            return listed;
        });
    }

    private void once(Phase during, String description, Runnable work) {
        stages.add(new Stage(during, () -> List.of(new Task(description, work))));
    }
}
