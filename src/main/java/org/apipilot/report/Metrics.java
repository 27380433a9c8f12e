package org.apipilot.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.common.Words;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Check;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Mistake;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;

/**
 * The figures of a session.
 *
 * @param covered operations that have answered 2xx
 * @param successCodes documented 2xx codes seen
 * @param clientErrorCodes documented 4xx codes seen
 * @param workflows distinct workflows that succeeded, of those run with valid input; a recorded one has not been run
 * @param withWorkflow covered operations to which a workflow has succeeded, recorded ones included
 * @param testCases workflow runs with valid input, repeats included
 * @param findings distinct findings by check
 * @param agreement claims, and edges decided alone, on which execution bore the tester out, of those that the tester decided and execution settled
 */
public record Metrics(
        Ratio covered,
        Ratio successCodes,
        Ratio clientErrorCodes,
        Ratio workflows,
        Ratio withWorkflow,
        long requests,
        long testCases,
        Map<Status, Integer> claims,
        Map<Status, Integer> edges,
        Map<Check, Integer> findings,
        Map<Origin, Proposals> byOrigin,
        Map<String, Proposals> byModel,
        Ratio agreement,
        Tokens tokens) {

    /** A part of a whole. */
    public record Ratio(long part, long whole) {
        /** From 0 to 1; empty when the whole is nothing. */
        public Optional<Double> rate() {
            return whole == 0 ? Optional.empty() : Optional.of((double) part / whole);
        }

        /** Such as {@code 95%}, rounded down so that only all is 100%; a dash when the whole is nothing. */
        public String percent() {
            return whole == 0 ? "-" : 100 * part / whole + "%";
        }

        /** Such as {@code 40% (2 of 5)}. */
        public String withCounts() {
            return whole == 0 ? "-" : percent() + " (" + part + " of " + whole + ")";
        }
    }

    /**
     * What became of the claims of one origin or model. A claim counts for each origin that proposed it.
     *
     * @param proposed phantoms included
     * @param validated refined claims included
     * @param mistakes in which ways they were wrong, as {@link Mistakes} tells
     */
    public record Proposals(
            int proposed,
            int validated,
            int rejected,
            int inconclusive,
            int untried,
            int phantom,
            Map<Mistake, Integer> mistakes,
            Ratio agreement,
            Tokens tokens) {
        /** What the summary and the HTML report show of each origin, in the order of {@link #figures}. */
        public static final List<String> COLUMNS = List.of(
                "proposed", "validated", "rejected", "inconclusive", "untried", "phantom", "wrong", "agreement");

        public List<Object> figures() {
            return List.of(
                    proposed,
                    validated,
                    rejected,
                    inconclusive,
                    untried,
                    phantom,
                    hallucinations().withCounts(),
                    agreement.percent());
        }

        /** The hallucination rate says nothing of these. */
        public Ratio leftUntried() {
            return new Ratio(untried, proposed);
        }

        /** Such as {@code invented name 2, no effect 1}. */
        public String mistakesInWords() {
            return mistakes.entrySet().stream()
                    .filter(count -> count.getValue() > 0)
                    .map(count -> count.getKey().words() + " " + count.getValue())
                    .collect(Collectors.joining(", "));
        }

        /** Rejected and phantom claims, of those that are settled: validated, rejected or phantom. */
        public Ratio hallucinations() {
            return new Ratio((long) rejected + phantom, (long) validated + rejected + phantom);
        }
    }

    /**
     * What language models were asked.
     *
     * @param unanswered questions that were skipped, cancelled or still open at the end; they are not among the calls
     * @param uncounted calls for which the server gave no token count
     */
    public record Tokens(int calls, long in, long out, int uncounted, long millis, int unanswered) {
        static Tokens of(List<ModelCall> questions) {
            List<ModelCall> calls =
                    questions.stream().filter(call -> !call.unanswered()).toList();
            return new Tokens(
                    calls.size(),
                    calls.stream()
                            .mapToLong(call -> Objects.requireNonNullElse(call.tokensIn(), 0))
                            .sum(),
                    calls.stream()
                            .mapToLong(call -> Objects.requireNonNullElse(call.tokensOut(), 0))
                            .sum(),
                    (int) calls.stream()
                            .filter(call -> call.tokensIn() == null || call.tokensOut() == null)
                            .count(),
                    calls.stream().mapToLong(ModelCall::millis).sum(),
                    questions.size() - calls.size());
        }
    }

    /** The origins, then the models, that proposed a claim or were asked anything, by a name for a reader. */
    public Map<String, Proposals> proposers() {
        Map<String, Proposals> rows = new LinkedHashMap<>();
        byOrigin.forEach((origin, proposals) -> rows.put(Words.label(origin), proposals));
        byModel.forEach((model, proposals) -> rows.put("model " + model, proposals));
        rows.values().removeIf(row -> row.proposed() == 0 && row.tokens().calls() == 0);
        return rows;
    }

    public static Metrics of(Api api, Snapshot snapshot) {
        List<Snapshot.RunTally> runs = snapshot.runs().values().stream()
                .filter(run -> !run.shown().workflow().recorded() || run.succeeded() + run.failed() > 1)
                .toList();
        Set<String> arrivedAt = snapshot.runs().values().stream()
                .filter(run -> run.succeeded() > 0)
                .map(run -> run.shown().workflow().target())
                .collect(Collectors.toSet());
        List<String> covered = api.operations().stream()
                .map(Operation::name)
                .filter(snapshot::covered)
                .toList();
        Map<Check, Integer> findings = new EnumMap<>(Check.class);
        snapshot.findings().forEach(finding -> findings.merge(finding.check(), 1, Integer::sum));
        Mistakes mistakes = new Mistakes(api, snapshot);
        return new Metrics(
                new Ratio(covered.size(), api.operations().size()),
                codesSeen(api, snapshot, "2"),
                codesSeen(api, snapshot, "4"),
                new Ratio(
                        runs.stream().filter(run -> run.succeeded() > 0).count(),
                        runs.stream()
                                .filter(run -> run.succeeded() + run.failed() > 0)
                                .count()),
                new Ratio(covered.stream().filter(arrivedAt::contains).count(), covered.size()),
                snapshot.requests(),
                runs.stream()
                        .mapToLong(run -> (long) run.succeeded() + run.failed())
                        .sum(),
                byStatus(snapshot.claims().stream().map(Claim::status)),
                byStatus(snapshot.edges().stream().map(Edge::status)),
                findings,
                byOrigin(snapshot, mistakes),
                byModel(snapshot, mistakes),
                agreement(snapshot, snapshot.claims()),
                Tokens.of(snapshot.modelCalls()));
    }

    /** Claims that are validated or refined, of all. */
    public Ratio proved() {
        return new Ratio(
                claims.entrySet().stream()
                        .filter(count -> count.getKey().proved())
                        .mapToLong(Map.Entry::getValue)
                        .sum(),
                claims.values().stream().mapToLong(Integer::longValue).sum());
    }

    public Optional<Double> testCasesPerCoveredOperation() {
        return new Ratio(testCases, covered.part()).rate();
    }

    public Optional<Double> requestsPerCoveredOperation() {
        return new Ratio(requests, covered.part()).rate();
    }

    public Optional<Double> tokensPerTestCase() {
        return new Ratio(tokens.in() + tokens.out(), testCases).rate();
    }

    private static Ratio codesSeen(Api api, Snapshot snapshot, String firstDigit) {
        long seen = 0;
        long documented = 0;
        for (Operation operation : api.operations()) {
            documented += operation.responses().stream()
                    .filter(response -> response.status().startsWith(firstDigit))
                    .count();
            seen += snapshot.statuses().getOrDefault(operation.name(), Map.of()).keySet().stream()
                    .flatMap(status -> operation.response(status).stream())
                    .map(Response::status)
                    .filter(status -> status.startsWith(firstDigit))
                    .distinct()
                    .count();
        }
        return new Ratio(seen, documented);
    }

    private static Map<Status, Integer> byStatus(Stream<Status> statuses) {
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        Arrays.stream(Status.values()).forEach(status -> counts.put(status, 0));
        statuses.forEach(status -> counts.merge(status, 1, Integer::sum));
        return counts;
    }

    private static Map<Origin, Proposals> byOrigin(Snapshot snapshot, Mistakes mistakes) {
        Map<Origin, Proposals> byOrigin = new EnumMap<>(Origin.class);
        for (Origin origin : Origin.values()) {
            boolean llm = origin == Origin.LLM;
            byOrigin.put(
                    origin,
                    proposals(
                            snapshot,
                            mistakes,
                            proposal -> proposal.origin() == origin,
                            llm ? snapshot.phantoms().size() : 0,
                            llm ? snapshot.modelCalls() : List.of()));
        }
        return byOrigin;
    }

    private static Map<String, Proposals> byModel(Snapshot snapshot, Mistakes mistakes) {
        Set<String> models = new TreeSet<>();
        snapshot.claims().forEach(claim -> claim.proposals().forEach(proposal -> models.add(proposal.model())));
        snapshot.phantoms().forEach(phantom -> models.add(phantom.model()));
        snapshot.modelCalls().forEach(call -> models.add(call.model()));
        models.remove("");
        Map<String, Proposals> byModel = new LinkedHashMap<>();
        for (String model : models) {
            int phantoms = (int) snapshot.phantoms().stream()
                    .filter(phantom -> phantom.model().equals(model))
                    .count();
            List<ModelCall> calls = snapshot.modelCalls().stream()
                    .filter(call -> call.model().equals(model))
                    .toList();
            byModel.put(
                    model,
                    proposals(snapshot, mistakes, proposal -> proposal.model().equals(model), phantoms, calls));
        }
        return byModel;
    }

    private static Proposals proposals(
            Snapshot snapshot, Mistakes mistakes, Predicate<Proposal> counted, int phantoms, List<ModelCall> calls) {
        List<Claim> claims = snapshot.claims().stream()
                .filter(claim -> claim.proposals().stream().anyMatch(counted))
                .toList();
        Map<Status, Integer> counts = byStatus(claims.stream().map(Claim::status));
        ToIntFunction<Status> count = status -> counts.getOrDefault(status, 0);
        return new Proposals(
                claims.size() + phantoms,
                count.applyAsInt(Status.VALIDATED) + count.applyAsInt(Status.REFINED),
                count.applyAsInt(Status.REJECTED),
                count.applyAsInt(Status.INCONCLUSIVE),
                count.applyAsInt(Status.CANDIDATE),
                phantoms,
                mistakes.count(counted, phantoms),
                agreement(snapshot, claims),
                Tokens.of(calls));
    }

    private static Ratio agreement(Snapshot snapshot, List<Claim> claims) {
        Set<String> unreviewed = claims.stream()
                .filter(claim -> !claim.reviewed())
                .map(Claim::id)
                .collect(Collectors.toSet());
        List<Boolean> agreed = Stream.concat(
                        claims.stream()
                                .filter(claim ->
                                        claim.reviewed() && claim.status().settled())
                                .map(claim -> claim.status().proved() == (claim.decision() == Decision.ACCEPTED)),
                        snapshot.edges().stream()
                                .filter(edge ->
                                        edge.reviewed() && edge.status().settled() && unreviewed.contains(edge.claim()))
                                .map(edge -> edge.status().proved() == (edge.decision() == Decision.ACCEPTED)))
                .toList();
        return new Ratio(Collections.frequency(agreed, true), agreed.size());
    }
}
