package org.apipilot.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.common.Words;
import org.apipilot.event.Obstacle;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Finding;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.settings.Settings;

/** What a session has found, which is all that reports need besides its exchanges. */
public record Results(Api api, Settings settings, Snapshot snapshot) {
    /** The findings that make the run fail. */
    public List<Finding> failures() {
        return snapshot.findings().stream().filter(settings::fails).toList();
    }

    /** {@code error} if it fails the run, {@code expected} if the tester marked it so, else {@code warning}. */
    public String severity(Finding finding) {
        return settings.fails(finding) ? "error" : finding.expected() ? "expected" : "warning";
    }

    /** Errors first, then warnings, then what the tester expects. */
    public List<Finding> findingsByWeight() {
        return snapshot.findings().stream()
                .sorted(Comparator.comparing(Finding::expected)
                        .thenComparing(finding -> !settings.fails(finding))
                        .thenComparing(Finding::check))
                .toList();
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

    /** What the session created and has not removed. */
    public List<OwnResource> leftBehind() {
        return snapshot.resources().stream()
                .filter(resource -> resource.state() != OwnResource.State.DELETED)
                .toList();
    }

    /** The document's warnings, then the run's. */
    public List<String> warnings() {
        return Stream.concat(api.warnings().stream(), snapshot.warnings().stream())
                .distinct()
                .toList();
    }
}
