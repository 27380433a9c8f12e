package org.apipilot.llm;

import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.request.ResponseFormat;
import dev.langchain4j.model.chat.request.ResponseFormatType;
import dev.langchain4j.model.chat.request.json.JsonRawSchema;
import dev.langchain4j.model.chat.request.json.JsonSchema;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.ollama.OllamaChatModel;
import dev.langchain4j.model.output.FinishReason;
import dev.langchain4j.model.output.TokenUsage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One chat model behind Ollama. */
final class OllamaChat {
    /** What the model said, and what the server counted. */
    record Reply(
            String text,
            boolean cutOff,
            @Nullable Integer tokensIn,
            @Nullable Integer tokensOut) {}

    private final OllamaChatModel model;
    private final Patience patience;

    OllamaChat(OllamaHttp http, String name, Patience patience) {
        this.patience = patience;
        model = OllamaChatModel.builder()
                .httpClientBuilder(new BoundedClient(http, patience.answer()))
                .baseUrl(http.url())
                .modelName(name)
                .temperature(0.0)
                .seed(1)
                .numCtx(Prompt.CONTEXT_TOKENS)
                .numPredict(Prompt.REPLY_TOKENS)
                .truncate(false)
                // Thinking would use up the reply's tokens. Only true is refused by models that cannot think.
                .think(false)
                .maxRetries(0)
                .build();
    }

    /** @throws OllamaFailure if there is no reply */
    Reply ask(Prompt prompt) throws InterruptedException {
        try {
            return askOnce(prompt);
        } catch (OllamaFailure e) {
            if (e.kind() != OllamaFailure.Kind.BUSY) {
                throw e;
            }
            Thread.sleep(patience.busy().toMillis());
            return askOnce(prompt);
        }
    }

    private Reply askOnce(Prompt prompt) {
        JsonSchema schema = JsonSchema.builder()
                .name("reply")
                .rootElement(JsonRawSchema.from(prompt.schema()))
                .build();
        ChatRequest request = ChatRequest.builder()
                .messages(SystemMessage.from(prompt.instructions()), UserMessage.from(prompt.data()))
                .responseFormat(ResponseFormat.builder()
                        .type(ResponseFormatType.JSON)
                        .jsonSchema(schema)
                        .build())
                .build();
        try {
            ChatResponse response = model.chat(request);
            TokenUsage usage = Objects.requireNonNullElseGet(response.tokenUsage(), TokenUsage::new);
            return new Reply(
                    Objects.requireNonNullElse(response.aiMessage().text(), ""),
                    response.finishReason() == FinishReason.LENGTH,
                    usage.inputTokenCount(),
                    usage.outputTokenCount());
        } catch (RuntimeException e) {
            throw OllamaFailure.behind(e);
        }
    }
}
