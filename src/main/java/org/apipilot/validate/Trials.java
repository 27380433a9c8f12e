package org.apipilot.validate;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Preparation;
import org.apipilot.execute.Ready;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Draft;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.refine.ErrorResponse;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.ErrorPhrase;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** Tries an edge: the target is sent with the source's value and with a control, alike but for that input. */
public final class Trials {
    private static final int MAX_FRESH_VALUES = 3;

    private final Catalog catalog;
    private final Pool pool;
    private final OperationHistory history;
    private final RequestRunner runner;
    private final Sender sender;
    private final Controls controls;
    private final Coincidence coincidence;
    private final Twins twins;
    private final boolean any2xx;

    /** @param any2xx whether to use the plain criterion, by which any success validates */
    public Trials(
            Catalog catalog,
            Pool pool,
            OperationHistory history,
            RequestRunner runner,
            Sender sender,
            Controls controls,
            Consumer<OwnRecord> delete,
            boolean any2xx) {
        this.catalog = catalog;
        this.pool = pool;
        this.history = history;
        this.runner = runner;
        this.sender = sender;
        this.controls = controls;
        this.coincidence = new Coincidence(catalog, pool, runner, controls, delete);
        this.twins = new Twins(pool, runner);
        this.any2xx = any2xx;
    }

    /** @param claimProved whether another edge has shown that the field's numbers do not work here by coincidence */
    public Verdict run(Edge edge, boolean claimProved) {
        return edge.key().ordersOnly() ? ordering(edge.key()) : new Trial(edge, claimProved).run();
    }

    private Verdict ordering(EdgeKey edge) {
        Endpoint target = catalog.get(edge.target());
        Template template = runner.template(target);
        List<String> others = template.prelude().stream()
                .filter(name -> !name.equals(edge.source()))
                .toList();
        List<String> all = template.prelude().contains(edge.source())
                ? template.prelude()
                : Stream.concat(others.stream(), Stream.of(edge.source())).toList();
        Attempt without = send(target, template.after(others), Exchange.Purpose.CONTROL);
        Attempt with = send(target, template.after(all), Exchange.Purpose.TRIAL);
        if (!(with instanceof Sent trial) || !(without instanceof Sent control)) {
            return Verdict.inconclusive((with instanceof Blocked blocked ? blocked : (Blocked) without)
                    .obstacle()
                    .reason());
        }
        boolean needed =
                trial.succeeded() && (any2xx || (!control.succeeded() && !Answers.noEvidence(control.exchange())));
        boolean harmful = control.succeeded() && trial.status() / 100 == 4 && !Answers.noEvidence(trial.exchange());
        return new Verdict(
                needed ? Status.VALIDATED : harmful ? Status.REJECTED : Status.INCONCLUSIVE,
                "It answered " + trial.status() + " after " + edge.source() + ", and " + control.status()
                        + " without it.",
                List.of(trial.id()),
                List.of(control.id()));
    }

    private Attempt send(Endpoint target, Template template, Exchange.Purpose purpose) {
        Preparation prepared = runner.setUp(target, RequestOptions.plain().by(template));
        return prepared instanceof Ready ready ? sender.send(target, ready.draft(), purpose) : (Blocked) prepared;
    }

    /** One value's request, and what it showed. */
    private record Probe(Value value, Sent sent, Comparison comparison) {
        boolean showed(Comparison.Outcome outcome) {
            return comparison.outcome() == outcome;
        }
    }

    /** One edge's trial. A pooled value is enough for a proof; a refutation takes more. */
    private final class Trial {
        private final Edge edge;
        private final Endpoint target;
        private final Input input;
        private final boolean claimProved;
        private final Evidence evidence = new Evidence();
        private final Set<String> used = new HashSet<>();
        private String hindrance = "The source produced no value.";

        Trial(Edge edge, boolean claimProved) {
            this.edge = edge;
            this.target = catalog.get(edge.key().target());
            this.input = edge.key().requireInput();
            this.claimProved = claimProved;
        }

