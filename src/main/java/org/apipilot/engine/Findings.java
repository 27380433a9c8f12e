package org.apipilot.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.check.Fault;
import org.apipilot.check.Messages;
import org.apipilot.execute.Sent;
import org.apipilot.model.Call;
import org.apipilot.model.Check;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Event;
import org.apipilot.model.Exchange;
import org.apipilot.model.Expectation;
import org.apipilot.model.Finding;
import org.apipilot.model.Input;
import org.apipilot.model.Json;
import org.apipilot.model.Operation;
import org.apipilot.model.Pointers;
import org.apipilot.model.ReplayResult;
import org.apipilot.model.Script;
import org.apipilot.model.Upload;
import org.apipilot.model.UserError;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Owned;
import org.apipilot.pool.Trace;

/** Keeps one finding for each distinct fault, and shrinks and reruns its reproducer. */
final class Findings {
    private static final int MAX_SHRINK_REQUESTS = 10;
    private static final int RERUNS = 2;
    private static final Pattern STATE_NOT_INPUT = Pattern.compile("(?i)already|exists|duplicate|in use|not found");

    private static final Pattern ODD_IN_A_PATH = Pattern.compile("[/\\\\;%\\p{Cntrl}]|.{256}");
    private static final Pattern PLACE = Pattern.compile("body:/[^\\s,:]*");

    private final Parts parts;
    private final Set<String> spoiltMembers = new HashSet<>();
    private final Map<String, Finding> findings = new LinkedHashMap<>();
    private final Map<String, Sent> unshrunk = new LinkedHashMap<>();
    private final Set<String> answers = new HashSet<>();

    Findings(Parts parts, List<Finding> earlier) {
        this.parts = parts;
        earlier.forEach(finding -> findings.put(finding.id(), finding));
    }

    void inspect(Endpoint endpoint, Sent sent) {
        Exchange exchange = sent.exchange();
        if (exchange.purpose() == Exchange.Purpose.REPLAY || exchange.purpose() == Exchange.Purpose.REPRODUCE) {
            return;
        }
        answers.add(exchange.operation() + exchange.status());
        Operation operation = parts.catalog.get(endpoint.name()).operation();
        if (exchange.purpose() == Exchange.Purpose.VARIANT
                && exchange.succeeded()
                && !operation.reads()
                && exchange.expectation() != Expectation.ACCEPT) {
            parts.validator.request(operation, exchange.call()).stream()
                    .filter(problem -> problem.pointer().startsWith("body:/"))
                    .forEach(problem -> spoiltMembers.add(member(problem.pointer())));
        }
        for (Fault fault : parts.checks.inspect(operation, exchange)) {
            boolean aboutState = fault.check() == Check.VALID_REFUSED
                    && STATE_NOT_INPUT.matcher(Messages.of(exchange)).find();
            if (!aboutState && !ourOwnDoing(fault) && !turnedAwayAtTheDoor(exchange)) {
                note(fault, sent);
            }
        }
    }

    /** A server that has accepted an invalid value gives it back. That is one fault, and it is the accepting. */
    private boolean ourOwnDoing(Fault fault) {
        if (fault.check() != Check.RESPONSE_SCHEMA || findings.containsKey(fault.id())) {
            return false;
        }
        List<String> members = PLACE.matcher(fault.message())
                .results()
                .map(place -> member(place.group()))
                .toList();
        return !members.isEmpty() && spoiltMembers.containsAll(members);
    }

    /** A web server refuses some characters in a path with a page of its own, before any operation sees the request. */
    private static boolean turnedAwayAtTheDoor(Exchange exchange) {
        return (exchange.status() == 400 || exchange.status() == 404)
                && !exchange.json().isContainerNode()
                && exchange.call().parameters().entrySet().stream()
                        .anyMatch(sent -> sent.getKey().inPath()
                                && ODD_IN_A_PATH
                                        .matcher(Json.text(sent.getValue()))
                                        .find());
    }

    /** Whether an answer has any of the records that a schema fault was found in. */
    static boolean couldShow(Finding finding, Exchange answer) {
        List<String> places = PLACE.matcher(finding.message())
                .results()
                .map(place -> place.group().substring("body:".length()))
                .toList();
        return places.isEmpty()
                || places.stream()
                        .anyMatch(place -> Pointers.get(answer.json(), Pointers.parent(place))
                                        .size()
                                > 0);
    }

    private static String member(String place) {
        return Pointers.leaf(place.substring("body:".length()).replaceAll("/\\d+(?=/|$)", "/*"));
    }

