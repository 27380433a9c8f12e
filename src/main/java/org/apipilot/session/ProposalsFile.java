package org.apipilot.session;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.apipilot.api.Api;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.engine.Command;
import org.apipilot.llm.EdgeReader;
import org.apipilot.spec.Documents;

/** Reads the edges that another model or tool proposed, to be tried like a language model's. */
final class ProposalsFile {
    private static final String SHAPE =
            "{\"model\": NAME, \"edges\": [{\"source\", \"field\", \"target\", \"input\"}]}";

    private ProposalsFile() {}

    /** Names that the document lacks are no error: they become phantoms. */
    static Command.Propose read(Path file, Api api) {
        JsonNode root = Documents.readStrictly(file);
        String model = Words.clip(root.path("model").asText(""), 100);
        if (!root.path("edges").isArray() || !root.path("model").isTextual() || model.isEmpty()) {
            throw new UserError(file + ": proposals must look like " + SHAPE);
        }
        List<JsonNode> edges = Json.elements(root.path("edges"));
        for (int i = 0; i < edges.size(); i++) {
            for (String member : EdgeReader.MEMBERS) {
                if (!edges.get(i).path(member).isTextual()) {
                    throw new UserError(file + ": edge " + (i + 1) + " needs \"" + member + "\" as text");
                }
            }
        }
        return new Command.Propose(new EdgeReader(api, List.of(), model, "").read(edges));
    }
}
