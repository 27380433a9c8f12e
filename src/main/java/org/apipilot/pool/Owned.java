package org.apipilot.pool;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apipilot.model.Endpoint;
import org.apipilot.model.OwnResource;
import org.apipilot.model.Route;

/** A resource that this session created. */
public final class Owned {
    private final Endpoint creator;
    private final Trace trace;
    private final List<Value> names = new ArrayList<>();
    private boolean gone;
    private boolean reserved;

    Owned(Endpoint creator, Trace trace) {
        this.creator = creator;
        this.trace = trace;
    }

    public Endpoint creator() { return creator; }

    public Trace trace() { return trace; }

    /** The values by which it can be addressed, as its creation gave them, the likeliest first. */
    public List<Value> names() { return Collections.unmodifiableList(names); }

    void name(Value value) { names.add(value); }

    public boolean gone() { return gone || !trace.stands(); }

    void vanish() { gone = true; }

    /** Whether it is kept for requests that may spoil it, and so not offered to others. */
    public boolean reserved() { return reserved; }

    public void reserve() { reserved = true; }

    /** The shape of the collection that it belongs to. */
    public String collection() {
        Route route = creator.route();
        return route.endsInVariable() ? route.deepest().orElseThrow().collection() : route.shape();
    }

    OwnResource describe(OwnResource.State state, String detail) {
        return new OwnResource(trace.id(), creator.name(), creator.route().resource(), names.stream().map(Value::text).distinct().toList(),
                trace.contextTexts(), state, detail);
    }
}
