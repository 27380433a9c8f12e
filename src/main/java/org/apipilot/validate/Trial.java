package org.apipilot.validate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apipilot.api.Input;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Preparation;
import org.apipilot.execute.Ready;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.pool.Draft;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.refine.ErrorResponse;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.jspecify.annotations.Nullable;

/** One edge's trial, over up to three of the source's values. */
final class Trial {
    private static final int MAX_VALUES = 3;

    /** What a trial draws on. */
    record Bench(
            Catalog catalog,
            Pool pool,
            OperationHistory history,
            RequestRunner runner,
            Sender sender,
            Controls controls,
            Rivals rivals,
            Coincidence coincidence,
            boolean any2xx) {}

    private final Bench bench;
    private final Edge edge;
    private final Endpoint target;
    private final Input input;
    private final boolean provedAtSlot;
    private final Set<String> used = new HashSet<>();
    private final List<Sent> refused = new ArrayList<>();
    private final List<Sent> compared = new ArrayList<>();
    private @Nullable Map<String, Set<String>> ids;
    private boolean restsOnSmallNumber;

    Trial(Bench bench, Edge edge, Endpoint target, boolean provedAtSlot) {
        this.bench = bench;
        this.edge = edge;
        this.target = target;
        this.input = edge.key().requireInput();
        this.provedAtSlot = provedAtSlot;
    }

    /** Whether a small number worked with nothing but the absence of rivals to show that it was no coincidence. */
    boolean restsOnSmallNumber() {
        return restsOnSmallNumber;
    }

    Verdict run() {
        Verdict open = Verdict.inconclusive("The source produced no value.");
        while (used.size() < MAX_VALUES) {
            Preparation prepared = bench.runner()
                    .setUp(
                            target,
                            RequestOptions.plain()
                                    .along(Map.of(input, edge), Map.of())
                                    .avoiding(used)
                                    .favouring(this::exclusiveness));
            if (!(prepared instanceof Ready ready)
                    || ready.draft().linked(input).isEmpty()) {
                open = prepared instanceof Blocked blocked && used.isEmpty()
                        ? Verdict.inconclusive(blocked.obstacle().reason())
                        : open;
                break;
            }
            Value value = ready.draft().linked(input).orElseThrow();
            if (!used.add(value.text())) {
                break;
            }
            Optional<Verdict> settled = attempt(ready.draft(), value);
            if (settled.isPresent()
                    && (settled.get().status() != Status.INCONCLUSIVE
                            || !bench.history().reached(target.name())
                            || used.size() > 1)) {
                return settled.get();
            }
            open = settled.orElse(open);
            if (!bench.history().reached(target.name())
                    || (settled.isPresent() && !target.operation().reads())) {
                break;
            }
        }
        if (refused.isEmpty()) {
            return open;
        }
        String how = "answered " + refused.get(0).status() + (bench.any2xx() ? "" : ", like the control");
        if (provedAtSlot) {
            return verdict(
                    Status.INCONCLUSIVE,
                    "The target " + how
                            + ", though the field was proved at this place in another path: these records may not suit it.",
                    refused,
                    compared);
        }
        if (refused.size() > 1 && bench.history().reached(target.name())) {
            return verdict(
                    Status.REJECTED,
                    "With " + refused.size() + " of the source's values the target " + how
                            + ", though the rest of the request is known to be good.",
                    refused,
                    compared);
        }
        return verdict(
                Status.INCONCLUSIVE,
                "The target " + how + ", but "
                        + (bench.history().reached(target.name())
                                ? "only one value could be tried."
                                : "no request to it is known to be good."),
                refused,
                compared);
    }

