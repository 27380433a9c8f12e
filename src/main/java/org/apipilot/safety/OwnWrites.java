package org.apipilot.safety;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Pointers;
import org.apipilot.event.Obstacle;
import org.apipilot.pool.Addressing;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Ownership;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Call;
import org.apipilot.wording.InputNames;
import org.apipilot.wording.Meaning;

/** The rules of the default write mode. They go by where each value came from. */
public final class OwnWrites {
    private static final String DISPOSABLE = "--writes any on a disposable server";

    private final Catalog catalog;
    private final Ownership ownership;
    private final Uses uses;
    private final Holds holds;
    private final BiPredicate<String, Input> chosenByTester;

    /** @param chosenByTester whether the tester gave an operation's input a fixed value, which releases that reference */
    public OwnWrites(
            Catalog catalog, Ownership ownership, Uses uses, Holds holds, BiPredicate<String, Input> chosenByTester) {
        this.catalog = catalog;
        this.ownership = ownership;
        this.uses = uses;
        this.holds = holds;
        this.chosenByTester = chosenByTester;
    }

    Optional<Obstacle> refusal(Endpoint endpoint, Draft draft) {
        List<Use> all = uses.of(endpoint, draft);
        Use unsafe = unreleased(endpoint, draft.call(), all).stream()
                .min(Comparator.comparing(use -> !changed(endpoint, use, all)))
                .orElse(null);
        if (unsafe != null) {
            return Optional.of(hold(endpoint, unsafe, all));
        }
        if (holds.allowed(endpoint)) {
            return Optional.empty();
        }
        String allow = "Use --allow '" + endpoint.name() + "', or " + DISPOSABLE + ".";
        if (!uses.overreaching(endpoint, draft).isEmpty() || claimsRole(endpoint, all)) {
            return held("It would take a role that only one record can have, or reach every record.", allow);
        }
        return namesItsRecords(endpoint, draft, all)
                ? Optional.empty()
                : held("It changes the server without naming a record that this session created.", allow);
    }

    /** The values that a write may not carry. */
    public List<Use> unreleased(Endpoint endpoint, Draft draft) {
        return unreleased(endpoint, draft.call(), uses.of(endpoint, draft));
    }

    private List<Use> unreleased(Endpoint endpoint, Call call, List<Use> all) {
        return all.stream()
                .filter(use -> !use.safe() && !released(endpoint, call, use, all))
                .toList();
    }

    private boolean released(Endpoint endpoint, Call call, Use use, List<Use> all) {
        if (changed(endpoint, use, all)) {
            return false;
        }
        Kind kind = use.kind();
        if ((kind != null && holds.mayUse(kind)) || chosenByTester.test(endpoint.name(), use.input())) {
            return true;
        }
        if (use.input().inPath()) {
            List<Use> below = all.subList(all.indexOf(use) + 1, all.size());
            Route.Variable parent = endpoint.route().variable(use.input()).orElseThrow();
            // Adding one's own group to another's user changes that user, unless the group was created there.
            boolean ownChild = below.stream()
                    .anyMatch(child -> child.own() != null
                            && (child.input().inPath() || child.subject())
                            && child.own().createdUnder(endpoint, parent, call));
            boolean unknownChild = below.stream()
                    .anyMatch(child -> child.input().inPath() && child.provenance() == Use.Provenance.IMPROBABLE);
            return endpoint.effect() == Effect.CREATE
                    ? undoable(endpoint) || holds.allowed(endpoint) || ownChild
                    : ownChild
                            || (unknownChild
                                    && (endpoint.effect() == Effect.DELETE
                                            || undoable(endpoint)
                                            || catalog.at(
                                                            endpoint.route()
                                                                    .deepest()
                                                                    .orElseThrow()
                                                                    .collection(),
                                                            "POST")
                                                    .isPresent()))
                            || (kind != null && !kind.written() && within(all));
        }
        // With no kind to go by, only a number or a value that was read is likely to hit a record.
        boolean catalogued = kind == null
                ? use.provenance() == Use.Provenance.PROBABLE && !Addressing.isNumber(use.text())
                : !kind.written();
        return catalogued
                && !use.inList()
                && (within(all) || (endpoint.effect() == Effect.CREATE && undoable(endpoint)));
    }

    /** Whether the value says which record is changed, as against one that is only referred to. */
    private boolean changed(Endpoint endpoint, Use use, List<Use> all) {
        if (!use.input().inPath()) {
            return use.subject();
        }
        List<Use> path = all.stream().filter(other -> other.input().inPath()).toList();
        boolean last = path.get(path.size() - 1).equals(use);
        boolean links = catalog.kinds().role(endpoint) == Role.ACTION && !use.subject() && within(all);
        return endpoint.effect() != Effect.CREATE
                && last
                && !links
                && all.stream()
                        .noneMatch(other -> other.subject()
                                && other.own() != null
                                && !other.input().inPath()
                                && !use.subject());
    }

