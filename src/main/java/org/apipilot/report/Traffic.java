package org.apipilot.report;

import java.util.function.Consumer;
import org.apipilot.model.Exchange;
import org.apipilot.model.ExchangeLog;

/** A session's exchanges, which are read as needed because they are too many to hold. */
public interface Traffic extends ExchangeLog {
    /** Visits every exchange, oldest first. */
    void forEach(Consumer<Exchange> visitor);
}
