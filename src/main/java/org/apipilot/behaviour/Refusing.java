package org.apipilot.behaviour;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Mark;
import org.apipilot.behaviour.rule.NotListed;
import org.apipilot.behaviour.rule.Unchanged;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;

/** A write that is refused for one bad member has no effect at all. */
record Refusing(Specimens specimens, Writes writes, Samples samples, Lag lag, Suspicions suspicions)
        implements Experiment {
    private static final int MAX_MEMBERS = 5;
    private static final int CHANGE = 3;

    @Override
    public String title() {
        return "refused writes";
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.lister().isPresent()
                || (subject.reader().isPresent() && !subject.updaters().isEmpty());
    }

    @Override
    public void run(Subject subject) {
        List<Specimen> pair = specimens.make(subject, 2, Lag.Of.LIST);
        if (pair.isEmpty()) {
            return;
        }
        creates(pair.get(1));
        Optional<Specimen> unspoilt = Optional.of(pair.get(0)).filter(Specimen::readable);
        for (Endpoint updater : subject.updaters()) {
            // A name that a sibling has is refused late, often by the database.
            List<UnaryOperator<Draft>> flaws = new ArrayList<>(pair.get(1).created().draft().unique().stream()
                    .filter(input -> updater.input(input).isPresent() && input.inBody())
                    .limit(1)
                    .<UnaryOperator<Draft>>map(input -> draft -> withNameOf(pair.get(1), input, draft))
                    .toList());
            flaws.addAll(0, flaws(updater, pair.get(0)));
            for (UnaryOperator<Draft> flaw : flaws) {
                Specimen specimen = unspoilt.or(
                                () -> specimens.readable(subject, 1).stream().findFirst())
                        .orElse(null);
                unspoilt =
                        specimen != null && update(updater, specimen, flaw) ? Optional.of(specimen) : Optional.empty();
            }
        }
    }

    private List<UnaryOperator<Draft>> flaws(Endpoint writer, Specimen specimen) {
        return specimen.written().stream()
                .flatMap(slot -> writer.input(slot.input()).stream())
                .flatMap(slot -> samples.invalid(slot, specimen.sent(slot.input())).stream()
                        .limit(1)
                        .map(value -> Map.entry(slot.input(), value)))
                .sorted(Comparator.comparing(flaw -> flaw.getValue().getNodeType()
                        != specimen.sent(flaw.getKey()).getNodeType()))
                .limit(MAX_MEMBERS)
                .<UnaryOperator<Draft>>map(
                        flaw -> draft -> draft.with(draft.call().with(flaw.getKey(), flaw.getValue())))
                .toList();
    }

    private static Draft withNameOf(Specimen sibling, Input input, Draft draft) {
        Value name = Value.at(
                sibling.created().exchange(), sibling.created().trace(), Field.request(input), Field.request(input));
        return draft.with(new Link(input, name), name.json());
    }

    /** Whether the record is still as it was. */
    private boolean update(Endpoint updater, Specimen specimen, UnaryOperator<Draft> flaw) {
        Sent write = specimens
                .aim(specimen, updater)
                .map(draft -> flaw.apply(writes.filled(updater, draft, writes.members(updater, draft), CHANGE)))
                .flatMap(draft -> specimens.send(updater, draft, "with one bad member"))
                .orElse(null);
        if (write == null || write.status() / 100 != 4) {
            return write == null;
        }
        lag.settle();
        Charge charge =
                new Charge(Check.REFUSED_BUT_WRITTEN, write, "", "A refused update changes the record all the same.");
        return specimens
                .reread(specimen, write)
                .filter(after -> specimen.kept().stream()
                        .noneMatch(input -> suspicions.examine(
                                charge,
                                new Unchanged(specimen.layout().place(input), Unchanged.After.REFUSAL),
                                List.of(specimen.seen(), write, after))))
                .isPresent();
    }

    private void creates(Specimen model) {
        Subject subject = model.subject();
        ListRequests listing = ListRequests.of(specimens, model).orElse(null);
        ListRequests.Entry entry = listing == null
                ? null
                : listing.find(model, listing.walk())
                        .filter(found -> model.nameMember()
                                .equals(Optional.of(found.mark().member())))
                        .orElse(null);
        if (listing == null || entry == null) {
            return;
        }
        Input name = Input.body(model.layout().envelope() + entry.mark().member());
        List<Sent> refused = flaws(subject.creator(), model).stream()
                .map(flaw -> flaw.apply(
                        writes.renewed(subject.creator(), model.created().draft())))
                .filter(draft -> draft.unique().contains(name))
                .flatMap(draft -> specimens.create(subject, draft).stream())
                .filter(sent -> sent.status() / 100 == 4)
                .toList();
        lag.settle(Lag.Of.LIST);
        List<Sent> pages = refused.isEmpty() ? List.of() : listing.walk();
        for (Sent write : refused) {
            listing.examineAbsence(
                    suspicions,
                    page -> new Charge(
                            Check.REFUSED_BUT_WRITTEN, write, "", "A refused create makes a record all the same."),
                    new NotListed(
                            entry.items(),
                            new Mark(Field.request(name), entry.mark().member()),
                            null),
                    write,
                    pages);
        }
    }
}
