package org.apipilot.validate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sent;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.pool.Draft;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Kind;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;

/** Tells whether a small number worked because of where it came from, or only because another kind of record shares it. */
final class Coincidence {
    private static final int MAX_RIVALS = 4;
    private static final int MAX_LISTS = 30;

    /** Penalties, on the scale on which values are chosen: each outweighs that a value has served before. */
    private static final int SHARED = 12;

    private static final int TWIN = 30;

    /** What the test showed, in a sentence, and the exchanges that showed it. */
    record Ruling(Status status, String reason, List<Sent> evidence) {
        /** There is no reason to suspect a coincidence. */
        static final Ruling NONE = new Ruling(Status.VALIDATED, "", List.of());
    }

    private final Catalog catalog;
    private final Pool pool;
    private final RequestRunner runner;
    private final Controls controls;
    private final Rivals rivals;
    private final NewRecords newRecords;
    private final Set<String> met = new HashSet<>();

    Coincidence(Catalog catalog, Pool pool, RequestRunner runner, Controls controls, Consumer<OwnRecord> delete) {
        this.newRecords = new NewRecords(catalog, runner, controls, delete);
        this.catalog = catalog;
        this.pool = pool;
        this.runner = runner;
        this.controls = controls;
        this.rivals = new Rivals(catalog, pool);
    }

    /** Favours the source's values that tell most: numbers that few other kinds share, and none that has a twin. */
    ToIntFunction<Value> exclusiveness(EdgeKey edge) {
        Map<String, Set<String>> ids =
                pool.values(edge.source(), edge.requireField()).stream().anyMatch(Rivals::mayCollide)
                        ? rivals.byKind()
                        : Map.of();
        return value -> value.source().equals(edge.source()) && value.field().equals(edge.field())
                ? -SHARED
                                * (int) ids.values().stream()
                                        .filter(theirs -> theirs.contains(value.text()))
                                        .count()
                        - (Twins.beside(value) ? TWIN : 0)
                : 0;
    }

    /**
     * @param works whether a request with another number fared like the trial
     * @param refused requests in which other live values of the source failed
     */
    Ruling test(EdgeKey edge, Sent trial, Predicate<Exchange> works, List<Sent> refused) {
        Input input = edge.requireInput();
        Value value = trial.draft().linked(input).orElseThrow();
        Route route = catalog.get(edge.target()).route();
        boolean answersWithRecord =
                route.endsInVariable() && route.deepest().orElseThrow().input().equals(input);
        Optional<Sent> anyName = madeUpWrite(edge, value).filter(Sent::succeeded);
        if (anyName.isPresent()) {
            return new Ruling(
                    Status.INCONCLUSIVE,
                    "It may be coincidence: this session had written the value there, and a made-up one can be written too.",
                    List.of(anyName.get()));
        }
        if (!Rivals.mayCollide(value)
                && Twins.beside(value)
                && !pool.values(edge.source(), edge.requireField()).stream().allMatch(Twins::beside)) {
            return new Ruling(
                    Status.INCONCLUSIVE,
                    "It may be coincidence: in this record, unlike others, another member has the same value.",
                    List.of());
        }
        if (!Rivals.mayCollide(value)
                || repeatsPath(route, trial.draft(), input, value)
                || value.passedWhole(trial.draft().call().value(input))
                || (answersWithRecord && !Twins.beside(value) && Answers.isRecord(trial.exchange(), value))) {
            return Ruling.NONE;
        }
        if (answersWithRecord && Answers.isAnotherRecord(trial.exchange(), value)) {
            return new Ruling(
                    Status.REJECTED,
                    "The value worked by coincidence: the answer is another record than the one that it came from.",
                    List.of());
        }
        if (repeatsParent(edge)) {
            return new Ruling(
                    Status.VALIDATED,
                    "It is no coincidence: each of the source's records repeats the parent that it lies under.",
                    List.of());
        }
        Predicate<Sent> alike = sent -> works.test(sent.exchange());
        return newRecords
                .test(edge, trial, value, alike)
                .orElseGet(() -> refused.isEmpty()
                        ? byExcludingRivals(edge, trial, value, alike)
                        : new Ruling(
                                Status.REJECTED,
                                "One value worked by coincidence: others that the source has just given fail like the control.",
                                refused));
    }

    /** If the session has itself put another kind's value at the place, the same write with a made-up value. */
    private Optional<Sent> madeUpWrite(EdgeKey edge, Value value) {
        Kind giver = catalog.kinds().of(catalog.get(edge.source()));
        return catalog
                .get(edge.target())
                .route()
                .variable(edge.requireInput())
                .filter(variable -> !catalog.kinds().at(variable).equals(giver))
                .stream()
                .flatMap(variable -> catalog.at(variable.slot()).stream())
                .filter(write -> write.effect().writes()
                        && write.effect() != Effect.DELETE
                        && !write.name().equals(edge.target()))
                .flatMap(write ->
                        pool
                                .values(
                                        write.name(),
                                        Field.request(write.route()
                                                .deepest()
                                                .orElseThrow()
                                                .input()))
                                .stream())
                .filter(written -> written.text().equals(value.text()))
                .findFirst()
                .map(written -> controls.control(
                        catalog.get(written.source()),
                        written.trace().draft(),
                        Input.parse(written.field().name())))
                .flatMap(Attempt::sent);
    }

