package org.apipilot.safety;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.event.Obstacle;
import org.apipilot.pool.Draft;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Value;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.apipilot.wording.Meaning;

/** The last word on every request, whatever its purpose: trials, invalid variants and replays included. */
public final class WriteGuard {
    /** How far the mode {@code any} has let go of its preference for the session's own resources. */
    public enum Leeway {
        OWN_ONLY,
        /** Also changes that name no resource, and bulk deletes that can only hit the session's own. */
        GLOBAL_CHANGES,
        EVERYTHING
    }

    private static final int SHORTEST_IMPROBABLE = 6;

    private final Holds holds;
    private final Ownership ownership;
    private final Predicate<String> namesTester;
    private final Predicate<Endpoint> holdsNothingForeign;
    private final boolean disposable;
    private Leeway leeway = Leeway.OWN_ONLY;

    /** @param holdsNothingForeign whether the collection that a bulk delete empties has shown only the session's own records */
    public WriteGuard(
            Holds holds,
            Settings.Writes writes,
            Ownership ownership,
            Predicate<String> namesTester,
            Predicate<Endpoint> holdsNothingForeign) {
        this.holds = holds;
        this.disposable = writes == Settings.Writes.ANY;
        this.ownership = ownership;
        this.namesTester = namesTester;
        this.holdsNothingForeign = holdsNothingForeign;
    }

    public boolean disposable() {
        return disposable;
    }

    public Leeway leeway() {
        return leeway;
    }

    /** Has no effect unless the mode is {@code any}. */
    public void grant(Leeway next) {
        leeway = disposable ? next : Leeway.OWN_ONLY;
    }

    public Optional<Obstacle> hold(Endpoint endpoint) {
        return holds.on(endpoint);
    }

    public Optional<Obstacle> refusal(Endpoint endpoint, Draft draft) {
        Optional<Obstacle> hold = holds.on(endpoint);
        if (hold.isPresent() || endpoint.effect() == Effect.READ || endpoint.effect() == Effect.QUERY) {
            return hold;
        }
        List<Input> naming = namingInputs(endpoint, draft.call());
        boolean creates = endpoint.effect() == Effect.CREATE;
        if (!creates && !holds.allowed(endpoint) && touchesTester(endpoint, draft, naming)) {
            return held("It would change the tester's own account.", "Use --allow '" + endpoint.name() + "'.");
        }
        if (leeway == Leeway.EVERYTHING) {
            return Optional.empty();
        }
        List<Input> ids = naming.stream()
                .filter(input -> input.inBody() && Meaning.of(input.leaf()).isId())
                .toList();
        boolean foreignId = ids.stream()
                .anyMatch(input -> Words.key(input.leaf()).equals("id") && !harmless(endpoint, draft, input));
        boolean own;
        if (creates
                && !disposable
                && ownership.staysForGood(endpoint)
                && !pathIsOwn(endpoint, draft)
                && !holds.allowed(endpoint)) {
            return held(
                    "It would add to a resource that this session did not create, and no operation could take that back.",
                    "Use --allow '" + endpoint.name() + "'.");
        } else if (creates) {
            own = !foreignId;
        } else if (!endpoint.route().variables().isEmpty()) {
            own = pathIsOwn(endpoint, draft)
                    && (!foreignId || !endpoint.route().endsInVariable() || underOwnParent(endpoint, draft));
        } else if (naming.stream()
                .anyMatch(input -> ownership
                        .named(endpoint, Json.text(draft.call().value(input)))
                        .isPresent())) {
            own = !foreignId;
        } else {
            boolean granted = leeway == Leeway.GLOBAL_CHANGES
                    && !foreignId
                    && (endpoint.effect() != Effect.DELETE || holdsNothingForeign.test(endpoint));
            return granted || holds.allowed(endpoint)
                    ? Optional.empty()
                    : held(
                            "It changes the server without naming a resource that this session created.",
                            disposable
                                    ? "Give it more time: such changes come last."
                                    : "Use --allow '" + endpoint.name() + "', or --writes any on a disposable server.");
        }
        return own
                ? Optional.empty()
                : held(
                        "It would change a resource that this session did not create.",
                        disposable
                                ? "Give it more time: such changes come last."
                                : "Use --writes any on a disposable server.");
    }

