package org.apipilot.engine;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apipilot.api.Operation;
import org.apipilot.check.Checks;
import org.apipilot.check.Fault;
import org.apipilot.check.SchemaValidator;
import org.apipilot.cleanup.CleanUp;
import org.apipilot.common.UserError;
import org.apipilot.event.Event;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.finding.ReplayResult;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Trace;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;
import org.apipilot.traffic.Transport;
import org.apipilot.triage.CheckRules;

/** Keeps one finding for each distinct fault, and shrinks and reruns its reproducer. */
final class Findings {

    private static final int RERUNS = 2;
    private final Catalog catalog;
    private final Sender sender;
    private final Consumer<Event> events;
    private final Warnings warnings;
    private final Replays replays;

    private final FaultFilter filter = new FaultFilter();
    private final CheckRules rules;
    private final InvalidWrites invalidWrites;
    private final Checks checks;
    private final Outages outages;
    private final EarlierWrites earlierWrites;
    private final Map<String, Finding> findings = new LinkedHashMap<>();
    private final Map<String, Sent> unshrunk = new LinkedHashMap<>();
    private final Set<String> answers = new HashSet<>();

    Findings(
            Settings settings,
            Catalog catalog,
            SchemaValidator validator,
            Sender sender,
            CleanUp cleanUp,
            Transport transport,
            Consumer<Event> events,
            Warnings warnings,
            Replays replays,
            List<Finding> earlier) {
        this.catalog = catalog;
        this.sender = sender;
        this.events = events;
        this.warnings = warnings;
        this.replays = replays;

        rules = new CheckRules(catalog.api(), settings);
        invalidWrites = new InvalidWrites(catalog, validator);
        checks = new Checks(validator, invalidWrites::explains);
        outages = new Outages(catalog, sender, transport, this::add);
        earlierWrites = new EarlierWrites(
                catalog,
                sender,
                (finding, script) -> replays.showsAndTidies(finding, script),
                record -> cleanUp.atOnce(List.of(record)));
        earlier.forEach(finding -> findings.put(finding.id(), finding));
    }

    /** A fault as it is first seen. */
    static Finding first(Fault fault, Exchange exchange, Script reproducer) {
        return new Finding(
                fault.id(),
                exchange.operation(),
                fault.check(),
                fault.status(),
                fault.message(),
                1,
                reproducer,
                0,
                0,
                false);
    }

    /** @throws StepAborted if the exchange shows that the server is gone */
    void inspect(Endpoint endpoint, Sent sent) {
        Exchange exchange = sent.exchange();
        // An address that the server gave is not the operation's to answer for.
        if (exchange.purpose() == Exchange.Purpose.REPLAY
                || outages.observe(sent)
                || exchange.purpose() == Exchange.Purpose.REPRODUCE
                || !exchange.call().value(Call.LINK).isMissingNode()) {
            return;
        }
        answers.add(exchange.operation() + exchange.status());
        Operation operation = catalog.get(endpoint.name()).operation();
        if (filter.partOfAnOutage(exchange)) {
            warnings.add("Many operations answer " + exchange.status()
                    + " alike, so the server itself seems to be out of service. Only the first few are reported.");
            return;
        }
        earlierWrites.observe(endpoint, sent, invalidWrites.observe(operation, exchange));
        for (Fault fault : checks.inspect(operation, exchange)) {
            if (!FaultFilter.beyondTheOperation(operation, fault, exchange)) {
                note(fault, sent);
            }
        }
    }

    void report(Check check, Sent sent, String message) {
        note(Fault.of(check, sent.exchange(), "", message), sent);
    }

    /** Whether a fault has yet to be confirmed, and its check is switched on. */
    boolean wanted(Fault fault, Exchange exchange) {
        return find(fault.id()).filter(known -> known.reproduced() > 0).isEmpty()
                && !rules.skips(fault.check(), exchange.operation());
    }

    /** Takes a finding that needs no shrinking. */
    void add(Finding finding) {
        unshrunk.remove(finding.id());
        keep(finding.markedExpected(find(finding.id()).filter(Finding::expected).isPresent()));
    }

    void runAborted() {
        outages.runAborted();
    }

    /** Grows with each new fault, and each status new to an operation. */
    int news() {
        return findings.size() + answers.size();
    }

    Optional<Finding> find(String id) {
        return Optional.ofNullable(findings.get(id));
    }

    void mark(String id, boolean expected) {
        keep(find(id).orElseThrow(() -> new UserError("the session has no finding " + id))
                .markedExpected(expected));
    }

