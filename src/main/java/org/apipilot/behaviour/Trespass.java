package org.apipilot.behaviour;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Leaves;
import org.apipilot.behaviour.rule.Unchanged;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Members;

/** Writes that should not get through to a record. A 2xx proves nothing: a rightful read must show their effect. */
record Trespass(Specimens specimens, Writes writes, Lag lag, Suspicions suspicions) {
    private static final int CHANGE = 3;

    /**
     * @param wrongly turns a rightful request into one that should fail
     * @param charge what to report of a write, given what it did to the record
     */
    void attempt(
            Specimen first,
            BiFunction<Endpoint, Draft, Optional<Draft>> wrongly,
            String note,
            BiFunction<Sent, String, Charge> charge) {
        for (Endpoint updater : first.subject().updaters()) {
            update(first, updater, wrongly, note)
                    .ifPresent(write -> changed(first, write, charge.apply(write, "changed")));
        }
        delete(first, wrongly, note).ifPresent(write -> deleted(first, write, charge.apply(write, "deleted")));
    }

    Optional<Sent> update(
            Specimen specimen, Endpoint updater, BiFunction<Endpoint, Draft, Optional<Draft>> wrongly, String note) {
        return specimens
                .aim(specimen, updater)
                .map(draft -> writes.filled(
                        updater,
                        draft,
                        writes.members(updater, draft).stream()
                                .filter(slot -> !Members.guarded(slot.input().leaf()))
                                .toList(),
                        CHANGE))
                .flatMap(draft -> wrongly.apply(updater, draft))
                .flatMap(draft -> specimens.send(updater, draft, note));
    }

    Optional<Sent> delete(Specimen specimen, BiFunction<Endpoint, Draft, Optional<Draft>> wrongly, String note) {
        return specimen.subject()
                .deleter()
                .flatMap(deleter -> specimens
                        .aim(specimen, deleter)
                        .flatMap(draft -> wrongly.apply(deleter, draft))
                        .flatMap(draft -> specimens.send(deleter, draft, note)));
    }

    void changed(Specimen specimen, Sent write, Charge charge) {
        Stream<String> places = Stream.concat(
                specimen.kept().stream().map(specimen.layout()::place),
                Leaves.of(specimen.seen().exchange().json()).keySet().stream()
                        .filter(place -> Members.marksState(Pointers.leaf(place))));
        examine(specimen, write, charge, places.toList());
    }

    void deleted(Specimen specimen, Sent write, Charge charge) {
        examine(
                specimen,
                write,
                charge,
                Stream.concat(
                                Stream.of(""),
                                Leaves.of(specimen.seen().exchange().json()).keySet().stream()
                                        .filter(place -> Members.marksDeletion(Pointers.leaf(place))))
                        .toList());
    }

    private void examine(Specimen specimen, Sent write, Charge charge, List<String> places) {
        if (write.succeeded()) {
            lag.settle();
            specimens
                    .reread(specimen, write)
                    .ifPresent(after -> places.forEach(place -> suspicions.examine(
                            charge,
                            new Unchanged(place, Unchanged.After.EITHER),
                            List.of(specimen.seen(), write, after))));
        }
    }
}
