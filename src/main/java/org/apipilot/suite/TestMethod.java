package org.apipilot.suite;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.common.Words;
import org.apipilot.report.Flow.Step;

/** Writes a scenario as a JUnit test. */
record TestMethod(Project project, SharedSteps shared) {
    /** @throws Flow.Inexpressible before anything is added to the shared steps */
    String source(Scenario scenario, String name, String title) {
        // A dry run shows which values and answers each step needs of the others.
        Map<Integer, MethodBody> alone = new HashMap<>();
        for (Step step : scenario.steps()) {
            MethodBody body = new MethodBody(scenario, project, source -> false, Set.of());
            body.send(step);
            alone.put(step.number(), body);
        }
        MethodBody ending = new MethodBody(scenario, project, source -> false, Set.of());
        scenario.conclusion().statements(ending);
        alone.put(0, ending);

        Set<Integer> answersKept = new HashSet<>();
        alone.forEach((number, body) ->
                body.answersUsed().stream().filter(used -> !used.equals(number)).forEach(answersKept::add));
        MethodBody test = new MethodBody(scenario, project, source -> false, answersKept);
        boolean written = false;
        for (Step step : scenario.steps()) {
            project.noteCredentials(step);
            if (written && step.operation().reads() && scenario.lagMillis() > 0) {
                test.add("pause(" + scenario.lagMillis() + ");");
            }
            written = !step.operation().reads();
            if (scenario.features(step)) {
                test.add("");
                test.send(step);
            } else {
                shared.call(
                        scenario,
                        step,
                        test,
                        alone.entrySet().stream()
                                .filter(other -> other.getKey() != step.number())
                                .flatMap(other -> other.getValue().valuesUsed().stream())
                                .collect(Collectors.toSet()));
            }
        }
        test.add("");
        scenario.conclusion().statements(test).forEach(test::add);
        return "@Test\n"
                + scenario.tags().stream()
                        .map(tag -> Java.call("@Tag", Java.literal(tag)) + "\n")
                        .collect(Collectors.joining())
                + Java.call("@DisplayName", Java.literal(Words.clip(title, 200)))
                + "\nvoid " + name + "() {\n" + Java.indent(test.code(), 1) + "\n}";
    }
}
