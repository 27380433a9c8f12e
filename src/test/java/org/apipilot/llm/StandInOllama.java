package org.apipilot.llm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.event.ModelCall;
import org.apipilot.settings.Settings;

/**
 * A loopback server that speaks Ollama's API and says what a test tells it to. It is no model: unscripted, it proposes
 * nothing.
 */
public final class StandInOllama implements AutoCloseable {
    public static final String MODEL = "stand-in:latest";

    /** One request to {@code /api/chat}. */
    public record Chat(JsonNode body) {
        public ModelCall.Role role() {
            JsonNode members = body.at("/format/properties");
            return members.has("edges")
                    ? (data().isArray() ? ModelCall.Role.JUDGE_EDGES : ModelCall.Role.PROPOSE_EDGES)
                    : members.has("inputs") ? ModelCall.Role.PROPOSE_VALUES : ModelCall.Role.EXPLAIN_FAILURE;
        }

        /** The JSON that the prompt fences. */
        public JsonNode data() {
            return Json.parse(body.at("/messages/1/content").asText().replaceAll("</?data>", ""));
        }

        /** The value of {@code think}, as text. */
        public String think() {
            return body.path("think").asText();
        }

        /** Whether it is a question about edges into this input. */
        public boolean judges(String target, String input) {
            return role() == ModelCall.Role.JUDGE_EDGES
                    && Json.elements(data()).stream()
                            .anyMatch(item -> item.path("target").asText().equals(target)
                                    && item.path("input").asText().equals(input));
        }
    }

    /** An HTTP answer; status 0 is none at all. */
    public record Reply(int status, JsonNode body) {
        public static Reply text(String content) {
            ObjectNode body = Json.object().put("model", MODEL).put("created_at", "2024-01-01T00:00:00Z");
            body.putObject("message").put("role", "assistant").put("content", content);
            return new Reply(
                    200,
                    body.put("done", true)
                            .put("done_reason", "stop")
                            .put("prompt_eval_count", 100)
                            .put("eval_count", 20));
        }

        /** Proposes these edges, made with {@link StandInOllama#edge}. */
        public static Reply edges(List<JsonNode> edges) {
            return text(Json.object().set("edges", Json.array().addAll(edges)).toString());
        }

        public static Reply values(String input, String... values) {
            ObjectNode reply = Json.object();
            Stream.of(values)
                    .forEach(reply.putArray("inputs")
                            .addObject()
                            .put("input", input)
                            .putArray("values")::add);
            return text(reply.toString());
        }

        public static Reply repair(String input, String value) {
            ObjectNode reply = Json.object();
            reply.putArray("changes")
                    .addObject()
                    .put("input", input)
                    .put("explanation", "Scripted.")
                    .put("action", "set")
                    .put("value", value);
            return text(reply.toString());
        }

        /** A well-formed reply to any question, with no proposal in it. */
        public static Reply nothing() {
            return text("{\"edges\":[],\"inputs\":[],\"changes\":[]}");
        }

        public static Reply error(int status, String message) {
            return new Reply(status, Json.object().put("error", message));
        }

        /** No answer until the stand-in is closed. */
        public static Reply hang() {
            return new Reply(0, Json.missing());
        }

        /** With the text filed under {@code thinking}, and no content. */
        public Reply asThinking() {
            JsonNode thought = Pointers.with(body, "/message/thinking", body.at("/message/content"));
            return new Reply(status, Pointers.with(thought, "/message/content", TextNode.valueOf("")));
        }

        public Reply cutOff() {
            return new Reply(status, Pointers.with(body, "/done_reason", TextNode.valueOf("length")));
        }

        public Reply withoutCounts() {
            return new Reply(status, body.<ObjectNode>deepCopy().without(List.of("prompt_eval_count", "eval_count")));
        }
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final List<JsonNode> models = new CopyOnWriteArrayList<>();
    private final List<Chat> chats = new CopyOnWriteArrayList<>();
    private final List<String> embedded = new CopyOnWriteArrayList<>();
    private volatile Semaphore endings = new Semaphore(Integer.MAX_VALUE);
    private volatile Function<Chat, Reply> script = chat -> Reply.nothing();

