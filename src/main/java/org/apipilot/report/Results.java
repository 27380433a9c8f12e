package org.apipilot.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.blocker.Blocker;
import org.apipilot.blocker.Blockers;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.event.Obstacle;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Finding;
import org.apipilot.finding.KnownFinding;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.resource.Catalog;
import org.apipilot.settings.Settings;
import org.apipilot.triage.Cause;
import org.apipilot.triage.Severity;
import org.apipilot.triage.Triage;

/** What a session has found, which is all that reports need besides its exchanges. */
public record Results(Api api, Settings settings, Snapshot snapshot) {
    public Triage triage() {
        return new Triage(api, settings, snapshot);
    }

    /** Those of the checks that are switched on, in the order found. */
    public List<Finding> findings() {
        return triage().findings();
    }

    /** The findings that make the run fail. */
    public List<Finding> failures() {
        return findings().stream().filter(this::fails).toList();
    }

    public boolean fails(Finding finding) {
        return severity(finding) == Severity.ERROR;
    }

    public Severity severity(Finding finding) {
        return triage().severity(finding);
    }

    /** Every finding in exactly one, the worst first. */
    public List<Cause> causes() {
        return triage().causes();
    }

    /** The findings in the order of their causes. */
    public List<Finding> findingsByWeight() {
        return causes().stream().flatMap(cause -> cause.findings().stream()).toList();
    }

    /** Such as {@code 3 errors, 1 warning, 12 known}. */
    public String tally() {
        Map<Severity, Long> counts =
                findings().stream().collect(Collectors.groupingBy(this::severity, Collectors.counting()));
        return Stream.of(Severity.values())
                .filter(severity -> severity.open() || counts.containsKey(severity))
                .map(severity -> severity.open()
                        ? Text.count(counts.getOrDefault(severity, 0L), Words.label(severity))
                        : counts.get(severity) + " " + Words.label(severity))
                .collect(Collectors.joining(", "));
    }

    /** Such as {@code 2 causes, 31 findings}. */
    public static String size(List<Cause> causes) {
        return Text.count(causes.size(), "cause") + ", "
                + Text.count(
                        causes.stream()
                                .mapToInt(cause -> cause.findings().size())
                                .sum(),
                        "finding");
    }

    public static String headline(KnownFinding entry) {
        return Words.label(entry.check()) + (entry.status() == 0 ? "" : " " + entry.status()) + " on "
                + entry.operation();
    }

    /** Such as {@code server_error 500 on GET /projects}. */
    public static String headline(Finding finding) {
        return fault(finding) + " on " + finding.operation();
    }

    /** Such as {@code server_error 500}. */
    public static String fault(Finding finding) {
        return Words.label(finding.check()) + (finding.status() == 0 ? "" : " " + finding.status());
    }

    public static String describe(OwnResource resource) {
        return (resource.kind() + " " + Words.clip(String.join(", ", resource.names()), 80)).strip() + ", from "
                + resource.operation() + (resource.detail().isEmpty() ? "" : ": " + resource.detail());
    }

    /** A successful run of each workflow that has had one. Deletions come last, as they may take what others need. */
    public List<WorkflowRun> successfulRuns() {
        return snapshot.runs().values().stream()
                .filter(tally -> tally.succeeded() > 0)
                .map(Snapshot.RunTally::shown)
                .sorted(Comparator.comparing(run -> run.workflow().target().startsWith("DELETE ")))
                .toList();
    }

    /** Why an operation has not been covered; empty if it has. */
    public Optional<Obstacle> obstacle(String operation) {
        if (snapshot.covered(operation)) {
            return Optional.empty();
        }
        Obstacle unexplained = snapshot.statuses().containsKey(operation)
                ? new Obstacle(Obstacle.Kind.REFUSED, "No request was answered with a 2xx.", "")
                : new Obstacle(Obstacle.Kind.UNTRIED, "The run ended before it was tried.", "");
        return Optional.of(snapshot.obstacles().getOrDefault(operation, unexplained));
    }

    /** The root causes of the uncovered operations, the one that holds up most first. */
    public List<Blocker> blockers() {
        Map<String, Obstacle> obstacles = new HashMap<>();
        api.operations()
                .forEach(operation ->
                        obstacle(operation.name()).ifPresent(obstacle -> obstacles.put(operation.name(), obstacle)));
        return Blockers.of(new Catalog(api), obstacles);
    }

    /** What the session created and has not removed, and what it may have created. */
    public List<OwnResource> leftBehind() {
        return Stream.concat(
                        snapshot.resources().stream().filter(resource -> resource.state() != OwnResource.State.DELETED),
                        snapshot.journal().stream()
                                .map(entry -> new OwnResource(
                                        0,
                                        entry.call().operation(),
                                        "record",
                                        entry.unique().stream()
                                                .map(input ->
                                                        Json.text(entry.call().value(input)))
                                                .toList(),
                                        Map.of(),
                                        OwnResource.State.LIVE,
                                        "The outcome of this write is not known. Resume the session to look for it.")))
                .toList();
    }

    /** The document's warnings, then the run's. */
    public List<String> warnings() {
        return Stream.concat(api.warnings().stream(), snapshot.warnings().stream())
                .distinct()
                .toList();
    }
}
