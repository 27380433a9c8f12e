package org.apipilot.engine;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apipilot.cleanup.CleanUp;
import org.apipilot.event.Event;
import org.apipilot.event.Phase;
import org.apipilot.execute.OperationHistory;
import org.apipilot.interceptor.CensusTaker;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.resource.Catalog;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Settings;
import org.apipilot.teach.RecordedExamples;

/** The order of work, and how the budget is shared out. Each stage builds on all before it. */
final class Schedule {
    private static final int MIN_ITERATIONS = 3;

    private static final double SHARE_FOR_RETRIES = 0.45;
    private static final double SHARE_FOR_OTHER_VALUES = 0.08;
    private static final double SHARE_FOR_FIRST_READS = 0.1;
    private static final double SHARE_FOR_PROBES = 0.05;
    private static final double SHARE_FOR_EXPERIMENTS = 0.15;
    private static final double SHARE_FOR_RERUNS = 0.06;

    /** One pass over the open claims for each; the later ones try another edge of those that stayed open. */
    private static final List<Double> SHARES_FOR_TRIALS = List.of(0.22, 0.03, 0.02);

    private static final double SHARE_FOR_WORKFLOWS = 0.12;
    private static final int MAX_LIVE_RESOURCES = 400;

    /** Work that is still to come waits for the language model only while this much of the budget is unspent. */
    private static final double LEFT_WHILE_WAITING = 0.6;
    /** The shares of the budget at which the iteration is cut short: to leave time for destructive requests, and to rerun the last findings. */
    private static final List<Double> WIND_DOWN = List.of(0.8, 0.94);

    private final Settings settings;
    private final Catalog catalog;
    private final Discovery discovery;
    private final Ownership ownership;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final CensusTaker censusTaker;
    private final CleanUp cleanUp;
    private final boolean attended;
    private final Warnings warnings;
    private final Resumption resumption;
    private final Obstacles obstacles;
    private final Exploration exploration;
    private final ModelAssistance models;
    private final Validation validation;
    private final Planning planning;
    private final WorkflowRunner workflows;
    private final Findings findings;
    private final Probes probes;
    private final Behaviour behaviour;
    private final Sampling sampling;
    private final RecordedExamples examples;

    private final Budget budget;
    private final Agenda agenda;
    private int iteration;
    private int firstIteration = 1;
    private int woundDown;
    private double used;
    private int knowledge = -1;
    private String ending = "";
    private boolean abandoned;

    Schedule(
            Settings settings,
            Catalog catalog,
            Discovery discovery,
            Ownership ownership,
            WriteGuard guard,
            OperationHistory history,
            CensusTaker censusTaker,
            CleanUp cleanUp,
            boolean attended,
            Warnings warnings,
            Resumption resumption,
            Obstacles obstacles,
            Exploration exploration,
            ModelAssistance models,
            Validation validation,
            Planning planning,
            WorkflowRunner workflows,
            Findings findings,
            Probes probes,
            Behaviour behaviour,
            Sampling sampling,
            RecordedExamples examples,
            Budget budget,
            Event.Progressed earlier) {
        this.settings = settings;
        this.catalog = catalog;
        this.discovery = discovery;
        this.ownership = ownership;
        this.guard = guard;
        this.history = history;
        this.censusTaker = censusTaker;
        this.cleanUp = cleanUp;
        this.attended = attended;
        this.warnings = warnings;
        this.resumption = resumption;
        this.obstacles = obstacles;
        this.exploration = exploration;
        this.models = models;
        this.validation = validation;
        this.planning = planning;
        this.workflows = workflows;
        this.findings = findings;
        this.probes = probes;
        this.behaviour = behaviour;
        this.sampling = sampling;
        this.examples = examples;

        this.budget = budget;
        this.agenda = new Agenda(earlier.phase());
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
        return agenda.phase();
    }

    /** The next step of the current stage. */
    Optional<Task> poll() {
        return agenda.poll();
    }

    /** Makes a step that was cut short the next one. */
    void putBack(Task task) {
        agenda.putBack(task);
    }

    /** Moves on to the next stage that has something to do, once the current one is finished. */
    void advance() {
        agenda.advance(used);
    }

    boolean ending() {
        return !ending.isEmpty();
    }

    boolean abandoned() {
        return abandoned;
    }

    Event.Progressed progress() {
        return agenda.progress(iteration, ending);
    }

