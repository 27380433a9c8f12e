package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Obstacle;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.execute.Request;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.StepAborted;
import org.apipilot.finding.Finding;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.Holds;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Generator;
import org.apipilot.settings.Settings;
import org.apipilot.teach.Choice;
import org.apipilot.teach.Outcome;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;

/**
 * Runs the phases one small step at a time, and tells of everything through events.
 *
 * <p>One lock guards all state. A worker lets go of it only while it waits for the network, which is all that
 * several workers need in order to keep a slow server busy.
 */
public final class Engine {

    /** Long enough for most steps to end whole, and short enough for a pause to feel prompt. */
    private static final Duration GRACE = Duration.ofMillis(250);

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition stageFinished = lock.newCondition();
    private final Settings settings;
    private final Wiring wiring;
    private final Assembly assembly;
    private final Budget budget;
    private final Agenda agenda;
    private final Schedule schedule;
    private final Commands commands;
    private final Task aftermath;
    private final Turns turns = new Turns(new Host());
    private volatile boolean stopping;
    private volatile OptionalLong yieldAt = OptionalLong.empty();
    private boolean attending;
    private int running;

    /** @param earlier the session so far, to resume from; {@link Snapshot#EMPTY} for a new one */
    public Engine(Api api, Settings settings, Wiring wiring, Snapshot earlier) {
        budget = new Budget(settings.budget());
        assembly = new Assembly(api, settings, wiring, earlier, new Hooks(), this::pause);
        agenda = assembly.agenda;
        schedule = assembly.schedule;
        if (agenda.phase() == Phase.LOAD) {
            agenda.once(Phase.LOAD, "Sort out which operations may be sent", () -> {
                api.warnings().forEach(assembly.warnings::add);
                assembly.obstacles.survey();
            });
        }
        schedule.start(
                earlier.progress(), wiring.attended(), !settings.baseUrl().isEmpty());

        commands = assembly.commands;
        this.settings = settings;
        this.wiring = wiring;
        aftermath = new Task("Mend what the last step showed", () -> {
            assembly.settingsKeeper.restore();
            assembly.flakyWrites.mend();
        });
    }

    /** The operations that these settings exclude or hold, with the reason. */
    public static Map<String, Obstacle> withheld(Api api, Settings.Safety safety) {
        Catalog catalog = new Catalog(api);
        Holds holds = new Holds(catalog, safety);
        Map<String, Obstacle> withheld = new LinkedHashMap<>();
        catalog.endpoints()
                .forEach(endpoint -> holds.on(endpoint).ifPresent(obstacle -> withheld.put(endpoint.name(), obstacle)));
        return withheld;
    }

    /** Does one step. Returns false once the run is done. Up to {@link Settings#workers} threads may call it at once. */
    public boolean step() {
        lock.lock();
        try {
            budget.start();
            Optional<Task> task = take();
            if (task.isPresent()) {
                turns.run(() -> run(task.get()));
                turns.run(() -> run(aftermath));
                steer();
            }
            wiring.events().accept(schedule.progress());
            return agenda.phase() != Phase.DONE;
        } finally {
            stageFinished.signalAll();
            lock.unlock();
        }
    }

    private Optional<Task> take() {
        while (true) {
            steer();
            Optional<Task> task = agenda.poll();
            if (task.isPresent() || agenda.phase() == Phase.DONE) {
                return task;
            }
            stageFinished.awaitUninterruptibly();
        }
    }

    private void steer() {
        if (stopping && agenda.phase() != Phase.DONE) {
            schedule.end("The run was stopped.", false);
        }
        schedule.mind(budgetUsed());
        assembly.models.takeAdvice();
        assembly.models.reprioritise(assembly.validation.verdicts());
        if (running == 0) {
            agenda.advance();
        }
    }

    private void run(Task task) {
        running++;
        try {
            task.work().run();
        } catch (StepAborted aborted) {
            if (aborted.fatal() && !schedule.abandoned()) {
                assembly.findings.runAborted();
                wiring.events().accept(new Event.Aborted(aborted.reason()));
                schedule.end(aborted.reason(), true);
            } else if ((!schedule.ending() || cleanUpYields()) && !task.equals(aftermath)) {
                agenda.putBack(task);
            }
        } catch (RuntimeException | StackOverflowError e) {
            // One operation that cannot be handled costs that step, never the run.
            assembly.warnings.add("Could not complete the step '" + task.description() + "': "
                    + (e instanceof UserError
                            ? e.getMessage()
                            : Words.clip(e.toString(), 200) + wiring.errorLog().apply(e)));
        } finally {
            running--;
        }
    }