    /** Whether an update's body repeats the key in its path, taken from the same member of the same collection. */
    private boolean repeatsPath(Route route, Draft draft, Input input, Value value) {
        return !input.inPath()
                && route.endsInVariable()
                && route.deepest()
                        .filter(last ->
                                catalog.get(value.source()).route().shape().equals(last.collection()))
                        .flatMap(last -> draft.linked(last.input()))
                        .filter(key -> key.text().equals(value.text())
                                && Rivals.ownRecord(value.field())
                                && key.field()
                                        .asMember()
                                        .leaf()
                                        .equals(value.field().asMember().leaf()))
                        .isPresent();
    }

    /** Whether the field always equals what the source's own path had at the input's place. One parent is enough if the name agrees. */
    private boolean repeatsParent(EdgeKey edge) {
        Optional<String> slot =
                catalog.get(edge.target()).route().variable(edge.requireInput()).map(Route.Variable::slot);
        List<Value> values = pool.values(edge.source(), edge.requireField());
        return catalog.get(edge.source()).route().variables().stream()
                .filter(parent -> slot.equals(Optional.of(parent.slot())))
                .anyMatch(parent -> (values.stream().map(Value::text).distinct().count() > 1
                                || Meaning.of(edge.requireField().leaf()).kind().equals(parent.kind()))
                        && values.stream()
                                .allMatch(value -> value.text()
                                        .equals(Json.text(
                                                value.trace().draft().call().value(parent.input())))));
    }

    /** Reads the lists that have not been read yet, as when a tester tries an edge before all else. */
    private void meetRivals(EdgeKey edge, Sent trial) {
        String home = catalog.get(edge.target())
                .route()
                .variable(edge.requireInput())
                .map(Route.Variable::collection)
                .orElse("");
        catalog.endpoints().stream()
                .filter(list -> list.operation().method().equals("GET")
                        && !pool.heardFrom(list.name())
                        && (list.route().shape().equals(home)
                                || list.route().variables().isEmpty()))
                .filter(list -> met.add(list.name()))
                .limit(MAX_LISTS)
                .toList()
                .forEach(list -> runner.run(
                        list, RequestOptions.plain().under(trial.trace().context()), Exchange.Purpose.SUPPLY));
    }

    /** Rules out each other kind that has the same number, by a value of that kind that the source lacks. */
    private Ruling byExcludingRivals(EdgeKey edge, Sent trial, Value value, Predicate<Sent> works) {
        meetRivals(edge, trial);
        // With a child's value beside it, any other parent fails, whatever its kind.
        Route route = catalog.get(edge.target()).route();
        boolean hasChild = edge.requireInput().inPath()
                && !route.deepest().orElseThrow().input().equals(edge.input());
        Map<String, Set<String>> ids = rivals.byKind();
        String kind = rivals.kind(edge);
        Set<String> ours = new HashSet<>(ids.getOrDefault(kind, Set.of()));
        pool.values(edge.source(), edge.requireField()).forEach(sibling -> ours.add(sibling.text()));
        Field member = edge.requireField().asMember();
        String named = Meaning.of(member.leaf()).kind();
        String referredTo = named.isEmpty() && !Rivals.ownRecord(member)
                ? Words.key(Pointers.leaf(Pointers.parent(member.name())))
                : named;
        List<Sent> evidence = new ArrayList<>();
        Set<String> excluded = new HashSet<>();
        for (Map.Entry<String, Set<String>> rival : ids.entrySet()) {
            Set<String> theirs = rival.getValue();
            if (rival.getKey().equals(kind)
                    || rival.getKey().equals(referredTo)
                    || !theirs.contains(value.text())
                    || !Collections.disjoint(theirs, excluded)) {
                continue;
            }
            // The highest is the least likely to be one of ours that a page left out.
            Optional<String> telling =
                    theirs.stream().filter(id -> !ours.contains(id)).max(Comparator.comparingLong(Long::parseLong));
            Attempt probe = telling.isEmpty() || hasChild || excluded.size() >= MAX_RIVALS
                    ? null
                    : controls.withNumber(edge, trial, Long.parseLong(telling.get()), "another kind's id");
            if (!(probe instanceof Sent sent) || works.test(sent) || Answers.noEvidence(sent.exchange())) {
                return new Ruling(
                        Status.INCONCLUSIVE,
                        "It may be coincidence: " + value.text() + " also identifies another kind (" + rival.getKey()
                                + "), and nothing told the two apart.",
                        evidence);
            }
            evidence.add(sent);
            excluded.add(telling.orElseThrow());
        }
        return byHighest(edge, trial, value, works, evidence);
    }

    /** A rival may have records that no list has shown, but it is unlikely to reach exactly as high as the source. */
    private Ruling byHighest(EdgeKey edge, Sent trial, Value value, Predicate<Sent> works, List<Sent> evidence) {
        Value highest = pool.values(edge.source(), edge.requireField()).stream()
                .filter(other -> other.live()
                        && !other.reserved()
                        && Rivals.mayCollide(other)
                        && other.trace().contextTexts().equals(value.trace().contextTexts()))
                .max(Comparator.comparingLong(other -> Long.parseLong(other.text())))
                .orElse(value);
        if (Long.parseLong(highest.text()) > Long.parseLong(value.text())
                && controls.withNumber(edge, trial, Long.parseLong(highest.text()), "the source's highest number")
                        instanceof Sent sent) {
            evidence.add(sent);
            if (!works.test(sent)) {
                return new Ruling(
                        Status.INCONCLUSIVE,
                        "It may be coincidence: the source also gave " + highest.text() + ", which failed.",
                        evidence);
            }
        }
        return new Ruling(Status.VALIDATED, "", evidence);
    }
}
