package org.apipilot.suite;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;

/** The methods that tests share for the steps that only set the scene. Steps that are written alike get one method. */
final class SharedSteps {
    /** A record that takes this long to create is created once, for the tests that leave it as it was. */
    private static final Duration SLOW = Duration.ofMillis(200);

    private static final Pattern MADE_UP = Pattern.compile("(fresh(?:Number)?\\()\"(?:[^\"\\\\]|\\\\.)*\"");

    private final Project project;
    private final Observations observed;
    private final Map<String, String> namesByCode = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Map<String, String> members = new TreeMap<>();

    SharedSteps(Project project, Observations observed) {
        this.project = project;
        this.observed = observed;
    }

    String source() {
        return String.join("\n\n", members.values());
    }

    /**
     * Adds to a test the call that sends a step.
     *
     * @param usedElsewhere the values that the test's other steps need
     */
    void call(Scenario scenario, Step step, MethodBody test, Set<Flow.Source> usedElsewhere) {
        Set<Integer> own = Stream.concat(Stream.of(step), scenario.cleanUp(step).stream())
                .map(Step::number)
                .collect(Collectors.toSet());
        MethodBody body = new MethodBody(
                scenario,
                project,
                source -> source instanceof Flow.Answer answer
                        ? !own.contains(answer.step())
                        : source.step() != step.number() || usedElsewhere.contains(source),
                Set.of(step.number()));
        body.send(step);
        body.add("return " + body.answer(step.number()) + ";");
        String signature = body.parameters().values().stream()
                .map(name -> "String " + name)
                .collect(Collectors.joining(", ", "(", ")"));
        String words = project.naming().command(step.operation());
        String method = declare(Java.name(words), signature + " {\n" + Java.indent(body.code(), 1) + "\n}");
        List<Flow.Source> arguments = List.copyOf(body.parameters().keySet());
        if (!shareable(scenario, step, arguments)) {
            test.addAnswer(
                    step, Java.call(method, arguments.stream().map(test::value).toList()));
            return;
        }
        List<String> constants = new ArrayList<>();
        for (Flow.Source source : arguments) {
            String name = Java.constant("shared " + test.words(source));
            // The method's name in the key gives each shared record a name of its own.
            String constant = namesByCode.computeIfAbsent(method + " " + name, key -> Java.unique(name, taken));
            members.putIfAbsent(constant, "static final String " + constant + " = " + test.expression(source) + ";");
            test.define(source, constant);
            constants.add(constant);
        }
        String once =
                "() {\n    return once(" + Java.literal(method) + ", () -> " + Java.call(method, constants) + ");\n}";
        test.addAnswer(step, declare(Java.name("shared " + project.naming().kind(step.operation())), once) + "()");
    }

    private String declare(String wanted, String code) {
        return namesByCode.computeIfAbsent(MADE_UP.matcher(code).replaceAll("$1"), key -> {
            String name = Java.unique(wanted, taken);
            members.put(name, "static Response " + name + code);
            return name;
        });
    }

    /** Whether the step is slow, needs no other, and the test undoes whatever it writes within the step's record. */
    private boolean shareable(Scenario scenario, Step root, List<Flow.Source> arguments) {
        boolean independent = arguments.stream()
                .allMatch(source -> source instanceof Flow.Fresh fresh && fresh.step() == root.number());
        return independent
                && !scenario.cleanUp(root).isEmpty()
                && !scenario.tags().contains(FaultScenarios.TAG)
                && observed.fastest(root.operation().name()).compareTo(SLOW) >= 0
                && scenario.steps().stream()
                        .filter(step -> step.number() != root.number())
                        .allMatch(step ->
                                !step.operation().name().equals(root.operation().name())
                                        && (!project.naming()
                                                        .catalog()
                                                        .get(step.operation().name())
                                                        .effect()
                                                        .writes()
                                                || undone(scenario, step, root)));
    }

    private static boolean undone(Scenario scenario, Step step, Step root) {
        return !scenario.cleanUp(step).isEmpty()
                || step.sources().entrySet().stream()
                        .filter(entry -> entry.getKey().inPath())
                        .map(entry -> scenario.step(entry.getValue().step()))
                        .anyMatch(giver -> giver.number() != root.number()
                                && giver.number() != step.number()
                                && undone(scenario, giver, root));
    }
}
