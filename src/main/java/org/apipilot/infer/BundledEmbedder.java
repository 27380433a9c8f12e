package org.apipilot.infer;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import dev.langchain4j.model.embedding.onnx.AbstractInProcessEmbeddingModel;
import dev.langchain4j.model.embedding.onnx.OnnxBertBiEncoder;
import dev.langchain4j.model.embedding.onnx.PoolingMode;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;

/** The MiniLM model inside the application. It runs on the calling thread, leaving the other cores to the test run. */
final class BundledEmbedder implements Embedder {
    static final String NAME = "all-MiniLM-L6-v2";
    private static final String RESOURCE = "/all-minilm-l6-v2-q";

    private final ExitGate gate;
    private final OrtSession session;
    private final AbstractInProcessEmbeddingModel model;

    private BundledEmbedder(ExitGate gate) throws IOException, OrtException, ReflectiveOperationException {
        this.gate = gate;
        OrtEnvironment environment = gate.pass(BundledEmbedder::environment);
        try (InputStream weights = resource(".onnx");
                InputStream tokenizer = resource("-tokenizer.json")) {
            byte[] bytes = weights.readAllBytes();
            session = gate.pass(() -> session(environment, bytes));
            OnnxBertBiEncoder encoder =
                    gate.pass(() -> new OnnxBertBiEncoder(environment, session, tokenizer, PoolingMode.MEAN));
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
        ExitGate gate = new ExitGate();
        try {
            return new BundledEmbedder(gate);
        } catch (IOException | OrtException | ReflectiveOperationException | RuntimeException | LinkageError e) {
            gate.close();
            String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
            throw new UserError(
                    "the bundled embedding model cannot load on " + platform + " ("
                            + Words.clip(String.valueOf(e.getMessage()), 120)
                            + "); an Ollama model can be named with --embedding-model",
                    e);
        }
    }

    /**
     * ONNX Runtime frees its environment in a shutdown hook that cannot be removed or ordered, even under a call in
     * flight. The native environment counts its references, so one more, which only private members give, keeps it.
     */
    private static OrtEnvironment environment() throws ReflectiveOperationException {
        Class.forName(OrtEnvironment.class.getName());
        Field api = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField("ortApiHandle");
        Method reference = OrtEnvironment.class.getDeclaredMethod("createHandle", long.class, int.class, String.class);
        api.setAccessible(true);
        reference.setAccessible(true);
        reference.invoke(null, api.getLong(null), OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR.getValue(), "apipilot");
        return OrtEnvironment.getEnvironment();
    }

    private static OrtSession session(OrtEnvironment environment, byte[] weights) throws OrtException {
        environment.setTelemetry(false);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            return environment.createSession(weights, options);
        }
    }

    @Override
    public List<float[]> embed(List<String> texts) {
        return texts.stream()
                .map(text -> gate.pass(() -> model.embed(text).content().vector()))
                .toList();
    }

    @Override
    public void close() {
        try (gate) {
            gate.pass(() -> {
                session.close();
                return session;
            });
        } catch (OrtException e) {
            throw new IllegalStateException("the embedding model could not be released", e);
        }
    }

    private static InputStream resource(String suffix) {
        return Objects.requireNonNull(BundledEmbedder.class.getResourceAsStream(RESOURCE + suffix), RESOURCE + suffix);
    }
}
