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
        String item = creator.route().shape() + "/{}";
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
                                && list.route().shape().equals(creator.route().shape()))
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
                creator.route()
                        .deepest()
                        .flatMap(parent -> kinds.at(parent).operations(Role.READ).stream()
                                .filter(usable)
                                .filter(read -> read.operation().method().equals("GET")
                                        && read.route().shape().equals(parent.slot()))
                                .findFirst()));
    }

    /** The variable that names the record in one of its operations. */
    Optional<Route.Variable> own(Endpoint endpoint) {
        return endpoint.equals(creator)
                        || lister.equals(Optional.of(endpoint))
                        || (parentReader.equals(Optional.of(endpoint)) && !parentReader.equals(reader))
                ? Optional.empty()
                : endpoint.route().deepest();
    }
}