    private void pause(Duration time) {
        abortIfInterrupted();
        turns.pause(time);
        abortIfInterrupted();
    }

    private boolean waitsEnd() {
        return agenda.phase() != Phase.CLEAN_UP && interrupted();
    }

    /** The clean-up outlasts the budget and a stop, but makes way for the tester. */
    private boolean cleanUpYields() {
        return agenda.phase() == Phase.CLEAN_UP && yielding();
    }

    /** A record whose delete is put off stays the session's, so the clean-up comes back to it. */
    private boolean mustWait(Request request) {
        return request.essential()
                ? cleanUpYields() || (request.endpoint().effect() == Effect.DELETE && yielding())
                : interrupted();
    }

    private void abortIfInterrupted() {
        if (!attending && waitsEnd()) {
            throw new StepAborted("The run has been paused or has ended.", false);
        }
    }

    private boolean interrupted() {
        return stopping || yielding() || schedule.ending() || budgetUsed() >= 1;
    }

    /** Lets the other workers go on during a wait. */
    private <T> T unlocked(Supplier<T> wait) {
        if (attending || settings.workers() == 1) {
            return wait.get();
        }
        lock.unlock();
        try {
            return wait.get();
        } finally {
            lock.lock();
        }
    }

    private double budgetUsed() {
        return assembly.tidying.used(budget);
    }

    /** The phase that the next step belongs to. Never blocks. */
    public Phase phase() {
        return agenda.phase();
    }

    /** Carries out a tester's command, between steps. */
    public void handle(Command command) {
        attend(() -> {
            if (command instanceof Command.TidyUp && agenda.phase() == Phase.DONE) {
                assembly.tidying.atOnce();
            }
            if ((command instanceof Command.Continue && agenda.phase() == Phase.DONE)
                    || (command instanceof Command.Retry && agenda.phase().compareTo(Phase.REVIEW) > 0)) {
                stopping = false;
                budget.renew();
                assembly.guard.grant(WriteGuard.Leeway.OWN_ONLY);
                schedule.resume();
                agenda.advance();
                wiring.events().accept(schedule.progress());
            }
            assembly.models.takeAdvice();
            commands.carryOut(command);
        });
    }

    /** Takes in what the language model has answered, between steps. Sends nothing. */
    public void takeAdvice() {
        exclusively(assembly.models::takeAdvice);
    }

    /** Ends the run early: the steps that remain only tidy up. Never blocks. */
    public void stop() {
        stopping = true;
    }

    /**
     * Says whether a pause or the tester's work is waiting for the steps under way. One that drags on then ends before its next
     * request, and is done again later. Never blocks.
     */
    public void awaitPause(boolean awaited) {
        yieldAt = awaited ? OptionalLong.of(System.nanoTime() + GRACE.toNanos()) : OptionalLong.empty();
    }

    private boolean yielding() {
        return yieldAt.stream().anyMatch(moment -> System.nanoTime() - moment >= 0);
    }

    /** Tells the engine that no step follows for now: its clock stops, and it emits what a resumed run needs. */
    public void pause() {
        lock.lock();
        try {
            budget.pause();
            assembly.resumption.checkpoint();
        } finally {
            lock.unlock();
        }
    }

    /** Sends a call within the write mode. */
    public Exchange send(Call call) {
        Outcome outcome = send(new Script.Step(0, call, List.of(), List.of(), 0), false);
        if (outcome instanceof Outcome.NotSent held) {
            throw new UserError(("Not sent. " + held.obstacle().reason() + " "
                            + held.obstacle().advice())
                    .strip());
        }
        return ((Outcome.Answered) outcome).exchange();
    }

