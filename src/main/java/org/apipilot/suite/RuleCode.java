package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.behaviour.rule.Filtered;
import org.apipilot.behaviour.rule.Hidden;
import org.apipilot.behaviour.rule.Items;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.behaviour.rule.Limited;
import org.apipilot.behaviour.rule.Listed;
import org.apipilot.behaviour.rule.Mark;
import org.apipilot.behaviour.rule.NotListed;
import org.apipilot.behaviour.rule.NotServed;
import org.apipilot.behaviour.rule.NotSettable;
import org.apipilot.behaviour.rule.Ordered;
import org.apipilot.behaviour.rule.Paged;
import org.apipilot.behaviour.rule.Rule;
import org.apipilot.behaviour.rule.Sensitive;
import org.apipilot.behaviour.rule.Served;
import org.apipilot.behaviour.rule.Stored;
import org.apipilot.behaviour.rule.Unchanged;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;

/** A rule of behaviour as the assertions that end a test. Each rule's own comment gives the order of its steps. */
final class RuleCode {
    private final Scenario scenario;
    private final List<Step> steps;
    private final String message;

    private RuleCode(Scenario scenario, List<Step> steps, String message) {
        this.scenario = scenario;
        this.steps = steps;
        this.message = Java.literal(message);
    }

    /** @param steps those that the rule judges */
    static void conclude(Scenario scenario, Rule rule, List<Step> steps, String message) {
        RuleCode code = new RuleCode(scenario, steps, message);
        steps.forEach(scenario::feature);
        code.expectStatuses(rule);
        scenario.conclude(method -> code.assertions(rule, method));
    }

    /** Mending the fault may change these. */
    private void expectStatuses(Rule rule) {
        if (rule instanceof Unchanged) {
            scenario.expectStatus(steps.get(1), Scenario.ANY_STATUS);
            scenario.expectStatus(steps.get(2), "successful()");
        } else if (rule instanceof NotSettable) {
            scenario.expectStatus(steps.get(0), Scenario.ANY_STATUS);
        } else if (rule instanceof Served) {
            scenario.expectStatus(steps.get(1), "successful()");
        } else if (rule instanceof NotServed) {
            scenario.expectStatus(steps.get(1), "oneOfStatuses(\"4XX\")");
        } else if (rule instanceof NotListed) {
            steps.stream().skip(1).forEach(page -> scenario.expectStatus(page, "lessThan(500)"));
        }
    }

    private List<String> assertions(Rule rule, MethodBody method) {
        if (rule instanceof Stored stored) {
            return List.of(stored(stored, method));
        }
        if (rule instanceof Unchanged unchanged && !unchanged.place().isEmpty()) {
            return List.of(
                    check("assertEquals", text(method, 0, unchanged.place()), text(method, 2, unchanged.place())));
        }
        if (rule instanceof NotSettable fixed) {
            JsonNode sent = steps.get(0).call().value(fixed.input());
            String read = text(method, 1, fixed.place());
            // A counter that was set has moved on a little by the time it is read.
            return List.of(
                    sent.isIntegralNumber() && sent.asLong() > 1_000
                            ? check("assertTrue", "compare(" + read + ", " + sent(method, 0, fixed.input()) + ") < 0")
                            : check("assertNotEquals", sent(method, 0, fixed.input()), read));
        }
        if (rule instanceof Served served && !served.key().isEmpty() && steps.size() > 2) {
            return List.of(check("assertEquals", text(method, 2, served.key()), text(method, 1, served.key())));
        }
        if (rule instanceof Listed listed) {
            return List.of(check("assertTrue", listed(method, listed.items(), listed.mark())));
        }
        if (rule instanceof NotListed unlisted) {
            return List.of(check("assertFalse", listed(method, unlisted.items(), unlisted.mark())));
        }
        if (rule instanceof Filtered filtered) {
            return filtered(filtered, method);
        }
        if (rule instanceof Sensitive sensitive) {
            return List.of(check(
                    "assertNotEquals",
                    each(method, 0, sensitive.items(), sensitive.key()),
                    each(method, 1, sensitive.items(), sensitive.key())));
        }
        if (rule instanceof Limited limited) {
            return List.of(check(
                    "assertTrue",
                    each(method, 0, limited.items(), "") + ".size() <= "
                            + steps.get(0).call().value(limited.size()).asInt()));
        }
        if (rule instanceof Paged paged) {
            return List.of(check(
                    "assertTrue",
                    Java.call(
                            "pagedInTurn",
                            IntStream.range(0, steps.size() - 1)
                                    .mapToObj(step -> each(method, step, paged.items(), paged.key()))
                                    .toList())));
        }
        if (rule instanceof Ordered ordered) {
            return List.of(check(
                    "assertTrue",
                    Java.call(
                            "sorted",
                            each(method, 0, ordered.items(), ordered.member()),
                            Integer.toString(ordered.direction()))));
        }
        if (rule instanceof Hidden hidden) {
            return List.of(
                    check("assertFalse", Java.call("reveals", answer(method, 0), Java.literal(hidden.member()))));
        }
        return List.of();
    }