        Verdict run() {
            Probe first = probe(Map.of(), Map.of()).orElse(null);
            if (first == null) {
                return Verdict.inconclusive(hindrance);
            }
            if (first.showed(Comparison.Outcome.REFUSED) && history.reached(target.name())) {
                return refute(first);
            }
            Verdict verdict = verdict(first);
            boolean anotherIsCheap = target.operation().reads() && history.reached(target.name());
            return verdict.status() == Status.INCONCLUSIVE && anotherIsCheap
                    ? probe(Map.of(), Map.of()).map(this::verdict).orElse(verdict)
                    : verdict;
        }

        /** A value that has a twin may have worked as the twin, so a record in which the two differ is tried instead. */
        private Probe withoutTwin(Probe probe) {
            if (any2xx || !probe.showed(Comparison.Outcome.MATTERED) || Rivals.mayCollide(probe.value())) {
                return probe;
            }
            return twins.createWithout(probe.value())
                    .map(created ->
                            created.exchange().operation().equals(edge.key().source())
                                    ? created.values(edge.key().requireField())
                                    : fresh(probe.value().trace().context()))
                    .map(values ->
                            values.stream().filter(value -> !twins.has(value)).toList())
                    .filter(values -> !values.isEmpty())
                    .flatMap(values -> sendPair(Map.of(), Map.of(input, values)))
                    .orElse(probe);
        }

        /** A refusal counts only if the request works with another value, and the source still gives the refused one. */
        private Verdict refute(Probe first) {
            String refusal = "The target " + first.comparison().reason();
            if (echoesReference(first.value())) {
                return evidence.inconclusive(
                        refusal + ", but the source only repeats a reference that it was sent.", first.sent());
            }
            if (!(runner.run(target, RequestOptions.plain(), Exchange.Purpose.SUPPLY) instanceof Sent good)
                    || !good.succeeded()) {
                return evidence.inconclusive(refusal + ", but no request to it is known to be good.", first.sent());
            }
            evidence.compare(good);
            if (good.draft().call().value(input).isMissingNode()
                    && !aboutTheValue(first.sent().exchange())) {
                return evidence.inconclusive(
                        refusal + ", but it has never accepted this input, and does not say why.", first.sent());
            }
            Map<String, Anchor> parents = parents(good);
            List<Value> fresh = fresh(parents);
            if (fresh.isEmpty() && !parents.isEmpty()) {
                parents = Map.of();
                fresh = fresh(first.value().trace().context());
            }
            used.clear();
            if (fresh.stream()
                            .anyMatch(value -> value.text().equals(first.value().text()))
                    && first.sent().trace().contextTexts().entrySet().containsAll(texts(parents))) {
                used.add(first.value().text());
                evidence.refuse(first.sent());
            }
            while (used.size() < MAX_FRESH_VALUES && !fresh.isEmpty()) {
                Probe next = probe(parents, Map.of(input, fresh)).orElse(null);
                if (next == null) {
                    break;
                }
                if (!next.showed(Comparison.Outcome.REFUSED)) {
                    return verdict(next);
                }
                evidence.refuse(next.sent());
            }
            int refused = evidence.refused().size();
            if (refused == 0) {
                return evidence.inconclusive(refusal + ", but the source no longer gives that value.", first.sent());
            }
            if (good.draft().linked(input).filter(this::fromTheSource).isPresent()) {
                return evidence.inconclusive(refusal + ", but it takes others of the source's values.", first.sent());
            }
            if (!restIsGood(evidence.refused().get(refused - 1), good)) {
                return evidence.inconclusive(
                        refusal + ", but on that record it fails with a good value too.", first.sent());
            }
            return evidence.verdict(
                            Status.REJECTED,
                            "With " + (refused == 1 ? "a value" : refused + " values")
                                    + " that the source has just given, the target "
                                    + first.comparison().reason() + ", though the rest of the request is good.",
                            evidence.refused())
                    .on(Verdict.Ground.REFUSED);
        }

        /** A member's value may bring its own record into the path, and that record may be what the server refuses. */
        private boolean restIsGood(Sent refused, Sent good) {
            boolean samePath = target.route().variables().stream()
                    .map(Route.Variable::input)
                    .allMatch(variable -> refused.draft()
                            .call()
                            .value(variable)
                            .equals(good.draft().call().value(variable)));
            if (input.inPath() || samePath) {
                return true;
            }
            if (!(controls.like(target, refused.draft(), input, good.draft()) instanceof Sent again)) {
                return false;
            }
            evidence.compare(again);
            return again.succeeded();
        }

