package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Words;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;
import org.apipilot.traffic.Alias;

/** The statements of one test or shared method. A value gets a variable just before the statement that first needs it. */
final class MethodBody {
    private final Scenario scenario;
    private final Project project;
    private final Naming naming;
    private final Predicate<Flow.Source> isParameter;
    private final Set<Integer> answersKept;

    private final List<String> statements = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<Flow.Source, String> values = new HashMap<>();
    private final Map<Flow.Source, String> parameters = new LinkedHashMap<>();
    private final Map<Integer, String> answers = new HashMap<>();
    private final Set<Integer> answersUsed = new HashSet<>();
    private final Set<Flow.Source> used = new HashSet<>();

    /** A clean-up reads its values only when it runs, since the answer may have been a refusal. */
    private boolean deferred;

    /**
     * @param isParameter whether a value comes from the caller
     * @param answersKept the steps whose answers need a variable
     */
    MethodBody(Scenario scenario, Project project, Predicate<Flow.Source> isParameter, Set<Integer> answersKept) {
        this.scenario = scenario;
        this.project = project;
        this.naming = project.naming();
        this.isParameter = isParameter;
        this.answersKept = answersKept;
    }

    String code() {
        return String.join("\n", statements).strip();
    }

    Map<Flow.Source, String> parameters() {
        return parameters;
    }

    Set<Integer> answersUsed() {
        return answersUsed;
    }

    Set<Flow.Source> valuesUsed() {
        return used;
    }

    void add(String statement) {
        statements.add(statement);
    }

    /** Adds an expression that gives a step's answer. */
    void addAnswer(Step step, String expression) {
        add((answersKept.contains(step.number()) ? "Response " + answerName(step.number()) + " = " : "") + expression
                + ";");
    }

    /** Has a value stand under a name that is declared elsewhere. */
    void define(Flow.Source source, String name) {
        values.put(source, name);
    }

    /** Sends a step, notes how to undo it, and asserts on its answer. */
    void send(Step step) {
        List<String> chain = request(step);
        String status = scenario.status(step);
        List<String> checks = new ArrayList<>(
                status.equals(Scenario.ANY_STATUS) ? List.of() : List.of(Java.call("statusCode", status)));
        List<Step> cleanUp = scenario.cleanUp(step);
        boolean comparesWithItself =
                step.needs().anyMatch(source -> source instanceof Flow.Answer answer && answer.step() == step.number());
        if (answersKept.contains(step.number()) || !cleanUp.isEmpty() || comparesWithItself) {
            add("Response " + answerName(step.number()) + " = " + Java.chain(chain) + ";");
            if (!cleanUp.isEmpty()) {
                addCleanUp(step, cleanUp);
            }
            chain = new ArrayList<>(List.of(answerName(step.number())));
            if (checks.isEmpty() && step.expected().isEmpty()) {
                return;
            }
        }
        step.expected().stream()
                .filter(expected ->
                        expected.source() != null || !Alias.in(expected.value().toString()))
                .forEach(expected -> checks.add(check(step, expected)));
        if (!checks.isEmpty()) {
            chain.add("then()");
            chain.addAll(checks);
        }
        add(Java.chain(chain) + ";");
    }

    private List<String> request(Step step) {
        List<String> chain = RequestCode.of(step, this, project);
        Flow.Expected until = step.until();
        if (until == null) {
            return new ArrayList<>(chain);
        }
        String ready = until.field().name().isEmpty() || until.field().part() != Field.Part.BODY
                ? "anything()"
                : matcher(step, until);
        return new ArrayList<>(List.of("await(() -> " + Java.chain(chain) + ", " + ready + ")"));
    }

    private void addCleanUp(Step step, List<Step> steps) {
        deferred = true;
        List<String> lines = new ArrayList<>();
        for (Step read : steps.subList(0, steps.size() - 1)) {
            lines.add("Response " + answerName(read.number()) + " = " + Java.chain(request(read)) + ";");
        }
        String last = Java.chain(RequestCode.of(steps.get(steps.size() - 1), this, project));
        deferred = false;
        String lambda = lines.isEmpty()
                ? last
                : "{\n" + Java.indent(String.join("\n", lines) + "\nreturn " + last + ";", 1) + "\n}";
        add(Java.call(
                        scenario.newOnlyIfCreated(step) ? "cleanUp" : "cleanUpOnSuccess",
                        answerName(step.number()),
                        "() -> " + lambda)
                + ";");
    }

    private String check(Step step, Flow.Expected expected) {
        if (expected.field().part() != Field.Part.HEADER) {
            return Java.call("body", matcher(step, expected));
        }
        String matcher = expected.value().isMissingNode()
                ? "notNullValue()"
                : Java.call(
                        expected.field().equals(Field.LOCATION) ? "endsWith" : "equalTo", expectedText(step, expected));
        return Java.call("header", Java.literal(expected.field().name()), matcher);
    }

    private String matcher(Step step, Flow.Expected expected) {
        String pointer = Java.literal(expected.field().name());
        JsonNode value = expected.value();
        if (value.isMissingNode()) {
            return Java.call("has", pointer);
        }
        if (expected.source() != null || value.isTextual()) {
            return Java.call("has", pointer, expectedText(step, expected));
        }
        return value.isBoolean() || value.isInt()
                ? Java.call("has", pointer, value.toString())
                : Java.call("hasJson", pointer, Java.literal(value.toString()));
    }