    /** The query parameters and top-level members that could say which record is meant. */
    private static List<Input> namingInputs(Endpoint endpoint, Call call) {
        List<Input> inputs = new ArrayList<>(call.parameters().keySet());
        call.body().fieldNames().forEachRemaining(name -> inputs.add(Input.body(Pointers.child("", name))));
        inputs.removeIf(input -> input.inPath()
                || !call.value(input).isValueNode()
                || call.value(input).isNull()
                || !Meaning.of(input.leaf()).identifies(endpoint.route().resource()));
        return inputs;
    }

    private boolean touchesTester(Endpoint endpoint, Draft draft, List<Input> naming) {
        Route route = endpoint.route();
        if (!route.variables().isEmpty() && pathIsOwn(endpoint, draft)) {
            return false;
        }
        return Stream.concat(route.variables().stream().map(Route.Variable::input), naming.stream())
                .anyMatch(input -> namesTester.test(Json.text(draft.call().value(input)))
                        || draft.linked(input).stream()
                                .flatMap(value -> value.record().properties().stream())
                                .anyMatch(member ->
                                        Meaning.of(member.getKey()).kind().isEmpty()
                                                && namesTester.test(
                                                        member.getValue().asText())));
    }

    /** Whether a body's id is made up, is the session's own, or repeats the path's. Some servers heed it before the path. */
    private boolean harmless(Endpoint endpoint, Draft draft, Input input) {
        String text = Json.text(draft.call().value(input));
        return namesNothing(draft, input)
                || ownership.named(endpoint, text).isPresent()
                || endpoint.route()
                        .deepest()
                        .map(last -> Json.text(draft.call().value(last.input())).equals(text))
                        .orElse(false)
                || draft.linked(input)
                        .map(value -> ownOrAsRead(value, endpoint))
                        .orElse(false);
    }

    private static boolean ownOrAsRead(Value value, Endpoint endpoint) {
        return value.owner().isPresent()
                || value.source().equals("GET " + endpoint.operation().path());
    }

    private boolean underOwnParent(Endpoint endpoint, Draft draft) {
        List<Route.Variable> variables = endpoint.route().variables();
        return disposable
                && variables.size() > 1
                && ownership.addressed(endpoint, variables.get(0), draft.call()).isPresent();
    }

    /** A path is the session's own from the first variable that names its resource or nothing at all, if the rest lies within that. */
    private boolean pathIsOwn(Endpoint endpoint, Draft draft) {
        List<String> foreignParents = new ArrayList<>();
        boolean inside = false;
        for (Route.Variable variable : endpoint.route().variables()) {
            Input input = variable.input();
            Optional<OwnRecord> owned = ownership.addressed(endpoint, variable, draft.call());
            Optional<Value> linked = draft.linked(input);
            boolean stemsFromOwn = disposable
                    && linked.filter(value ->
                                    value.cause().isPresent() || value.owner().isPresent())
                            .isPresent()
                    && Meaning.distinctive(Json.text(draft.call().value(input)));
            if (namesNothing(draft, input) || stemsFromOwn) {
                inside = true;
            } else if (owned.isPresent()) {
                // Adding one's own group to another's user changes that user.
                if (!inside && !owned.get().trace().contextTexts().values().containsAll(foreignParents)) {
                    return false;
                }
                inside = true;
            } else if (!inside) {
                foreignParents.add(Json.text(draft.call().value(input)));
            } else if (!disposable
                    && !linked.map(WriteGuard::foundUnderOwn)
                            .orElse(!endpoint.slot(input).schema().allowed().isEmpty())) {
                return false;
            }
        }
        return inside;
    }

    /** A made-up value is safe only if its schema left room for one that nobody would have. */
    private static boolean namesNothing(Draft draft, Input input) {
        return draft.unique().contains(input)
                && Json.text(draft.call().value(input)).length() >= SHORTEST_IMPROBABLE;
    }

    private static boolean foundUnderOwn(Value value) {
        return value.trace().context().values().stream().anyMatch(anchor -> anchor.owned() != null);
    }

    private static Optional<Obstacle> held(String reason, String advice) {
        return Optional.of(new Obstacle(Obstacle.Kind.HELD, reason, advice));
    }
}
