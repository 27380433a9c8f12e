package org.apipilot.pool;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.spec.SpecLoader;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;

/** A pool and its ownership, fed with exchanges written as text. JSON is written with single quotes. */
public final class TypedTraffic {
    public final Catalog catalog;
    public final Pool pool = new Pool(field -> {});
    public final Ownership ownership;
    private long lastId;

    /** @param operations lines such as {@code POST /pets 200,201 {schema of the body}}, the last two parts optional */
    public TypedTraffic(String operations) {
        catalog = catalog(operations);
        ownership = new Ownership(catalog, pool, event -> {}, true);
    }

    public static Catalog catalog(String operations) {
        ObjectNode paths = Json.object();
        operations.lines().map(line -> line.strip().split(" +", 4)).forEach(parts -> {
            ObjectNode operation = paths.withObjectProperty(parts[1]).putObject(parts[0].toLowerCase(Locale.ROOT));
            for (String status : (parts.length > 2 ? parts[2] : "200").split(",")) {
                operation.withObjectProperty("responses").putObject(status).put("description", "d");
            }
            Route.of(parts[1])
                    .variables()
                    .forEach(variable -> operation
                            .withArrayProperty("parameters")
                            .add(json("{'in': 'path', 'required': true, 'schema': {}, 'name': '"
                                    + variable.input().name() + "'}")));
            if (parts.length > 3) {
                operation.set("requestBody", json("{'content': {'application/json': {'schema': " + parts[3] + "}}}"));
            }
        });
        return new Catalog(SpecLoader.fromText(
                "openapi.json",
                "{\"openapi\": \"3.0.3\", \"info\": {\"title\": \"t\", \"version\": \"1\"}, \"paths\": " + paths
                        + "}"));
    }

    public static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    /** A request such as {@code PUT /pets/7 {'name': 'Rex'}}. Values that start with {@code zq} or have ten digits count as made up. */
    public Draft draft(String request) {
        String[] parts = request.strip().split(" +", 3);
        for (Endpoint endpoint : catalog.endpoints()) {
            Matcher path = Pattern.compile(endpoint.operation().path().replaceAll("\\{[^}]+}", "([^/]+)"))
                    .matcher(parts[1]);
            if (endpoint.operation().method().equals(parts[0]) && path.matches()) {
                Call call = parts.length > 2
                        ? Call.to(endpoint.name()).withBody("application/json", json(parts[2]))
                        : Call.to(endpoint.name());
                List<Input> inputs = new ArrayList<>();
                for (int i = 0; i < path.groupCount(); i++) {
                    inputs.add(endpoint.route().variables().get(i).input());
                    call = call.with(inputs.get(i), TextNode.valueOf(path.group(i + 1)));
                }
                call.body().fieldNames().forEachRemaining(name -> inputs.add(Input.body("/" + name)));
                Call whole = call;
                return new Draft(
                        whole,
                        List.of(),
                        inputs.stream()
                                .filter(input -> whole.value(input).asText().matches("zq.*|\\d{10}|2031-.*"))
                                .toList(),
                        List.of());
            }
        }
        throw new IllegalArgumentException(request);
    }

    public Endpoint endpoint(Draft draft) {
        return catalog.get(draft.call().operation());
    }

    Exchange exchange(String request, int status, String body) {
        Transfer transfer = new Transfer(
                "",
                "",
                List.of(),
                Bytes.EMPTY,
                Transfer.Outcome.ANSWERED,
                status,
                List.of(),
                Bytes.of(body.replace('\'', '"')),
                "",
                Instant.EPOCH,
                1);
        return new Exchange(
                ++lastId,
                Exchange.Purpose.REACH,
                Expectation.UNKNOWN,
                "",
                draft(request).call(),
                List.of(),
                transfer);
    }

    public Trace answer(String request, int status, String body) {
        Draft draft = draft(request);
        Exchange exchange = exchange(request, status, body);
        Trace trace = ownership.trace(endpoint(draft), draft, exchange.id(), status);
        pool.add(exchange.operation(), ownership.absorb(endpoint(draft), exchange, trace));
        return trace;
    }
}