    private String stored(Stored rule, MethodBody method) {
        JsonNode sent = steps.get(0).call().value(rule.input());
        String read = text(method, 1, rule.place());
        if (sent.isValueNode() && !Likeness.date(sent) && !sent.isFloatingPointNumber()) {
            return check("assertEquals", sent(method, 0, rule.input()), read);
        }
        // A sound server may spell such a value in its own way, but it does not keep the old one.
        JsonNode seen = Pointers.get(steps.get(1).recorded().json(), rule.place());
        return check(
                "assertNotEquals",
                steps.size() > 2 ? text(method, 2, rule.place()) : Java.literal(seen.isNull() ? "" : Json.text(seen)),
                read);
    }

    private List<String> filtered(Filtered rule, MethodBody method) {
        String wanted = sent(method, 0, rule.input());
        String matches = "v -> "
                + switch (rule.comparison()) {
                    case EQUAL -> "holds(v, " + wanted + ")";
                    case AT_LEAST, FROM -> "compare(v, " + wanted + ") >= 0";
                    case ABOVE -> "compare(v, " + wanted + ") > 0";
                    case AT_MOST, TO -> "compare(v, " + wanted + ") <= 0";
                    case BELOW -> "compare(v, " + wanted + ") < 0";
                };
        String listed = each(method, 0, rule.items(), rule.member());
        String onlyMatches = check("assertTrue", listed + ".stream().allMatch(" + matches + ")");
        return steps.size() < 2
                ? List.of(onlyMatches)
                : List.of(
                        onlyMatches,
                        check(
                                "assertTrue",
                                listed + ".size() >= " + each(method, 1, rule.items(), rule.member())
                                        + ".stream().filter(" + matches + ").count()"));
    }

    private String listed(MethodBody method, Items items, Mark mark) {
        String value = mark.source().part() == Field.Part.REQUEST
                ? sent(method, 0, Input.parse(mark.source().name()))
                : method.value(new Flow.Answer(steps.get(0).number(), mark.source(), Flow.Cut.ALL));
        return IntStream.range(1, steps.size())
                .mapToObj(page -> each(method, page, items, mark.member()) + ".contains(" + value + ")")
                .collect(Collectors.joining(" || "));
    }

    private String check(String assertion, String... arguments) {
        return assertion + "(" + String.join(", ", arguments) + ",\n" + Java.indent(message, 2) + ");";
    }

    private String answer(MethodBody method, int step) {
        return method.answer(steps.get(step).number());
    }

    private String text(MethodBody method, int step, String pointer) {
        return Java.call("textOrEmpty", answer(method, step), Java.literal(pointer));
    }

    private String each(MethodBody method, int step, Items items, String member) {
        return Java.call("each", answer(method, step), Java.literal(items.pointer() + "/*" + member));
    }

    private String sent(MethodBody method, int step, Input input) {
        JsonNode value = steps.get(step).call().value(input);
        return method.sent(steps.get(step), input, Json.text(value.isArray() ? value.path(0) : value));
    }
}
