package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.model.Call;
import org.apipilot.model.Operation;
import org.apipilot.model.Schema;

public final class SchemaValidator {
    public List<Problem> request(Schema schema, JsonNode value) { throw new UnsupportedOperationException(); }
    public List<Problem> response(Schema schema, JsonNode value) { throw new UnsupportedOperationException(); }
    public List<Problem> request(Operation operation, Call call) { throw new UnsupportedOperationException(); }
}
