package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.node.NullNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.behaviour.rule.Stored;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Members;

/** An optional reference to another record is stored, by a create and by an update. */
record Referring(Specimens specimens, Writes writes, Lag lag, Suspicions suspicions) implements Experiment {
    private static final int MAX_REFERENCES = 3;

    @Override
    public String title() {
        return "references";
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.reader().isPresent()
                && writers(subject)
                        .anyMatch(writer -> !references(subject, writer).isEmpty());
    }

    @Override
    public void run(Subject subject) {
        writers(subject)
                .forEach(writer -> references(subject, writer)
                        .forEach(slot ->
                                specimens.readable(subject, 1).forEach(specimen -> refer(writer, slot, specimen))));
    }

    private static Stream<Endpoint> writers(Subject subject) {
        return Stream.concat(Stream.of(subject.creator()), subject.updaters().stream())
                .distinct();
    }

    private List<InputSlot> references(Subject subject, Endpoint writer) {
        return writer.inputs().stream()
                .filter(slot -> RequestBuilder.topLevel(slot.input())
                        && slot.schema().scalar()
                        && !slot.required()
                        && writes.refers(writer, slot)
                        && !Members.describedAsNotStored(slot.description()))
                .filter(slot -> !Meaning.of(slot.input().leaf())
                                .identifies(subject.kind().name())
                        && writer.route().variables().stream()
                                .noneMatch(variable -> variable.kind()
                                        .equals(Meaning.of(slot.input().leaf()).kind())))
                .limit(MAX_REFERENCES)
                .toList();
    }

    private void refer(Endpoint writer, InputSlot slot, Specimen specimen) {
        Input input = slot.input();
        Subject subject = specimen.subject();
        boolean creates = writer.equals(subject.creator()) && !subject.upserts();
        // A member that the server fills by itself, such as the owner, may not be the client's to choose.
        if (!Likeness.absent(specimen.read(input))) {
            return;
        }
        specimens
                .aim(specimen, writer, specimens.template(writer).linking(input))
                .filter(draft -> draft.linked(input).isPresent())
                .flatMap(draft -> creates
                        ? specimens.create(subject, draft)
                        : specimens.send(writer, draft, "to set a reference"))
                .filter(write ->
                        write.succeeded() && write.status() != 202 && Promises.stores(writer, slot, specimen, write))
                .ifPresent(write -> {
                    lag.settle();
                    Optional<Sent> read = creates
                            ? Optional.of(specimens.readBack(subject, new Writes.Write(write, List.of())))
                                    .filter(Specimen::readable)
                                    .map(Specimen::seen)
                            : specimens.reread(specimen, write);
                    read.ifPresent(after -> suspicions.examine(
                            new Charge(
                                    Check.LOST_WRITE,
                                    write,
                                    input.name(),
                                    "The reference " + input + " is accepted and not stored."),
                            new Stored(input, specimen.layout().place(input), NullNode.getInstance()),
                            List.of(write, after)));
                });
    }
}
