package org.apipilot.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apipilot.api.Operation;
import org.apipilot.common.Words;
import org.apipilot.finding.Finding;
import org.apipilot.traffic.ExchangeLog;

/** JUnit XML: a test case for each operation, skipped if it was not covered, and one for each finding. */
final class JUnitReport {
    private enum Result {
        PASSED,
        FAILED,
        ERROR,
        SKIPPED
    }

    private record Case(String group, String name, Result result, String message, String detail) {}

    private JUnitReport() {}

    static String of(Results results, ExchangeLog log) {
        Map<String, List<Finding>> findings =
                results.findings().stream().collect(Collectors.groupingBy(Finding::operation));
        List<Case> cases = new ArrayList<>();
        for (Operation operation : results.api().operations()) {
            String name = operation.name();
            cases.add(results.obstacle(name)
                    .map(obstacle -> new Case(
                            name,
                            "answers 2xx",
                            Result.SKIPPED,
                            (obstacle.reason() + " " + obstacle.advice()).strip(),
                            ""))
                    .orElse(new Case(name, "answers 2xx", Result.PASSED, "", "")));
            findings.getOrDefault(name, List.of()).forEach(finding -> cases.add(of(finding, results, log)));
        }
        if (!results.snapshot().aborted().isEmpty()) {
            cases.add(new Case(
                    "run", "runs to its end", Result.ERROR, results.snapshot().aborted(), ""));
        }
        Function<Result, Long> count =
                result -> cases.stream().filter(test -> test.result() == result).count();
        Markup totals = Markup.of(
                "tests=\"%s\" failures=\"%s\" errors=\"%s\"",
                cases.size(), count.apply(Result.FAILED), count.apply(Result.ERROR));
        return Markup.of(
                        """
                <?xml version="1.0" encoding="UTF-8"?>
                <testsuites name="%s" %s>
                  <testsuite name="%s" %s skipped="%s">
                %s  </testsuite>
                </testsuites>
                """,
                        Version.PRODUCT,
                        totals,
                        results.api().title(),
                        totals,
                        count.apply(Result.SKIPPED),
                        Markup.each(cases, JUnitReport::element))
                .toString();
    }

    private static Case of(Finding finding, Results results, ExchangeLog log) {
        String steps = finding.reproducer().steps().stream()
                .map(step -> Reproducers.curl(step, log).orElse(step.call().operation()))
                .collect(Collectors.joining("\n"));
        String contrast = Optional.ofNullable(finding.contrast())
                .map(values -> "Expected: " + values.expected() + "\nActual: " + values.actual() + "\n")
                .orElse("");
        String name = Words.label(finding.check()) + " " + finding.id();
        return results.fails(finding)
                ? new Case(
                        finding.operation(),
                        name,
                        Result.FAILED,
                        finding.message(),
                        Results.headline(finding) + ", seen " + Text.count(finding.count(), "time") + "\n" + contrast
                                + steps)
                : new Case(
                        finding.operation(),
                        name,
                        Result.SKIPPED,
                        Words.label(results.severity(finding)) + ": " + finding.message(),
                        steps);
    }

    private static Markup element(Case test) {
        Markup outcome = switch (test.result()) {
            case PASSED -> Markup.NONE;
            case FAILED -> Markup.of("<failure message=\"%s\">%s</failure>", test.message(), test.detail());
            case ERROR -> Markup.of("<error message=\"%s\"/>", test.message());
            case SKIPPED -> Markup.of("<skipped message=\"%s\">%s</skipped>", test.message(), test.detail());
        };
        return Markup.of(
                "    <testcase classname=\"%s\" name=\"%s\" time=\"0\">%s</testcase>\n",
                test.group(), test.name(), outcome);
    }
}
