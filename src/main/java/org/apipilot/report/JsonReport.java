package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import org.apipilot.blocker.Blocker;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.Lesson;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Finding;
import org.apipilot.graph.Workflow;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.triage.Cause;

/** {@code report.json}, which {@code docs/report.schema.json} describes. */
public final class JsonReport {
    private static final int FORMAT = 1;

    private JsonReport() {}

    /** What is known before any request. */
    public static ObjectNode inference(Results results) {
        ObjectNode root = Json.object().put("format", FORMAT);
        putInference(root, results);
        return root;
    }

    static ObjectNode of(Results results, ExchangeLog log) {
        Snapshot snapshot = results.snapshot();
        Metrics metrics = Metrics.of(results.api(), snapshot);

        ObjectNode root = Json.object().put("format", FORMAT);
        root.putObject("tool").put("name", Version.PRODUCT).put("version", Version.NUMBER);
        root.set("run", run(results));
        root.putObject("summary")
                .put("operations", metrics.covered().whole())
                .put("covered", metrics.covered().part())
                .put("requests", metrics.requests())
                .put("workflows", metrics.workflows().whole())
                .put("workflowsSucceeded", metrics.workflows().part())
                .put("findings", results.findings().size())
                .put("failures", results.failures().size());
        root.set("metrics", MetricsJson.of(metrics));
        root.set("causes", each(results.causes(), JsonReport::cause));
        root.set("findings", each(results.findings(), finding -> finding(finding, results, log)));
        root.set("noLongerFound", each(results.triage().gone(), BaselineFile::entry));
        putInference(root, results);
        root.set("workflows", each(snapshot.runs().values(), JsonReport::workflow));
        root.set("blockers", each(results.blockers(), JsonReport::blocker));
        root.set("lessons", each(snapshot.lessons(), JsonReport::lesson));
        root.set("leftBehind", each(results.leftBehind(), JsonReport::resource));
        return root;
    }

    private static void putInference(ObjectNode root, Results results) {
        root.set("operations", each(results.api().operations(), operation -> operation(operation.name(), results)));
        root.set("claims", each(results.snapshot().claims(), ClaimsJson::claim));
        root.set("edges", each(results.snapshot().edges(), ClaimsJson::edge));
        root.set("phantoms", each(results.snapshot().phantoms(), Json.MAPPER::valueToTree));
        root.set("warnings", each(results.warnings(), TextNode::valueOf));
        root.set("documentProblems", each(results.api().problems(), Json.MAPPER::valueToTree));
    }

    private static ObjectNode run(Results results) {
        Settings settings = results.settings();
        Event.Progressed progress = results.snapshot().progress();
        ObjectNode run = Json.object()
                .put("api", results.api().title())
                .put("apiVersion", results.api().version())
                .put("spec", settings.spec())
                .put("url", settings.baseUrl())
                .put("seed", settings.seed())
                .put("writes", Words.label(settings.safety().writes()))
                .put("phase", Words.label(progress.phase()))
                .put("iterations", progress.iteration())
                .put("ended", progress.phase() == Phase.DONE ? progress.next() : null)
                .put(
                        "aborted",
                        results.snapshot().aborted().isEmpty()
                                ? null
                                : results.snapshot().aborted());
        return run.set("ablations", labels(new TreeSet<>(settings.ablations())));
    }

    private static ObjectNode operation(String name, Results results) {
        Snapshot snapshot = results.snapshot();
        ObjectNode operation = Json.object().put("name", name).put("covered", snapshot.covered(name));
        ObjectNode statuses = operation.putObject("statuses");
        snapshot.statuses()
                .getOrDefault(name, Map.of())
                .forEach((status, count) -> statuses.put(status.toString(), count));
        snapshot.coverageCurve().stream()
                .filter(point -> point.operation().equals(name))
                .forEach(point -> operation.put("coveredAtRequest", point.request()));
        if (!results.settings().baseUrl().isEmpty()) {
            results.obstacle(name)
                    .ifPresent(obstacle -> operation
                            .putObject("obstacle")
                            .put("kind", Words.label(obstacle.kind()))
                            .put("reason", obstacle.reason())
                            .put("advice", obstacle.advice()));
        }
        return operation;
    }

    private static ObjectNode cause(Cause cause) {
        return Json.object()
                .put("id", cause.id())
                .put("check", Words.label(cause.check()))
                .put("title", cause.title())
                .put("side", Words.label(cause.side()))
                .put("severity", Words.label(cause.severity()))
                .set("findings", each(cause.findings(), finding -> TextNode.valueOf(finding.id())));
    }

    private static ObjectNode finding(Finding finding, Results results, ExchangeLog log) {
        ObjectNode json = Json.object()
                .put("id", finding.id())
                .put("operation", finding.operation())
                .put("check", Words.label(finding.check()))
                .put("status", finding.status())
                .put("count", finding.count())
                .put("message", finding.message())
                .put("severity", Words.label(results.severity(finding)))
                .put("reruns", finding.reruns())
                .put("reproduced", finding.reproduced())
                .put("earlierState", finding.earlierState());
        json.set("contrast", Json.MAPPER.valueToTree(finding.contrast()));
        return json.set(
                "steps",
                each(
                        finding.reproducer().steps(),
                        step -> Json.object()
                                .put("operation", step.call().operation())
                                .put("status", step.status())
                                .put("exchange", step.exchange())
                                .put("otherUser", step.call().otherUser())
                                .put("curl", Reproducers.curl(step, log).orElse(null))));
    }

    private static ObjectNode workflow(Snapshot.RunTally tally) {
        Workflow workflow = tally.shown().workflow();
        ObjectNode json = Json.object()
                .put("id", workflow.id())
                .put("target", workflow.target())
                .put("name", workflow.name())
                .put("rank", workflow.rank())
                .put("recorded", workflow.recorded());
        json.set("steps", each(workflow.steps(), TextNode::valueOf));
        return json.put("succeeded", tally.succeeded())
                .put("failed", tally.failed())
                .put("detail", tally.shown().detail());
    }

    private static ObjectNode blocker(Blocker blocker) {
        return Json.object()
                .put("title", blocker.title())
                .put("advice", blocker.advice())
                .set("operations", each(blocker.operations(), TextNode::valueOf));
    }

    private static ObjectNode lesson(Lesson lesson) {
        return Json.object()
                .put("operation", lesson.operation())
                .put("input", Objects.toString(lesson.input(), null))
                .put("cause", Words.label(lesson.cause()))
                .put("change", lesson.change())
                .put("fromModel", lesson.fromModel())
                .set("evidence", each(lesson.evidence(), LongNode::valueOf));
    }

    private static ObjectNode resource(OwnResource resource) {
        return Json.object()
                .put("kind", resource.kind())
                .put("createdBy", resource.operation())
                .put("exchange", resource.exchange())
                .put("reason", resource.detail())
                .set("names", each(resource.names(), TextNode::valueOf));
    }

    static ArrayNode labels(Collection<? extends Enum<?>> constants) {
        return each(constants, constant -> TextNode.valueOf(Words.label(constant)));
    }

    static <T> ArrayNode each(Collection<T> items, Function<T, ? extends JsonNode> toJson) {
        return Json.array().addAll(items.stream().map(toJson).toList());
    }
}
