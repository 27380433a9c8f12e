package org.apipilot.graph;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.jspecify.annotations.Nullable;

/** Sorts an API's inputs into places, and so its edges into claims. */
public final class InputPlaces {
    private final Catalog catalog;
    private final Map<String, Place> paths = new HashMap<>();
    private @Nullable Map<Place, List<InputSlot>> inputs;

    public InputPlaces(Catalog catalog) {
        this.catalog = catalog;
        catalog.endpoints().stream()
                .sorted(Comparator.comparingInt(
                        endpoint -> endpoint.operation().path().length()))
                .forEach(endpoint -> endpoint.route()
                        .variables()
                        .forEach(variable -> paths.putIfAbsent(
                                signature(variable), new Place(upTo(endpoint, variable), variable.input()))));
    }

    /** The claim that an edge is an instance of. */
    public ClaimKey claim(EdgeKey edge) {
        if (edge.ordersOnly()) {
            return new ClaimKey(kind(edge.source()), edge.source(), new Place(edge.target(), null));
        }
        return claim(edge.source(), edge.requireField(), of(catalog.get(edge.target()), edge.requireInput()));
    }

    /** The claim that an operation's field serves a place. */
    public ClaimKey claim(String source, Field field, Place place) {
        return new ClaimKey(kind(source), member(field), place);
    }

    /** The name of the kind that an operation is about. */
    public String kind(String operation) {
        String resource = catalog.get(operation).route().resource();
        return resource.isEmpty() ? "root" : resource;
    }

    public Place of(Endpoint endpoint, Input input) {
        Optional<Route.Variable> variable = endpoint.route().variable(input);
        if (variable.isPresent()) {
            return Objects.requireNonNull(paths.get(signature(variable.get())));
        }
        return new Place(collection(endpoint), input);
    }

    /** Every documented input at a place. */
    public List<InputSlot> inputsAt(Place place) {
        if (inputs == null) {
            inputs = catalog.endpoints().stream()
                    .flatMap(endpoint -> endpoint.inputs().stream())
                    .collect(Collectors.groupingBy(slot -> of(catalog.get(slot.operation()), slot.input())));
        }
        return inputs.getOrDefault(place, List.of());
    }

    /** {@code /users/{id}} and {@code /users/{user_id}} are one place; {@code /users/{username}} is another. */
    private static String signature(Route.Variable variable) {
        return variable.slot() + " " + variable.attribute();
    }

    private static String upTo(Endpoint endpoint, Route.Variable variable) {
        String path = endpoint.operation().path();
        String template = "{" + variable.input().name() + "}";
        return path.substring(0, path.indexOf(template) + template.length());
    }

    /** The path without a last variable, so that a create and an update share their members. */
    private static String collection(Endpoint endpoint) {
        String path = endpoint.operation().path();
        return endpoint.route().endsInVariable() ? path.replaceFirst("(?<=.)/\\{[^/]*}/?$", "") : path;
    }

    /** The field's name within its record, whichever list or envelope holds that. */
    private static String member(Field field) {
        return switch (field.part()) {
            case HEADER -> field.name();
            case BODY -> ClaimKey.dotted(field.name());
            case REQUEST -> {
                Input input = Input.parse(field.name());
                yield input.inBody() ? ClaimKey.dotted(input.name()) : input.name();
            }
        };
    }
}
