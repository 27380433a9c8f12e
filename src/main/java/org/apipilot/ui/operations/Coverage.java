package org.apipilot.ui.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.event.Obstacle;
import org.apipilot.session.RunState;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Texts;

/** How far one operation has been exercised. */
record Coverage(Operation operation, Map<Integer, Long> statuses, Optional<Obstacle> obstacle) {
    enum State {
        COVERED,
        REFUSED,
        BLOCKED,
        HELD,
        EXCLUDED,
        UNTRIED
    }

    static Coverage of(Operation operation, Live live) {
        Optional<Obstacle> obstacle = live.results().obstacle(operation.name());
        boolean early = live.state() != RunState.DONE
                && obstacle.filter(one -> one.kind() == Obstacle.Kind.UNTRIED).isPresent();
        return new Coverage(
                operation,
                live.snapshot().statuses().getOrDefault(operation.name(), Map.of()),
                early
                        ? Optional.of(new Obstacle(Obstacle.Kind.UNTRIED, "The run has not come to it yet.", ""))
                        : obstacle);
    }

    String name() {
        return operation.name();
    }

    State state() {
        return obstacle.map(one -> State.valueOf(one.kind().name())).orElse(State.COVERED);
    }

    Badge badge() {
        return new Badge(
                Texts.of(state()),
                switch (state()) {
                    case COVERED -> Badge.Tone.GOOD;
                    case REFUSED -> Badge.Tone.BAD;
                    case BLOCKED -> Badge.Tone.WARN;
                    case HELD -> Badge.Tone.INFO;
                    case EXCLUDED, UNTRIED -> Badge.Tone.PLAIN;
                });
    }

    long requests() {
        return statuses.values().stream().mapToLong(Long::longValue).sum();
    }

    /** As many statuses as fit a table cell: the lowest, and the highest, which may be a 5xx. */
    List<Badge> seen() {
        List<Badge> all = statuses.keySet().stream()
                .sorted()
                .map(status -> status == 0 ? new Badge("none", Badge.Tone.BAD) : Badge.http(status))
                .toList();
        return all.size() <= 5
                ? all
                : List.of(
                        all.get(0), all.get(1), all.get(2), new Badge("…", Badge.Tone.PLAIN), all.get(all.size() - 1));
    }

    /** Each status seen, with its count, and each documented one that was not. */
    List<Badge> codes() {
        List<Badge> codes = new ArrayList<>();
        new TreeMap<>(statuses)
                .forEach((status, count) -> codes.add(new Badge(
                        Badge.http(status).text() + " × " + Texts.number(count)
                                + (status > 0 && operation.response(status).isEmpty() ? ", undocumented" : ""),
                        Badge.http(status).tone())));
        Set<String> met = statuses.keySet().stream()
                .flatMap(status -> operation.response(status).stream())
                .map(Response::status)
                .collect(Collectors.toSet());
        operation.responses().stream()
                .map(Response::status)
                .filter(status -> !met.contains(status) && !status.equals("default"))
                .forEach(status -> codes.add(new Badge(status + " not seen", Badge.Tone.PLAIN)));
        return codes;
    }

    /** The kind of record that its writes may not refer to; else empty. */
    String heldFor() {
        return obstacle.map(Obstacle::recordKind).orElse("");
    }

    /** What the button that releases it says; empty if only other settings would. */
    String release() {
        if (!heldFor().isEmpty()) {
            return "Use existing " + heldFor() + " records";
        }
        return obstacle.filter(Obstacle::allowable).isPresent() ? "Allow" : "";
    }

    String why() {
        return obstacle.map(Texts::reason).orElse("");
    }

    String advice() {
        return switch (state()) {
            case HELD, EXCLUDED -> release().isEmpty() ? "What may be sent is chosen in Settings." : "";
            case BLOCKED -> "Give the input a fixed value below, or send the request yourself.";
            default -> Texts.sentence(obstacle.map(Obstacle::advice).orElse(""));
        };
    }
}
