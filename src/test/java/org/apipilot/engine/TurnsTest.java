package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private final List<String> log = new ArrayList<>();
    private final Deque<Runnable> steps = new ArrayDeque<>();
    private boolean interrupted;
    private final Turns turns = new Turns(new Turns.Host() {
        @Override
        public Optional<Runnable> next() {
            return Optional.ofNullable(steps.poll());
        }

        @Override
        public boolean interrupted() {
            return interrupted;
        }

        @Override
        public void unlocked(Runnable wait) {
            wait.run();
        }

        @Override
        public void asWorker(Runnable work) {
            work.run();
        }
    });

    private Runnable step(String name, long... waits) {
        return () -> {
            log.add(name);
            for (long millis : waits) {
                long began = System.nanoTime();
                turns.pause(Duration.ofMillis(millis));
                log.add(name + (System.nanoTime() - began >= millis * 1_000_000 ? " again" : " early"));
            }
        };
    }

    @Test
    void stepsResumeInTheOrderOfTheirWaitsAndAllEndBeforeTheFirstReturns() {
        steps.addAll(List.of(step("b", 400), step("c", 20, 20), step("d")));

        turns.run(step("a", 200));

        assertThat(log).containsExactly("a", "b", "c", "d", "c again", "c again", "a again", "b again");
    }

    @Test
    void aShortWaitStartsOnlyAFewSteps() {
        IntStream.range(0, 10).forEach(i -> steps.add(step("s")));

        turns.run(step("a", 100));

        assertThat(log).containsExactly("a", "s", "s", "s", "a again");
    }

    @Test
    void anInterruptionEndsEveryWait() {
        steps.addAll(List.of(step("b", 3_600_000), () -> interrupted = true));

        turns.run(step("a", 3_600_000));

        assertThat(log).containsExactly("a", "b", "a early", "b early");
    }

    @Test
    void anErrorInAFurtherStepReachesTheWorker() {
        steps.add(() -> {
            throw new OutOfMemoryError("full");
        });

        assertThatThrownBy(() -> turns.run(step("a", 10))).hasMessage("full");
        assertThat(log).containsExactly("a", "a again");
    }
}
