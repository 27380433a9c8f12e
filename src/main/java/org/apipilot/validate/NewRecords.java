package org.apipilot.validate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sent;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.validate.Coincidence.Ruling;

/** Tests a small number for coincidence by creating records: a true source's number works only while its record exists. */
final class NewRecords {
    private record Created(long number, Optional<OwnRecord> own) {}

    private final Catalog catalog;
    private final RequestRunner runner;
    private final Controls controls;
    private final Consumer<OwnRecord> delete;
    private final Map<String, Ruling> byCreation = new HashMap<>();

    NewRecords(Catalog catalog, RequestRunner runner, Controls controls, Consumer<OwnRecord> delete) {
        this.catalog = catalog;
        this.runner = runner;
        this.controls = controls;
        this.delete = delete;
    }

    /** Empty if the source's kind has no create, or the test told nothing. It is made once for a create and an input. */
    Optional<Ruling> test(EdgeKey edge, Sent trial, Value value, Predicate<Sent> works) {
        Route route = catalog.get(edge.source()).route();
        Endpoint creator = catalog.at(route.endsInVariable() ? route.parent() : route.shape(), "POST")
                .filter(post -> post.effect() == Effect.CREATE && !post.name().equals(edge.target()))
                .orElse(null);
        if (creator == null || edge.fromRequest() || !Rivals.ownRecord(edge.requireField())) {
            return Optional.empty();
        }
        String key = creator.name() + edge.requireField().leaf() + edge.target() + edge.input();
        if (!byCreation.containsKey(key)) {
            RequestOptions here = RequestOptions.plain().under(value.trace().context());
            Supplier<Optional<Created>> create = () -> runner.run(creator, here, Exchange.Purpose.SUPPLY)
                            instanceof Sent sent
                    ? number(sent, edge.requireField())
                            .map(number -> new Created(number, sent.trace().created()))
                    : Optional.empty();
            byCreation.put(
                    key,
                    create.get()
                            .flatMap(newest -> byNextNumber(edge, trial, works, create, newest))
                            .orElse(null));
        }
        return Optional.ofNullable(byCreation.get(key));
    }

    /** The decisive test: the number that the source will give next is tried before and after it is created. */
    private Optional<Ruling> byNextNumber(
            EdgeKey edge, Sent trial, Predicate<Sent> works, Supplier<Optional<Created>> create, Created newest) {
        long next = newest.number() + 1;
        if (!(controls.withNumber(edge, trial, next, "a number that is not yet created") instanceof Sent early)) {
            return byDeleting(edge, trial, works, create, newest);
        }
        if (!create.get().map(Created::number).equals(Optional.of(next))) {
            return Optional.empty();
        }
        if (works.test(early)) {
            return Optional.of(new Ruling(
                    Status.REJECTED,
                    "The value worked by coincidence: " + next + " worked too, before it was created.",
                    List.of(early)));
        }
        if (!(controls.withNumber(edge, trial, next, "the same number, now created") instanceof Sent late)) {
            return Optional.empty();
        }
        return Optional.of(
                works.test(late)
                        ? new Ruling(
                                Status.VALIDATED,
                                "It is no coincidence: " + next + " failed until it was created.",
                                List.of(early, late))
                        : failsThoughCreated(next, List.of(early, late)));
    }

    /** The same where a write may carry only our own numbers: of two new records the first is deleted, and must then fail. */
    private Optional<Ruling> byDeleting(
            EdgeKey edge, Sent trial, Predicate<Sent> works, Supplier<Optional<Created>> create, Created first) {
        Created second = first.own().flatMap(own -> create.get()).orElse(null);
        if (second == null
                || !(controls.withNumber(edge, trial, second.number(), "a new record's number") instanceof Sent kept)) {
            return Optional.empty();
        }
        if (!works.test(kept)) {
            return Optional.of(failsThoughCreated(second.number(), List.of(kept)));
        }
        first.own().ifPresent(delete);
        return first.own().filter(OwnRecord::gone).isPresent()
                        && controls.withNumber(edge, trial, first.number(), "a deleted record's number")
                                instanceof Sent deleted
                        && !works.test(deleted)
                        && !Answers.noEvidence(deleted.exchange())
                ? Optional.of(new Ruling(
                        Status.VALIDATED,
                        "It is no coincidence: of two new records, " + second.number() + " worked, and "
                                + first.number() + ", which was deleted, did not.",
                        List.of(kept, deleted)))
                : Optional.empty();
    }

    private static Ruling failsThoughCreated(long number, List<Sent> evidence) {
        return new Ruling(
                Status.INCONCLUSIVE,
                "It may be coincidence: " + number + " failed even after it was created.",
                evidence);
    }

    /** The number that a create gave for the member that the field names. */
    private static Optional<Long> number(Sent sent, Field field) {
        List<Value> numbers = sent.values().stream()
                .filter(value -> Rivals.mayCollide(value)
                        && value.field().part() != Field.Part.REQUEST
                        && Rivals.ownRecord(value.field()))
                .toList();
        return numbers.stream()
                .filter(value -> value.field().part() == field.part()
                        && value.field()
                                .asMember()
                                .leaf()
                                .equals(field.asMember().leaf()))
                .findFirst()
                .or(() -> numbers.stream()
                        .filter(value -> value.field().equals(Field.LOCATION)
                                && field.asMember().leaf().equalsIgnoreCase("id"))
                        .findFirst())
                .filter(value -> sent.draft().links().stream()
                        .noneMatch(link -> link.input()
                                .equals(Input.body(
                                        value.field().name().startsWith("/")
                                                ? value.field().name()
                                                : "/id"))))
                .map(value -> Long.parseLong(value.text()));
    }
}
