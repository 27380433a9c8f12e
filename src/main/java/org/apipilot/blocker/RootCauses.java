package org.apipilot.blocker;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Media;
import org.apipilot.api.Slots;
import org.apipilot.common.Pointers;
import org.apipilot.event.Obstacle;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Kinds;
import org.apipilot.resource.Role;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** Follows an uncovered operation back through the kinds of record that it lacks, to where the tester can act. */
final class RootCauses {
    /**
     * Where a trace ends.
     *
     * @param lacking the last kind on the way that has no record; null if the operation itself is what fails
     * @param operation the one to mend; null if nothing is known to make the kind
     * @param byProduct whether it is only likely to make the kind, in making another
     */
    record Root(@Nullable Kind lacking, @Nullable Endpoint operation, boolean byProduct) {}

    private final Kinds kinds;
    private final Map<String, Obstacle> obstacles;
    private final Set<String> present = new HashSet<>();

    /** @param obstacles of every operation that is not covered */
    RootCauses(Catalog catalog, Map<String, Obstacle> obstacles) {
        this.kinds = catalog.kinds();
        this.obstacles = obstacles;
        for (Endpoint endpoint : catalog.endpoints()) {
            if (covered(endpoint)) {
                // A list or a delete may well succeed for a record that does not exist.
                endpoint.route().variables().stream()
                        .filter(variable -> kinds.role(endpoint) == Role.READ
                                || kinds.role(endpoint) == Role.UPDATE
                                || kinds.at(variable).operations(Role.READ).isEmpty())
                        .forEach(variable -> present.add(kinds.at(variable).name()));
                if (kinds.role(endpoint) == Role.CREATE) {
                    present.add(kinds.of(endpoint).name());
                }
            }
        }
    }

    Root of(Endpoint endpoint) {
        return of(endpoint, null, new HashSet<>());
    }

    private Root of(Endpoint endpoint, @Nullable Kind makes, Set<String> visited) {
        return lacks(endpoint)
                .filter(kind -> visited.add(kind.name()))
                .findFirst()
                .map(kind -> of(kind, visited))
                .orElse(new Root(makes, endpoint, false));
    }

    private Root of(Kind kind, Set<String> visited) {
        List<Endpoint> creators = kind.operations(Role.CREATE);
        if (!creators.isEmpty()) {
            return of(creators.get(0), kind, visited);
        }
        // A record that no operation creates comes into being with one that it refers to.
        List<Kind> origins = references(kind)
                .filter(other -> !other.name().equals(kind.name()))
                .toList();
        return origins.stream()
                .filter(other -> missing(other) && visited.add(other.name()))
                .map(other -> of(other, visited))
                .filter(root -> root.operation() != null)
                .findFirst()
                .or(() -> origins.stream()
                        .flatMap(other -> other.operations(Role.CREATE).stream())
                        .filter(creator -> file(creator).isPresent())
                        .findFirst()
                        .map(creator -> new Root(kind, creator, true)))
                .orElse(new Root(kind, null, false));
    }

    /** The kinds without a record that the operation may be waiting for, the outermost first. */
    private Stream<Kind> lacks(Endpoint endpoint) {
        Obstacle obstacle = obstacles.get(endpoint.name());
        if (obstacle != null && obstacle.kind() == Obstacle.Kind.HELD && obstacle.input() != null) {
            // No release helps where there is no record to refer to, or where only the session's own may be changed and
            // it has none.
            return kinds.namedBy(endpoint, obstacle.input()).stream()
                    .filter(kind -> !kind.operations(Role.CREATE).contains(endpoint))
                    .filter(kind -> noneFound(kind)
                            || (obstacle.recordKind().isEmpty()
                                    && kind.has(Role.CREATE)
                                    && kind.operations(Role.CREATE).stream().noneMatch(this::covered)));
        }
        if (obstacle == null
                || obstacle.status() == 401
                || obstacle.status() == 403
                || obstacle.status() == 405
                || (obstacle.kind() != Obstacle.Kind.BLOCKED && obstacle.kind() != Obstacle.Kind.REFUSED)) {
            return Stream.empty();
        }
        boolean notFound =
                obstacle.kind() == Obstacle.Kind.BLOCKED || obstacle.status() == 404 || obstacle.status() == 0;
        Stream<Kind> inPath = endpoint.route().variables().stream()
                .filter(variable -> notFound
                        && endpoint.slot(variable.input()).schema().allowed().isEmpty())
                .map(kinds::at)
                // What was sent with a value from the pool, and refused, lacks no record unless nothing can make one.
                .filter(kind ->
                        obstacle.kind() == Obstacle.Kind.BLOCKED || kind.has(Role.LIST) || kind.has(Role.CREATE));
        boolean creates = kinds.role(endpoint) == Role.CREATE;
        Stream<Kind> elsewhere = endpoint.inputs().stream()
                .filter(slot -> !slot.input().inPath() && slot.schema().scalar())
                .filter(slot -> slot.required()
                        || slot.input().equals(obstacle.input())
                        || (creates
                                && Pointers.parent(slot.input().name()).isEmpty()
                                && Meaning.of(slot.input().leaf()).isId()))
                .flatMap(slot -> kinds.namedBy(endpoint, slot.input()).stream())
                .filter(kind -> !kind.name().equals(kinds.of(endpoint).name()));
        return Stream.concat(inPath, elsewhere)
                .filter(kind -> missing(kind)
                        && !(creates && kind.name().equals(kinds.of(endpoint).name())));
    }

    /** The kinds that the kind's records name. */
    private Stream<Kind> references(Kind kind) {
        return Stream.concat(kind.operations(Role.READ).stream(), kind.operations(Role.LIST).stream())
                .limit(2)
                .flatMap(reader -> Slots.fields(reader.operation()).stream()
                        .filter(slot -> Meaning.of(slot.field().leaf()).isId())
                        .flatMap(slot -> kinds.namedBy(reader, slot.field(), slot.owner()).stream()));
    }

    boolean missing(Kind kind) {
        return !present.contains(kind.name())
                && kind.roles().keySet().stream().anyMatch(endpoint -> !covered(endpoint));
    }

    /** Whether its list was read, and gave nothing to read further. */
    private boolean noneFound(Kind kind) {
        return missing(kind)
                && kind.operations(Role.LIST).stream().anyMatch(this::covered)
                && kind.operations(Role.READ).stream()
                        .map(reader -> obstacles.get(reader.name()))
                        .anyMatch(obstacle -> obstacle != null && obstacle.kind() == Obstacle.Kind.BLOCKED);
    }

    private boolean covered(Endpoint endpoint) {
        return !obstacles.containsKey(endpoint.name());
    }

    /** The input that takes a file. */
    static Optional<Input> file(Endpoint endpoint) {
        boolean json = endpoint.operation()
                .body()
                .map(Media::type)
                .filter(Media::isJson)
                .isPresent();
        boolean partsUnknown = endpoint.operation()
                .body()
                .filter(body -> body.type().startsWith("multipart/")
                        && body.schema().properties().isEmpty())
                .isPresent();
        return endpoint.inputs().stream()
                .filter(slot -> slot.schema().binary() && !json)
                .map(InputSlot::input)
                .findFirst()
                .or(() -> partsUnknown ? Optional.of(Input.body("")) : Optional.empty());
    }
}