    private StandInOllama() throws IOException {
        // The JDK reads this once, for all its servers; without it each request to the demo would wait 40 ms.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** A server with one local chat model, {@link #MODEL}. */
    public static StandInOllama start() {
        return empty().withModel(new OllamaModel(MODEL, 2_000_000_000L, false, false));
    }

    public static StandInOllama empty() {
        try {
            return new StandInOllama();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static JsonNode edge(String source, String field, String target, String input) {
        return Json.object()
                .put("source", source)
                .put("field", field)
                .put("target", target)
                .put("input", input)
                .put("type", "identifier")
                .put("explanation", "Scripted.");
    }

    public StandInOllama withModel(OllamaModel model) {
        ObjectNode entry = Json.object()
                .put("name", model.name())
                .put("model", model.name())
                .put("size", model.bytes());
        entry.putArray("capabilities").add(model.embedding() ? "embedding" : "completion");
        models.add(model.cloud() ? entry.put("remote_host", "https://cloud.invalid") : entry);
        return this;
    }

    public StandInOllama replying(Function<Chat, Reply> next) {
        script = next;
        return this;
    }

    /** Proposes each of these edges whenever its input is asked about. */
    public StandInOllama proposing(JsonNode... edges) {
        return replying(chat -> chat.role() != ModelCall.Role.JUDGE_EDGES
                ? Reply.nothing()
                : Reply.edges(Stream.of(edges)
                        .filter(edge -> chat.judges(
                                edge.path("target").asText(), edge.path("input").asText()))
                        .toList()));
    }

    /** From now on each reply stops halfway, until {@link #finishOne} lets it end. */
    public StandInOllama slowly() {
        endings = new Semaphore(0);
        return this;
    }

    public void finishOne() {
        endings.release();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Settings that name this server and its {@link #MODEL}. */
    public Settings.Models settings() {
        return new Settings.Models(MODEL, url(), Settings.Models.BUNDLED, false);
    }

    public List<Chat> chats() {
        return List.copyOf(chats);
    }

    /** Every text sent to {@code /api/embed}. */
    public List<String> embedded() {
        return List.copyOf(embedded);
    }

    @Override
    public void close() {
        closed.countDown();
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            JsonNode body = Bytes.of(exchange.getRequestBody().readAllBytes()).json();
            Reply reply = switch (exchange.getRequestMethod() + " "
                    + exchange.getRequestURI().getPath()) {
                case "GET /api/tags" ->
                    new Reply(200, Json.object().set("models", Json.array().addAll(models)));
                case "POST /api/chat" -> chat(new Chat(body));
                case "POST /api/embed" -> embed(body);
                default -> Reply.error(404, "page not found");
            };
            if (reply.status() == 0) {
                closed.await();
                return;
            }
            if (body.path("stream").asBoolean() && reply.body().has("message")) {
                stream(reply.body(), exchange);
                return;
            }
            byte[] bytes = reply.body().toString().getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(reply.status(), bytes.length);
            exchange.getResponseBody().write(bytes);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** As Ollama streams: a line of JSON for each piece of text, and the counts in the last. */
    private void stream(JsonNode whole, HttpExchange exchange) throws IOException, InterruptedException {
        exchange.getResponseHeaders().set("Content-Type", "application/x-ndjson");
        exchange.sendResponseHeaders(200, 0);
        ObjectNode first = Json.object().put("model", MODEL).put("done", false);
        ObjectNode last = whole.deepCopy();
        for (String member : List.of("thinking", "content")) {
            String text = whole.path("message").path(member).asText("");
            first.withObjectProperty("message")
                    .put("role", "assistant")
                    .put(member, text.substring(0, text.length() / 2));
            last.withObjectProperty("message").put(member, text.substring(text.length() / 2));
        }
        exchange.getResponseBody().write((first + "\n").getBytes(StandardCharsets.UTF_8));
        exchange.getResponseBody().flush();
        endings.acquire();
        exchange.getResponseBody().write((last + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private Reply chat(Chat chat) {
        chats.add(chat);
        return script.apply(chat);
    }

    /** Vectors that count words, so texts are alike if they share some. */
    private Reply embed(JsonNode body) {
        ObjectNode reply = Json.object().put("model", body.path("model").asText());
        ArrayNode vectors = reply.putArray("embeddings");
        for (JsonNode text : body.path("input")) {
            embedded.add(text.asText());
            int[] counts = new int[97];
            Words.of(text.asText()).forEach(word -> counts[Math.floorMod(word.hashCode(), counts.length)]++);
            IntStream.of(counts).forEach(vectors.addArray()::add);
        }
        return new Reply(200, reply);
    }
}
