package org.apipilot.teach;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.execute.Generators;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.generate.Values;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Generator;

/** Values that a generator would give an input. It sends nothing, and leaves the run's randomness alone. */
public record Previews(Catalog catalog, Generators generators, EdgeGraph graph, Pool pool, long seed) {
    private static final int SHOWN = 5;

    public List<JsonNode> of(String operation, Input input, Generator generator) {
        Endpoint endpoint = catalog.get(operation);
        InputSlot slot = endpoint.slot(input);
        if (generator.strategy() == Generator.Strategy.POOL || generator.strategy() == Generator.Strategy.AUTO) {
            List<JsonNode> pooled = graph.usable(operation, input).stream()
                    .flatMap(edge -> pool.values(edge.key().source(), edge.key().requireField()).stream())
                    .filter(Value::live)
                    .map(value -> value.as(slot))
                    .distinct()
                    .limit(SHOWN)
                    .toList();
            if (!pooled.isEmpty() || generator.strategy() == Generator.Strategy.POOL) {
                return pooled;
            }
        }
        Random random = new Random(seed);
        Values values = new Values(random);
        return Stream.generate(
                        () -> generators.value(generator, slot, RequestBuilder.hint(endpoint, slot), values, random))
                .limit(3L * SHOWN)
                .filter(value -> !value.isMissingNode())
                .distinct()
                .limit(SHOWN)
                .toList();
    }
}
