package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Media;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;
import org.apipilot.wording.Meaning;

/** One test in the making: its requests, what undoes them, and what it asserts. */
final class Scenario {
    /** Statements that end a test. They get their values from the method's variables. */
    interface Conclusion {
        List<String> statements(MethodBody method);
    }

    /** For a step whose status the conclusion judges, or that may be refused. */
    static final String ANY_STATUS = "";

    private final NavigableMap<Integer, Step> all = new TreeMap<>();
    private final List<Integer> order = new ArrayList<>();
    private final Map<Integer, List<Step>> cleanUps = new HashMap<>();
    private final Map<Integer, String> statuses = new HashMap<>();
    private final Set<Integer> saysCreated = new HashSet<>();
    private final Set<Integer> maybeEmpty = new HashSet<>();
    private final Set<Integer> subjects = new HashSet<>();
    private final Set<String> tags = new TreeSet<>();
    private Conclusion conclusion = method -> List.of();
    private int lastNumber;
    private long lagMillis;

    Scenario(Flow flow) {
        flow.steps().forEach(this::add);
        subjects.add(flow.last().number());
    }

    /** In the order of sending, without the clean-up. */
    List<Step> steps() {
        return order.stream().map(this::step).toList();
    }

    Step step(int number) {
        return Objects.requireNonNull(all.get(number));
    }

    Step last() {
        return step(order.get(order.size() - 1));
    }

    int nextNumber() {
        return ++lastNumber;
    }

    /** Appends a step, or replaces the one with its number. */
    void add(Step step) {
        lastNumber = Math.max(lastNumber, step.number());
        if (all.put(step.number(), step) == null) {
            order.add(step.number());
        }
    }

    void remove(Step step) {
        all.remove(step.number());
        order.remove(Integer.valueOf(step.number()));
    }

    /** Marks a step as one that the test is about. It is written out in the test, and the others in shared methods. */
    void feature(Step step) {
        subjects.add(step.number());
    }

    boolean features(Step step) {
        return subjects.contains(step.number());
    }

    /** Whether only a 201 shows that the step made a new record, and did not find one. */
    boolean newOnlyIfCreated(Step step) {
        return saysCreated.contains(step.number());
    }

    void undo(Step step, List<Step> by, boolean only201) {
        if (only201) {
            saysCreated.add(step.number());
        }
        by.forEach(later -> all.put(later.number(), later));
        cleanUps.put(step.number(), by);
    }

    List<Step> cleanUp(Step step) {
        return cleanUps.getOrDefault(step.number(), List.of());
    }

    /** @param matcher Java for a status or a matcher of statuses, or {@link #ANY_STATUS} */
    void expectStatus(Step step, String matcher) {
        statuses.put(step.number(), matcher);
    }

    String status(Step step) {
        return statuses.getOrDefault(
                step.number(),
                Integer.toString(step.status().orElse(step.recorded().transfer().status())));
    }

    void conclude(Conclusion statements) {
        conclusion = statements;
    }

    Conclusion conclusion() {
        return conclusion;
    }

    /** Marks a list within the test's own record, which in the run may have been filled by requests that the test lacks. */
    void allowEmpty(Step list) {
        maybeEmpty.add(list.number());
    }

    boolean mayBeEmpty(int step) {
        return maybeEmpty.contains(step);
    }

    /** Has each read that follows a write wait this long. */
    void lagsBy(long millis) {
        lagMillis = millis;
    }

    long lagMillis() {
        return lagMillis;
    }

    void tag(String tag) {
        tags.add(tag);
    }

    Set<String> tags() {
        return tags;
    }

    /** The value that a source had in the recording. */
    JsonNode recorded(Flow.Source source) {
        if (source instanceof Flow.Answer answer) {
            JsonNode value = step(answer.step()).recorded().value(answer.at());
            return switch (answer.cut()) {
                case ALL -> value;
                case BEFORE_TEMPLATE -> TextNode.valueOf(Hyperlinks.withoutTemplate(value.asText()));
                case LAST_SEGMENT -> TextNode.valueOf(Hyperlinks.lastSegment(value.asText()));
            };
        }
        Flow.Fresh fresh = (Flow.Fresh) source;
        JsonNode value = step(fresh.step()).call().value(fresh.input());
        return value.isArray() ? value.path(0) : value;
    }

    /** Whether a member of a record is only copied into JSON bodies, where null can stand for it if the record lacks it. */
    boolean mayBeAbsent(Flow.Answer answer) {
        return step(answer.step()).operation().reads()
                && answer.cut() == Flow.Cut.ALL
                && answer.at().part() == Field.Part.BODY
                && !answer.at().name().isEmpty()
                && !ListPicks.inList(answer.at())
                && all.values().stream()
                        .allMatch(step -> step.expected().stream()
                                        .noneMatch(expected -> answer.equals(expected.source()))
                                && step.sources().entrySet().stream()
                                        .filter(entry -> entry.getValue().equals(answer))
                                        .allMatch(entry -> entry.getKey().inBody()
                                                && Media.isJson(step.call().mediaType())));
    }

    /** The names made up before a step or in it, by their recorded text. They may turn up within other texts. */
    Map<String, Flow.Source> madeUpBy(Step until) {
        Map<String, Flow.Source> names = new LinkedHashMap<>();
        for (Step step : steps()) {
            step.sources().values().stream()
                    .filter(source ->
                            source instanceof Flow.Fresh && recorded(source).isTextual())
                    .filter(source -> Meaning.distinctive(recorded(source).asText()))
                    .forEach(source -> names.putIfAbsent(recorded(source).asText(), source));
            if (step.number() == until.number() || cleanUp(step).contains(until)) {
                break;
            }
        }
        return names;
    }
}
