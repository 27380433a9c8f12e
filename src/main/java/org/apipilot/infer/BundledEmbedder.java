package org.apipilot.infer;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.langchain4j.model.embedding.onnx.AbstractInProcessEmbeddingModel;
import dev.langchain4j.model.embedding.onnx.OnnxBertBiEncoder;
import dev.langchain4j.model.embedding.onnx.PoolingMode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.apipilot.model.UserError;
import org.apipilot.model.Words;

/** The MiniLM model inside the application. It runs on the calling thread, leaving the other cores to the test run. */
final class BundledEmbedder implements Embedder {
    static final String NAME = "all-MiniLM-L6-v2";
    private static final String RESOURCE = "/all-minilm-l6-v2-q";

    private final OrtSession session;
    private final AbstractInProcessEmbeddingModel model;

    private BundledEmbedder() throws IOException, OrtException {
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        environment.setTelemetry(false);
        try (InputStream weights = resource(".onnx");
                InputStream tokenizer = resource("-tokenizer.json");
                OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            session = environment.createSession(weights.readAllBytes(), options);
            OnnxBertBiEncoder encoder = new OnnxBertBiEncoder(environment, session, tokenizer, PoolingMode.MEAN);
            model = new AbstractInProcessEmbeddingModel(Runnable::run) {
                @Override
                protected OnnxBertBiEncoder model() {
                    return encoder;
                }
            };
        }
    }

    /** @throws UserError on a platform that the native libraries do not cover, such as an Intel Mac */
    static Embedder load() {
        // Else the tokenizer's library probes a cloud metadata address and may download native code.
        System.setProperty("ai.djl.offline", "true");
        try {
            return new BundledEmbedder();
        } catch (IOException | OrtException | RuntimeException | LinkageError e) {
            String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
            throw new UserError(
                    "the bundled embedding model cannot load on " + platform + " ("
                            + Words.clip(String.valueOf(e.getMessage()), 120)
                            + "); an Ollama model can be named with --embedding-model",
                    e);
        }
    }

    @Override
    public List<float[]> embed(List<String> texts) {
        return texts.stream().map(text -> model.embed(text).content().vector()).toList();
    }

    @Override
    public void close() {
        try {
            session.close();
        } catch (OrtException e) {
            throw new IllegalStateException("the embedding model could not be released", e);
        }
    }

    private static InputStream resource(String suffix) {
        return Objects.requireNonNull(BundledEmbedder.class.getResourceAsStream(RESOURCE + suffix), RESOURCE + suffix);
    }
}