    /** Empty if the value failed like the control. */
    private Optional<Verdict> attempt(Draft draft, Value value) {
        // The control goes first, since the trial may use up the resources that they share.
        Attempt controlled = bench.any2xx() ? null : bench.controls().control(target, draft, input);
        boolean deletesAnything = controlled instanceof Sent answer
                && answer.succeeded()
                && target.effect() == Effect.DELETE
                && input.inPath();
        Optional<Sent> before =
                deletesAnything ? bench.controls().read(bench.catalog(), target, draft) : Optional.empty();
        Attempt attempt = bench.sender().send(target, draft, Exchange.Purpose.TRIAL);
        if (!(attempt instanceof Sent trial)) {
            return Optional.of(
                    Verdict.inconclusive(((Blocked) attempt).obstacle().reason()));
        }
        if (!input.inPath()) {
            // Until the edge is proved, what it made may be an oddity that would not replay.
            trial.trace().created().ifPresent(OwnRecord::reserve);
        }
        if (trial.succeeded() && !bench.history().reached(target.name())) {
            bench.history()
                    .succeeded(
                            target,
                            input.inPath()
                                    ? bench.runner().template(target)
                                    : bench.runner().template(target).linking(input),
                            trial.trace(),
                            false);
        }
        if (Answers.noEvidence(trial)) {
            return inconclusive(
                    trial.status() == 0
                            ? "The target gave no answer."
                            : "The target answered " + trial.status() + ", which says nothing of the value.",
                    trial);
        }
        if (controlled == null) {
            return trial.succeeded()
                    ? Optional.of(verdict(
                            Status.VALIDATED, "A 2xx followed; no control was sent.", List.of(trial), List.of()))
                    : refuse(trial);
        }
        if (!(controlled instanceof Sent control)) {
            return inconclusive(
                    "No control could be sent. "
                            + ((Blocked) controlled).obstacle().reason(),
                    trial);
        }
        compared.add(control);
        if (Answers.noEvidence(control) && !(control.status() == 403 && trial.succeeded())) {
            return inconclusive(
                    "The control answered " + control.status() + ", which says nothing of the value.", trial);
        }
        Optional<Sent> after = before.filter(read -> read.succeeded() && trial.succeeded())
                .flatMap(read -> bench.controls().read(bench.catalog(), target, draft));
        if (after.filter(read -> read.status() == 404 || read.status() == 410).isPresent()
                && (provedAtSlot || !Rivals.mayCollide(value))) {
            compared.addAll(List.of(before.orElseThrow(), after.orElseThrow()));
            return Optional.of(verdict(
                    Status.VALIDATED,
                    "Both succeeded, but the record could still be read after the control, and was gone after the source's value.",
                    List.of(trial),
                    compared));
        }
        return trial.succeeded() ? succeeded(trial, control, value) : failed(trial, control, value);
    }

    private Optional<Verdict> succeeded(Sent trial, Sent control, Value value) {
        if (!control.succeeded()) {
            return proved(
                    trial,
                    value,
                    Sent::succeeded,
                    "With the source's value the target succeeded; with the control it answered " + control.status()
                            + ".");
        }
        boolean lists = target.effect() == Effect.READ || target.effect() == Effect.QUERY;
        if (Answers.holdsRecord(trial.exchange(), value, lists)
                && !Answers.holdsRecord(control.exchange(), value, lists)) {
            int emptiness = control.exchange().transfer().responseBody().size();
            return proved(
                    trial,
                    value,
                    other -> other.succeeded()
                            && other.exchange().transfer().responseBody().size() > emptiness + 8,
                    "The answer holds the source's record, and the control's answer does not.");
        }
        return inconclusive("No effect seen: the control succeeded alike.", trial);
    }

    private Optional<Verdict> failed(Sent trial, Sent control, Value value) {
        if (control.succeeded()) {
            return inconclusive("The control succeeded, and the source's value drew a " + trial.status() + ".", trial);
        }
        ErrorResponse error = new ErrorResponse(trial.exchange());
        ErrorResponse ofControl = new ErrorResponse(control.exchange());
        Optional<Input> blamed = error.blamed(target).stream()
                .findFirst()
                .map(blame -> blame.slot().input());
        boolean blamesIt = blamed.filter(input::equals).isPresent();
        boolean alike = error.signature().equals(ofControl.signature());
        if (alike || (trial.status() == control.status() && (blamesIt || trial.status() == 404))) {
            return blamed.isPresent()
                            && !blamesIt
                            && trial.status() != 404
                            && !blamed.get().inPath()
                            && !blamed.get().leaf().equals(input.leaf())
                    ? inconclusive("The server blamed another input, " + blamed.get() + ".", trial)
                    : refuse(trial);
        }
        boolean found = control.status() == 404
                && (trial.status() == 409 || ((trial.status() == 400 || trial.status() == 422) && !blamesIt));
        boolean moved = trial.status() < 500
                && blamed.isPresent()
                && !blamesIt
                && ofControl.blamed(target).stream()
                        .limit(1)
                        .anyMatch(blame -> blame.slot().input().equals(input));
        if (found || moved) {
            return proved(
                    trial,
                    value,
                    other -> other.status() != control.status()
                            || !new ErrorResponse(other.exchange()).signature().equals(ofControl.signature()),
                    "Progress: the control answered " + control.status() + ", and with the source's value "
                            + (found
                                    ? "that became " + trial.status()
                                    : "the complaint moved to " + blamed.orElseThrow())
                            + ".");
        }
        return inconclusive(
                "The target answered " + trial.status() + " and the control " + control.status()
                        + ": neither shows that the value was found.",
                trial);
    }

