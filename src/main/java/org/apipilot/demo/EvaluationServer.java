package org.apipilot.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apipilot.common.Json;
import org.apipilot.demo.EvaluationResource.Member;
import org.apipilot.demo.EvaluationResource.Parameter;

/**
 * Serves an {@link EvaluationApi} on loopback. It gives nothing away: its values are opaque, its refusals name no input,
 * and a record does not repeat what it was created with.
 */
public final class EvaluationServer implements AutoCloseable {
    private static final int SAMPLES = 3;

    private final Random random;
    private final Map<String, List<ObjectNode>> records = new HashMap<>();
    private final Host host;

    EvaluationServer(List<EvaluationResource> resources, Random random) {
        this.random = random;
        Routes routes = new Routes();
        for (EvaluationResource resource : resources) {
            routes.add(
                    "GET " + resource.path(), request -> Reply.ok(Json.array().addAll(all(resource.name()))));
            routes.add("GET " + resource.itemPath(), request -> Reply.ok(addressed(resource, request)));
            if (resource.writable()) {
                routes.add("POST " + resource.path(), request -> create(resource, request.body()));

            } else {
                IntStream.range(0, SAMPLES).forEach(sample -> add(resource));
            }
        }
        host = Host.start(0, routes::answer);
    }

    public String url() {
        return host.url();
    }

    @Override
    public void close() {
        host.close();
    }

    private Reply create(EvaluationResource resource, Inputs body) {
        for (Parameter input : resource.inputs()) {
            if (input.takes().isEmpty()) {
                Inputs.required(input.name(), body.text(input.name()));
            } else if (find(input.takes(), Inputs.required(input.name(), scalar(body, input.name())))
                    .isEmpty()) {
                throw new Refusal(422, "E4220");
            }
        }
        return Reply.json(201, add(resource));
    }

    private static Optional<String> scalar(Inputs values, String name) {
        try {
            return values.text(name);
        } catch (Refusal noText) {
            return values.integer(name, Long.MIN_VALUE, Long.MAX_VALUE).map(String::valueOf);
        }
    }

    private ObjectNode addressed(EvaluationResource resource, Request request) {
        return request.path()
                .text(resource.address().name())
                .flatMap(value -> find(resource.address().takes(), value))
                .orElseThrow(() -> new Refusal(404, "E4040"));
    }

    private Optional<ObjectNode> find(String meaning, String value) {
        String[] names = meaning.split("\\.", 2);
        return all(names[0]).stream()
                .filter(record -> record.path(names[1]).asText().equals(value))
                .findFirst();
    }

    private ObjectNode add(EvaluationResource resource) {
        ObjectNode record = Json.object();
        for (Member member : resource.members()) {
            int value = 100_000_000 + random.nextInt(900_000_000);
            if (member.numeric()) {
                record.put(member.name(), value);
            } else {
                record.put(member.name(), "X" + Integer.toString(value, 36).toUpperCase(Locale.ROOT));
            }
        }
        all(resource.name()).add(record);
        return record;
    }

    private List<ObjectNode> all(String collection) {
        return records.computeIfAbsent(collection, name -> new ArrayList<>());
    }
}
