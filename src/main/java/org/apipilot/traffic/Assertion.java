package org.apipilot.traffic;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.Optional;
import org.apipilot.api.Field;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.jspecify.annotations.Nullable;

/**
 * What the tester expects of one step's answer.
 *
 * @param field the member or header in the answer; null for {@code STATUS}
 * @param value the status, or the value for {@code EQUALS}; else a JSON null
 * @param exchange for {@code SAME_AS}, the step that gives the value, which may be this one; else 0
 * @param source for {@code SAME_AS}, where that step gives it; else null
 */
public record Assertion(
        Kind kind,
        @Nullable Field field,
        JsonNode value,
        long exchange,
        @Nullable Field source) {
    /** {@code SAME_AS} is for values that differ from run to run, such as ids and made-up names. */
    public enum Kind {
        STATUS,
        PRESENT,
        EQUALS,
        SAME_AS
    }

    public static Assertion status(int status) {
        return new Assertion(Kind.STATUS, null, IntNode.valueOf(status), 0, null);
    }

    public static Assertion present(Field field) {
        return new Assertion(Kind.PRESENT, field, NullNode.getInstance(), 0, null);
    }

    public static Assertion equalTo(Field field, JsonNode value) {
        return new Assertion(Kind.EQUALS, field, value, 0, null);
    }

    public static Assertion sameAs(Field field, long exchange, Field source) {
        return new Assertion(Kind.SAME_AS, field, NullNode.getInstance(), exchange, source);
    }

    /**
     * How an answer falls short, in words; empty if the expectation is met.
     *
     * @param steps the answers of this run, by the ids that the script gives its steps
     */
    public Optional<String> failure(Exchange answer, ExchangeLog steps) {
        if (field == null) {
            return answer.status() == value.asInt()
                    ? Optional.empty()
                    : Optional.of("the status is " + answer.status() + ", not " + value.asInt());
        }
        JsonNode actual = answer.value(field);
        if (actual.isMissingNode() || (kind == Kind.PRESENT && actual.isNull())) {
            return Optional.of("the answer has no " + field);
        }
        JsonNode wanted = source == null
                ? value
                : steps.find(exchange).map(step -> step.value(source)).orElse(Json.missing());
        return kind == Kind.PRESENT || same(actual, wanted)
                ? Optional.empty()
                : Optional.of(field + " is " + shown(actual) + ", not " + shown(wanted));
    }

    /** An id is a number in one place and text in another, so a value from a step is compared as text. */
    private boolean same(JsonNode actual, JsonNode wanted) {
        if (actual.isNumber() && wanted.isNumber()) {
            return actual.decimalValue().compareTo(wanted.decimalValue()) == 0;
        }
        return actual.equals(wanted)
                || (kind == Kind.SAME_AS
                        && !wanted.isMissingNode()
                        && Json.text(actual).equals(Json.text(wanted)));
    }

    private static String shown(JsonNode value) {
        return value.isMissingNode() ? "absent" : Words.clip(value.toString(), 80);
    }
}
