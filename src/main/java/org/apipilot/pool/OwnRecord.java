package org.apipilot.pool;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Pointers;
import org.apipilot.event.OwnResource;
import org.apipilot.resource.Endpoint;

/** A resource that this session created. */
public final class OwnRecord {
    private final Endpoint creator;
    private final Trace trace;
    private final List<Value> names = new ArrayList<>();
    private final Set<OwnRecord> descendants = new LinkedHashSet<>();
    private boolean gone;
    private boolean reserved;

    OwnRecord(Endpoint creator, Trace trace) {
        this.creator = creator;
        this.trace = trace;
    }

    public Endpoint creator() {
        return creator;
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
        return route.endsInVariable() ? route.deepest().orElseThrow().collection() : route.shape();
    }

    /** A request to one of its item paths, with its parents as they were at its creation. */
    public Draft address(Draft start, Endpoint item, Value name) {
        Draft draft = start;
        List<Route.Variable> variables = item.route().variables();
        List<Route.Variable> parents = creator.route().variables();
        for (int i = 0; i < variables.size() - 1; i++) {
            Input input = variables.get(i).input();
            // A key in several parts takes the others from the members of the same names.
            Input given = i < parents.size() ? parents.get(i).input() : Input.body(Pointers.child("", input.name()));
            draft = draft.with(draft.call().with(input, trace.draft().call().value(given)));
        }
        return draft.with(new Link(variables.get(variables.size() - 1).input(), name), name.json());
    }

    OwnResource describe(OwnResource.State state, String detail) {
        return new OwnResource(
                trace.id(),
                creator.name(),
                creator.route().resource(),
                names.stream().map(Value::text).distinct().toList(),
                trace.contextTexts(),
                state,
                detail);
    }
}
