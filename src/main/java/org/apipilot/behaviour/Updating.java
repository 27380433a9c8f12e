package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Judgement;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.behaviour.rule.Stored;
import org.apipilot.behaviour.rule.Unchanged;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Call;
import org.apipilot.wording.Members;

/** An update changes what it names, and nothing else: neither another member nor another record. */
record Updating(Specimens specimens, Writes writes, Samples samples, Lag lag, Suspicions suspicions)
        implements Experiment {
    /** Odd, so that each flag is turned over, and no variant that the specimens have. */
    private static final int CHANGE = 3;

    private record Outcome(Specimen specimen, Sent update, Sent after, List<InputSlot> members) {
        List<Sent> steps() {
            return List.of(update, after, specimen.seen());
        }

        JsonNode read(Input input) {
            return Pointers.get(after.exchange().json(), specimen.layout().place(input));
        }

        boolean changes(Input input) {
            JsonNode sent = update.exchange().call().value(input);
            return !sent.isMissingNode() && !Likeness.alike(sent, specimen.read(input));
        }
    }

    @Override
    public String title() {
        return "updates";
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.reader().isPresent() && !subject.updaters().isEmpty();
    }

    @Override
    public void run(Subject subject) {
        for (Endpoint updater : subject.updaters()) {
            List<Specimen> three = specimens.readable(subject, 3);
            Optional<Outcome> middle =
                    three.stream().skip(1).findFirst().flatMap(specimen -> changeAll(updater, specimen, 1 + CHANGE));
            if (middle.isEmpty()) {
                continue;
            }
            Creating.secrets(suspicions, three.get(1), middle.get().update());
            if (!spared(middle.get(), three.get(0)) || !spared(middle.get(), three.get(2))) {
                continue;
            }
            boolean stored = changeAll(updater, three.get(0), CHANGE + 2)
                    .filter(first -> spared(first, three.get(2)))
                    .map(first -> stored(updater, middle.get(), first))
                    .orElse(false);
            if (updater.operation().method().equals("PATCH")) {
                middle.get().members().stream()
                        .limit(2)
                        .forEach(slot -> specimens.readable(subject, 2).stream()
                                .skip(1)
                                .forEach(specimen -> changeOne(updater, specimen, slot)));
            }
            if (stored) {
                zeros(updater, three.get(2), middle.get());
            }
        }
    }

    private Optional<Outcome> changeAll(Endpoint updater, Specimen specimen, int variant) {
        return writes.send(
                        updater,
                        () -> specimens.aim(specimen, updater),
                        variant,
                        draft -> specimens.send(updater, draft, "to change every member"))
                .flatMap(write -> look(specimen, write.sent(), write.members()));
    }

    private Optional<Outcome> look(Specimen specimen, Sent update, List<InputSlot> members) {
        if (!update.succeeded() || update.status() == 202) {
            return Optional.empty();
        }
        lag.settle();
        return specimens
                .reread(specimen, update)
                .filter(Sent::succeeded)
                .map(after -> new Outcome(specimen, update, after, members));
    }

    /** Whether any member was stored. A member counts as lost only if both updates lost it, or a flag went one way only. */
    private boolean stored(Endpoint updater, Outcome one, Outcome other) {
        Map<InputSlot, Runnable> lost = new LinkedHashMap<>();
        boolean anyStored = one.members().stream()
                .map(InputSlot::input)
                .anyMatch(input -> one.changes(input)
                        && Likeness.alike(one.update().exchange().call().value(input), one.read(input)));
        for (InputSlot slot :
                one.members().stream().filter(other.members()::contains).toList()) {
            Input input = slot.input();
            boolean sameWhateverIsSent = one.read(input).equals(other.read(input))
                    && !Likeness.alike(
                            one.update().exchange().call().value(input),
                            other.update().exchange().call().value(input));
            Stored rule = new Stored(
                    input,
                    one.specimen().layout().place(input),
                    sameWhateverIsSent ? one.read(input) : NullNode.getInstance());
            List<Outcome> tried = Stream.of(one, other)
                    .filter(outcome -> outcome.changes(input))
                    .toList();
            List<Outcome> failed = tried.stream()
                    .filter(outcome -> Suspicions.judge(rule, outcome.steps()) instanceof Judgement.Broken)
                    .toList();
            if (!failed.isEmpty()
                    && (failed.size() == tried.size() || slot.schema().type() == Schema.Type.BOOLEAN)
                    && Promises.stores(
                            updater,
                            slot,
                            failed.get(0).specimen(),
                            failed.get(0).update(),
                            List.of(one.specimen(), other.specimen()))) {
                Charge charge = anyStored || one.members().size() == 1
                        ? lostMember(failed.get(0), input)
                        : new Charge(
                                Check.LOST_WRITE, failed.get(0).update(), "", "An update is accepted and not stored.");
                lost.put(
                        slot,
                        () -> suspicions.examine(charge, rule, failed.get(0).steps()));
            }
        }
        lost.values().stream().limit(anyStored ? lost.size() : 1).forEach(Runnable::run);
        return anyStored;
    }

    private static Charge lostMember(Outcome outcome, Input input) {
        return new Charge(
                Check.LOST_WRITE,
                outcome.update(),
                input.name(),
                "An update of " + input + " is accepted and not stored.");
    }

    /** A server that tests a number for truth takes 0 for no value. */
    private void zeros(Endpoint updater, Specimen specimen, Outcome earlier) {
        JsonNode zero = IntNode.valueOf(0);
        List<InputSlot> numbers = earlier.members().stream()
                .filter(slot -> specimen.read(slot.input()).isNumber()
                        && specimen.kept().contains(slot.input())
                        && Likeness.alike(
                                earlier.update().exchange().call().value(slot.input()), earlier.read(slot.input()))
                        && samples.valid(slot.schema(), zero))
                .toList();
        Optional<Draft> draft = numbers.isEmpty() ? Optional.empty() : specimens.aim(specimen, updater);
        for (InputSlot slot : numbers) {
            draft = draft.map(before -> before.with(before.call().with(slot.input(), zero)));
        }
        draft.flatMap(zeroed -> specimens.send(updater, zeroed, "to set numbers to 0"))
                .flatMap(update -> look(specimen, update, numbers))
                .ifPresent(outcome -> numbers.forEach(slot -> suspicions.examine(
                        lostMember(outcome, slot.input()),
                        new Stored(slot.input(), specimen.layout().place(slot.input()), NullNode.getInstance()),
                        outcome.steps())));
    }

    /** A sibling may lose a role or a place to the updated record, but never takes its values or loses its own text. */
    private boolean spared(Outcome outcome, Specimen sibling) {
        Optional<Sent> again = specimens.reread(sibling, outcome.update());
        Charge charge =
                new Charge(Check.UNASKED_CHANGE, outcome.update(), "sibling", "An update changes another record too.");
        return again.isEmpty()
                || sibling.kept().stream()
                        .filter(input -> sibling.created().draft().unique().contains(input)
                                || (outcome.changes(input)
                                        && Likeness.alike(
                                                outcome.update()
                                                        .exchange()
                                                        .call()
                                                        .value(input),
                                                Pointers.get(
                                                        again.get().exchange().json(),
                                                        sibling.layout().place(input)))))
                        .noneMatch(input -> suspicions.examine(
                                charge,
                                new Unchanged(sibling.layout().place(input), Unchanged.After.SUCCESS),
                                List.of(sibling.seen(), outcome.update(), again.get())));
    }

    private void changeOne(Endpoint updater, Specimen specimen, InputSlot slot) {
        specimens
                .aim(specimen, updater)
                .map(draft -> writes.filled(updater, bare(updater, specimen, draft), List.of(slot), 1 + CHANGE))
                .flatMap(draft -> specimens.send(updater, draft, "to change one member"))
                .flatMap(update -> look(specimen, update, List.of(slot)))
                .ifPresent(outcome -> {
                    List<Input> unnamed = specimen.kept().stream()
                            .filter(input -> outcome.update()
                                            .exchange()
                                            .call()
                                            .value(input)
                                            .isMissingNode()
                                    && !replaced(outcome, input))
                            .toList();
                    List<Input> wiped = unnamed.stream()
                            .filter(input -> wiped(outcome, input, slot.input()))
                            .toList();
                    for (Input input : wiped.size() > 2 ? wiped.subList(0, 1) : wiped) {
                        Charge charge = wiped.size() > 2
                                ? new Charge(
                                        Check.UNASKED_CHANGE,
                                        outcome.update(),
                                        "",
                                        "A PATCH wipes the members that it does not name.")
                                : new Charge(
                                        Check.UNASKED_CHANGE,
                                        outcome.update(),
                                        input.name(),
                                        "A PATCH that does not name " + input + " changes it.");
                        suspicions.examine(
                                charge,
                                new Unchanged(specimen.layout().place(input), Unchanged.After.SUCCESS),
                                List.of(specimen.seen(), outcome.update(), outcome.after()));
                    }
                });
    }

    /** Servers differ on whether a PATCH merges an inner object or replaces it. */
    private static boolean replaced(Outcome outcome, Input input) {
        String holder = Pointers.parent(input.name());
        return !holder.equals(outcome.specimen().layout().envelope())
                && !outcome.update().exchange().call().value(Input.body(holder)).isMissingNode();
    }

    /** An edit may withdraw an approval, and a slug may follow its title. */
    private static boolean wiped(Outcome outcome, Input input, Input named) {
        JsonNode now = outcome.read(input);
        JsonNode sent = outcome.update().exchange().call().value(named);
        return !Likeness.alike(outcome.specimen().read(input), now)
                && (Likeness.absent(now)
                        || (!Members.marksState(input.leaf()) && !(now.isTextual() && Likeness.alike(sent, now))));
    }

    /** Without the members that the record was given, unless the operation demands them. */
    static Draft bare(Endpoint updater, Specimen specimen, Draft draft) {
        Call call = draft.call();
        for (InputSlot slot : specimen.written()) {
            call = updater.slot(slot.input()).required() ? call : call.without(slot.input());
        }
        return draft.with(call);
    }
}
