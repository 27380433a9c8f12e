package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.NotSettable;
import org.apipilot.common.Json;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;

/** A client cannot set a member that the document calls {@code readOnly}. */
record Overriding(Specimens specimens, Writes writes, Samples samples, Lag lag, Suspicions suspicions)
        implements Experiment {
    private static final int MAX_MEMBERS = 8;

    /** Sends a write with these members added, and examines what came of it. */
    private interface Forgery {
        boolean succeeds(Map<String, JsonNode> members);
    }

    @Override
    public String title() {
        return "readOnly members";
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.reader()
                .flatMap(reader -> Layout.documented(reader, ""))
                .filter(answer -> marksAny(answer, 2))
                .isPresent();
    }

    private static boolean marksAny(Schema schema, int depth) {
        return schema.properties().entrySet().stream()
                .anyMatch(member ->
                        member.getValue().readOnly() || (depth > 0 && marksAny(member.getValue(), depth - 1)));
    }

    @Override
    public void run(Subject subject) {
        for (Specimen model : specimens.readable(subject, 1)) {
            attempts(
                    forged(model, true),
                    values -> specimens
                            .create(
                                    subject,
                                    with(
                                            model,
                                            writes.renewed(
                                                    subject.creator(),
                                                    model.created().draft()),
                                            values))
                            .map(write -> {
                                if (write.succeeded()) {
                                    lag.settle();
                                    Optional.of(specimens.readBack(subject, new Writes.Write(write, List.of())))
                                            .filter(Specimen::readable)
                                            .ifPresent(made -> examine(model, write, made.seen(), values.keySet()));
                                }
                                return write.succeeded();
                            })
                            .orElse(false));
            for (Endpoint updater : subject.updaters()) {
                specimens.readable(subject, 1).forEach(specimen -> update(updater, specimen));
            }
        }
    }

    /** Any update may move a flag or a state, so the values are chosen after one that sets none of them. */
    private void update(Endpoint updater, Specimen specimen) {
        if (forged(specimen, false).isEmpty()) {
            return;
        }
        Optional<Sent> control = specimens
                .aim(specimen, updater)
                .flatMap(draft -> specimens.send(updater, draft, "to see what any update changes"))
                .filter(Sent::succeeded);
        lag.settle();
        control.flatMap(write -> specimens.reread(specimen, write))
                .filter(Sent::succeeded)
                .map(read -> new Specimen(
                        specimen.subject(),
                        specimen.created(),
                        read,
                        specimen.key(),
                        specimen.layout(),
                        specimen.written()))
                .ifPresent(updated -> attempts(
                        forged(updated, false),
                        values -> specimens
                                .aim(specimen, updater)
                                .flatMap(draft ->
                                        specimens.send(updater, with(specimen, draft, values), "with readOnly members"))
                                .map(write -> {
                                    if (write.succeeded()) {
                                        lag.settle();
                                        specimens
                                                .reread(specimen, write)
                                                .ifPresent(after -> examine(specimen, write, after, values.keySet()));
                                    }
                                    return write.succeeded();
                                })
                                .orElse(false)));
    }

    /** All at once, and one by one if that is refused: a server may guard some of them. */
    private static void attempts(Map<String, JsonNode> forged, Forgery attempt) {
        if (!forged.isEmpty() && !attempt.succeeds(forged) && forged.size() > 1) {
            forged.forEach((name, value) -> attempt.succeeds(Map.of(name, value)));
        }
    }

    /** An update leaves the record's own keys alone, since it could not be found again to be deleted. */
    private Map<String, JsonNode> forged(Specimen specimen, boolean withKeys) {
        Map<String, JsonNode> forged = new LinkedHashMap<>();
        Subject subject = specimen.subject();
        Layout.documented(subject.reader().orElseThrow(), specimen.layout().root())
                .orElse(Schema.any())
                .properties()
                .forEach((name, schema) -> {
                    boolean key = Meaning.of(name).equals(new Meaning("", "id"))
                            || specimen.key()
                                    .filter(value -> value.text()
                                                    .equals(specimen.record()
                                                            .path(name)
                                                            .asText())
                                            && Meaning.of(name)
                                                    .identifies(subject.kind().name()))
                                    .isPresent();
                    boolean parent =
                            subject.creator().route().hasKind(Meaning.of(name).kind());
                    boolean offered = Stream.concat(Stream.of(subject.creator()), subject.updaters().stream())
                            .anyMatch(writer ->
                                    writer.input(specimen.layout().input(name)).isPresent());
                    JsonNode value = schema.readOnly()
                                    && schema.scalar()
                                    && (withKeys || !key)
                                    && !parent
                                    && !offered
                                    && forged.size() < MAX_MEMBERS
                            ? samples.unlike(schema, name, specimen.record().path(name))
                            : Json.missing();
                    if (!value.isMissingNode()) {
                        forged.put(name, value);
                    }
                });
        return forged;
    }

    private static Draft with(Specimen specimen, Draft draft, Map<String, JsonNode> values) {
        Draft forged = draft;
        for (Map.Entry<String, JsonNode> member : values.entrySet()) {
            Input input = specimen.layout().input(member.getKey());
            forged = Meaning.of(member.getKey()).attribute().isEmpty()
                    ? forged.with(forged.call().with(input, member.getValue()))
                    : forged.withUnique(input, member.getValue());
        }
        return forged;
    }

    private void examine(Specimen specimen, Sent write, Sent after, Set<String> names) {
        for (String name : names) {
            Input input = specimen.layout().input(name);
            suspicions.examine(
                    new Charge(
                            Check.READ_ONLY_WRITTEN,
                            write,
                            input.name(),
                            "The readOnly member " + name + " can be set."),
                    new NotSettable(input, specimen.layout().place(input)),
                    List.of(write, after));
        }
    }
}
