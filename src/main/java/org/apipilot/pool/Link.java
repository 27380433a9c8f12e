package org.apipilot.pool;

import org.apipilot.api.Input;
import org.apipilot.graph.EdgeKey;
import org.apipilot.traffic.Binding;

/** An input and the pooled value that fills it. */
public record Link(Input input, Value value) {
    public EdgeKey edge(String target) {
        return new EdgeKey(value.source(), value.field(), target, input);
    }

    public Binding binding() {
        return new Binding(input, value.trace().id(), value.field(), value.at());
    }
}
