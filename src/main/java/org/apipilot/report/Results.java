package org.apipilot.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.model.Api;
import org.apipilot.model.Finding;
import org.apipilot.model.Obstacle;
import org.apipilot.model.OwnResource;
import org.apipilot.model.Settings;
import org.apipilot.model.Snapshot;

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
