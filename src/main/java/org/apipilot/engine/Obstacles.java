package org.apipilot.engine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.check.Messages;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Obstacle;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Sent;
import org.apipilot.refine.ErrorResponse;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Upload;

/** Says, for each operation that has not answered 2xx, what stands in its way and what the tester could supply. */
final class Obstacles {
    private final Catalog catalog;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Consumer<Event> events;

    private final Map<String, Obstacle> obstacles;
    private final Set<String> covered = new HashSet<>();

    Obstacles(
            Catalog catalog,
            WriteGuard guard,
            OperationHistory history,
            Consumer<Event> events,
            Map<String, Obstacle> earlier) {
        this.catalog = catalog;
        this.guard = guard;
        this.history = history;
        this.events = events;

        this.obstacles = new HashMap<>(earlier);
    }

    /** Notes what is held, and that the rest has not been tried. */
    void survey() {
        for (Endpoint endpoint : catalog.endpoints()) {
            Obstacle known = obstacles.get(endpoint.name());
            if (!history.reached(endpoint.name())
                    && (known == null
                            || known.kind() == Obstacle.Kind.HELD
                            || known.kind() == Obstacle.Kind.EXCLUDED)) {
                obstruct(
                        endpoint.name(),
                        guard.hold(endpoint)
                                .orElse(new Obstacle(
                                        Obstacle.Kind.UNTRIED,
                                        "The run has not come to it.",
                                        "Give it a larger budget.")));
            }
        }
    }

    /** Any 2xx reaches an operation, whatever it was sent for. */
    void answered(String operation) {
        if (obstacles.remove(operation) != null) {
            events.accept(new Event.ObstacleChanged(operation, null));
        }
        covered.add(operation);
    }

    static Obstacle refusal(Endpoint form, Sent failure) {
        Exchange exchange = failure.exchange();
        int status = failure.status();
        String message = status == 0 ? Words.clip(exchange.transfer().detail(), 160) : Messages.brief(exchange);
        Optional<Input> file = form.inputs().stream()
                .map(InputSlot::input)
                .filter(input -> Upload.from(exchange.call().value(input)).isPresent())
                .findFirst();
        Optional<Input> input = file.or(() -> new ErrorResponse(exchange)
                .blamed(form).stream().findFirst().map(blame -> blame.slot().input()));
        String advice = switch (status) {
            case 401, 403 -> "Supply credentials that may use it.";
            case 404 -> "Supply the name of a record that exists, or check that the server has this operation.";
            case 405, 501 -> "Check that the server has this operation, switched on.";
            default ->
                file.isPresent()
                        ? "Supply a file that it accepts."
                        : input.map(blamed -> "Supply a value for " + blamed + ".")
                                .orElse("Supply values or a body that it accepts.");
        };
        return new Obstacle(
                        Obstacle.Kind.REFUSED,
                        (status == 0 ? "The server gave no answer" : "The server answered " + status)
                                + (message.isEmpty() ? "." : ": " + message),
                        advice)
                .at(input.orElse(null))
                .shownBy(exchange);
    }

    void obstruct(String operation, Obstacle obstacle) {
        if (!covered.contains(operation) && !obstacle.equals(obstacles.put(operation, obstacle))) {
            events.accept(new Event.ObstacleChanged(operation, obstacle));
        }
    }
}
