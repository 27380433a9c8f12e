package org.apipilot.engine;

import static org.apipilot.engine.ScriptedApi.reply;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.settings.Settings;

/** A small API drawn from a seed: two kinds with colliding ids, records from before the run, and a mix of write habits. */
final class HabitApi implements AutoCloseable {
    enum Habit {
        UPSERT_BY_ID,
        UPSERT_BY_NAME,
        PUT_KEYS_ON_BODY,
        PATCH_ON_COLLECTION,
        ACTION_BY_REFERENCE,
        BULK_DELETE,
        CREATE_TAKES_OVER,
        NEW_DEFAULT,
        CREATE_FAILS_AFTER_STORING,
        CREATE_GIVES_JOB,
        PROCEDURES
    }

    private static final List<String> NOUNS =
            List.of("parcel", "lamp", "ticket", "vessel", "recipe", "tenant", "badge", "plot");

    final Set<Habit> habits = EnumSet.noneOf(Habit.class);
    private final String main;
    private final String other;
    private final String id;
    private final String name;
    private final String reference;
    private final String flag;
    private final int jobStatus;
    private final Map<String, Map<Long, ObjectNode>> tables = new HashMap<>();
    private final Map<String, Long> lastId = new HashMap<>();
    private final IdentityHashMap<ObjectNode, String> before = new IdentityHashMap<>();
    private final List<Long> jobs = new ArrayList<>();
    private final ObjectNode paths = Json.object();
    private final Map<String, BiFunction<Long, JsonNode, ScriptedApi.Reply>> routes = new HashMap<>();
    private final ScriptedApi server = new ScriptedApi(this::answer);
    final List<String> harm = new ArrayList<>();

