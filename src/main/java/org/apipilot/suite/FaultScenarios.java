package org.apipilot.suite;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.behaviour.rule.Rule;
import org.apipilot.check.Places;
import org.apipilot.check.StandaloneSchema;
import org.apipilot.common.Bytes;
import org.apipilot.common.Words;
import org.apipilot.finding.Finding;
import org.apipilot.finding.Oracle;
import org.apipilot.report.Exports;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Script;

/** Turns a finding into a test that demands the right answer, and so fails until the fault is mended. */
record FaultScenarios(Scenarios scenarios, Project project, ExchangeLog log) {
    static final String TAG = "finding";

    Scenario of(Finding finding) {
        if (finding.reproducer().steps().isEmpty()) {
            throw new Flow.Inexpressible("it has no reproducer");
        }
        Flow flow = Flow.of(
                finding.id(), finding.reproducer(), project.naming().catalog().api(), log);
        Scenario scenario = scenarios.repeatable(flow);
        scenario.tag(TAG);
        Oracle oracle = finding.oracle();
        if (oracle != null) {
            List<Long> exchanges = finding.reproducer().steps().stream()
                    .map(Script.Step::exchange)
                    .toList();
            Rule rule = Rule.from(oracle.rule())
                    .filter(known -> exchanges.containsAll(oracle.steps()))
                    .orElseThrow(() -> new Flow.Inexpressible("its rule is not one that this version knows"));
            scenario.lagsBy(oracle.lagMillis());
            RuleCode.conclude(
                    scenario,
                    rule,
                    oracle.steps().stream()
                            .map(id -> scenario.step(exchanges.indexOf(id) + 1))
                            .toList(),
                    Words.clip(finding.message(), 100));
            return scenario;
        }
        Step last = scenario.last();
        scenario.expectStatus(last, status(finding, last.operation()));
        switch (finding.check()) {
            case RESPONSE_SCHEMA -> then(scenario, fitsSchema(finding, last));
            case CONTENT_TYPE ->
                then(
                        scenario,
                        Java.call(
                                "contentType",
                                Java.call(
                                        "oneOfTypes",
                                        content(last).stream()
                                                .map(media -> Java.literal(media.type()))
                                                .toList())));
            case STACK_TRACE -> then(scenario, "body(not(showsStackTrace()))");
            default -> {}
        }
        return scenario;
    }

    private static String status(Finding finding, Operation operation) {
        return switch (finding.check()) {
            case SERVER_ERROR, SERVER_DOWN, TIMEOUT -> "lessThan(500)";
            case UNDOCUMENTED_STATUS ->
                Java.call(
                        "oneOfStatuses",
                        operation.responses().stream()
                                .map(response -> Java.literal(response.status()))
                                .toList());
            case INVALID_ACCEPTED -> "oneOfStatuses(\"4XX\")";
            case VALID_REFUSED, CREATED_NOT_FOUND, BROKEN_LOCATION -> "successful()";
            case USE_AFTER_DELETE -> "oneOf(404, 410)";
            case AUTH_IGNORED -> "oneOf(401, 403)";
            case OTHER_USER_ACCESS, WRONG_PARENT -> "oneOf(401, 403, 404)";
            case RESPONSE_SCHEMA, CONTENT_TYPE ->
                finding.status() / 100 == 2 ? "successful()" : Integer.toString(finding.status());
            case STACK_TRACE -> Scenario.ANY_STATUS;
            default -> throw new Flow.Inexpressible("it does not say what a sound server answers");
        };
    }

    private static void then(Scenario scenario, String check) {
        int last = scenario.last().number();
        scenario.conclude(method -> List.of(Java.chain(List.of(method.answer(last), "then()", check)) + ";"));
    }

    /** Only the places that the finding names count, so that each cause has a test of its own. */
    private String fitsSchema(Finding finding, Step last) {
        Media media = content(last).stream()
                .min(Comparator.comparing(one -> !Media.isJson(one.type())))
                .orElseThrow(() -> new Flow.Inexpressible("the document has no schema for it"));
        String file = project.resource(
                "schemas", last.operation(), "json", Bytes.of(Exports.pretty(StandaloneSchema.of(media.schema()))));
        return Java.call(
                "body",
                Java.call(
                        "fitsSchema",
                        Stream.concat(Stream.of(file), Places.in(finding.message()).stream())
                                .map(Java::literal)
                                .toList()));
    }

    private static List<Media> content(Step step) {
        return step.operation()
                .response(step.recorded().transfer().status())
                .map(Response::content)
                .orElse(List.of());
    }
}