        /** A server that stores a reference unchecked gives back whatever it was sent, right or wrong. */
        private static boolean echoesReference(Value value) {
            Meaning meaning = Meaning.of(value.field().leaf());
            return value.field().part() == Field.Part.BODY
                    && meaning.isId()
                    && !meaning.kind().isEmpty()
                    && value.json()
                            .equals(value.trace()
                                    .draft()
                                    .call()
                                    .body()
                                    .findValue(value.field().leaf()));
        }

        private boolean aboutTheValue(Exchange refusal) {
            return refusal.status() == 404
                    || new ErrorResponse(refusal).says(ErrorPhrase.NOT_FOUND)
                    || Comparison.blamed(target, refusal).equals(Optional.of(input));
        }

        /** Whether the source has given this value too, unless it only stood in for a twin or a shared number. */
        private boolean fromTheSource(Value working) {
            return pool.values(edge.key().source(), edge.key().requireField()).stream()
                    .anyMatch(value ->
                            value.text().equals(working.text()) && !twins.has(value) && !Rivals.mayCollide(value));
        }

        /** The records above the input in a request's path, but for one that the request may have used up. */
        private Map<String, Anchor> parents(Sent request) {
            List<Route.Variable> variables = target.route().variables();
            boolean lastIsSubject = target.route().endsInVariable() || target.effect() == Effect.DELETE;
            Map<String, Anchor> parents = new LinkedHashMap<>();
            variables.stream()
                    .limit(Math.max(0, variables.size() - (lastIsSubject ? 1 : 0)))
                    .takeWhile(variable -> !variable.input().equals(input))
                    .forEach(variable -> Optional.ofNullable(
                                    request.trace().context().get(variable.kind()))
                            .ifPresent(anchor -> parents.put(variable.kind(), anchor)));
            return parents;
        }

        private List<Map.Entry<String, String>> texts(Map<String, Anchor> anchors) {
            return anchors.entrySet().stream()
                    .map(entry -> Map.entry(entry.getKey(), entry.getValue().text()))
                    .toList();
        }

        /** What the source gives now. A pooled value may name a record that something else has since removed. */
        private List<Value> fresh(Map<String, Anchor> under) {
            Endpoint source = catalog.get(edge.key().source());
            return runner.run(source, RequestOptions.plain().under(under), Exchange.Purpose.SUPPLY) instanceof Sent sent
                    ? sent.values(edge.key().requireField())
                    : List.of();
        }

        private Optional<Probe> probe(Map<String, Anchor> under, Map<Input, List<Value>> given) {
            return sendPair(under, given).map(this::withoutTwin);
        }

        /** Sends the control and the trial for a value not yet used. Empty if there is none, or it may not be sent. */
        private Optional<Probe> sendPair(Map<String, Anchor> under, Map<Input, List<Value>> given) {
            Preparation prepared = runner.setUp(
                    target,
                    RequestOptions.plain()
                            .under(under)
                            .along(Map.of(input, edge), given)
                            .avoiding(Set.copyOf(used))
                            .favouring(claimProved ? value -> 0 : coincidence.exclusiveness(edge.key())));
            if (!(prepared instanceof Ready ready)) {
                return hindered((Blocked) prepared);
            }
            Draft draft = ready.draft();
            Value value = draft.linked(input).orElse(null);
            if (value == null || !used.add(value.text())) {
                return Optional.empty();
            }
            // The control goes first, since the trial may use up the records that they share.
            Attempt control = any2xx ? null : controls.control(target, draft, input);
            boolean deletesAnything = control instanceof Sent answer
                    && answer.succeeded()
                    && target.effect() == Effect.DELETE
                    && input.inPath();
            Optional<Sent> before = deletesAnything ? controls.read(target, draft) : Optional.empty();
            Attempt attempt = sender.send(target, draft, Exchange.Purpose.TRIAL);
            if (!(attempt instanceof Sent trial)) {
                return hindered((Blocked) attempt);
            }
            note(trial);
            Comparison comparison =
                    before.flatMap(read -> deleted(read, trial, value)).orElseGet(() -> compare(value, trial, control));
            if (control instanceof Sent sent) {
                evidence.compare(sent);
            }
            return Optional.of(new Probe(value, trial, comparison));
        }

