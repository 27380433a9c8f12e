package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import org.apipilot.api.Schema;
import org.jspecify.annotations.Nullable;

/** The numbers that a schema allows, in exact arithmetic. */
final class Range {
    private static final int MAX_SCALE = 400;
    private static final BigDecimal CENT = new BigDecimal("0.01");

    private final @Nullable BigDecimal step;
    private @Nullable BigDecimal lowest;
    private @Nullable BigDecimal highest;

    Range(Schema schema) {
        BigDecimal multiple = keyword(schema, "multipleOf")
                .filter(value -> value.signum() > 0)
                .orElse(null);
        step = schema.type() != Schema.Type.INTEGER
                ? multiple
                : multiple == null ? BigDecimal.ONE : wholeMultiple(multiple);
        BigDecimal margin = margin(schema);
        keyword(schema, "minimum").ifPresent(this::atLeast);
        keyword(schema, "maximum").ifPresent(this::atMost);
        keyword(schema, "exclusiveMinimum")
                .ifPresent(bound -> atLeast(snap(bound, RoundingMode.FLOOR).add(margin)));
        keyword(schema, "exclusiveMaximum")
                .ifPresent(bound -> atMost(snap(bound, RoundingMode.CEILING).subtract(margin)));
        if (schema.format().equals("int32") || schema.format().equals("int64")) {
            boolean narrow = schema.format().equals("int32");
            atLeast(BigDecimal.valueOf(narrow ? Integer.MIN_VALUE : Long.MIN_VALUE));
            atMost(BigDecimal.valueOf(narrow ? Integer.MAX_VALUE : Long.MAX_VALUE));
        } else if (schema.format().startsWith("uint")) {
            atLeast(BigDecimal.ZERO);
        }
    }

    static Optional<BigDecimal> keyword(Schema schema, String name) {
        return Optional.of(schema.get(name))
                .filter(JsonNode::isNumber)
                .map(JsonNode::decimalValue)
                .filter(value -> Math.abs(value.scale()) <= MAX_SCALE);
    }

    /** The node that parsing the number's text would give, so that equal values compare equal. */
    static JsonNode node(BigDecimal number) {
        BigDecimal plain = number.stripTrailingZeros();
        if (plain.scale() > 0) {
            return DecimalNode.valueOf(plain);
        }
        BigInteger whole = plain.toBigInteger();
        if (whole.bitLength() < Integer.SIZE) {
            return IntNode.valueOf(whole.intValue());
        }
        return whole.bitLength() < Long.SIZE ? LongNode.valueOf(whole.longValue()) : BigIntegerNode.valueOf(whole);
    }

    Optional<BigDecimal> lowest() {
        return Optional.ofNullable(lowest);
    }

    Optional<BigDecimal> highest() {
        return Optional.ofNullable(highest);
    }

    /** The distance between neighbours. */
    BigDecimal step() {
        return step == null ? BigDecimal.ONE : step;
    }

    JsonNode nearest(long wish) {
        return nearest(BigDecimal.valueOf(wish));
    }

    JsonNode nearest(BigDecimal wish) {
        BigDecimal value = snap(wish, RoundingMode.CEILING);
        value = highest == null ? value : value.min(highest);
        return node(lowest == null ? value : value.max(lowest));
    }

    /** One of the first thousand values from 1, or from as near to it as the range comes. */
    JsonNode any(Dice dice) {
        BigDecimal span = step().multiply(BigDecimal.valueOf(999));
        BigDecimal to = nearest(nearest(1).decimalValue().add(span)).decimalValue();
        BigDecimal from = nearest(to.subtract(span)).decimalValue();
        from = to.compareTo(BigDecimal.TEN) > 0 ? from.max(BigDecimal.ZERO) : from;
        BigDecimal share = BigDecimal.valueOf(dice.below(1100) - 100L, 3).max(BigDecimal.ZERO);
        return nearest(from.add(to.subtract(from).multiply(share)));
    }

    private void atLeast(BigDecimal bound) {
        BigDecimal snapped = snap(bound, RoundingMode.CEILING);
        lowest = lowest == null ? snapped : lowest.max(snapped);
    }

    private void atMost(BigDecimal bound) {
        BigDecimal snapped = snap(bound, RoundingMode.FLOOR);
        highest = highest == null ? snapped : highest.min(snapped);
    }

    private BigDecimal snap(BigDecimal value, RoundingMode mode) {
        return step == null ? value : value.divide(step, 0, mode).multiply(step);
    }

    /** How far to keep from an exclusive bound. */
    private BigDecimal margin(Schema schema) {
        if (step != null) {
            return step;
        }
        Optional<BigDecimal> low = keyword(schema, "exclusiveMinimum").or(() -> keyword(schema, "minimum"));
        Optional<BigDecimal> high = keyword(schema, "exclusiveMaximum").or(() -> keyword(schema, "maximum"));
        return low.isPresent() && high.isPresent()
                ? CENT.min(high.get().subtract(low.get()).movePointLeft(1))
                : CENT;
    }

    private static BigDecimal wholeMultiple(BigDecimal multiple) {
        if (multiple.scale() <= 0) {
            return multiple;
        }
        BigInteger numerator = multiple.unscaledValue();
        return new BigDecimal(numerator.divide(numerator.gcd(BigInteger.TEN.pow(multiple.scale()))));
    }
}
