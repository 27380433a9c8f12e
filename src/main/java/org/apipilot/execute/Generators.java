package org.apipilot.execute;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Json;
import org.apipilot.generate.Hint;
import org.apipilot.generate.Values;
import org.apipilot.settings.Generator;

/** The tester's choice of generator for each input, and the values that follow from it. */
public final class Generators {
    private final Map<String, Map<Input, Generator>> chosen = new HashMap<>();
    private final Map<String, List<JsonNode>> suggested = new HashMap<>();

    public void choose(String operation, Input input, Generator generator) {
        Map<Input, Generator> inputs = chosen.computeIfAbsent(operation, name -> new LinkedHashMap<>());
        if (generator.strategy() == Generator.Strategy.AUTO) {
            inputs.remove(input);
        } else {
            inputs.put(input, generator);
        }
    }

    public Map<Input, Generator> of(String operation) {
        return chosen.getOrDefault(operation, Map.of());
    }

    /** Keeps the values that a language model proposed for an input. */
    public void suggest(String operation, Input input, List<JsonNode> values) {
        suggested.put(operation + " " + input, values);
    }

    public List<JsonNode> suggestions(String operation, Input input) {
        return suggested.getOrDefault(operation + " " + input, List.of());
    }

    /** One value by a generator that does not draw on the pool; missing for {@code OMIT}. */
    public JsonNode value(Generator generator, InputSlot slot, Hint hint, Values values, Random random) {
        List<JsonNode> listed = generator.strategy() == Generator.Strategy.LLM
                ? suggestions(slot.operation(), slot.input())
                : generator.values();
        return switch (generator.strategy()) {
            case OMIT -> Json.missing();
            case FIXED, FILE, LLM ->
                listed.isEmpty() ? values.minimal(slot.schema(), hint) : listed.get(random.nextInt(listed.size()));
            case AUTO, POOL -> values.minimal(slot.schema(), hint);
            case EXAMPLE, RULE, REALISTIC, BOUNDARY, MUTATION ->
                values.byStrategy(generator.strategy(), slot.schema(), hint);
        };
    }
}