    private void prepare(Phase from) {
        if (from == Phase.LOAD) {
            agenda.once(Phase.LOAD, "Sort out which operations may be sent", () -> {
                catalog.api().warnings().forEach(warnings::add);
                obstacles.survey();
            });
        }
        if (from != Phase.REVIEW) {
            agenda.once(Phase.INFER, "Propose edges from the document's structure", () -> {
                discovery.fromDocument();
                models.start();
            });
            // Unattended, the requests start at once and the models' edges join once the rules' have been tried.
            if (attended || settings.baseUrl().isEmpty()) {
                // A review need not wait for the language model: its proposals join as they arrive.
                awaitModels(Phase.INFER, settings.baseUrl()::isEmpty);
            }
        }
        agenda.once(Phase.REVIEW, "End the review and start validating", () -> {});
        agenda.add(Phase.VALIDATE, this::beginIteration);
    }

    private void awaitModels(Phase during, BooleanSupplier forLanguageModel) {
        agenda.repeat(
                during,
                () -> models.retrieving()
                        ? List.of(new Task("Compare fields and inputs by meaning", models::glance))
                        : models.thinking() && forLanguageModel.getAsBoolean()
                                ? List.of(new Task("Wait for the language model", models::glance))
                                : List.of());
    }

    /** Starts another round, with the whole budget. */
    void resume() {
        agenda.reopen(Phase.VALIDATE);
        ending = "";
        abandoned = false;
        woundDown = 0;
        knowledge = -1;
        firstIteration = iteration + 1;
        agenda.add(Phase.VALIDATE, this::beginIteration);
    }

    private List<Task> beginIteration() {
        iteration++;
        agenda.add(
                Phase.VALIDATE,
                () -> examples.waiting().stream()
                        .map(example -> new Task(
                                "Try the recorded " + example.call().operation(), () -> examples.tryOut(example)))
                        .toList());
        agenda.add(Phase.VALIDATE, () -> exploration.pass(false));
        agenda.once(Phase.VALIDATE, "Go on to the deletes", () -> {
            if (guard.leeway() == WriteGuard.Leeway.OWN_ONLY) {
                guard.grant(WriteGuard.Leeway.GLOBAL_CHANGES);
            }
        });
        agenda.add(Phase.VALIDATE, () -> exploration.pass(true));
        reachStages();
        if (iteration == firstIteration) {
            awaitModels(Phase.VALIDATE, () -> false);
            agenda.once(Phase.VALIDATE, "Return to the operations that failed", exploration::revive);
            reachStages();
        }
        agenda.repeat(Phase.VALIDATE, models::sendProposed);
        agenda.add(Phase.VALIDATE, exploration::persist, SHARE_FOR_OTHER_VALUES);
        reachStages();
        SHARES_FOR_TRIALS.forEach(share -> agenda.add(Phase.VALIDATE, validation::pass, share));
        agenda.once(Phase.PLAN, "Plan workflows on the proved claims", planning::planAll);
        agenda.add(Phase.EXECUTE, workflows::round, SHARE_FOR_WORKFLOWS);
        if (iteration == firstIteration) {
            agenda.add(Phase.EXECUTE, sampling::firstReads, SHARE_FOR_FIRST_READS);
        }
        agenda.add(Phase.EXECUTE, probes::round, SHARE_FOR_PROBES);
        agenda.add(Phase.EXECUTE, behaviour::experiments, SHARE_FOR_EXPERIMENTS);
        agenda.add(Phase.EXECUTE, behaviour::confirmations, SHARE_FOR_RERUNS);
        agenda.add(Phase.EXECUTE, () -> sampling.round(iteration));
        refineStages();
        return List.of(new Task("Begin round " + iteration, () -> {
            resumption.restoreResources();
            if (iteration == firstIteration) {
                obstacles.survey();
                models.resume();
            } else {
                exploration.revive();
            }
        }));
    }

    /** Passes over the operations not yet reached, for as long as a pass does anything. */
    private void reachStages() {
        AtomicInteger before = new AtomicInteger(-1);
        agenda.repeat(
                Phase.VALIDATE,
                () -> before.getAndSet(exploration.activity()) == exploration.activity()
                                || (iteration == firstIteration && used >= SHARE_FOR_RETRIES)
                        ? List.of()
                        : exploration.pass(true));
    }

