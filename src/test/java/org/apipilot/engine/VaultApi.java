package org.apipilot.engine;

import static org.apipilot.engine.ScriptedApi.reply;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** A server whose create wants a value that no engine can guess: the lock {@code brass-7}. Box 1 is somebody else's. */
public final class VaultApi implements AutoCloseable {
    public static final String DOCUMENT = """
            openapi: 3.0.3
            info: {title: Vault, version: '1'}
            paths:
              /boxes:
                get: {responses: {'200': {description: ok, content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Box'}}}}}}}
                post:
                  requestBody: {content: {application/json: {schema: {required: [name], properties: {name: {type: string}, lock: {type: string}}}}}}
                  responses: {'201': {description: ok, content: {application/json: {schema: {$ref: '#/components/schemas/Box'}}}}}
              /boxes/{id}:
                parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
                get: {responses: {'200': {description: ok, content: {application/json: {schema: {$ref: '#/components/schemas/Box'}}}}}}
                delete: {responses: {'200': {description: ok}}}
              /boxes/{id}/seal:
                parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
                post: {responses: {'200': {description: ok}}}
            components: {schemas: {Box: {properties: {id: {type: integer}, name: {type: string}}}}}
            """;

    public final Map<Integer, String> boxes = new ConcurrentHashMap<>(Map.of(1, "theirs"));
    final AtomicInteger ids = new AtomicInteger(1);
    volatile boolean forgetsNames;
    private final ScriptedApi server = new ScriptedApi(this::answer);

    public String url() {
        return server.url();
    }

    private ScriptedApi.Reply answer(ScriptedApi.Request request) {
        String[] path = request.path().split("/");
        if (request.path().equals("/loans")) {
            return reply(boxes.containsKey(request.body().path("boxId").asInt()) ? 201 : 404, "{}");
        }
        if (path.length == 2 && request.method().equals("GET")) {
            return reply(200, boxes.keySet().stream().map(this::box).toList().toString());
        }
        if (path.length == 2) {
            String name = request.body().path("name").asText();
            if (!request.body().path("lock").asText().equals("brass-7")
                    || !name.matches("[\\w -]+")
                    || boxes.containsValue(name)) {
                return ScriptedApi.refusal("no");
            }
            boxes.put(ids.incrementAndGet(), name);
            return reply(201, box(ids.get()));
        }
        int id = path[2].matches("\\d{1,9}") ? Integer.parseInt(path[2]) : 0;
        if (!boxes.containsKey(id)) {
            return reply(404, "{}");
        }
        String box = forgetsNames ? "{'name': 'lost'}" : box(id);
        if (request.method().equals("DELETE")) {
            boxes.remove(id);
        }
        return reply(200, box);
    }

    private String box(int id) {
        return "{'id': " + id + ", 'name': '" + boxes.get(id) + "'}";
    }

    @Override
    public void close() {
        server.close();
    }
}