    /** The value mattered. What remains is whether it did so by coincidence, or only in its own context. */
    private Optional<Verdict> proved(Sent trial, Value value, Predicate<Sent> works, String observed) {
        String reason = observed;
        boolean answersWithRecord = target.route().endsInVariable()
                && target.route().deepest().orElseThrow().input().equals(input);
        // A whole link names its own collection.
        if (Rivals.mayCollide(value)
                && !trial.draft().call().value(input).toString().contains("/")
                && !provedAtSlot
                && !(answersWithRecord && Answers.isRecord(trial.exchange(), value))) {
            restsOnSmallNumber = true;
            if (answersWithRecord && Answers.isAnotherRecord(trial.exchange(), value)) {
                return Optional.of(verdict(
                        Status.REJECTED,
                        "The value worked by coincidence: the answer is another record than the one that it came from.",
                        List.of(trial),
                        compared));
            }
            if (!refused.isEmpty()) {
                refused.add(trial);
                return Optional.of(verdict(
                        Status.REJECTED,
                        "One value worked by coincidence: others from the same source fail like the control.",
                        refused,
                        compared));
            }
            Coincidence.Ruling ruling = bench.coincidence().test(edge.key(), trial, value, works);
            compared.addAll(ruling.evidence());
            if (!ruling.status().proved()) {
                return Optional.of(verdict(ruling.status(), ruling.reason(), List.of(trial), compared));
            }
            reason = (reason + " " + ruling.reason()).strip();
            restsOnSmallNumber = ruling.reason().isEmpty();
        }
        Optional<Sent> elsewhere = trial.succeeded() && target.operation().reads()
                ? bench.controls().underAnotherParent(target, trial, input, bench.pool())
                : Optional.empty();
        if (elsewhere
                .filter(sent -> sent.status() / 100 == 4 && !Answers.noEvidence(sent))
                .isPresent()) {
            compared.add(elsewhere.get());
            return Optional.of(verdict(
                    Status.REFINED,
                    reason + " It holds only paired with its own parent: under another it answered "
                            + elsewhere.get().status() + ".",
                    List.of(trial),
                    compared));
        }
        return Optional.of(verdict(Status.VALIDATED, reason, List.of(trial), compared));
    }

    /** A number that few other kinds share, and a high one, is the best test of coincidence. */
    private int exclusiveness(Value value) {
        if (!Rivals.mayCollide(value)
                || provedAtSlot
                || !value.source().equals(edge.key().source())
                || !value.field().equals(edge.key().field())) {
            return 0;
        }
        ids = ids == null ? bench.rivals().byKind() : ids;
        return -12
                * (int) ids.values().stream()
                        .filter(theirs -> theirs.contains(value.text()))
                        .count();
    }

    private Optional<Verdict> refuse(Sent trial) {
        refused.add(trial);
        return Optional.empty();
    }

    private Optional<Verdict> inconclusive(String reason, Sent trial) {
        return Optional.of(verdict(Status.INCONCLUSIVE, reason, List.of(trial), compared));
    }

    static Verdict verdict(Status status, String reason, List<Sent> trials, List<Sent> compared) {
        return new Verdict(
                status,
                reason,
                trials.stream().map(Sent::id).toList(),
                compared.stream().map(Sent::id).distinct().toList());
    }
}
