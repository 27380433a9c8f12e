package org.apipilot.check;

import java.util.List;
import org.apipilot.api.Operation;
import org.apipilot.traffic.Exchange;

/** A check that one exchange can decide. */
interface ExchangeCheck {
    List<Fault> inspect(Operation operation, Exchange exchange);
}
