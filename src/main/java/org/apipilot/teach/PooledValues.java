package org.apipilot.teach;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;
import org.apipilot.graph.Edge;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Link;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.traffic.Binding;
import org.apipilot.wording.Meaning;

/** Looks through the pool for the values that an input could take. Sends nothing. */
public final class PooledValues {
    private static final int PER_KIND = 8;

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final Pool pool;

    public PooledValues(Catalog catalog, EdgeGraph graph, Pool pool) {
        this.catalog = catalog;
        this.graph = graph;
        this.pool = pool;
    }

    /** Those that fit first, then the keys of every other kind. */
    public List<Choice> choices(String operation, Input input) {
        Endpoint endpoint = catalog.get(operation);
        Map<String, Map<String, Choice>> byKind = new LinkedHashMap<>();
        Set<Value> fitting = new LinkedHashSet<>(fitting(endpoint, input));
        Stream<Value> others =
                keys().stream().flatMap(List::stream).filter(Value::live).sorted(preference());
        Stream.concat(fitting.stream(), others).forEach(value -> {
            boolean fits = fitting.contains(value);
            String kind = kind(value).map(Kind::name).orElse("");
            Map<String, Choice> group = byKind.computeIfAbsent(fits ? "" : kind, name -> new LinkedHashMap<>());
            if (group.size() < PER_KIND && !group.containsKey(value.text())) {
                group.put(
                        value.text(),
                        new Choice(
                                value.as(endpoint.slot(input)),
                                new Link(input, value).binding(),
                                value.source(),
                                kind,
                                fits,
                                value.owner().isPresent(),
                                label(value)));
            }
        });
        return byKind.values().stream()
                .flatMap(group -> group.values().stream())
                .toList();
    }

    /** The live values along the input's edges, the likeliest edge first, and then the other keys of its kind. */
    List<Value> fitting(Endpoint endpoint, Input input) {
        Optional<String> wanted = catalog.kinds().namedBy(endpoint, input).map(Kind::name);
        InputSlot slot = endpoint.slot(input);
        boolean numeric =
                slot.schema().type() == Schema.Type.INTEGER || slot.schema().type() == Schema.Type.NUMBER;
        Stream<Value> byEdge = graph.usable(endpoint.name(), input).stream()
                .sorted(Comparator.comparing((Edge edge) -> !graph.trusts(edge))
                        .thenComparingDouble(edge -> -edge.score()))
                .flatMap(edge -> pool.values(edge.key().source(), edge.key().requireField()).stream()
                        .sorted(preference()));
        Stream<Value> byKind = wanted.isEmpty()
                ? Stream.empty()
                : keys().stream()
                        .filter(values -> kind(values.get(0)).map(Kind::name).equals(wanted))
                        .flatMap(List::stream)
                        .sorted(preference());
        return Stream.concat(byEdge, byKind)
                .filter(value -> value.live() && (!numeric || value.as(slot).isNumber()))
                .map(PooledValues::asCreated)
                .distinct()
                .toList();
    }

    /** A key of the session's own record as its creation gave it, so that a workflow needs no list in between. */
    private static Value asCreated(Value value) {
        return value.owner().stream()
                .flatMap(own -> own.names().stream())
                .filter(name -> name.text().equals(value.text()))
                .findFirst()
                .orElse(value);
    }

    Optional<Value> find(Binding binding) {
        return catalog.endpoints().stream()
                .flatMap(source -> pool.values(source.name(), binding.field()).stream())
                .filter(value ->
                        value.trace().id() == binding.exchange() && value.at().equals(binding.at()))
                .findFirst();
    }

    /** The values of each field that names a record. */
    private List<List<Value>> keys() {
        return catalog.endpoints().stream()
                .flatMap(source -> pool.fields(source.name()).stream()
                        .filter(field -> field.part() != Field.Part.REQUEST
                                && !Meaning.of(field.asMember().leaf())
                                        .attribute()
                                        .isEmpty())
                        .map(field -> pool.values(source.name(), field)))
                .filter(values -> !values.isEmpty() && kind(values.get(0)).isPresent())
                .toList();
    }

    private Optional<Kind> kind(Value value) {
        return catalog.kinds().namedBy(catalog.get(value.source()), value.field(), "");
    }

    /** The session's own records first, since only they may be changed, and the newest of them. */
    private static Comparator<Value> preference() {
        return Comparator.comparingLong((Value value) ->
                        value.owner().map(own -> -own.trace().id()).orElse(0L))
                .thenComparing(
                        value -> !Meaning.of(value.field().asMember().leaf()).isId());
    }

    private static String label(Value value) {
        return value.record().properties().stream()
                .filter(member -> member.getValue().isTextual()
                        && !member.getValue().asText().equals(value.text()))
                .filter(member -> Meaning.of(member.getKey()).kind().isEmpty()
                        && !Meaning.of(member.getKey()).isId())
                .map(member -> Words.clip(member.getValue().asText(), 40))
                .findFirst()
                .orElse("");
    }
}