    private String expectedText(Step step, Flow.Expected expected) {
        Flow.Source source = expected.source();
        return source != null ? value(source) : text(step, expected.value().asText());
    }

    /** The variable that holds a step's answer. */
    String answer(int step) {
        answersUsed.add(step);
        return answerName(step);
    }

    private String answerName(int step) {
        return answers.computeIfAbsent(
                step,
                number -> Java.unique(
                        Java.name(naming.answer(scenario.step(number).operation())), taken));
    }

    /** A shared method is given values, and has no answers but its own. */
    boolean hasAnswer(Flow.Answer answer) {
        return !isParameter.test(answer) && !deferred;
    }

    JsonNode recorded(Flow.Source source) {
        return scenario.recorded(source);
    }

    /** An expression for what a step sends as an input. */
    String sent(Step step, Input input, String recorded) {
        Flow.Source source = step.sources().get(input);
        return source != null ? value(source) : text(step, recorded);
    }

    /** An expression for a recorded text, with this run's names for those made up in it. */
    String text(Step step, String recorded) {
        List<String> pieces = new ArrayList<>();
        split(step, recorded, constant -> pieces.add(Java.literal(constant)), source -> pieces.add(value(source)));
        return pieces.isEmpty() ? "\"\"" : String.join(" + ", pieces);
    }

    /** Hands over a text's constant parts and made-up names, in their order. */
    void split(Step step, String text, Consumer<String> constant, Consumer<Flow.Source> name) {
        Map<String, Flow.Source> madeUp = scenario.madeUpBy(step);
        int done = 0;
        if (!madeUp.isEmpty()) {
            Matcher found = Pattern.compile(madeUp.keySet().stream()
                            .sorted(Comparator.comparingInt(String::length).reversed())
                            .map(Pattern::quote)
                            .collect(Collectors.joining("|")))
                    .matcher(text);
            while (found.find()) {
                if (found.start() > done) {
                    constant.accept(text.substring(done, found.start()));
                }
                name.accept(Objects.requireNonNull(madeUp.get(found.group())));
                done = found.end();
            }
        }
        if (done < text.length()) {
            constant.accept(text.substring(done));
        }
    }

    /** An expression of type {@code String} for a source's value in this run. */
    String value(Flow.Source source) {
        used.add(source);
        String known = values.get(source);
        if (known != null) {
            return known;
        }
        boolean parameter = isParameter.test(source);
        String expression = parameter ? "" : expression(source);
        if (deferred && !parameter) {
            return expression;
        }
        String name = Java.unique(Java.name(words(source)), taken);
        values.put(source, name);
        if (parameter) {
            parameters.put(source, name);
        } else {
            add("String " + name + " = " + expression + ";");
        }
        return name;
    }

    String words(Flow.Source source) {
        if (source instanceof Flow.Answer answer) {
            Field field = answer.cut() == Flow.Cut.LAST_SEGMENT || answer.at().equals(Field.LOCATION)
                    ? answer.at().asMember()
                    : answer.at();
            return naming.value(
                    scenario.step(answer.step()).operation(),
                    Field.body(field.name().replaceAll("/\\d+(?=/|$)", "/*")).leaf());
        }
        Flow.Fresh fresh = (Flow.Fresh) source;
        Step maker = scenario.step(fresh.step());
        String member = fresh.input().leaf();
        boolean renews =
                !maker.operation().method().equals("POST") && fresh.input().inBody();
        return renews
                ? "new " + member
                : Words.key(member).equals(naming.kind(maker.operation()))
                        ? member + " name"
                        : naming.value(maker.operation(), member);
    }

    String expression(Flow.Source source) {
        if (!(source instanceof Flow.Answer answer)) {
            JsonNode like = scenario.recorded(source);
            return Java.call(like.isTextual() ? "fresh" : "freshNumber", Java.literal(like.asText()));
        }
        Field at = answer.at();
        String response = answer(answer.step());
        String whole;
        if (at.equals(Field.LOCATION)) {
            whole = Java.call("idInLocation", response);
        } else if (at.part() == Field.Part.HEADER) {
            whole = Java.call("header", response, Java.literal(at.name()));
        } else {
            whole = ListPicks.of(scenario, answer, this)
                    .orElseGet(() -> Java.call(
                            scenario.mayBeAbsent(answer) ? "textOrNull" : "text",
                            response,
                            Java.literal(at.name().replace("/*", "/0"))));
        }
        JsonNode recorded = scenario.recorded(answer);
        if (scenario.mayBeEmpty(answer.step())
                && ListPicks.inList(at)
                && recorded.isTextual()
                && ListPicks.lasting(recorded.asText())) {
            whole = "json(" + response + ").isEmpty()\n"
                    + Java.indent("? " + Java.literal(recorded.asText()) + "\n: " + whole, 2);
        }
        return switch (answer.cut()) {
            case ALL -> whole;
            case BEFORE_TEMPLATE -> Java.call("withoutTemplate", whole);
            case LAST_SEGMENT -> Java.call("lastSegment", whole);
        };
    }
}
