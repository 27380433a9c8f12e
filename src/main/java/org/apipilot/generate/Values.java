package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import org.apipilot.model.Generator;
import org.apipilot.model.Schema;
import org.apipilot.model.Upload;

public final class Values {
    public Values(Random random) {}
    public JsonNode minimal(Schema schema, Hint hint) { throw new UnsupportedOperationException(); }
    public JsonNode full(Schema schema, Hint hint) { throw new UnsupportedOperationException(); }
    public JsonNode byStrategy(Generator.Strategy strategy, Schema schema, Hint hint) { throw new UnsupportedOperationException(); }
    public List<JsonNode> examples(Schema schema, Hint hint) { throw new UnsupportedOperationException(); }
    public JsonNode unique(Schema schema, Hint hint, JsonNode like) { throw new UnsupportedOperationException(); }
    public JsonNode control(Schema schema, JsonNode like) { throw new UnsupportedOperationException(); }
    public List<JsonNode> boundaries(Schema schema, Hint hint) { throw new UnsupportedOperationException(); }
    public List<JsonNode> awkward(Schema schema) { throw new UnsupportedOperationException(); }
    public List<Violation> violations(Schema schema, JsonNode valid) { throw new UnsupportedOperationException(); }
    public Upload file(String extension) { throw new UnsupportedOperationException(); }
    public static boolean underSpecified(Schema schema) { throw new UnsupportedOperationException(); }
}
