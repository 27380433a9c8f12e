package org.apipilot.evaluation;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.demo.EvaluationApi;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Mistake;
import org.apipilot.graph.Origin;
import org.apipilot.report.Metrics.Ratio;
import org.apipilot.report.Mistakes;

/** Scores a run's proposals against the API's truth. What trials made of them plays no part. */
record Grader(EvaluationApi truth, Api api) {
    /** @param baseline how many operations the rules alone covered */
    Score score(Snapshot run, Origin origin, long baseline) {
        Map<String, EdgeKey> claims = new LinkedHashMap<>();
        run.edges().stream()
                .filter(edge -> edge.origins().contains(origin) && !edge.key().ordersOnly())
                .map(Edge::key)
                .forEach(key -> claims.putIfAbsent(gives(key) + " " + place(key), key));
        Map<Mistake, Integer> mistakes = new EnumMap<>(Mistake.class);
        Set<String> served = new HashSet<>();
        for (EdgeKey claim : claims.values()) {
            if (gives(claim).equals(takes(claim))) {
                served.add(place(claim));
            } else {
                mistakes.merge(mistake(claim), 1, Integer::sum);
            }
        }
        mistakes.put(Mistake.INVENTED_NAME, run.phantoms().size());
        List<ModelCall> calls = run.modelCalls().stream()
                .filter(call ->
                        call.role() == ModelCall.Role.JUDGE_EDGES || call.role() == ModelCall.Role.PROPOSE_EDGES)
                .toList();
        long covered = covered(run);
        return new Score(
                new Ratio(served.size(), (long) claims.size() + run.phantoms().size()),
                new Ratio(served.size(), truth.needs()),
                mistakes,
                new Ratio(covered, api.operations().size()),
                covered - baseline,
                new Ratio(calls.stream().filter(call -> call.error().isEmpty()).count(), calls.size()),
                calls.stream()
                        .mapToLong(call -> Objects.requireNonNullElse(call.tokensIn(), 0))
                        .sum(),
                calls.stream()
                        .mapToLong(call -> Objects.requireNonNullElse(call.tokensOut(), 0))
                        .sum(),
                calls.stream().mapToLong(ModelCall::millis).sum());
    }

    long covered(Snapshot run) {
        return api.operations().stream()
                .map(Operation::name)
                .filter(run::covered)
                .count();
    }

    private Mistake mistake(EdgeKey claim) {
        return Mistake.of(
                Mistakes.fits(api, claim),
                !takes(claim).isEmpty(),
                gives(claim).split("\\.")[0].equals(takes(claim).split("\\.")[0]));
    }

    private String gives(EdgeKey edge) {
        return truth.gives(edge.source(), edge.requireField());
    }

    private String takes(EdgeKey edge) {
        return truth.takes(edge.target(), edge.requireInput());
    }

    private String place(EdgeKey edge) {
        return truth.place(edge.target(), edge.requireInput());
    }
}
