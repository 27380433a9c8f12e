package org.apipilot.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apipilot.event.Event;
import org.apipilot.event.Phase;

/** The stages still to come, and the steps of the current one. A stage lists its steps only when its turn comes. */
final class Agenda {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** @param share the share of the budget after which it gives way to the next stage */
    private record Stage(Phase phase, Supplier<List<Task>> tasks, double share) {}

    private final Deque<Stage> stages = new ArrayDeque<>();
    private final Deque<Task> tasks = new ArrayDeque<>();
    private volatile Phase phase;
    private int done;
    private double share = UNLIMITED;
    private double used;
    private double stageBegan;

    Agenda(Phase phase) {
        this.phase = phase;
    }

    Phase phase() {
        return phase;
    }

    /** @param otherwise what to say in place of the next step if there is none */
    Event.Progressed progress(int iteration, String otherwise) {
        return new Event.Progressed(
                phase,
                iteration,
                tasks.isEmpty() ? otherwise : tasks.element().description(),
                done,
                done + tasks.size());
    }

    void add(Phase during, Supplier<List<Task>> listing) {
        add(during, listing, UNLIMITED);
    }

    void add(Phase during, Supplier<List<Task>> listing, double budgetShare) {
        stages.add(new Stage(during, listing, budgetShare));
    }

    void once(Phase during, String description, Runnable work) {
        add(during, () -> List.of(new Task(description, work)));
    }

    /** A stage that is listed again and again, until it has nothing to do. */
    void repeat(Phase during, Supplier<List<Task>> listing) {
        stages.add(repeating(during, listing));
    }

    /** Puts a step of its own right after the stage that is being listed. */
    void next(Phase during, Task task) {
        stages.addFirst(new Stage(during, () -> List.of(task), UNLIMITED));
    }

    /** Whether the current stage has a share of the budget. */
    boolean limited() {
        return share != UNLIMITED;
    }

    /** The share of the budget that is gone. */
    double used() {
        return used;
    }

    void spent(double share) {
        used = share;
    }

    boolean overspent() {
        return used - stageBegan >= share;
    }

    void endStage() {
        tasks.clear();
    }

    void clear() {
        stages.clear();
        tasks.clear();
    }

    void reopen(Phase from) {
        clear();
        phase = from;
    }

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
                share = stage == null ? UNLIMITED : stage.share();
                stageBegan = used;
                tasks.addAll(listed);
            }
        }
    }

    private Stage repeating(Phase during, Supplier<List<Task>> listing) {
        return new Stage(
                during,
                () -> {
                    List<Task> listed = listing.get();
                    if (!listed.isEmpty()) {
                        stages.addFirst(repeating(during, listing));
                    }
                    return listed;
                },
                UNLIMITED);
    }
}
