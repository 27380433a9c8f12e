package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;

/** Builds one value, following recursive schemas only as far as they demand. */
final class ValueBuilder {
    private static final int MAX_DEPTH = 24;
    private static final int MAX_NODES = 3000;
    private static final int MAX_ITEMS = 300;
    private static final int MAX_ALTERNATIVES = 8;
    private static final int DISTINCT_TRIES = 30;

    /**
     * What is asked for at one place in the value.
     *
     * @param full whether optional members are wanted
     * @param example what an enclosing example has here, or a missing node
     */
    private record Want(Hint hint, Style style, boolean full, JsonNode example) {
        Want member(String name, Schema schema) {
            return new Want(new Hint(name, schema.description(), hint.resource()), style, false, example.path(name));
        }

        Want byRule() {
            return new Want(hint, Style.RULE, full, Json.missing());
        }
    }

    private final Scalars scalars;
    private final Fit fit;
    private final Dice dice;
    private final Deque<String> enclosing = new ArrayDeque<>();
    private int nodes;

    ValueBuilder(Scalars scalars, Fit fit, Dice dice) {
        this.scalars = scalars;
        this.fit = fit;
        this.dice = dice;
    }

    JsonNode compose(Schema schema, Hint hint, Style style, boolean full) {
        nodes = 0;
        enclosing.clear();
        Hint described =
                hint.description().isEmpty() ? new Hint(hint.name(), schema.description(), hint.resource()) : hint;
        return value(schema, new Want(described, style, full, Json.missing()));
    }

    private JsonNode value(Schema schema, Want want) {
        if (schema.binary()) {
            return SampleFiles.suiting(schema, want.hint()).toJson();
        }
        boolean spent = ++nodes > MAX_NODES || enclosing.size() > MAX_DEPTH;
        if (spent || (recurs(schema) && fit.accepts(schema, NullNode.getInstance()))) {
            return NullNode.getInstance();
        }
        enclosing.push(schema.name());
        List<Schema> alternatives = schema.allowed().isEmpty() ? Alternatives.of(schema) : List.of();
        JsonNode value = alternatives.isEmpty() ? plain(schema, want) : choose(schema, alternatives, want);
        enclosing.pop();
        return value;
    }

    private boolean recurs(Schema schema) {
        return !schema.name().isEmpty() && enclosing.contains(schema.name());
    }

    private JsonNode plain(Schema schema, Want want) {
        Schema.Type type = Scalars.typeOf(schema);
        if (!schema.allowed().isEmpty() || (type != Schema.Type.OBJECT && type != Schema.Type.ARRAY)) {
            return scalars.value(schema, want.hint(), want.style(), want.example());
        }
        JsonNode own = schema.get("examples").has(0) ? schema.get("examples").path(0) : schema.get("example");
        Want guided = want.example().isMissingNode() ? new Want(want.hint(), want.style(), want.full(), own) : want;
        return type == Schema.Type.OBJECT ? object(schema, guided) : array(schema, guided);
    }

    /** The first alternative whose value the whole schema accepts; optional members can set overlapping ones apart. */
    private JsonNode choose(Schema schema, List<Schema> alternatives, Want want) {
        List<Schema> ordered = new ArrayList<>(alternatives);
        if (want.style() == Style.RULE) {
            Collections.shuffle(ordered, dice.random());
        }
        ordered.sort(Comparator.comparing(this::leadsBack));
        if (leadsBack(ordered.get(0)) && fit.accepts(schema, NullNode.getInstance())) {
            return NullNode.getInstance();
        }
        JsonNode first = Json.missing();
        Want other = new Want(want.hint(), want.style(), !want.full(), want.example());
        for (Want attempt : List.of(want, other, want.byRule(), other.byRule(), want.byRule(), other.byRule())) {
            for (Schema alternative : ordered.subList(0, Math.min(ordered.size(), MAX_ALTERNATIVES))) {
                JsonNode value = value(alternative, attempt);
                first = first.isMissingNode() ? value : first;
                if (nodes > MAX_NODES / 2) {
                    return fit.accepts(schema, value) ? value : first;
                }
                if (fit.accepts(schema, value)) {
                    return value;
                }
            }
        }
        return first;
    }

    private boolean leadsBack(Schema schema) {
        return recurs(schema)
                || recurs(schema.items())
                || schema.properties().entrySet().stream()
                        .anyMatch(member -> schema.requires(member.getKey()) && recurs(member.getValue()));
    }