    private void refineStages() {
        agenda.add(Phase.REFINE, behaviour::confirmations, SHARE_FOR_RERUNS);
        agenda.add(Phase.REFINE, findings::refinements, SHARE_FOR_RERUNS);
        agenda.once(Phase.REFINE, "Learn from the responses", () -> {
            guard.open().stream()
                    .filter(endpoint -> history.reached(endpoint.name()))
                    .forEach(discovery::catchUp);
            models.consult();
            resumption.checkpoint();
        });
        tidy(Phase.REFINE, this::surplus);
        awaitModels(Phase.REFINE, this::worthWaiting);
        agenda.add(Phase.VALIDATE, this::nextIteration);
    }

    /** Keeps a long run from filling the server, and the heap, with what it made for single requests. */
    private List<OwnRecord> surplus() {
        if (ownership.count() <= MAX_LIVE_RESOURCES
                || (guard.disposable() && !settings.budget().exhaust())) {
            return List.of();
        }
        List<OwnRecord> live = ownership.live();
        return live.subList(MAX_LIVE_RESOURCES / 4, live.size());
    }

    private void tidy(Phase during, Supplier<List<OwnRecord>> resources) {
        agenda.add(during, () -> {
            List<Task> deletions = CleanUp.newestFirst(resources.get()).stream()
                    .map(own -> new Task("Delete what " + own.creator().name() + " created", () -> cleanUp.delete(own)))
                    .toList();
            if (!deletions.isEmpty() || during == Phase.CLEAN_UP) {
                agenda.next(during, new Task("List what is left behind", cleanUp::conclude));
            }
            return deletions;
        });
    }

    private int knowledge() {
        return history.reachedCount() + validation.verdicts() + findings.news() + models.contributions();
    }

    /** Whether another round has anything to do without the language model. */
    private boolean moreToDo() {
        return knowledge != knowledge()
                || validation.pending()
                || behaviour.pending()
                || (settings.budget().exhaust() && budget.bounded() && history.reachedCount() > 0)
                || ((iteration - firstIteration + 1 < MIN_ITERATIONS || budget.bounded()) && sampling.pending());
    }

    /** A slow model must cost the run nothing, so it gets the time that is left over, and little of any other. */
    private boolean worthWaiting() {
        boolean early = 1 - used > LEFT_WHILE_WAITING;
        boolean beforeLastRound =
                iteration - firstIteration + 2 == settings.budget().maxIterations();
        boolean destructionAhead = guard.disposable() && guard.leeway() != WriteGuard.Leeway.EVERYTHING;
        return (beforeLastRound && early) || ((early || !destructionAhead) && !moreToDo());
    }

    private List<Task> nextIteration() {
        Settings.Budget limits = settings.budget();
        int count = iteration - firstIteration + 1;
        boolean more = moreToDo();
        knowledge = knowledge();
        if (limits.maxIterations() > 0 && count >= limits.maxIterations()) {
            end("The last round has run.", false);
            return List.of();
        }
        boolean lastChance = !more || woundDown > 0 || count + 1 == limits.maxIterations();
        if (lastChance && guard.disposable() && guard.leeway() != WriteGuard.Leeway.EVERYTHING) {
            guard.grant(WriteGuard.Leeway.EVERYTHING);
            guard.open().stream()
                    .filter(endpoint -> endpoint.effect().changes() && !history.reached(endpoint.name()))
                    .forEach(endpoint -> sampling.restart(endpoint.name()));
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
        } else if (agenda.overspent(used) && woundDown < WIND_DOWN.size()) {
            agenda.endStage();
        } else if (woundDown < WIND_DOWN.size()
                && used >= WIND_DOWN.get(woundDown)
                && (iteration > 1 || (phase() == Phase.EXECUTE && !agenda.limited()) || phase() == Phase.REFINE)) {
            woundDown++;
            if (phase() != Phase.REFINE) {
                agenda.clear();
                agenda.once(Phase.PLAN, "Plan workflows on the proved claims", planning::planAll);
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
        agenda.clear();
        models.stop();
        agenda.once(Phase.CLEAN_UP, "Record what was learnt", () -> {
            resumption.restoreResources();

            resumption.checkpoint();
        });
        if (serverGone) {
            agenda.once(
                    Phase.CLEAN_UP,
                    "List what is left behind",
                    () -> cleanUp.abandon("The run ended before it could be deleted."));
        } else if (tidies()) {
            tidy(Phase.CLEAN_UP, ownership::live);
            agenda.once(Phase.CLEAN_UP, "See that the existing records are unchanged", censusTaker::conclude);
        }
        if (iteration > 0) {
            agenda.once(Phase.CLEAN_UP, "Give every covered operation a workflow", workflows::recordTheRest);
        }
    }

    /** A disposable server is not tidied. */
    boolean tidies() {
        return !guard.disposable();
    }
}
