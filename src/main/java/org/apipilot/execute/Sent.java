package org.apipilot.execute;

import java.util.List;
import org.apipilot.api.Field;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.apipilot.traffic.Exchange;

/**
 * A request that went out.
 *
 * @param values what it gave, if it succeeded
 */
public record Sent(Exchange exchange, Trace trace, List<Value> values) implements Attempt {
    public int status() {
        return exchange.status();
    }

    public boolean succeeded() {
        return exchange.succeeded();
    }

    public Draft draft() {
        return trace.draft();
    }

    public long id() {
        return exchange.id();
    }

    public List<Value> values(Field field) {
        return values.stream().filter(value -> value.field().equals(field)).toList();
    }
}
