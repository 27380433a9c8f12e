package org.apipilot.llm;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.ollama.OllamaEmbeddingModel;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.settings.Settings;

/** An embedding model behind Ollama. */
public final class OllamaEmbedder {
    private final String name;
    private final OllamaEmbeddingModel model;

    /** @throws UserError if the model is missing, or cloud-backed without consent */
    public OllamaEmbedder(Settings.Models settings) {
        Ollama ollama = new Ollama(settings.ollamaUrl());
        name = Ollama.named(settings.embedding(), ollama.models(), settings.allowCloud())
                .name();
        model = OllamaEmbeddingModel.builder()
                .httpClientBuilder(new BoundedClient(
                        ollama.http(), settings.asking().timeout(), new CompletableFuture<>(), Json.object()))
                .baseUrl(ollama.http().url())
                .modelName(name)
                .maxRetries(0)
                .build();
    }

    /**
     * One vector for each text.
     *
     * @throws UserError if the model gives none
     */
    public List<float[]> embed(List<String> texts) {
        List<Embedding> embeddings;
        try {
            embeddings = model.embedAll(texts.stream().map(TextSegment::from).toList())
                    .content();
        } catch (RuntimeException e) {
            throw new UserError(
                    "the embedding model " + name + " failed: "
                            + OllamaFailure.behind(e).getMessage(),
                    e);
        }
        if (embeddings.size() != texts.size()) {
            throw new UserError("the embedding model " + name + " gave " + embeddings.size() + " vectors for "
                    + texts.size() + " texts");
        }
        return embeddings.stream().map(Embedding::vector).toList();
    }
}