    /** Whether the write is addressed to a record of the session's. */
    private static boolean within(List<Use> all) {
        return all.stream().anyMatch(use -> use.own() != null && (use.input().inPath() || use.subject()));
    }

    private boolean undoable(Endpoint creator) {
        return !ownership.deletions().deleters(creator).isEmpty();
    }

    /** As in {@code POST /addresses/{id}/make-default}: it takes the role from whichever record has it. */
    private boolean claimsRole(Endpoint endpoint, List<Use> all) {
        Route route = endpoint.route();
        String segment = route.literals().isEmpty()
                ? ""
                : route.literals().get(route.literals().size() - 1);
        return endpoint.effect() != Effect.DELETE
                && endpoint.effect() != Effect.CREATE
                && InputNames.soleRole(segment)
                && all.stream()
                        .noneMatch(use -> use.input().inPath()
                                && use.own() != null
                                && !use.subject()
                                && !use.input()
                                        .equals(route.deepest().orElseThrow().input()))
                && !(route.endsInVariable()
                        && route.variables().size() > 1
                        && all.get(0).own() != null);
    }

    /** A write that names no record may reach them all. */
    private boolean namesItsRecords(Endpoint endpoint, Draft draft, List<Use> all) {
        if (all.stream().anyMatch(use -> use.input().inPath() && use.safe())) {
            return true;
        }
        List<Use> named = all.stream()
                .filter(use -> !use.input().inPath()
                        && use.input().location() != Input.Location.HEADER
                        && (!use.subject()
                                || use.own() != null
                                || Meaning.of(Pointers.leaf(use.input().name())).isId()
                                || endpoint.effect() == Effect.DELETE))
                .toList();
        if (endpoint.effect() == Effect.CREATE) {
            // A bulk job without its list of records may take that for all of them.
            boolean takesList = endpoint.inputs().stream()
                    .anyMatch(slot -> slot.input().name().endsWith("/*")
                            && slot.schema().scalar()
                            && Meaning.of(slot.input().leaf()).isId());
            return (catalog.kinds().createsSurely(endpoint) && (!takesList || undoable(endpoint))) || !named.isEmpty();
        }
        String method = endpoint.operation().method();
        if (catalog.setsGlobally(endpoint)
                || (endpoint.effect() == Effect.UPDATE && catalog.kinds().role(endpoint) != Role.UPDATE)) {
            return false;
        }
        if (method.equals("POST")) {
            return !named.isEmpty()
                    && (endpoint.effect() == Effect.ACTION
                            || named.stream().anyMatch(Use::subject)
                            || named.stream().anyMatch(Use::inList));
        }
        // On a collection, an id in the body may be a value to set on every record, and a list may replace them all.
        boolean filtered = endpoint.operation().parameters().stream()
                .anyMatch(parameter -> parameter.input().location() == Input.Location.QUERY);
        return named.stream()
                .filter(use -> use.subject() || use.inList())
                .anyMatch(use -> use.input().inBody()
                        ? method.equals("DELETE")
                                || (!draft.call().body().isArray()
                                        && !filtered
                                        && Meaning.of(use.input().leaf()).isId()
                                        && (method.equals("PUT")
                                                || endpoint.slot(use.input()).required()))
                        : endpoint.input(use.input()).isPresent());
    }

    private Obstacle hold(Endpoint endpoint, Use use, List<Use> all) {
        Kind kind = use.kind();
        String record = kind == null ? "an existing record" : "an existing " + kind.name();
        if (changed(endpoint, use, all)) {
            String how = use.provenance() == Use.Provenance.FOREIGN ? "would" : "could";
            return new Obstacle(
                            Obstacle.Kind.HELD,
                            "It " + how + " change " + record + ", which this session did not create.",
                            "Use " + DISPOSABLE + ".")
                    .at(use.input());
        }
        String reason = "It needs " + (kind == null ? "a record" : "a record of the kind " + kind.name()) + " at "
                + use.input() + ", and could harm one that this session did not create.";
        return kind == null
                ? new Obstacle(
                                Obstacle.Kind.HELD,
                                reason,
                                "Give " + use.input() + " a fixed value (--generators), or use " + DISPOSABLE + ".")
                        .at(use.input())
                : new Obstacle(
                                Obstacle.Kind.HELD,
                                reason,
                                "Use --may-use " + kind.name().replace(' ', '-') + " to let writes refer to " + record
                                        + ".")
                        .at(use.input())
                        .releasedBy(kind.name());
    }

    private static Optional<Obstacle> held(String reason, String advice) {
        return Optional.of(new Obstacle(Obstacle.Kind.HELD, reason, advice));
    }
}
