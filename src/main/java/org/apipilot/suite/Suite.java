package org.apipilot.suite;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apipilot.api.Operation;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.finding.Finding;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.report.Flow;
import org.apipilot.report.Results;
import org.apipilot.report.Text;
import org.apipilot.report.Traffic;
import org.apipilot.resource.Catalog;
import org.apipilot.triage.Cause;

/** A session as a Maven project: a test for each covered operation and each of the tester's workflows, and one for each cause of findings. */
public final class Suite {

    private final Results results;
    private final Traffic traffic;
    private final Project project;
    private final Scenarios scenarios;
    private final OperationScenarios operations;
    private final SharedSteps shared;

    /** By class, its tests by name. Some file systems take names that differ only in case for one. */
    private final Map<String, Map<String, String>> classes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final List<String> leftOut = new ArrayList<>();
    private int operationsTested;

    private Suite(Results results, Traffic traffic) {
        this.results = results;
        this.traffic = traffic;
        Catalog catalog = new Catalog(results.api());
        Observations observed = new Observations(catalog, traffic);
        project = new Project(catalog, results.settings().baseUrl());
        FollowUps followUps = new FollowUps(catalog, observed, traffic);
        scenarios = new Scenarios(catalog, observed, followUps, results.snapshot());
        operations = new OperationScenarios(catalog, observed, followUps, scenarios);
        shared = new SharedSteps(project, observed);
    }

    /** Returns a line on what the suite holds. */
    public static String write(Results results, Traffic traffic, Path folder) {
        Suite suite = new Suite(results, traffic);
        suite.addOperations();
        suite.addTestersWorkflows();
        int tests = suite.tests();
        suite.addCauses();
        if (suite.tests() == 0) {
            throw new UserError("no workflow has succeeded in this session, so there is no test to export");
        }
        SuiteFolder.replace(folder, new SuiteFiles(suite.project, suite.shared).of(suite.classes, suite.leftOut));
        return "Wrote " + Text.count(tests, "test") + " of " + Text.count(suite.operationsTested, "operation")
                + ", and "
                + Text.count((long) suite.tests() - tests, "test") + " of findings."
                + (suite.leftOut.isEmpty()
                        ? ""
                        : " Left out " + suite.leftOut.size() + "; the suite's README says why.");
    }

    private int tests() {
        return classes.values().stream().mapToInt(Map::size).sum();
    }

    private void addOperations() {
        Map<String, List<WorkflowRun>> byTarget = results.successfulRuns().stream()
                .filter(run -> run.workflow().name().isEmpty())
                .collect(Collectors.groupingBy(run -> run.workflow().target()));
        // The operation with the shortest path gets the plainest name.
        for (Operation operation : results.api().operations().stream()
                .sorted(Comparator.comparingInt(one -> one.path().length()))
                .toList()) {
            if (results.snapshot().covered(operation.name())) {
                addOperation(operation, byTarget.getOrDefault(operation.name(), List.of()));
            }
        }
    }

    /** Takes the workflow that depends least on what the server holds already. */
    private void addOperation(Operation operation, List<WorkflowRun> runs) {
        String reason = "no workflow to it succeeded";
        List<Scenario> candidates = new ArrayList<>();
        for (WorkflowRun run : runs) {
            try {
                candidates.add(operations.of(flow(run)));
            } catch (Flow.Inexpressible e) {
                reason = String.valueOf(e.getMessage());
            }
        }
        candidates.sort(
                Comparator.comparing((Scenario scenario) -> scenario.tags().size())
                        .thenComparing(Suite::valuesFromReads)
                        .thenComparing(scenario -> scenario.steps().size()));
        for (Scenario scenario : candidates) {
            try {
                add(
                        classOf(operation),
                        scenario,
                        project.naming().behaviour(operation),
                        project.naming().distinction(operation),
                        operation.name());
                operationsTested++;
                return;
            } catch (Flow.Inexpressible e) {
                reason = String.valueOf(e.getMessage());
            }
        }
        leaveOut(operation.name(), reason);
    }

    private static long valuesFromReads(Scenario scenario) {
        return scenario.steps().stream()
                .flatMap(step -> step.sources().entrySet().stream())
                .filter(entry -> entry.getKey().inPath()
                        && scenario.step(entry.getValue().step()).operation().reads())
                .count();
    }

    private void addTestersWorkflows() {
        for (WorkflowRun run : results.successfulRuns()) {
            String name = run.workflow().name();
            try {
                if (!name.isEmpty()) {
                    Scenario scenario = scenarios.repeatable(flow(run));
                    scenario.steps().forEach(scenario::feature);
                    add(classOf(scenario.last().operation()), scenario, name, "", name);
                }
            } catch (Flow.Inexpressible e) {
                leaveOut(name, String.valueOf(e.getMessage()));
            }
        }
    }

    private void addCauses() {
        FaultScenarios faults = new FaultScenarios(scenarios, project, traffic);
        for (Cause cause : results.causes()) {
            String reason = "";
            for (Finding finding :
                    cause.findings().stream().filter(one -> !one.expected()).toList()) {
                try {
                    String where = project.naming().command(results.api().operation(finding.operation()));
                    add(
                            SuiteFiles.FAULTS,
                            faults.of(finding),
                            "no " + Words.label(finding.check()) + " on " + where,
                            "",
                            cause.id() + " " + cause.title());
                    reason = "";
                    break;
                } catch (Flow.Inexpressible e) {
                    reason = String.valueOf(e.getMessage());
                }
            }
            if (!reason.isEmpty()) {
                leaveOut(cause.id() + " " + cause.title(), reason);
            }
        }
    }

    private Flow flow(WorkflowRun run) {
        return Flow.of(run.workflow().id(), run.script(), results.api(), traffic);
    }

    private String classOf(Operation operation) {
        return Java.type(project.naming().kind(operation)) + "Test";
    }

    /** @param distinction words to add if the class has a test of that name */
    private void add(String type, Scenario scenario, String words, String distinction, String title) {
        Set<String> taken = new HashSet<>(classes.getOrDefault(type, Map.of()).keySet());
        // One word alone could be the name of an inherited method.
        String wanted = Words.of(words).size() < 2 ? "runs " + words : words;
        String name =
                Java.unique(Java.name(taken.contains(Java.name(wanted)) ? wanted + " " + distinction : wanted), taken);
        String source = new TestMethod(project, shared).source(scenario, name, title);
        classes.computeIfAbsent(type, key -> new LinkedHashMap<>()).put(name, source);
    }

    private void leaveOut(String what, String reason) {
        leftOut.add("- `" + Text.printable(Words.clip(what, 200)).replace('`', '\'') + "`: " + reason);
    }
}
