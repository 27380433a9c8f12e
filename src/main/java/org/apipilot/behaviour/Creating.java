package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Hidden;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.behaviour.rule.Served;
import org.apipilot.behaviour.rule.Stored;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Value;
import org.apipilot.traffic.Call;

/** A new record holds what it was given, is where {@code Location} says, and keeps its secrets. */
record Creating(Specimens specimens, Writes writes, Samples samples, Lag lag, Suspicions suspicions)
        implements Experiment {
    /** Unlike {@link Field#LOCATION}, it gives more than the last segment. */
    private static final Field WHOLE_LOCATION = new Field(Field.Part.HEADER, "location");

    @Override
    public String title() {
        return "what is stored";
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return true;
    }

    @Override
    public void run(Subject subject) {
        List<Specimen> pair = specimens.make(subject, 2);
        if (pair.isEmpty()) {
            return;
        }
        secrets(suspicions, pair.get(0), pair.get(0).created());
        if (pair.stream().allMatch(Specimen::readable)) {
            suspicions.pass(Check.CREATED_NOT_FOUND, pair.get(0).seen().exchange());
            secrets(suspicions, pair.get(0), pair.get(0).seen());
            pair.get(0).written().stream()
                    .filter(pair.get(1).written()::contains)
                    .forEach(slot -> stored(slot, pair.get(0), pair.get(1)));
            location(pair.get(0));
        }
    }

    /** Looks in any answer about a record for the members that its create calls {@code writeOnly}. */
    static void secrets(Suspicions suspicions, Specimen specimen, Sent answer) {
        for (InputSlot slot : specimen.subject().creator().inputs()) {
            String name = slot.input().leaf();
            if (slot.input().inBody()
                    && slot.schema().writeOnly()
                    && !specimen.sent(slot.input()).isMissingNode()) {
                Sent after = new Sent(
                        answer.exchange(),
                        answer.trace()
                                .with(answer.draft()
                                        .following(List.of(specimen.created().trace()))),
                        answer.values());
                suspicions.examine(
                        new Charge(
                                Check.WRITE_ONLY_EXPOSED,
                                answer,
                                name,
                                "The answer shows " + name + ", which is writeOnly."),
                        new Hidden(name),
                        List.of(after));
            }
        }
    }

    /** The two differ in every flag, so a member that depends on one is kept by one of them. */
    private void stored(InputSlot slot, Specimen one, Specimen other) {
        Input input = slot.input();
        boolean sameWhateverIsSent =
                one.read(input).equals(other.read(input)) && !Likeness.alike(one.sent(input), other.sent(input));
        Stored rule = new Stored(
                input, one.layout().place(input), sameWhateverIsSent ? one.read(input) : NullNode.getInstance());
        List<Specimen> lost = Stream.of(one, other)
                .filter(specimen -> Suspicions.broken(rule, specimen.created(), specimen.seen()))
                .toList();
        if (lost.size() == 2 || (lost.size() == 1 && sameWhateverIsSent)) {
            Specimen witness = Promises.capped(slot, lost.get(0), lost.get(0).created())
                    ? withLess(slot, one).orElse(lost.get(0))
                    : lost.get(0);
            if (Promises.stores(one.subject().creator(), slot, witness, witness.created())) {
                suspicions.examine(
                        new Charge(
                                Check.LOST_WRITE,
                                witness.created(),
                                input.name(),
                                "A new record does not keep " + input + "."),
                        rule,
                        List.of(witness.created(), witness.seen()));
            }
        }
    }

    /** A smaller number tells a default that always wins from a cap. */
    private Optional<Specimen> withLess(InputSlot slot, Specimen model) {
        JsonNode least =
                LongNode.valueOf(Math.max(1, slot.schema().get("minimum").asLong()));
        Draft draft = writes.renewed(model.subject().creator(), model.created().draft());
        return Optional.of(draft.with(draft.call().with(slot.input(), least)))
                .filter(less -> samples.valid(slot.schema(), least))
                .flatMap(less -> specimens.create(model.subject(), less))
                .filter(Sent::succeeded)
                .map(created -> {
                    lag.settle();
                    return specimens.readBack(model.subject(), new Writes.Write(created, model.written()));
                })
                .filter(Specimen::readable);
    }

    private void location(Specimen specimen) {
        Sent created = specimen.created();
        Sent read = specimen.seen();
        String location = created.exchange().value(WHOLE_LOCATION).asText();
        // Servers differ on what a relative reference starts from.
        if (!path(location).startsWith("/")
                || created.status() == 202
                || path(location).equals(path(read.exchange().transfer().url()))) {
            return;
        }
        Value link = Value.at(created.exchange(), created.trace(), WHOLE_LOCATION, WHOLE_LOCATION);
        specimens
                .send(
                        specimen.subject().reader().orElseThrow(),
                        read.draft().with(new Link(Call.LINK, link), link.json()),
                        "at the Location given")
                .ifPresent(followed -> suspicions.examine(
                        new Charge(Check.BROKEN_LOCATION, created, "", "The Location does not lead to the new record."),
                        new Served(specimen.keyMember()
                                .map(member -> specimen.layout().root() + member)
                                .orElse("")),
                        List.of(created, followed, read)));
    }

    private static String path(String url) {
        return url.replaceFirst("^\\w+://[^/]*", "").replaceFirst("\\?.*", "");
    }
}
