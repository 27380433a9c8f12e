package org.apipilot.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Response;
import org.apipilot.api.Route;
import org.apipilot.api.Slots;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Kinds;
import org.apipilot.resource.Role;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Nouns;
import org.jspecify.annotations.Nullable;

/** Sorts an API's inputs into places, and so its edges into claims. */
public final class InputPlaces {
    private final Catalog catalog;
    private final Map<String, Place> paths = new HashMap<>();
    private @Nullable Map<String, List<InputSlot>> inputs;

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
        return new ClaimKey(kind(source), member(catalog.get(source), field), place);
    }

    /** The name of the kind that an operation is about. */
    public String kind(String operation) {
        return catalog.kinds().of(catalog.get(operation)).name();
    }

    public Place of(Endpoint endpoint, Input input) {
        Optional<Route.Variable> variable = endpoint.route().variable(input);
        if (variable.isPresent()) {
            return Objects.requireNonNull(paths.get(signature(variable.get())));
        }
        if (input.inBody()) {
            return inBody(endpoint, input);
        }
        // A parameter that spells out its kind, as project_id does, means the same in every operation.
        Meaning meaning = Meaning.of(input.name());
        boolean explicit = !meaning.attribute().isEmpty()
                && catalog.kinds().named(meaning.kind()).isPresent();
        return new Place(explicit ? "" : collection(endpoint), input);
    }

    /** A member of a kind's record is one place, wherever that record is sent. */
    private Place inBody(Endpoint endpoint, Input input) {
        Kinds kinds = catalog.kinds();
        Role role = kinds.role(endpoint);
        boolean writesRecord = role == Role.CREATE || role == Role.UPDATE;
        boolean outermost = Pointers.segments(input.name()).size() == 1;
        if (writesRecord && outermost && Meaning.of(input.leaf()).identifies(kind(endpoint.name()))) {
            // A record's own key is new in a create and must exist in an update. Neither is a reference to another.
            return new Place(role == Role.CREATE ? endpoint.name() : collection(endpoint), input);
        }
        Optional<Kind> holder = kinds.named(
                        Nouns.kindOfType(endpoint.slot(input).owner()))
                .filter(kind -> !input.leaf().isEmpty() && !(writesRecord && outermost));
        return holder.map(kind -> new Place(kind.name(), Input.body(Pointers.child("", input.leaf()))))
                .orElseGet(() -> new Place(writesRecord ? kind(endpoint.name()) : collection(endpoint), input));
    }

    /** Every documented input at a place. */
    public List<InputSlot> inputsAt(Place place) {
        return inputs().getOrDefault(place.toString(), List.of());
    }

    /** Whether the document has a place that reports spell so. */
    public boolean hasTarget(String target) {
        return inputs().containsKey(target);
    }

    /** Whether a documented response or request has a field that reports spell so. */
    public boolean hasSource(String source) {
        Place anywhere = new Place("", Input.body(""));
        return catalog.endpoints().stream()
                .filter(endpoint -> source.startsWith(kind(endpoint.name())))
                .anyMatch(endpoint -> Stream.concat(
                                Slots.fields(endpoint.operation()).stream().map(FieldSlot::field),
                                endpoint.inputs().stream().map(slot -> Field.request(slot.input())))
                        .anyMatch(field ->
                                claim(endpoint.name(), field, anywhere).source().equals(source)));
    }

    private Map<String, List<InputSlot>> inputs() {
        if (inputs == null) {
            inputs = catalog.endpoints().stream()
                    .flatMap(endpoint -> endpoint.inputs().stream())
                    .collect(Collectors.groupingBy(slot ->
                            of(catalog.get(slot.operation()), slot.input()).toString()));
        }
        return inputs;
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

    private boolean answersWith(Endpoint source, String kind) {
        return source.operation().responses().stream()
                .filter(Response::success)
                .flatMap(response -> response.content().stream())
                .anyMatch(media -> Nouns.kindOfType(media.schema().name()).equals(kind));
    }

    /** The field's name within its record, whichever list or envelope holds that. */
    private String member(Endpoint source, Field field) {
        String kind = kind(source.name());
        String pointer = switch (field.part()) {
            case BODY -> field.name();
            case HEADER -> Pointers.child("", field.name());
            case REQUEST ->
                Input.parse(field.name()).inBody()
                        ? Input.parse(field.name()).name()
                        : Pointers.child("", field.leaf());
        };
        List<String> members = new ArrayList<>(Pointers.segments(pointer));
        members.removeIf("*"::equals);
        while (members.size() > 1
                && (Nouns.envelope(members.get(0)) || Words.key(members.get(0)).equals(kind))) {
            members.remove(0);
        }
        // What a view or an action answers with is a part of its record, and need not be the record.
        Role role = catalog.kinds().role(source);
        if ((role == Role.VIEW || role == Role.ACTION)
                && !source.route().resource().equals(kind)
                && !(field.part() == Field.Part.BODY && answersWith(source, kind))) {
            source.route().literals().stream().reduce((first, last) -> last).ifPresent(last -> members.add(0, last));
        }
        return String.join(".", members);
    }
}