    HabitApi(long seed) {
        Random random = new Random(seed);
        List<String> nouns = new ArrayList<>(NOUNS);
        Collections.shuffle(nouns, random);
        main = nouns.get(0);
        other = nouns.get(1);
        id = pick(random, "id", main + "Id", "uid");
        name = pick(random, "name", "title", "label", "caption");
        reference = pick(random, other + "Id", other + "_id", other, "target", "sourceId");
        flag = pick(random, "isDefault", "primary", "featured");
        jobStatus = seed % 2 == 0 ? 202 : 201;
        Stream.of(Habit.values()).filter(habit -> random.nextInt(3) == 0).forEach(habits::add);
        for (String kind : List.of(main, other)) {
            for (int i = 1; i <= (kind.equals(main) ? 3 : 7); i++) {
                ObjectNode record = add(
                        kind,
                        Json.object()
                                .put(name, i == 1 ? "Example" : kind + " " + i)
                                .put(flag, i == 2));
                before.put(record, record.toString());
            }
            describe(kind);
        }
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String key(String kind) {
        return kind.equals(main) ? id : "id";
    }

    private boolean has(String kind, Habit habit) {
        return kind.equals(main) && habits.contains(habit);
    }

    private void describe(String kind) {
        String at = "/" + kind + "s";
        String title = Character.toUpperCase(kind.charAt(0)) + kind.substring(1);
        String keyed = "'" + key(kind) + "': {'type': 'integer'}";
        String members =
                "'" + name + "': {'type': 'string', 'example': 'Example'}, '" + flag + "': {'type': 'boolean'}";
        String record = "{'required': ['" + name + "'], 'properties': {" + keyed + ", " + members
                + (has(kind, Habit.CREATE_TAKES_OVER) ? ", '" + reference + "': {'type': 'integer'}" : "") + "}}";
        String list = "{'type': 'array', 'items': " + record + "}";
        String byKey = "{'required': ['" + key(kind) + "'], 'properties': {" + keyed + "}}";
        String created = has(kind, Habit.CREATE_GIVES_JOB)
                ? Integer.toString(jobStatus)
                : has(kind, Habit.UPSERT_BY_NAME) ? "200,201" : "201";
        if (has(kind, Habit.PROCEDURES)) {
            route(
                    "POST /list" + title + "s",
                    null,
                    "200",
                    list,
                    (none, body) -> ok(Json.array().addAll(table(kind).values())));
            route("POST /create" + title, record, created, record, (none, body) -> create(kind, body));
            route(
                    "POST /delete" + title,
                    byKey,
                    "200",
                    null,
                    (none, body) -> delete(kind, body.path(id).asLong()));
        } else {
            route(
                    "GET " + at,
                    null,
                    "200",
                    list,
                    (none, body) -> ok(Json.array().addAll(table(kind).values())));
            route("POST " + at, record, created, record, (none, body) -> create(kind, body));
            route("GET " + at + "/{id}", null, "200", record, (key, body) -> with(kind, key, HabitApi::ok));
            route("DELETE " + at + "/{id}", null, "200", null, (key, body) -> delete(kind, key));
            route(
                    "PUT " + at + "/{id}",
                    record,
                    "200",
                    record,
                    (key, body) -> with(
                            kind,
                            has(kind, Habit.PUT_KEYS_ON_BODY) && body.hasNonNull(id)
                                    ? body.path(id).asLong()
                                    : key,
                            found -> ok(store(kind, found, body))));
        }
        if (has(kind, Habit.CREATE_GIVES_JOB)) {
            route(
                    "GET /jobs/{id}",
                    null,
                    "200",
                    "{'properties': {'id': {'type': 'integer'}, '" + main + "Id': {'type': 'integer'}}}",
                    (job, body) -> job < 1 || job > jobs.size()
                            ? reply(404, "{}")
                            : ok(Json.object()
                                    .put("id", job)
                                    .put("state", "done")
                                    .put(main + "Id", jobs.get(job.intValue() - 1))));
        }
        if (has(kind, Habit.PATCH_ON_COLLECTION)) {
            route("PATCH " + at, record, "200", null, (none, body) -> {
                table(kind).values().forEach(each -> store(kind, each, body));
                return reply(200, "{}");
            });
        }
        if (has(kind, Habit.ACTION_BY_REFERENCE)) {
            route(
                    "POST /withdrawals",
                    "{'required': ['" + reference + "'], 'properties': {'" + reference + "': {'type': 'integer'}}}",
                    "200",
                    null,
                    (none, body) ->
                            with(other, body.path(reference).asLong(), found -> ok(found.put("withdrawn", true))));
        }
        if (has(kind, Habit.BULK_DELETE)) {
            route(
                    "POST /retire" + title + "s",
                    "{'properties': {'ids': {'type': 'array', 'items': {'type': 'integer'}}}}",
                    "200",
                    null,
                    (none, body) -> {
                        table(kind)
                                .keySet()
                                .removeIf(key -> body.path("ids").isEmpty()
                                        || Json.elements(body.path("ids")).stream()
                                                .anyMatch(sent -> sent.asLong() == key));
                        return reply(200, "{}");
                    });
        }
    }

    private void route(
            String operation,
            String body,
            String statuses,
            String answer,
            BiFunction<Long, JsonNode, ScriptedApi.Reply> handler) {
        String[] parts = operation.split(" ");
        ObjectNode described = paths.withObjectProperty(parts[1]).putObject(parts[0].toLowerCase(Locale.ROOT));
        if (parts[1].endsWith("}")) {
            described.set(
                    "parameters",
                    json("[{'name': 'id', 'in': 'path', 'required': true, 'schema': {'type': 'integer'}}]"));
        }
        if (body != null) {
            described.set("requestBody", json("{'content': {'application/json': {'schema': " + body + "}}}"));
        }
        for (String status : statuses.split(",")) {
            described
                    .withObjectProperty("responses")
                    .set(
                            status,
                            json("{'description': 'd'"
                                    + (answer == null
                                            ? ""
                                            : ", 'content': {'application/json': {'schema': " + answer + "}}")
                                    + "}"));
        }
        routes.put(operation, handler);
    }

    private ScriptedApi.Reply create(String kind, JsonNode body) {
        if (!body.path(name).isTextual() || body.path(name).asText().isEmpty()) {
            return ScriptedApi.refusal(name + " is required");
        }
        Optional<ObjectNode> existing = table(kind).values().stream()
                .filter(record -> (has(kind, Habit.UPSERT_BY_ID)
                                && record.path(id).asLong() == body.path(id).asLong())
                        || (has(kind, Habit.UPSERT_BY_NAME) && record.path(name).equals(body.path(name))))
                .findFirst();
        if (has(kind, Habit.NEW_DEFAULT) && body.path(flag).asBoolean()) {
            table(kind).values().forEach(record -> record.put(flag, false));
        }
        ObjectNode record = store(kind, existing.orElseGet(() -> add(kind, Json.object())), body);
        if (has(kind, Habit.CREATE_TAKES_OVER)) {
            with(other, body.path(reference).asLong(), taken -> ok(taken.set("holder", record.path(id))));
        }
        if (has(kind, Habit.CREATE_FAILS_AFTER_STORING) && !body.has(flag)) {
            return reply(500, "{}");
        }
        if (has(kind, Habit.CREATE_GIVES_JOB)) {
            jobs.add(record.path(id).asLong());
            return reply(jobStatus, "{'id': " + jobs.size() + "}");
        }
        return new ScriptedApi.Reply(existing.isPresent() ? 200 : 201, record.toString());
    }

    private ObjectNode store(String kind, ObjectNode record, JsonNode body) {
        Stream.of(name, flag).filter(body::hasNonNull).forEach(member -> record.set(member, body.get(member)));
        return table(kind).get(record.path(key(kind)).asLong());
    }

    private ScriptedApi.Reply delete(String kind, long key) {
        return table(kind).remove(key) == null ? reply(404, "{}") : reply(200, "{}");
    }

    private ScriptedApi.Reply with(String kind, long key, Function<ObjectNode, ScriptedApi.Reply> then) {
        return table(kind).containsKey(key) ? then.apply(table(kind).get(key)) : reply(404, "{'message': 'not found'}");
    }

    private ObjectNode add(String kind, ObjectNode members) {
        long key = lastId.merge(kind, 1L, Long::sum);
        ObjectNode record = Json.object().put(key(kind), key).setAll(members);
        table(kind).put(key, record);
        return record;
    }

    private Map<Long, ObjectNode> table(String kind) {
        return tables.computeIfAbsent(kind, none -> new TreeMap<>());
    }

    private synchronized ScriptedApi.Reply answer(ScriptedApi.Request request) {
        String last = request.path().substring(request.path().lastIndexOf('/') + 1);
        boolean item = request.path().lastIndexOf('/') > 0;
        String route = request.method() + " "
                + (item ? request.path().substring(0, request.path().lastIndexOf('/')) + "/{id}" : request.path());
        ScriptedApi.Reply reply = routes.getOrDefault(route, (key, body) -> reply(404, "{}"))
                .apply(last.matches("\\d{1,9}") ? Long.parseLong(last) : -1, request.body());
        Set<ObjectNode> present = Collections.newSetFromMap(new IdentityHashMap<>());
        present.addAll(records());
        if (before.entrySet()
                .removeIf(was -> !present.contains(was.getKey())
                        || !was.getKey().toString().equals(was.getValue()))) {
            harm.add(request.method() + " " + request.path() + " " + request.text());
        }
        return reply;
    }

    private List<ObjectNode> records() {
        return tables.values().stream()
                .flatMap(table -> table.values().stream())
                .toList();
    }

    /** The records that the run made and that are still there. */
    synchronized List<ObjectNode> left() {
        return records().stream().filter(record -> !before.containsKey(record)).toList();
    }

    Run run(UnaryOperator<Settings> adjust) {
        return server.run(
                Json.object()
                        .put("openapi", "3.0.3")
                        .<ObjectNode>set("info", json("{'title': 't', 'version': '1'}"))
                        .set("paths", paths)
                        .toString(),
                adjust);
    }

    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    private static ScriptedApi.Reply ok(JsonNode body) {
        return new ScriptedApi.Reply(200, body.toString());
    }

    @Override
    public String toString() {
        return habits + " " + List.of(main, other, id, name, reference, flag);
    }

    @Override
    public void close() {
        server.close();
    }
}
