package org.apipilot.pool;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.event.OwnResource;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.traffic.Call;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Nouns;

/** A record that this session created. */
public final class OwnRecord {
    private final Endpoint creator;
    private final Kind kind;
    private final Trace trace;
    private final Markers markers;
    private final List<Value> names = new ArrayList<>();
    private final Set<OwnRecord> descendants = new LinkedHashSet<>();
    private JsonNode state = Json.missing();
    private boolean gone;
    private boolean reserved;

    OwnRecord(Endpoint creator, Kind kind, Trace trace) {
        this.kind = kind;
        this.markers = Markers.of(creator, trace.draft());
        this.creator = creator;
        this.trace = trace;
    }

    public Endpoint creator() {
        return creator;
    }

    public Kind kind() {
        return kind;
    }

    public Markers markers() {
        return markers;
    }

    /** The record as the server last gave it; a missing node if it never has. */
    public JsonNode state() {
        return state;
    }

    public void seenAs(JsonNode record) {
        state = record;
    }

    /** Whether none of these parents, by kind, differs from the one that it was created under. */
    public boolean liesUnder(Map<String, String> parents) {
        return trace.context().entrySet().stream().allMatch(own -> {
            String other = parents.get(own.getKey());
            return other == null
                    || other.equals(own.getValue().text())
                    || own.getValue().names().stream()
                            .anyMatch(name -> name.text().equals(other) && Meaning.distinctive(other));
        });
    }

    /** Of a record's keys, its id if it has one. */
    public static Optional<Value> mainKey(List<Value> names) {
        return names.stream()
                .min(Comparator.comparing(
                        name -> !Meaning.of(name.field().asMember().leaf()).isId()));
    }

    public Trace trace() {
        return trace;
    }

    /** The values by which it can be addressed, as its creation gave them, the likeliest first. */
    public List<Value> names() {
        return Collections.unmodifiableList(names);
    }

    void name(Value value) {
        names.add(value);
    }

    void adopt(OwnRecord below) {
        descendants.add(below);
    }

    void disown(OwnRecord below) {
        descendants.remove(below);
    }

    /** What was created under it and is still on record. */
    List<OwnRecord> descendants() {
        return List.copyOf(descendants);
    }

    public boolean gone() {
        return gone || !trace.stands();
    }

    void vanish() {
        gone = true;
    }

    /** Whether it is kept for requests that may spoil it, and so not offered to others. */
    public boolean reserved() {
        return reserved;
    }

    public void reserve() {
        reserved = true;
    }

    /** The shape of the collection that it belongs to. */
    public String collection() {
        Route route = creator.route();
        return route.endsInVariable()
                ? route.deepest().orElseThrow().collection()
                : Nouns.batch(route.resource()) && !kind.name().equals(route.resource())
                        ? route.parent()
                        : route.shape();
    }

    /** A request that names it by this input, with its parents as they were at its creation. */
    public Draft address(Draft start, Endpoint item, Input key, Value name) {
        Draft draft = start;
        List<Route.Variable> variables = item.route().variables();
        for (int i = 0; i < variables.size(); i++) {
            Input input = variables.get(i).input();
            if (!input.equals(key)) {
                JsonNode value = parent(variables.get(i), i);
                Optional<Value> linked = trace.draft().linked(givenAs(variables.get(i), i));
                draft = linked.isPresent()
                        ? draft.with(new Link(input, linked.get()), value)
                        : draft.with(draft.call().with(input, value));
            }
        }
        return draft.with(new Link(key, name), key.inPath() ? name.json() : name.as(item.slot(key)));
    }

    /** Whether a variable before its key, in some call's path, names the parent that it was created under. */
    public boolean createdUnder(Endpoint endpoint, Route.Variable variable, Call call) {
        String text = Json.text(call.value(variable.input()));
        return text.equals(
                Json.text(parent(variable, endpoint.route().variables().indexOf(variable))));
    }

    /** Its value for a variable that comes before its key in some path. */
    private JsonNode parent(Route.Variable variable, int position) {
        JsonNode sent = trace.draft().call().value(givenAs(variable, position));
        return sent.isMissingNode() ? state.path(variable.input().name()) : sent;
    }

    /** The input of its creation that another path's variable stands for. A key in several parts takes them from the members of the same names. */
    private Input givenAs(Route.Variable variable, int position) {
        List<Route.Variable> parents = creator.route().variables();
        return parents.stream()
                .filter(parent -> parent.slot().equals(variable.slot()))
                .findFirst()
                .or(() -> parents.stream()
                        .filter(parent -> parent.kind().equals(variable.kind()))
                        .findFirst())
                .or(() -> parents.stream().skip(position).findFirst())
                .map(Route.Variable::input)
                .orElse(Input.body(Pointers.child("", variable.input().name())));
    }

    OwnResource describe(OwnResource.State state, String detail) {
        return new OwnResource(
                trace.id(),
                creator.name(),
                kind.name(),
                names.stream().map(Value::text).distinct().toList(),
                trace.contextTexts(),
                state,
                detail);
    }
}
