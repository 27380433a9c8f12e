package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.execute.Ready;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kinds;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.jspecify.annotations.Nullable;

/** Makes records for the experiments, and aims requests at them. */
final class Specimens {
    private static final int MAX_NAMES = 3;

    private final Kinds kinds;
    private final RequestRunner runner;
    private final Sender sender;
    private final Writes writes;
    private final Lag lag;
    private final Set<String> unreadable = new HashSet<>();

    Specimens(Kinds kinds, RequestRunner runner, Sender sender, Writes writes, Lag lag) {
        this.kinds = kinds;
        this.runner = runner;
        this.sender = sender;
        this.writes = writes;
        this.lag = lag;
    }

    Optional<Sent> send(Endpoint endpoint, Draft draft, String note) {
        return sender.send(endpoint, draft, Exchange.Purpose.PROBE, Expectation.UNKNOWN, note)
                .sent();
    }

    Optional<Draft> prepare(Endpoint endpoint, RequestOptions options) {
        return runner.setUp(endpoint, options) instanceof Ready ready ? Optional.of(ready.draft()) : Optional.empty();
    }

    /** That many records under one parent, each unlike the others and read back; none if there cannot be so many. */
    List<Specimen> make(Subject subject, int count) {
        return make(subject, count, Lag.Of.RECORD);
    }

    /** @param next the sort of read that must show them */
    List<Specimen> make(Subject subject, int count, Lag.Of next) {
        Template template = runner.template(subject.creator());
        RequestOptions anew = RequestOptions.plain()
                .by(
                        subject.upserts()
                                ? template.makingUnique(subject.creator()
                                        .route()
                                        .deepest()
                                        .orElseThrow()
                                        .input())
                                : template);
        List<Writes.Write> made = new ArrayList<>();
        for (int variant = 0; variant < count; variant++) {
            RequestOptions options = made.isEmpty()
                    ? anew
                    : anew.under(made.get(0).sent().trace().context());
            Optional<Writes.Write> write = writes.send(
                    subject.creator(),
                    () -> prepare(subject.creator(), options),
                    variant,
                    draft -> create(subject, draft));
            if (write.isEmpty() || write.get().sent().trace().created().isEmpty()) {
                return List.of();
            }
            made.add(write.get());
        }
        lag.settle(next);
        return made.stream().map(write -> readBack(subject, write)).toList();
    }

    /** The same, but none unless each can be read alone. */
    List<Specimen> readable(Subject subject, int count) {
        List<Specimen> made = subject.reader().isEmpty()
                        || unreadable.contains(subject.creator().name())
                ? List.of()
                : make(subject, count);
        return made.stream().allMatch(Specimen::readable) ? made : List.of();
    }

    /** Sends a create, and keeps its record from other steps. */
    Optional<Sent> create(Subject subject, Draft draft) {
        Optional<Sent> sent = send(subject.creator(), draft, "a record to experiment on");
        sent.flatMap(created -> created.trace().created()).ifPresent(OwnRecord::reserve);
        return sent;
    }

    Specimen readBack(Subject subject, Writes.Write write) {
        Sent created = write.sent();
        List<Value> names = created.trace().created().map(OwnRecord::names).orElse(List.of());
        Endpoint reader = subject.reader()
                .filter(known -> !unreadable.contains(subject.creator().name()))
                .orElse(null);
        Supplier<Look> look =
                () -> reader == null ? new Look(Optional.empty(), false) : look(subject, write, reader, names);
        // Only a 404 may turn into the record with time.
        Optional<Specimen> found = lag.until(
                        Lag.Of.RECORD, look, seen -> seen.found().isPresent(), Look::notFound)
                .found();
        if (found.isEmpty()) {
            unreadable.add(subject.creator().name());
        }
        return found.orElseGet(
                () -> specimen(subject, write, created, names.stream().findFirst()));
    }

    private record Look(Optional<Specimen> found, boolean notFound) {}

    /** Reads a new record by each of its first names, until one shows it. */
    private Look look(Subject subject, Writes.Write write, Endpoint reader, List<Value> names) {
        Sent created = write.sent();
        boolean notFound = false;
        for (Value name : names.subList(0, Math.min(names.size(), MAX_NAMES))) {
            Optional<Sent> read = aim(subject, created, name, reader, runner.template(reader))
                    .flatMap(draft -> send(reader, draft.following(List.of(created.trace())), "after its creation"));
            notFound |= read.filter(answer -> answer.status() == 404).isPresent();
            Optional<Specimen> found = read.filter(answer ->
                            answer.succeeded() && answer.exchange().json().isObject())
                    .map(answer -> specimen(subject, write, answer, Optional.of(name)))
                    .filter(specimen -> specimen.keyMember().isPresent());
            if (found.isPresent()) {
                return new Look(found, false);
            }
        }
        return new Look(Optional.empty(), notFound);
    }