    /** Several parts of one schema may object to the same value in the same way. */
    private boolean reportedInTheSameWords(Fault fault, Sent sent) {
        return findings.values().stream()
                .anyMatch(other -> other.status() == fault.status()
                        && other.message().equals(fault.message())
                        && other.operation().equals(sent.exchange().operation()));
    }

    /** A fault in a listed record shows again only if the record is created again. */
    private static Sent withItsRecords(Sent sent) {
        List<Trace> creations = sent.values().stream()
                .filter(value -> value.field().name().contains("*"))
                .flatMap(value -> value.owner().or(value::cause).stream())
                .filter(owned -> !owned.gone() && owned.trace().id() < sent.id())
                .map(OwnRecord::trace)
                .limit(1)
                .toList();
        return new Sent(sent.exchange(), sent.trace().with(sent.draft().following(creations)), sent.values());
    }

    private void note(Fault fault, Sent shown) {
        Finding known = findings.get(fault.id());
        if (rules.skips(fault.check(), shown.exchange().operation())
                || (known == null && fault.check() == Check.RESPONSE_SCHEMA && reportedInTheSameWords(fault, shown))) {
            return;
        }
        Sent sent = known == null && inRecords(fault.check()) ? withItsRecords(shown) : shown;
        if (known == null) {
            keep(first(fault, sent.exchange(), sent.trace().script()));
            toShrink(fault, sent);
            return;
        }
        Finding seen = known.seenAgain();
        if ((unshrunk.containsKey(fault.id()) && !inRecords(fault.check()))
                || (known.reproduced() == 0 && known.reruns() > 0 && known.reruns() < 3 * RERUNS)) {
            Script script = sent.trace().script();
            if (!unshrunk.containsKey(fault.id())
                    || script.steps().size() < known.reproducer().steps().size()) {
                seen = seen.with(script);
                toShrink(fault, sent);
            }
        }
        keep(seen);
    }

    private static boolean inRecords(Check check) {
        return check == Check.RESPONSE_SCHEMA || check == Check.WRITE_ONLY_EXPOSED;
    }

    private void toShrink(Fault fault, Sent sent) {
        unshrunk.put(fault.id(), sent);
        if (fault.check() == Check.SERVER_ERROR) {
            earlierWrites.failed(fault.id(), sent);
        }
    }

    /** The gravest first, since the budget may end. */
    List<Task> refinements() {
        return unshrunk.keySet().stream()
                .map(id -> find(id).orElseThrow())
                .sorted(Comparator.comparing(
                                (Finding finding) -> finding.check().warning())
                        .thenComparing(finding -> finding.check() != Check.SERVER_ERROR))
                .map(finding -> new Task("Shrink and rerun finding " + finding.id(), () -> refine(finding.id())))
                .toList();
    }

    private void refine(String id) {
        Sent sent = unshrunk.get(id);
        Finding finding = find(id).orElseThrow();
        if (sent != null && finding.check() != Check.TIMEOUT) {
            boolean slow = sender.slow(finding.operation());
            // Taking parts away from a request would change whether it is valid.
            rerun(
                    finding,
                    finding.check().warning() || slow
                            ? finding.reproducer()
                            : Shrinking.smallest(replays, catalog.get(finding.operation()), finding, sent.trace()),
                    slow || finding.check() != Check.SERVER_ERROR ? 1 : RERUNS);
            if (!slow && finding.check() == Check.SERVER_ERROR) {
                earlierWrites.explain(find(id).orElseThrow()).ifPresent(this::keep);
            }
        }
        unshrunk.remove(id);
    }

    private void rerun(Finding finding, Script shrunk, int times) {
        Script script = shrunk;
        for (int i = 0; i < times; i++) {
            ReplayResult.Outcome outcome = replays.rerun(finding, script);
            if (outcome != ReplayResult.Outcome.STILL_FAILING && !script.equals(finding.reproducer())) {
                // The smaller request showed it only once, so the original is the better witness.
                script = finding.reproducer();
                outcome = replays.rerun(finding, script);
            }
            Finding now = find(finding.id()).orElseThrow().with(script);
            keep(
                    outcome == ReplayResult.Outcome.COULD_NOT_RUN
                            ? now
                            : now.rerun(outcome == ReplayResult.Outcome.STILL_FAILING));
        }
    }

    private void keep(Finding finding) {
        findings.put(finding.id(), finding);
        events.accept(new Event.FindingChanged(finding));
    }
}
