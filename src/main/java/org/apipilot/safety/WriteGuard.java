package org.apipilot.safety;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apipilot.event.Obstacle;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.apipilot.wording.Danger;
import org.apipilot.wording.Meaning;

/** The last word on every request, whatever its purpose: trials, invalid variants and replays included. */
public final class WriteGuard {
    /** How far the mode {@code any} has let go of its preference for the session's own records. */
    public enum Leeway {
        OWN_ONLY,
        /** Also changes that name no record, and bulk deletes that can only hit the session's own. */
        GLOBAL_CHANGES,
        EVERYTHING
    }

    private final Catalog catalog;
    private final Holds holds;
    private final Uses uses;
    private final OwnWrites ownWrites;
    private final AnyWrites anyWrites;
    private final Predicate<String> namesTester;
    private final Set<Call> waived = Collections.newSetFromMap(new IdentityHashMap<>());
    private Leeway leeway = Leeway.OWN_ONLY;

    public WriteGuard(
            Catalog catalog,
            Holds holds,
            Uses uses,
            OwnWrites ownWrites,
            AnyWrites anyWrites,
            Predicate<String> namesTester) {
        this.catalog = catalog;
        this.holds = holds;
        this.uses = uses;
        this.ownWrites = ownWrites;
        this.anyWrites = anyWrites;
        this.namesTester = namesTester;
    }

    public boolean disposable() {
        return holds.writes() == Settings.Writes.ANY;
    }

    public Leeway leeway() {
        return leeway;
    }

    /** Has no effect unless the mode is {@code any}. */
    public void grant(Leeway next) {
        leeway = disposable() ? next : Leeway.OWN_ONLY;
    }

    /** Lets this very call through, whatever the write mode, while it is being sent. Exclusions still hold. */
    public <T> T waiving(Call call, Supplier<T> sending) {
        waived.add(call);
        try {
            return sending.get();
        } finally {
            waived.remove(call);
        }
    }

    /** The operations that may be sent at all. */
    public List<Endpoint> open() {
        return catalog.endpoints().stream()
                .filter(endpoint -> hold(endpoint).isEmpty())
                .toList();
    }

    /** Why the operation is not sent at all, if it is not. */
    public Optional<Obstacle> hold(Endpoint endpoint) {
        return holds.on(endpoint);
    }

    public Optional<Obstacle> refusal(Endpoint endpoint, Draft draft) {
        Optional<Obstacle> hold = holds.on(endpoint);
        if (waived.contains(draft.call())) {
            return hold.filter(obstacle -> obstacle.kind() == Obstacle.Kind.EXCLUDED);
        }
        hold = hold.or(() -> otherRoute(endpoint, draft.call()));
        if (hold.isPresent() || !endpoint.effect().writes()) {
            return hold;
        }
        if (endpoint.effect() != Effect.CREATE && !holds.allowed(endpoint)) {
            List<Use> all = uses.of(endpoint, draft);
            boolean own = all.stream()
                    .anyMatch(use -> use.own() != null
                            && (use.input().inPath()
                                    || use.subject()
                                    || endpoint.route().variables().isEmpty()));
            Optional<Danger> danger = holds.danger(endpoint)
                    .filter(found -> !own && !(found == Danger.RESET && leeway == Leeway.EVERYTHING));
            if (danger.isPresent()) {
                return held(
                        "It looks like " + danger.get().description()
                                + ", of something that this session did not create.",
                        "Use --allow '" + endpoint.name() + "'.");
            }
            if (touchesTester(draft, all)) {
                return held("It would change the tester's own account.", "Use --allow '" + endpoint.name() + "'.");
            }
        }
        if (!disposable()) {
            return ownWrites.refusal(endpoint, draft);
        }
        return anyWrites.postponed(endpoint, draft, leeway)
                        && !(holds.allowed(endpoint)
                                && endpoint.route().variables().isEmpty())
                ? held(
                        "It would change what this session did not create.",
                        "Give it more time: such changes come last.")
                : Optional.empty();
    }

    /** A value such as {@code create} turns {@code /things/{id}} into another operation's path. */
    private Optional<Obstacle> otherRoute(Endpoint endpoint, Call call) {
        return catalog.shadowing(endpoint, call)
                .map(other -> new Obstacle(
                        Obstacle.Kind.BLOCKED, "With these values its path is that of " + other + ".", ""));
    }

    private boolean touchesTester(Draft draft, List<Use> all) {
        boolean ownPath = all.stream()
                .filter(use -> use.input().inPath())
                .findFirst()
                .filter(Use::safe)
                .isPresent();
        boolean ownSubject = all.stream().anyMatch(use -> use.input().inPath() && use.subject() && use.safe());
        return all.stream()
                .filter(use -> use.own() == null
                        && (use.input().inPath()
                                ? !ownPath && !ownSubject
                                : use.subject() && !(ownPath && !all.get(0).subject())))
                .anyMatch(use -> namesTester.test(use.text())
                        || draft.linked(use.input()).stream()
                                .flatMap(value -> value.record().properties().stream())
                                .anyMatch(member ->
                                        Meaning.of(member.getKey()).kind().isEmpty()
                                                && namesTester.test(
                                                        member.getValue().asText())));
    }

    private static Optional<Obstacle> held(String reason, String advice) {
        return Optional.of(new Obstacle(Obstacle.Kind.HELD, reason, advice));
    }
}