    /** Repeats a read after a write. */
    Optional<Sent> reread(Specimen specimen, Sent write) {
        return send(
                specimen.subject().reader().orElseThrow(),
                specimen.seen().draft().following(List.of(write.trace())),
                "to see what the write did");
    }

    /** A working request that is surely about this record, or its parent. */
    Optional<Draft> aim(Specimen specimen, Endpoint endpoint) {
        return aim(specimen, endpoint, runner.template(endpoint));
    }

    Optional<Draft> aim(Specimen specimen, Endpoint endpoint, Template template) {
        return aim(specimen.subject(), specimen.created(), specimen.key().orElse(null), endpoint, template)
                .map(draft -> withItsNames(specimen, draft)
                        .following(List.of(specimen.seen().trace())));
    }

    Template template(Endpoint endpoint) {
        return runner.template(endpoint);
    }

    private Optional<Draft> aim(
            Subject subject, Sent created, @Nullable Value key, Endpoint endpoint, Template template) {
        Map<String, Anchor> pins = new LinkedHashMap<>(created.trace().context());
        Map<Input, Anchor> wanted = new LinkedHashMap<>();
        for (Route.Variable variable : endpoint.route().variables()) {
            Optional<Anchor> anchor = subject.own(endpoint).equals(Optional.of(variable))
                    ? Optional.ofNullable(key)
                            .map(name -> new Anchor(
                                    name.text(), name, created.trace().created().orElse(null)))
                    : subject.creator().route().variables().stream()
                            .filter(parent -> kinds.at(parent)
                                    .name()
                                    .equals(kinds.at(variable).name()))
                            .reduce((outer, inner) -> inner.slot().equals(variable.slot()) ? inner : outer)
                            .map(parent -> created.trace().context().get(parent.kind()));
            if (anchor.isEmpty()) {
                return Optional.empty();
            }
            pins.put(variable.kind(), anchor.get());
            wanted.put(variable.input(), anchor.get());
        }
        return prepare(endpoint, RequestOptions.plain().by(template).under(pins))
                .map(draft -> key != null && subject.upserts() && endpoint.equals(subject.creator())
                        ? renamed(endpoint, draft, key)
                        : draft)
                .filter(draft -> wanted.entrySet().stream()
                        .allMatch(variable -> names(draft, variable.getKey(), variable.getValue())));
    }

    /** A PUT that creates makes up a name unless another operation has given one. Its body may repeat that name. */
    private static Draft renamed(Endpoint put, Draft start, Value key) {
        Input variable = put.route().deepest().orElseThrow().input();
        Draft draft = start;
        for (InputSlot slot : put.inputs()) {
            if (start.call().value(slot.input()).equals(start.call().value(variable))) {
                draft = draft.with(new Link(slot.input(), key), key.as(slot));
            }
        }
        return draft;
    }

    private static boolean names(Draft draft, Input input, Anchor anchor) {
        return draft.call().value(input).asText().equals(anchor.text())
                || (anchor.owned() != null
                        && draft.linked(input).flatMap(Value::owner).equals(Optional.of(anchor.owned())));
    }

    /** An update that repeats the record's own name must repeat the new record's on a replay. */
    private static Draft withItsNames(Specimen specimen, Draft start) {
        Draft draft = start;
        Sent created = specimen.created();
        for (Input input : created.draft().unique()) {
            JsonNode value = specimen.sent(input);
            if (input.inBody()
                    && draft.linked(input).isEmpty()
                    && draft.call().value(input).equals(value)) {
                Value name = created.values().stream()
                        .filter(given -> given.json().equals(value))
                        .findFirst()
                        .orElseGet(() -> Value.at(
                                created.exchange(), created.trace(), Field.request(input), Field.request(input)));
                draft = draft.with(new Link(input, name), value);
            }
        }
        return draft;
    }

    private static Specimen specimen(Subject subject, Writes.Write write, Sent seen, Optional<Value> key) {
        Layout layout = Layout.of(
                write.sent().exchange().call().body(),
                seen.exchange().json(),
                key.map(Value::text).orElse(""));
        return new Specimen(subject, write.sent(), seen, key, layout, write.members());
    }
}
