package org.apipilot.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.graph.InputPlaces;
import org.apipilot.graph.Place;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.ReferenceWords;

/**
 * Chooses what the models are asked about: one input for each place that may need a producer, and every field that
 * could be one. It goes by the document alone, so that another session asks the same questions.
 */
public final class PlacesToAsk {
    private static final int SMALL_API = 60;
    private static final int MAX_PLACES = 120;
    private static final int MAX_FIELD_DEPTH = 3;
    private static final double WELL_SUPPLIED = 0.8;

    /** @param blocks how many operations require a value here */
    private record Open(InputSlot input, boolean refers, boolean supplied, long blocks) {}

    private final Catalog catalog;
    private final StructuralInference rules;

    public PlacesToAsk(Catalog catalog, StructuralInference rules) {
        this.catalog = catalog;
        this.rules = rules;
    }

    /**
     * Places that the rules cannot supply come first, then those that block most operations. On a large API the rest is
     * left to the rules.
     */
    public List<InputSlot> inputs(List<Endpoint> targets, InputPlaces places) {
        Map<Place, List<InputSlot>> byPlace = new LinkedHashMap<>();
        Set<Place> supplied = new HashSet<>();
        for (Endpoint target : targets) {
            target.inputs().stream()
                    .filter(this::mayNeedProducer)
                    .forEach(
                            slot -> byPlace.computeIfAbsent(places.of(target, slot.input()), place -> new ArrayList<>())
                                    .add(slot));
            rules.edgesInto(target).stream()
                    .filter(edge -> edge.score() >= WELL_SUPPLIED)
                    .forEach(edge -> supplied.add(places.of(target, edge.key().requireInput())));
        }
        return byPlace.entrySet().stream()
                .map(place -> new Open(
                        plainest(place.getValue()),
                        place.getValue().stream().anyMatch(this::refers),
                        supplied.contains(place.getKey()),
                        place.getValue().stream().filter(InputSlot::required).count()))
                .filter(open -> byPlace.size() <= SMALL_API || !open.supplied())
                .sorted(Comparator.comparing(Open::supplied)
                        .thenComparingLong(open -> -open.blocks())
                        .thenComparing(open -> !open.refers()))
                .limit(MAX_PLACES)
                .map(Open::input)
                .toList();
    }

    /** Whatever its name, any member of an answer, and the names that a client chooses. */
    public List<FieldSlot> fields() {
        Stream<FieldSlot> answered = catalog.endpoints().stream()
                .filter(source -> source.effect() != Effect.DELETE && source.effect() != Effect.UPDATE)
                .flatMap(source -> Slots.fields(source.operation()).stream())
                .filter(field -> field.schema().type() != Schema.Type.BOOLEAN
                        && field.field()
                                        .name()
                                        .chars()
                                        .filter(letter -> letter == '/')
                                        .count()
                                <= MAX_FIELD_DEPTH);
        Map<String, FieldSlot> distinct = new LinkedHashMap<>();
        Stream.concat(answered, rules.identifyingFields().stream())
                .forEach(field -> distinct.putIfAbsent(field.operation() + " " + field.field(), field));
        return List.copyOf(distinct.values());
    }

    /** Whether the input's name or description says that it refers to a record. An optional name or key seldom does. */
    public boolean refers(InputSlot slot) {
        Endpoint target = catalog.get(slot.operation());
        String name = slot.input().leaf();
        return (StructuralInference.refers(target, slot)
                        && (slot.required() || Meaning.of(name).isId()))
                || (ReferenceWords.describeOne(slot.description())
                        && !Meaning.of(name).identifies(target.route().resource()))
                || (Words.of(name).contains("id") && !slot.input().inBody());
    }

    /** A required input may be a reference under any name, which is where a model can do more than the rules. */
    private boolean mayNeedProducer(InputSlot slot) {
        Schema schema = slot.schema();
        Input input = slot.input();
        boolean nested = input.inBody() && Pointers.segments(input.name()).size() > 1;
        if (!schema.scalar()
                || schema.binary()
                || !schema.allowed().isEmpty()
                || schema.type() == Schema.Type.BOOLEAN
                || (nested && !slot.required())) {
            return false;
        }
        return refers(slot)
                || schema.format().equals("uuid")
                || (catalog.endpoints().size() <= SMALL_API
                        && StructuralInference.refers(catalog.get(slot.operation()), slot))
                || (slot.required()
                        && !input.leaf().isEmpty()
                        && !Meaning.of(input.leaf())
                                .identifies(
                                        catalog.get(slot.operation()).route().resource()));
    }

    /** The input that stands for its place: a required and described one, of the shortest path, in a read. */
    private InputSlot plainest(List<InputSlot> inputs) {
        return Collections.min(
                inputs,
                Comparator.comparing((InputSlot slot) -> !slot.required())
                        .thenComparing(slot -> slot.description().isBlank())
                        .thenComparingInt(slot -> slot.operation().split("/").length)
                        .thenComparing(slot ->
                                !catalog.get(slot.operation()).operation().reads()));
    }
}
