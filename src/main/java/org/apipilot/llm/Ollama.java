package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;

/** An Ollama server, and the models that it offers. */
public final class Ollama {
    private static final Duration LIST_DEADLINE = Duration.ofSeconds(10);
    private static final Pattern EMBEDDING_NAME = Pattern.compile("embed|minilm|bge-|bert");

    private final OllamaHttp http;

    /** @throws UserError if this is no HTTP address */
    public Ollama(String url) {
        http = new OllamaHttp(url);
    }

    /**
     * The installed models, by name. Read here because langchain4j's list does not say which are cloud-backed.
     *
     * @throws UserError if no Ollama answers
     */
    public List<OllamaModel> models() {
        String none = "no Ollama answers at " + http.url();
        if (!http.listening()) {
            throw new UserError(none);
        }
        JsonNode tags;
        try {
            tags = Json.parse(http.get("/api/tags", LIST_DEADLINE));
        } catch (OllamaFailure e) {
            throw new UserError(none + " (" + e.getMessage() + ")", e);
        }
        if (!tags.has("models")) {
            throw new UserError(none + " (another kind of server does)");
        }
        Map<String, OllamaModel> byName = new TreeMap<>();
        for (JsonNode entry : tags.path("models")) {
            // A name is listed once for each of its builds; if one of them is remote, the name is.
            OllamaModel model = model(entry);
            byName.merge(model.name(), model, (first, second) -> second.cloud() ? second : first);
        }
        byName.remove("");
        return List.copyOf(byName.values());
    }

    private static OllamaModel model(JsonNode entry) {
        String name = Words.clip(entry.path("name").asText(""), 200);
        boolean cloud = !entry.path("remote_host").asText("").isEmpty()
                || !entry.path("remote_model").asText("").isEmpty()
                || name.matches(".*:(.*-)?cloud");
        List<String> capabilities = Json.elements(entry.path("capabilities")).stream()
                .map(JsonNode::asText)
                .toList();
        // Older servers list no capabilities.
        String kind = (name + " " + entry.at("/details/family").asText("")).toLowerCase(Locale.ROOT);
        boolean embedding = capabilities.isEmpty()
                ? EMBEDDING_NAME.matcher(kind).find()
                : capabilities.contains("embedding") && !capabilities.contains("completion");
        return new OllamaModel(
                name,
                entry.path("size").asLong(),
                cloud,
                embedding,
                entry.path("digest").asText(""));
    }

    OllamaHttp http() {
        return http;
    }

    /** Whether two names mean one model: Ollama ignores case, and a name without a tag means {@code latest}. */
    static boolean sameModel(String first, String second) {
        return first.replaceFirst(":latest$", "").equalsIgnoreCase(second.replaceFirst(":latest$", ""));
    }

    /** The model that the user named, if it is installed and may be used. */
    static OllamaModel named(String name, List<OllamaModel> installed, boolean allowCloud) {
        OllamaModel model = installed.stream()
                .filter(candidate -> sameModel(candidate.name(), name))
                .findFirst()
                .orElseThrow(() -> new UserError("Ollama has no model " + name + "; get it with: ollama pull " + name));
        if (model.cloud() && !allowCloud) {
            throw new UserError(
                    model.name()
                            + " runs in the cloud, so parts of the document would leave this machine; consent with --allow-cloud-model");
        }
        return model;
    }
}
