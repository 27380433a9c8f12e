package org.apipilot.engine;

import java.util.List;
import org.apipilot.event.Event;
import org.apipilot.event.Phase;
import org.apipilot.execute.OperationHistory;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Settings;

/** When a round begins, is cut short or is the last. Each of its stages builds on all before it. */
final class Schedule {
    private static final int MIN_ITERATIONS = 3;

    /** Work that is still to come waits for the language model only while this much of the budget is unspent. */
    private static final double LEFT_WHILE_WAITING = 0.6;

    /** The shares of the budget at which the iteration is cut short: to leave time for destructive requests, and to rerun the last findings. */
    private static final List<Double> WIND_DOWN = List.of(0.8, 0.94);

    private final Settings.Budget limits;
    private final Agenda agenda;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Discovery discovery;
    private final Obstacles obstacles;
    private final Resumption resumption;
    private final ModelAssistance models;
    private final Reaching reaching;
    private final Testing testing;
    private final Tidying tidying;
    private int iteration;
    private int firstIteration = 1;
    private int woundDown;
    private int knowledge = -1;
    private String ending = "";
    private boolean abandoned;

    Schedule(
            Settings.Budget limits,
            Agenda agenda,
            WriteGuard guard,
            OperationHistory history,
            Discovery discovery,
            Obstacles obstacles,
            Resumption resumption,
            ModelAssistance models,
            Reaching reaching,
            Testing testing,
            Tidying tidying) {
        this.limits = limits;
        this.agenda = agenda;
        this.guard = guard;
        this.history = history;
        this.discovery = discovery;
        this.obstacles = obstacles;
        this.resumption = resumption;
        this.models = models;
        this.reaching = reaching;
        this.testing = testing;
        this.tidying = tidying;
    }

    /**
     * Lists the stages that follow where the session stands.
     *
     * @param attended whether a tester is there to review what the embeddings propose
     * @param sends whether there is a server; without one the language model's proposals are waited for too
     */
    void start(Event.Progressed earlier, boolean attended, boolean sends) {
        iteration = earlier.iteration();
        switch (earlier.phase()) {
            case LOAD, INFER, REVIEW -> prepare(earlier.phase(), attended, sends);
            case VALIDATE, PLAN, EXECUTE, REFINE -> {
                iteration = Math.max(0, iteration - 1);
                resume();
            }
            case CLEAN_UP -> end("The run was stopped.", false);
            case DONE -> ending = earlier.next();
        }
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

    private void prepare(Phase from, boolean attended, boolean sends) {

        if (from != Phase.REVIEW) {
            agenda.once(Phase.INFER, "Propose claims from the document's structure", () -> {
                discovery.fromDocument();
                models.start();
            });
            // Unattended, the requests start at once and the models' claims join once the rules' have been tried.
            if (attended || !sends) {
                agenda.repeat(Phase.INFER, () -> models.waits(() -> !sends));
            }
        }
        agenda.once(Phase.REVIEW, "End the review and start validating", () -> {});
        agenda.add(Phase.VALIDATE, this::beginIteration);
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
        boolean first = ++iteration == firstIteration;
        reaching.addStages(first);
        testing.addStages(iteration, first);
        addRefining();
        return List.of(new Task("Begin round " + iteration, () -> {
            resumption.restoreResources();
            if (first) {
                obstacles.survey();
                models.resume();
            } else {
                reaching.revive();
            }
        }));
    }

    private void addRefining() {
        testing.addReruns();
        agenda.once(Phase.REFINE, "Learn from the responses", () -> {
            guard.open().stream()
                    .filter(endpoint -> history.reached(endpoint.name()))
                    .forEach(discovery::catchUp);
            models.consult();
            resumption.checkpoint();
        });
        tidying.addThinning();
        agenda.repeat(Phase.REFINE, () -> models.waits(this::worthWaiting));
        agenda.add(Phase.VALIDATE, this::nextIteration);
    }

    private int knowledge() {
        return history.reachedCount() + testing.news() + models.contributions();
    }

    private int rounds() {
        return iteration - firstIteration + 1;
    }

    /** Whether another round has anything to do without the language model. */
    private boolean moreToDo() {
        return knowledge != knowledge()
                || (limits.exhaust() && limits.bounded() && history.reachedCount() > 0)
                || testing.pending(rounds() < MIN_ITERATIONS || limits.bounded());
    }

    private boolean destructionAhead() {
        return guard.disposable() && guard.leeway() != WriteGuard.Leeway.EVERYTHING;
    }

    /** A slow model must cost the run nothing, so it gets the time that is left over, and little of any other. */
    private boolean worthWaiting() {
        boolean early = 1 - agenda.used() > LEFT_WHILE_WAITING;
        return (rounds() + 1 == limits.maxIterations() && early) || ((early || !destructionAhead()) && !moreToDo());
    }

    private List<Task> nextIteration() {
        boolean more = moreToDo();
        knowledge = knowledge();
        if (limits.maxIterations() > 0 && rounds() >= limits.maxIterations()) {
            end("The last round has run.", false);
            return List.of();
        }
        boolean lastChance = !more || woundDown > 0 || rounds() + 1 == limits.maxIterations();
        if (lastChance && destructionAhead()) {
            guard.grant(WriteGuard.Leeway.EVERYTHING);
            guard.open().stream()
                    .filter(endpoint -> endpoint.effect().changes() && !history.reached(endpoint.name()))
                    .map(Endpoint::name)
                    .forEach(testing::varyAfresh);
        } else if (!more) {
            end("A round learnt nothing new.", false);
            return List.of();
        }
        return beginIteration();
    }

    /** Cuts the iteration short as the budget nears its end, and ends the run when it is spent. */
    void mind(double used) {
        agenda.spent(used);
        if (ending() || iteration == 0) {
            return;
        }
        Phase phase = agenda.phase();
        if (used >= 1) {
            end("The budget is spent.", false);
        } else if (agenda.overspent() && woundDown < WIND_DOWN.size()) {
            agenda.endStage();
        } else if (woundDown < WIND_DOWN.size()
                && used >= WIND_DOWN.get(woundDown)
                && (iteration > 1 || (phase == Phase.EXECUTE && !agenda.limited()) || phase == Phase.REFINE)) {
            woundDown++;
            if (phase != Phase.REFINE) {
                agenda.clear();
                testing.addPlanning();
                addRefining();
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
        tidying.addCleanUp(serverGone);
        if (iteration > 0) {
            testing.addLastWorkflows();
        }
    }
}