    void report(Check check, Sent sent, String message) {
        note(parts.checks.fault(check, sent.exchange(), message), sent);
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
                .map(Owned::trace)
                .limit(1)
                .toList();
        return new Sent(sent.exchange(), sent.trace().with(sent.draft().following(creations)), sent.values());
    }

    private void note(Fault fault, Sent shown) {
        Finding known = findings.get(fault.id());
        if (known == null && fault.check() == Check.RESPONSE_SCHEMA && reportedInTheSameWords(fault, shown)) {
            return;
        }
        Sent sent = known == null && fault.check() == Check.RESPONSE_SCHEMA ? withItsRecords(shown) : shown;
        if (known == null) {
            keep(new Finding(
                    fault.id(),
                    sent.exchange().operation(),
                    fault.check(),
                    fault.status(),
                    fault.message(),
                    1,
                    sent.trace().script(),
                    0,
                    0,
                    false));
            unshrunk.put(fault.id(), sent);
            return;
        }
        Finding seen = known.seenAgain();
        if ((unshrunk.containsKey(fault.id()) && fault.check() != Check.RESPONSE_SCHEMA)
                || (known.reproduced() < known.reruns() && known.reruns() < 3 * RERUNS)) {
            Script script = sent.trace().script();
            if (!unshrunk.containsKey(fault.id())
                    || script.steps().size() < known.reproducer().steps().size()) {
                seen = seen.with(script);
                unshrunk.put(fault.id(), sent);
            }
        }
        keep(seen);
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
        Sent sent = unshrunk.remove(id);
        Finding finding = find(id).orElseThrow();
        if (sent == null || finding.check() == Check.TIMEOUT) {
            return;
        }
        boolean slow = parts.sender.slow(finding.operation());
        // Taking parts away from a request would change whether it is valid.
        Script smallest = finding.check().warning() || slow ? finding.reproducer() : shrunk(finding, sent.trace());
        int reruns = slow || finding.check() != Check.SERVER_ERROR ? 1 : RERUNS;
        for (; reruns > 0; reruns--) {
            ReplayResult.Outcome outcome =
                    Replay.rerun(parts, finding, smallest).finish().outcome();
            if (outcome != ReplayResult.Outcome.STILL_FAILING && !smallest.equals(finding.reproducer())) {
                // The smaller request showed it only once, so the original is the better witness.
                smallest = finding.reproducer();
                outcome = Replay.rerun(parts, finding, smallest).finish().outcome();
            }
            keep(find(id).orElseThrow().with(smallest));
            if (outcome != ReplayResult.Outcome.COULD_NOT_RUN) {
                keep(find(id).orElseThrow().rerun(outcome == ReplayResult.Outcome.STILL_FAILING));
            }
        }
    }

    /** Drops optional parts, in ever smaller groups, as long as the same fault shows. Steps that only fed them go too. */
    private Script shrunk(Finding finding, Trace original) {
        Endpoint endpoint = parts.catalog.get(finding.operation());
        Draft draft = original.draft();
        Deque<List<Input>> groups = new ArrayDeque<>(List.of(optionalParts(endpoint, draft.call())));
        for (int requests = 0;
                requests < MAX_SHRINK_REQUESTS
                        && !groups.isEmpty()
                        && !groups.element().isEmpty();
                requests++) {
            List<Input> group = groups.remove();
            Call call = draft.call();
            for (Input input : group) {
                call = call.without(input);
            }
            Draft smaller = draft.with(call);
            if (Replay.rerun(parts, finding, original.with(smaller).script())
                            .finish()
                            .outcome()
                    == ReplayResult.Outcome.STILL_FAILING) {
                draft = smaller;
            } else if (group.size() > 1) {
                groups.add(group.subList(0, group.size() / 2));
                groups.add(group.subList(group.size() / 2, group.size()));
            }
        }
        return original.with(draft).script();
    }

    private static List<Input> optionalParts(Endpoint endpoint, Call call) {
        List<Input> inputs = new ArrayList<>(call.parameters().keySet());
        if (Upload.from(call.body()).isEmpty()) {
            call.body().fieldNames().forEachRemaining(name -> inputs.add(Input.body(Pointers.child("", name))));
        }
        inputs.removeIf(input -> input.inPath() || endpoint.slot(input).required());
        return inputs;
    }

    private void keep(Finding finding) {
        findings.put(finding.id(), finding);
        parts.emit(new Event.FindingChanged(finding));
    }
}