    /**
     * Sends a request that the tester wrote. What it creates stays for the next one to use, until the next clean-up.
     *
     * @param anyway whether the write mode is waived for it
     */
    public Outcome send(Script.Step step, boolean anyway) {
        List<Outcome> outcome = new ArrayList<>();
        exclusively(() -> unhurried(() -> {
            assembly.resumption.restoreResources();
            outcome.add(assembly.manual.send(step, anyway));
        }));
        return outcome.get(0);
    }

    /** The best attempt at a request, to be edited. Sends nothing. */
    public Script.Step draft(String operation) {
        return locked(() -> assembly.drafts.of(operation));
    }

    /** The pooled values that an input could take. Sends nothing. */
    public List<Choice> choices(String operation, Input input) {
        return locked(() -> assembly.pooled.choices(operation, input));
    }

    private <T> T locked(Supplier<T> work) {
        lock.lock();
        try {
            return work.get();
        } finally {
            lock.unlock();
        }
    }

    /** Prepares a replay of a finding or of a workflow that has run. */
    public Replay replay(String id) {
        lock.lock();
        try {
            Finding finding = assembly.findings.find(id).orElse(null);
            Script script = finding != null
                    ? finding.reproducer()
                    : assembly.ownWorkflows
                            .find(id)
                            .or(() -> assembly.workflows.recorded(id).map(WorkflowRun::script))
                            .orElseThrow(() -> new UserError(
                                    "the session has no finding " + id + ", and no workflow of that id has run"));
            return assembly.replays.begin(id, script, finding, work -> exclusively(() -> unhurried(work)));
        } finally {
            lock.unlock();
        }
    }

    /** Values that a generator would give an input. Sends nothing and leaves the run's randomness alone. */
    public List<JsonNode> preview(String operation, Input input, Generator generator) {
        return locked(() -> assembly.previews.of(operation, input, generator));
    }

    /** Once the run is over no clean-up is to come, so what a command creates is tidied away at once. */
    private void attend(Runnable work) {
        exclusively(() -> {
            long before = assembly.sender.lastId();
            work.run();
            if (agenda.phase() == Phase.DONE && assembly.sender.lastId() > before) {
                assembly.tidying.atOnce();
            }
        });
    }

    private void exclusively(Runnable work) {
        lock.lock();
        attending = true;
        try {
            work.run();
        } catch (StepAborted aborted) {
            throw new UserError(aborted.reason(), aborted);
        } finally {
            attending = false;
            lock.unlock();
        }
    }

    /** On a disposable server, what the tester asks for need not wait until the end. */
    private void unhurried(Runnable work) {
        WriteGuard.Leeway before = assembly.guard.leeway();
        assembly.guard.grant(WriteGuard.Leeway.EVERYTHING);
        try {
            work.run();
        } finally {
            assembly.guard.grant(before);
        }
    }

    private final class Host implements Turns.Host {
        @Override
        public Optional<Runnable> next() {
            // The stage's share of the budget holds for the steps that start during a wait too.
            schedule.mind(budgetUsed());
            return yielding() ? Optional.empty() : agenda.poll().map(task -> () -> run(task));
        }

        @Override
        public boolean interrupted() {
            return waitsEnd();
        }

        @Override
        public void unlocked(Runnable wait) {
            Engine.this.unlocked(() -> {
                wait.run();
                return true;
            });
        }

        @Override
        public void asWorker(Runnable work) {
            // A lone worker keeps the lock for all the steps that take turns with its own.
            if (settings.workers() == 1) {
                work.run();
            } else {
                locked(() -> {
                    work.run();
                    return true;
                });
            }
        }
    }

    private final class Hooks implements Sender.Hooks {
        @Override
        public void admit(Request request) {
            if (!attending && mustWait(request)) {
                throw new StepAborted("The run has been paused or has ended.", false);
            }
            budget.spend();
        }

        @Override
        public <T> T waiting(Supplier<T> network) {
            return unlocked(network);
        }

        @Override
        public void exchanged(Exchange exchange) {

            wiring.events().accept(new Event.Exchanged(exchange));
        }

        @Override
        public void completed(Endpoint endpoint, Sent sent) {
            if (sent.succeeded()) {
                assembly.obstacles.answered(endpoint.name());

                assembly.workflows.observe(sent);
            } else {
                assembly.flakyWrites.refused(endpoint, sent);
            }
            assembly.findings.inspect(endpoint, sent);
        }
    }
}
