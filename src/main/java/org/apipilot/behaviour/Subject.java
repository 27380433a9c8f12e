package org.apipilot.behaviour;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.api.Route;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Kinds;
import org.apipilot.resource.Role;

/** One way to create a kind of record, with the operations that then apply to the new record. */
record Subject(
        Endpoint creator,
        Kind kind,
        Optional<Endpoint> reader,
        Optional<Endpoint> lister,
        List<Endpoint> updaters,
        Optional<Endpoint> deleter,
        List<Endpoint> parts,
        Optional<Endpoint> parentReader) {
    /** @param usable whether an operation may be sent and has worked */
    static Subject of(Endpoint creator, Kinds kinds, Predicate<Endpoint> usable) {
        Kind kind = kinds.of(creator);
        String collection = creator.route().endsInVariable()
                ? creator.route().parent()
                : creator.route().shape();
        String item = collection + "/{}";
        Function<Role, List<Endpoint>> inRole =
                role -> kind.operations(role).stream().filter(usable).toList();
        Optional<Endpoint> reader = inRole.apply(Role.READ).stream()
                .filter(read ->
                        read.operation().method().equals("GET") && read.route().endsInVariable())
                .max(Comparator.comparing(read -> read.route().shape().equals(item)));
        String address = reader.map(read -> read.route().shape()).orElse(item);
        Predicate<Endpoint> atAddress = endpoint -> endpoint.route().shape().equals(address);
        return new Subject(
                creator,
                kind,
                reader,
                inRole.apply(Role.LIST).stream()
                        .filter(list -> list.operation().method().equals("GET")
                                && list.route().shape().equals(collection))
                        .findFirst(),
                inRole.apply(Role.UPDATE).stream()
                        .filter(atAddress)
                        .filter(update -> update.operation().body().isPresent())
                        .toList(),
                inRole.apply(Role.DELETE).stream().filter(atAddress).findFirst(),
                Stream.concat(inRole.apply(Role.VIEW).stream(), inRole.apply(Role.ACTION).stream())
                        .filter(part -> part.route().parent().equals(address)
                                && !part.route().endsInVariable())
                        .toList(),
                parent(creator)
                        .flatMap(parent -> kinds.at(parent).operations(Role.READ).stream()
                                .filter(usable)
                                .filter(read -> read.operation().method().equals("GET")
                                        && read.route().shape().equals(parent.slot()))
                                .findFirst()));
    }

    /** Where nothing else creates a kind, a PUT to a new name does. */
    static boolean creates(Endpoint endpoint, Kinds kinds) {
        return kinds.role(endpoint) == Role.CREATE
                || (kinds.role(endpoint) == Role.UPDATE
                        && endpoint.operation().method().equals("PUT")
                        && endpoint.route().endsInVariable()
                        && !kinds.of(endpoint).has(Role.CREATE));
    }

    boolean upserts() {
        return creator.route().endsInVariable();
    }

    /** The innermost variable of the path under which the record is created. */
    Optional<Route.Variable> parent() {
        return parent(creator);
    }

    private static Optional<Route.Variable> parent(Endpoint creator) {
        List<Route.Variable> variables = creator.route().variables();
        return variables.stream()
                .limit(variables.size() - (creator.route().endsInVariable() ? 1L : 0L))
                .reduce((outer, inner) -> inner);
    }

    /** The variable that names the record in one of its operations. */
    Optional<Route.Variable> own(Endpoint endpoint) {
        return (endpoint.equals(creator) && !upserts())
                        || lister.equals(Optional.of(endpoint))
                        || (parentReader.equals(Optional.of(endpoint)) && !parentReader.equals(reader))
                ? Optional.empty()
                : endpoint.route().deepest();
    }
}
