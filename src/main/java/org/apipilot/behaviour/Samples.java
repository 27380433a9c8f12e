package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.generate.Hint;
import org.apipilot.generate.Values;
import org.apipilot.generate.Violation;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.InputNames;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Members;

/**
 * Values by which records can be told apart. They are already trimmed, in lower case and round, so that a server which
 * tidies them changes nothing, and consecutive variants are in no order.
 */
final class Samples {
    private static final List<Integer> TENS = List.of(5, 2, 7, 3, 9, 1, 6, 4);
    private static final String INITIALS = "mctgwbpe";
    private static final int SPAN = 100;
    private static final Set<Integer> LONGER = Set.of(2, 3);
    private static final long ABOVE_MOST_IDS = 10_000;

    private final Values values;
    private final SchemaValidator validator;
    private final Map<String, JsonNode> usual = new HashMap<>();

    private final Set<String> large = new HashSet<>();

    Samples(Values values, SchemaValidator validator) {
        this.values = values;
        this.validator = validator;
    }

    /** Whether a member's samples are texts that no other record has. */
    static boolean unique(InputSlot slot) {
        Schema schema = slot.schema();
        return schema.type() == Schema.Type.STRING
                && schema.allowed().isEmpty()
                && !schema.format().startsWith("date")
                && !Members.coded(slot.input().leaf());
    }

    /** From now on gives a kind whole numbers too great to be taken for ids. False if it does so already. */
    boolean enlarge(Endpoint endpoint) {
        return large.add(endpoint.route().resource());
    }

    /** A valid value, or a missing node if there is none to be had. */
    JsonNode of(Endpoint endpoint, InputSlot slot, int variant) {
        Hint hint = RequestBuilder.hint(endpoint, slot);
        Schema schema = slot.schema();
        JsonNode value = schema.type() == Schema.Type.ARRAY
                ? Json.array().add(scalar(schema.items(), hint, variant, true))
                : scalar(schema, hint, variant, unique(slot));
        return valid(schema, value) ? value : Json.missing();
    }

    /** A value that the server would not come up with by itself. */
    JsonNode unlike(Schema schema, String name, JsonNode present) {
        if (!schema.allowed().isEmpty()) {
            return schema.allowed().stream()
                    .filter(value -> !value.equals(present))
                    .reduce((first, last) -> last)
                    .orElse(Json.missing());
        }
        JsonNode value = schema.type() == Schema.Type.BOOLEAN
                ? BooleanNode.valueOf(!present.asBoolean())
                : Meaning.of(name).isId()
                        ? values.control(schema, present)
                        : values.unique(schema, Hint.named(name), present);
        value = Likeness.date(value)
                ? TextNode.valueOf("2003-04-05" + value.asText().substring(10))
                : value;
        return schema.scalar() && !Likeness.alike(value, present) ? value : Json.missing();
    }

    /** Values that break one rule each. Those of the right type come first, since they get further into the server. */
    List<JsonNode> invalid(InputSlot slot, JsonNode valid) {
        return values.violations(slot.schema(), valid).stream()
                .filter(violation -> violation.value().isValueNode()
                        && !violation.value().isNull()
                        && violation.value().asText().length() < 10_000)
                .sorted(Comparator.comparing(violation -> violation.keyword().equals("type")))
                .map(Violation::value)
                .toList();
    }

    boolean valid(Schema schema, JsonNode value) {
        return !value.isMissingNode() && validator.request(schema, value).isEmpty();
    }

    private JsonNode scalar(Schema schema, Hint hint, int variant, boolean unique) {
        List<JsonNode> allowed = schema.allowed();
        if (!allowed.isEmpty()) {
            return allowed.get(variant % allowed.size());
        }
        if (schema.type() == Schema.Type.BOOLEAN) {
            return BooleanNode.valueOf(variant % 2 == 1);
        }
        JsonNode like = usual.computeIfAbsent(hint + " " + schema, key -> values.minimal(schema, hint));
        int tens = TENS.get(variant % TENS.size());
        if (like.isNumber()) {
            long high = Math.min(
                    schema.get("maximum").asLong(Long.MAX_VALUE),
                    Math.max(like.asLong(), Math.max(0, schema.get("minimum").asLong()) + SPAN));
            long low = Math.max(schema.get("minimum").asLong(0), high - SPAN);
            // A step of ten survives rounding, and a narrow range has no room for it.
            JsonNode number = LongNode.valueOf(
                    high - low < SPAN ? low + Math.round((high - low) * tens / 10.0) : low - low % 10 + 10L * tens);
            boolean enlarged = large.contains(hint.resource())
                    && schema.type() == Schema.Type.INTEGER
                    && !InputNames.measure(hint.name())
                    && schema.get("maximum").asLong(Long.MAX_VALUE) >= 10 * ABOVE_MOST_IDS;
            // Some variants have a digit more, which shows a server that compares numbers as text.
            return Stream.<JsonNode>of(
                            LongNode.valueOf(
                                    enlarged
                                            ? ABOVE_MOST_IDS * tens
                                            : LONGER.contains(variant) && low == 0
                                                    ? SPAN + 10L * tens
                                                    : number.asLong()),
                            number)
                    .filter(value -> valid(schema, value))
                    .findFirst()
                    .orElse(like);
        }
        if (Likeness.date(like)) {
            return Likeness.magnitude(like)
                    .<JsonNode>map(day -> TextNode.valueOf(LocalDate.ofEpochDay(day.longValue() + 7L * tens)
                            + like.asText().substring(10)))
                    .orElse(like);
        }
        if (!unique || !like.isTextual()) {
            return like;
        }
        JsonNode word = TextNode.valueOf(INITIALS.charAt(variant % INITIALS.length()) + "ample");
        boolean free = schema.format().isEmpty()
                && (Members.prose(hint.name())
                        || Meaning.of(hint.name()).attribute().equals("name"))
                && !like.asText().contains(".");
        return values.unique(schema, hint, free && schema.get("pattern").isMissingNode() ? word : like);
    }
}
