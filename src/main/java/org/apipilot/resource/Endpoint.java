package org.apipilot.resource;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.jspecify.annotations.Nullable;

/** An operation with what follows from its place in the document. */
public final class Endpoint {
    private final Operation operation;
    private final String name;
    private final Route route;
    private final Effect effect;
    private volatile @Nullable Map<Input, InputSlot> inputs;

    Endpoint(Operation operation, Route route, Effect effect) {
        this.operation = operation;
        this.name = operation.name();
        this.route = route;
        this.effect = effect;
    }

    public Operation operation() {
        return operation;
    }

    public String name() {
        return name;
    }

    public Route route() {
        return route;
    }

    public Effect effect() {
        return effect;
    }

    public Collection<InputSlot> inputs() {
        return byInput().values();
    }

    public Optional<InputSlot> input(Input input) {
        return Optional.ofNullable(byInput().get(input));
    }

    /** The input as documented, or else as an optional one of any type. */
    public InputSlot slot(Input input) {
        return input(input).orElseGet(() -> new InputSlot(name, input, Schema.any(), false, "", ""));
    }

    /** The same operation, taking this body alone. */
    public Endpoint taking(Media body) {
        return new Endpoint(operation.withBodies(List.of(body)), route, effect);
    }

    private Map<Input, InputSlot> byInput() {
        Map<Input, InputSlot> known = inputs;
        if (known == null) {
            Map<Input, InputSlot> slots = new LinkedHashMap<>();
            Slots.inputs(operation).forEach(slot -> slots.put(slot.input(), slot));
            known = Collections.unmodifiableMap(slots);
            inputs = known;
        }
        return known;
    }

    @Override
    public String toString() {
        return name;
    }
}