        private Optional<Probe> hindered(Blocked blocked) {
            hindrance = blocked.obstacle().reason();
            return Optional.empty();
        }

        private void note(Sent trial) {
            if (!input.inPath()) {
                // Until the edge is proved, what it made may be an oddity that would not replay.
                trial.trace().created().ifPresent(OwnRecord::reserve);
            }
            if (trial.succeeded() && !history.reached(target.name())) {
                Template template = runner.template(target);
                history.succeeded(target, input.inPath() ? template : template.linking(input), trial.trace(), false);
            }
        }

        private Comparison compare(Value value, Sent trial, @Nullable Attempt control) {
            if (control instanceof Sent sent) {
                return Comparison.of(
                        target,
                        input,
                        trial.exchange(),
                        sent.exchange(),
                        answer -> Answers.holdsRecord(
                                answer, value, !target.effect().writes()));
            }
            return control instanceof Blocked blocked
                    ? Comparison.unclear(
                            "No control could be sent. " + blocked.obstacle().reason())
                    : new Comparison(
                            trial.succeeded() ? Comparison.Outcome.MATTERED : Comparison.Outcome.REFUSED,
                            trial.succeeded() ? "A 2xx followed; no control was sent." : "answered " + trial.status(),
                            Exchange::succeeded);
        }

        /** A delete that succeeds whatever it is given shows its effect only to a read. */
        private Optional<Comparison> deleted(Sent before, Sent trial, Value value) {
            if (!before.succeeded() || !trial.succeeded() || (Rivals.mayCollide(value) && !claimProved)) {
                return Optional.empty();
            }
            return controls.read(target, trial.draft())
                    .filter(after -> after.status() == 404 || after.status() == 410)
                    .map(after -> {
                        evidence.compare(before);
                        evidence.compare(after);
                        return new Comparison(
                                Comparison.Outcome.MATTERED,
                                "Both succeeded, but the record could still be read after the control, and was gone after the source's value.",
                                Exchange::succeeded);
                    });
        }

        private Verdict verdict(Probe probe) {
            String reason = probe.comparison().reason();
            return switch (probe.comparison().outcome()) {
                case MATTERED ->
                    any2xx ? evidence.verdict(Status.VALIDATED, reason, List.of(probe.sent())) : proved(probe);
                case REFUSED ->
                    evidence.inconclusive(
                            "The target " + reason + ", but no request to it is known to be good.", probe.sent());
                case NO_EFFECT -> evidence.inconclusive(reason, probe.sent()).on(Verdict.Ground.NO_EFFECT);
                case UNCLEAR -> evidence.inconclusive(reason, probe.sent());
            };
        }

        /** The value mattered. What remains is whether it did so by coincidence, or only under its own parent. */
        private Verdict proved(Probe probe) {
            Sent trial = probe.sent();
            Coincidence.Ruling ruling = claimProved
                    ? Coincidence.Ruling.NONE
                    : coincidence.test(edge.key(), trial, probe.comparison().works(), evidence.refused());
            ruling.evidence().forEach(evidence::compare);
            if (!ruling.status().proved()) {
                return evidence.verdict(ruling.status(), ruling.reason(), List.of(trial))
                        .on(Verdict.Ground.COINCIDENCE);
            }
            String reason = (probe.comparison().reason() + " " + ruling.reason()).strip();
            Sent elsewhere = trial.succeeded() && target.operation().reads()
                    ? controls.underAnotherParent(target, trial, input).orElse(null)
                    : null;
            if (elsewhere == null || elsewhere.status() / 100 != 4 || Answers.noEvidence(elsewhere.exchange())) {
                return evidence.verdict(Status.VALIDATED, reason, List.of(trial));
            }
            evidence.compare(elsewhere);
            return evidence.verdict(
                    Status.REFINED,
                    reason + " It holds only paired with its own parent: under another it answered "
                            + elsewhere.status() + ".",
                    List.of(trial));
        }
    }
}
