package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.event.ModelCall;
import org.jspecify.annotations.Nullable;

/**
 * Replies kept across sessions, one file each, without their prompts. A file that cannot be read or written only costs
 * a question.
 */
final class AnswerCache {
    private static final int MAX_FILES = 5_000;
    private static final int MAX_FILE_BYTES = 1 << 20;

    record Entry(OllamaChat.Reply reply, long millis) {}

    private final Path folder;
    private final String weights;
    private final boolean read;
    private boolean pruned;

    /**
     * @param weights the model's digest, so that a model pulled again is asked again
     * @param read false to only write
     */
    AnswerCache(Path cache, String weights, boolean read) {
        this.folder = cache.resolve("answers");
        this.weights = weights;
        this.read = read;
    }

    Optional<Entry> find(String call) {
        try {
            Path file = file(call);
            if (!read || !Files.isRegularFile(file) || Files.size(file) > MAX_FILE_BYTES) {
                return Optional.empty();
            }
            JsonNode kept = Json.parse(Files.readString(file));
            return Optional.of(new Entry(
                    new OllamaChat.Reply(
                            kept.path("reply").asText(""), false, count(kept.path("in")), count(kept.path("out"))),
                    kept.path("millis").asLong()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    void put(ModelCall call) {
        JsonNode kept = Json.object()
                .put("model", call.model())
                .put("reply", call.reply())
                .put("in", call.tokensIn())
                .put("out", call.tokensOut())
                .put("millis", call.millis());
        try {
            // Another process may be reading, so the file appears whole.
            Path draft = Files.createTempFile(Files.createDirectories(folder), "draft", ".tmp");
            Files.move(Files.writeString(draft, kept.toString()), file(call.id()), StandardCopyOption.ATOMIC_MOVE);
            prune();
        } catch (IOException | UncheckedIOException e) {
            // The session still holds the answer.
        }
    }

    private void prune() throws IOException {
        if (pruned) {
            return;
        }
        pruned = true;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path old : files.sorted(
                            Comparator.comparingLong(file -> -file.toFile().lastModified()))
                    .skip(MAX_FILES)
                    .toList()) {
                Files.deleteIfExists(old);
            }
        }
    }

    private Path file(String call) {
        return folder.resolve(Words.digest(weights + call, 32) + ".json");
    }

    private static @Nullable Integer count(JsonNode value) {
        return value.isInt() ? value.asInt() : null;
    }
}
