package org.apipilot.check;

import java.util.List;
import org.apipilot.model.Check;
import org.apipilot.model.Exchange;
import org.apipilot.model.Operation;

public final class Checks {
    public Checks(SchemaValidator validator) {}
    public List<Fault> inspect(Operation operation, Exchange exchange) { throw new UnsupportedOperationException(); }
    public Fault fault(Check check, Exchange exchange, String message) { throw new UnsupportedOperationException(); }
}
