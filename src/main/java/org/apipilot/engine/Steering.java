package org.apipilot.engine;

import java.util.function.Consumer;
import org.apipilot.api.Input;
import org.apipilot.event.Event;
import org.apipilot.execute.Generators;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RequestRunner;
import org.apipilot.learn.Recording;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Generator;
import org.apipilot.teach.RecordedExamples;

/** Carries out what a tester supplies for operations that fail: values, examples, and another try. */
final class Steering {
    private static final int MAX_PASSED_OVER = 200;

    private final Generators generators;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final RequestRunner runner;
    private final Consumer<Event> events;
    private final Warnings warnings;
    private final Exploration exploration;
    private final Sampling sampling;
    private final RecordedExamples examples;

    Steering(
            Generators generators,
            WriteGuard guard,
            OperationHistory history,
            RequestRunner runner,
            Consumer<Event> events,
            Warnings warnings,
            Exploration exploration,
            Sampling sampling,
            RecordedExamples examples) {
        this.generators = generators;
        this.guard = guard;
        this.history = history;
        this.runner = runner;
        this.events = events;
        this.warnings = warnings;
        this.exploration = exploration;
        this.sampling = sampling;
        this.examples = examples;
    }

    void choose(Endpoint endpoint, Input input, Generator generator) {
        generators.choose(endpoint.name(), input, generator);
        events.accept(new Event.GeneratorChanged(endpoint.name(), input, generator));
        startOver(endpoint.name());
    }

    void learn(Recording recording) {
        recording.passedOver().stream()
                .limit(MAX_PASSED_OVER)
                .forEach(line -> warnings.add("Not learnt from " + recording.name() + ": " + line));
        examples.add(recording.examples());
    }

    void retry() {
        guard.open().stream()
                .map(Endpoint::name)
                .filter(name -> !history.reached(name))
                .forEach(this::startOver);
        runner.refresh();
    }

    private void startOver(String operation) {
        history.forget(operation);
        exploration.restart(operation);
        sampling.restart(operation);
    }
}
