package org.apipilot.llm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apipilot.common.Words;
import org.apipilot.event.ModelCall;
import org.jspecify.annotations.Nullable;

/** One model's answers so far, by prompt: those of the session, then those in the cache. */
final class Answers {
    private static final int ID_LENGTH = 16;
    private static final int MAX_REPLY_LENGTH = 50_000;

    private final String model;
    private final Map<String, ModelCall> byId = new HashMap<>();
    private final @Nullable AnswerCache cache;

    Answers(String model, List<ModelCall> recorded, @Nullable AnswerCache cache) {
        this.model = model;
        this.cache = cache;
        recorded.forEach(this::remember);
    }

    String model() {
        return model;
    }

    Optional<ModelCall> find(Question question) {
        return Optional.ofNullable(byId.get(id(question.prompt())))
                .or(() -> Optional.ofNullable(cache)
                        .flatMap(files -> files.find(id(question.prompt())))
                        .map(entry -> answered(question, entry.reply(), entry.millis()))
                        .filter(call -> call.error().isEmpty()));
    }

    /** Only a usable reply outlives the session, since a later version of Ollama may get a better one. */
    void keep(ModelCall call) {
        remember(call);
        if (cache != null && call.error().isEmpty()) {
            cache.put(call);
        }
    }

    /** At temperature 0 a bad reply would come again, so only a call with no reply is worth repeating. */
    private void remember(ModelCall call) {
        if (!call.reply().isEmpty()) {
            byId.put(call.id(), call);
        }
    }

    static boolean usable(Question question, String reply) {
        return reply.length() <= MAX_REPLY_LENGTH
                && Replies.answers(question, reply).isPresent();
    }

    ModelCall answered(Question question, OllamaChat.Reply reply, long millis) {
        String error = reply.cutOff()
                ? "the reply was cut off"
                : usable(question, reply.text()) ? "" : "the reply is not the JSON that was asked for";
        return call(question.prompt(), reply, millis, error);
    }

    ModelCall failed(Question question, String error, long millis) {
        return call(question.prompt(), OllamaChat.Reply.NONE, millis, error);
    }

    private ModelCall call(Prompt prompt, OllamaChat.Reply reply, long millis, String error) {
        return new ModelCall(
                id(prompt),
                model,
                prompt.role(),
                prompt.text(),
                reply.text().substring(0, Math.min(reply.text().length(), MAX_REPLY_LENGTH)),
                reply.tokensIn(),
                reply.tokensOut(),
                millis,
                error,
                prompt.file());
    }

    private String id(Prompt prompt) {
        return Words.digest(model + "\n" + prompt.text(), ID_LENGTH);
    }
}
