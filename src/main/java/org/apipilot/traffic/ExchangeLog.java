package org.apipilot.traffic;

import java.util.Optional;

/** The exchanges of a session, by id. */
public interface ExchangeLog {
    Optional<Exchange> find(long id);
}
