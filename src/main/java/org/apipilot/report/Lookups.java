package org.apipilot.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.apipilot.common.Pointers;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.wording.Searches;

/**
 * Finds a new record again by the name that it was given, for a format that cannot take its id from {@code Location}.
 * The read that does so must be a proved source of that id.
 */
final class Lookups {
    /**
     * A read that gives the id.
     *
     * @param parameters for each of the read's inputs, the create's input that has its value
     * @param named the create's input that holds the name
     * @param name where the answer must show that name, so that no other record is taken for the new one
     */
    record Lookup(Operation operation, Map<Input, Input> parameters, Field id, Input named, Field name) {}

    private final Api api;
    private final Map<String, List<EdgeKey>> provedInto;

    Lookups(Api api, Snapshot snapshot) {
        this.api = api;
        Set<String> provedClaims = snapshot.claims().stream()
                .filter(claim -> claim.status().proved() && !claim.partial())
                .map(Claim::id)
                .collect(Collectors.toSet());
        provedInto = snapshot.edges().stream()
                .filter(edge -> !edge.key().ordersOnly() && edge.decision() != Decision.REJECTED)
                .filter(edge -> edge.status().proved()
                        || (edge.status() == Status.CANDIDATE && provedClaims.contains(edge.claim())))
                .map(Edge::key)
                .collect(Collectors.groupingBy(EdgeKey::target));
    }

    /** A way to the record that {@code create} made, whose id goes to an input of {@code target}. */
    Optional<Lookup> find(Flow.Step create, Operation target, Input input) {
        return provedInto.getOrDefault(target.name(), List.of()).stream()
                .filter(edge ->
                        input.equals(edge.input()) && edge.requireField().part() == Field.Part.BODY)
                .filter(edge -> !edge.requireField().hyperlink())
                .flatMap(edge -> create.sources().keySet().stream()
                        .filter(named -> create.sources().get(named) instanceof Flow.Fresh)
                        .filter(named ->
                                named.inBody() && create.call().value(named).isTextual())
                        .flatMap(named ->
                                through(api.operation(edge.source()), edge.requireField(), create, named).stream()))
                .min(Comparator.comparing(lookup -> lookup.id().name().contains("*")));
    }

    private Optional<Lookup> through(Operation read, Field id, Flow.Step create, Input named) {
        Route from = Route.of(create.operation().path());
        Route route = Route.of(read.path());
        Field name = Field.body(Pointers.child(Pointers.parent(id.name()), named.leaf()));
        Optional<Input> narrowing = Optional.empty();
        if (route.shape().equals(from.shape())) {
            narrowing = search(read, named.leaf());
        } else if (route.parent().equals(from.shape()) && route.endsInVariable()) {
            narrowing = route.deepest().map(Route.Variable::input).filter(last -> takes(read, last, create, named));
        }
        if (narrowing.isEmpty()
                || !read.method().equals("GET")
                || route.variables().size() < from.variables().size()
                || Slots.fields(read).stream().noneMatch(slot -> slot.field().equals(name))) {
            return Optional.empty();
        }
        Map<Input, Input> parameters = new LinkedHashMap<>();
        for (int i = 0; i < from.variables().size(); i++) {
            parameters.put(
                    route.variables().get(i).input(), from.variables().get(i).input());
        }
        parameters.put(narrowing.get(), named);
        boolean complete = read.parameters().stream()
                .allMatch(parameter -> !parameter.required() || parameters.containsKey(parameter.input()));
        return complete ? Optional.of(new Lookup(read, parameters, id, named, name)) : Optional.empty();
    }

    private boolean takes(Operation read, Input input, Flow.Step create, Input named) {
        return provedInto
                .getOrDefault(read.name(), List.of())
                .contains(new EdgeKey(create.operation().name(), Field.request(named), read.name(), input));
    }

    private static Optional<Input> search(Operation list, String member) {
        List<String> texts = list.parameters().stream()
                .filter(parameter -> parameter.input().location() == Input.Location.QUERY)
                .filter(parameter -> parameter.schema().type() == Schema.Type.STRING
                        && parameter.schema().allowed().isEmpty())
                .map(parameter -> parameter.input().name())
                .toList();
        return Searches.by(member, texts).map(name -> new Input(Input.Location.QUERY, name));
    }
}
