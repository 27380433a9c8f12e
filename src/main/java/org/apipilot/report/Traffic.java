package org.apipilot.report;

import java.util.Optional;
import java.util.function.Consumer;
import org.apipilot.store.SessionFile;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.ExchangeLog;

/** A session's exchanges, which are read as needed because they are too many to hold. */
public interface Traffic extends ExchangeLog {
    /** Visits every exchange, oldest first. */
    void forEach(Consumer<Exchange> visitor);

    static Traffic of(SessionFile file) {
        return new Traffic() {
            @Override
            public void forEach(Consumer<Exchange> visitor) {
                file.forEach(visitor);
            }

            @Override
            public Optional<Exchange> find(long id) {
                return file.find(id);
            }
        };
    }
}