    private JsonNode object(Schema schema, Want want) {
        Set<String> names = memberNames(schema, want.full());
        ObjectNode object = Json.object();
        for (String name : names) {
            Schema member = memberSchema(schema, name);
            object.set(name, value(member, want.member(name, member)));
        }
        String discriminator = Alternatives.discriminator(schema);
        if (!discriminator.isEmpty() && !schema.name().isEmpty()) {
            JsonNode tag = TextNode.valueOf(Alternatives.tag(schema));
            if (fit.accepts(memberSchema(schema, discriminator), tag)) {
                object.set(discriminator, tag);
            }
        }
        addEntries(schema, want, object);
        return object;
    }

    private static Set<String> memberNames(Schema schema, boolean full) {
        Set<String> names = new LinkedHashSet<>();
        schema.properties().keySet().stream().filter(schema::requires).forEach(names::add);
        schema.get("required").forEach(name -> names.add(name.asText()));
        names.removeIf(name -> memberSchema(schema, name).readOnly());
        int wanted = full
                ? schema.get("maxProperties").asInt(MAX_ITEMS)
                : schema.get("minProperties").asInt(0);
        schema.properties().forEach((name, member) -> {
            if (names.size() < wanted && !member.readOnly() && !forbidden(member)) {
                names.add(name);
            }
        });
        for (int known = 0; known < names.size(); ) {
            known = names.size();
            List.copyOf(names)
                    .forEach(name ->
                            schema.get("dependentRequired").path(name).forEach(other -> names.add(other.asText())));
        }
        return names;
    }

    private static boolean forbidden(Schema schema) {
        return schema.source().equals(BooleanNode.FALSE)
                || (schema.get("not").isObject() && schema.get("not").isEmpty());
    }

    static Schema memberSchema(Schema schema, String name) {
        Schema declared = schema.properties().get(name);
        return declared != null ? declared : schema.definitions().schema(schema.get("additionalProperties"));
    }

    /** A map gets one entry, as an array gets one item, and as many more as it must have. */
    private void addEntries(Schema schema, Want want, ObjectNode object) {
        Optional<Map.Entry<String, JsonNode>> patterned =
                schema.get("patternProperties").properties().stream().findFirst();
        Schema entry = schema.definitions()
                .schema(patterned.map(Map.Entry::getValue).orElse(schema.get("additionalProperties")));
        boolean map = schema.properties().isEmpty() && !entry.keywords().isEmpty() && !leadsBack(entry);
        int wanted = Math.max(
                schema.get("minProperties").asInt(0),
                map ? Math.min(1, schema.get("maxProperties").asInt(1)) : 0);
        for (int i = 0; object.size() < Math.min(wanted, MAX_ITEMS) && i < MAX_ITEMS; i++) {
            ObjectNode rules = Json.object().put("type", "string");
            patterned.ifPresent(pattern -> rules.put("pattern", pattern.getKey()));
            Schema keys =
                    schema.definitions().schema(schema.get("propertyNames")).with(rules);
            String name =
                    scalars.value(keys, Hint.NONE, Style.RULE, Json.missing()).asText();
            object.set(name, value(entry, want.member(name, entry)));
        }
    }

    private JsonNode array(Schema schema, Want want) {
        ArrayNode array = Json.array();
        int most = Math.min(MAX_ITEMS, schema.get("maxItems").asInt(MAX_ITEMS));
        Schema items = schema.items();
        for (JsonNode position : schema.get("prefixItems")) {
            if (array.size() < most) {
                array.add(item(schema.definitions().schema(position), want, array.size()));
            }
        }
        if (schema.get("contains").isObject()) {
            Schema contained = items.with(
                    schema.definitions().schema(schema.get("contains")).keywords());
            fill(
                    array,
                    schema,
                    contained,
                    want,
                    Math.min(most, array.size() + schema.get("minContains").asInt(1)));
        }
        int least = Math.max(schema.get("minItems").asInt(0), recurs(items) || forbidden(items) ? 0 : 1);
        fill(array, schema, items, want, Math.min(most, least));
        return array;
    }

    private void fill(ArrayNode array, Schema schema, Schema items, Want want, int size) {
        boolean distinct = schema.get("uniqueItems").asBoolean();
        Set<JsonNode> present = new HashSet<>(Json.elements(array));
        while (array.size() < size) {
            JsonNode item = item(items, want, array.size());
            for (int i = 0; distinct && present.contains(item) && i < DISTINCT_TRIES; i++) {
                item = i < items.allowed().size()
                        ? items.allowed().get(i)
                        : item(items, new Want(want.hint(), Style.RULE, true, Json.missing()), 0);
            }
            present.add(item);
            array.add(item);
        }
    }

    private JsonNode item(Schema items, Want want, int index) {
        Hint hint = items.description().isEmpty()
                ? want.hint()
                : new Hint(want.hint().name(), items.description(), want.hint().resource());
        return value(
                items, new Want(hint, want.style(), want.full(), want.example().path(index)));
    }
}
