package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.request.ResponseFormat;
import dev.langchain4j.model.chat.request.ResponseFormatType;
import dev.langchain4j.model.chat.request.json.JsonRawSchema;
import dev.langchain4j.model.chat.request.json.JsonSchema;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.chat.response.PartialThinking;
import dev.langchain4j.model.chat.response.StreamingChatResponseHandler;
import dev.langchain4j.model.ollama.OllamaStreamingChatModel;
import dev.langchain4j.model.output.FinishReason;
import dev.langchain4j.model.output.TokenUsage;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.apipilot.common.Json;
import org.jspecify.annotations.Nullable;

/** One chat model behind Ollama. For one thread. */
final class OllamaChat {
    private static final Duration WHEN_BUSY = Duration.ofSeconds(1);

    /** What the model said, and what the server counted. */
    record Reply(
            String text,
            boolean cutOff,
            @Nullable Integer tokensIn,
            @Nullable Integer tokensOut) {
        static final Reply NONE = new Reply("", false, null, null);

        Reply withTokensOf(Reply wasted) {
            return new Reply(text, cutOff, sum(tokensIn, wasted.tokensIn), sum(tokensOut, wasted.tokensOut));
        }

        private static @Nullable Integer sum(@Nullable Integer count, @Nullable Integer more) {
            return count == null ? null : Integer.valueOf(count + Objects.requireNonNullElse(more, 0));
        }
    }

    /** The values of Ollama's {@code think}, the quickest first. */
    private enum Thinking {
        OFF,
        LOW,
        ON;

        JsonNode value() {
            return this == LOW ? TextNode.valueOf("low") : BooleanNode.valueOf(this == ON);
        }
    }

    private final OllamaHttp http;
    private final String name;
    private final Duration timeout;
    private Thinking thinking;
    private boolean thinkingChosen;

    OllamaChat(OllamaHttp http, String name, Duration timeout) {
        this.http = http;
        this.name = name;
        this.timeout = timeout;
        // It cannot stop thinking. Finding that out below would cost one slow answer.
        thinking = name.toLowerCase(Locale.ROOT).contains("gpt-oss") ? Thinking.LOW : Thinking.OFF;
    }

    /**
     * Some models obey the reply's format only while they think, so a model's first unusable reply is asked for again
     * with thinking. Whichever way works is kept.
     *
     * @param usable whether a text is the JSON that was asked for
     * @throws OllamaFailure if there is no reply
     */
    Reply ask(Prompt prompt, Predicate<String> usable, ReplyStream stream) throws InterruptedException {
        Reply first = askPatiently(prompt, thinking, usable, stream);
        boolean chosen = thinkingChosen || usable.test(first.text());
        thinkingChosen = true;
        for (Thinking more : Thinking.values()) {
            if (!chosen && more.compareTo(thinking) > 0) {
                try {
                    stream.append("\n");
                    Reply second = askPatiently(prompt, more, usable, stream);
                    thinking = usable.test(second.text()) ? more : thinking;
                    return second.withTokensOf(first);
                } catch (OllamaFailure e) {
                    if (e.kind() != OllamaFailure.Kind.UNSUPPORTED) {
                        thinkingChosen = false;
                        throw e;
                    }
                }
            }
        }
        return first;
    }

    private Reply askPatiently(Prompt prompt, Thinking how, Predicate<String> usable, ReplyStream stream)
            throws InterruptedException {
        try {
            return read(send(prompt, how, stream), usable);
        } catch (OllamaFailure e) {
            if (e.kind() != OllamaFailure.Kind.BUSY) {
                throw e;
            }
            Thread.sleep(WHEN_BUSY.toMillis());
            return read(send(prompt, how, stream), usable);
        }
    }

    /** With some models Ollama files the whole answer under {@code thinking}. */
    private static Reply read(ChatResponse response, Predicate<String> usable) {
        String content = Objects.requireNonNullElse(response.aiMessage().text(), "");
        String thought = Objects.requireNonNullElse(response.aiMessage().thinking(), "");
        TokenUsage usage = Objects.requireNonNullElseGet(response.tokenUsage(), TokenUsage::new);
        return new Reply(
                content.isBlank() || (!usable.test(content) && usable.test(thought)) ? thought : content,
                response.finishReason() == FinishReason.LENGTH,
                usage.inputTokenCount(),
                usage.outputTokenCount());
    }

    private ChatResponse send(Prompt prompt, Thinking how, ReplyStream stream) {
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
        Collector collector = new Collector(stream, new CompletableFuture<>());
        try {
            OllamaStreamingChatModel.builder()
                    // langchain4j's own think is a boolean, and cannot name a level.
                    .httpClientBuilder(new BoundedClient(
                            http, timeout, stream.abandoned(), Json.object().set("think", how.value())))
                    .baseUrl(http.url())
                    .modelName(name)
                    .temperature(0.0)
                    .seed(1)
                    .numCtx(Prompt.CONTEXT_TOKENS)
                    .numPredict(how == Thinking.OFF ? Prompt.REPLY_TOKENS / 2 : Prompt.REPLY_TOKENS)
                    .truncate(false)
                    .returnThinking(true)
                    .build()
                    .chat(request, collector);
            return Objects.requireNonNull(collector.response().getNow(null));
        } catch (RuntimeException e) {
            throw OllamaFailure.behind(e);
        }
    }

    private record Collector(ReplyStream stream, CompletableFuture<ChatResponse> response)
            implements StreamingChatResponseHandler {
        @Override
        public void onPartialResponse(String part) {
            stream.append(part);
        }

        @Override
        public void onPartialThinking(PartialThinking part) {
            stream.append(part.text());
        }

        @Override
        public void onCompleteResponse(ChatResponse whole) {
            response.complete(whole);
        }

        @Override
        public void onError(Throwable error) {
            response.completeExceptionally(error);
        }
    }
}
