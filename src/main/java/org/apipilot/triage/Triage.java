package org.apipilot.triage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.finding.KnownFinding;
import org.apipilot.settings.Settings;

/** Judges a session's findings: how much each counts, which share a cause, and how they stand to the baseline. */
public final class Triage {
    /** Harm to other users and to data comes before a crash, and any other check after these. */
    private static final List<Check> GRAVEST = List.of(
            Check.SERVER_DOWN,
            Check.OTHER_USER_ACCESS,
            Check.AUTH_IGNORED,
            Check.WRITE_ONLY_EXPOSED,
            Check.LOST_WRITE,
            Check.UNASKED_CHANGE,
            Check.REFUSED_BUT_WRITTEN,
            Check.SERVER_ERROR);

    private static final Comparator<Cause> WORST_FIRST = Comparator.comparing(Cause::section)
            .thenComparing(Cause::severity)
            .thenComparingInt(
                    cause -> GRAVEST.contains(cause.check()) ? GRAVEST.indexOf(cause.check()) : GRAVEST.size())
            // A 501 or a 503 is often meant; a 500 never is.
            .thenComparing(cause -> cause.example().status() > 500)
            .thenComparingInt(cause -> -cause.operations().size())
            .thenComparing(Cause::check)
            .thenComparing(Cause::id);

    private final Api api;
    private final Snapshot snapshot;
    private final CheckRules rules;
    private final Diagnoses diagnoses;
    private final List<KnownFinding> known;

    public Triage(Api api, Settings settings, Snapshot snapshot) {
        this.api = api;
        this.snapshot = snapshot;
        rules = new CheckRules(api, settings);
        diagnoses = new Diagnoses(api);
        known = Objects.requireNonNullElse(settings.policy().known(), List.of());
    }

    /** Those of the checks that are switched on, in the order found. */
    public List<Finding> findings() {
        return snapshot.findings().stream()
                .filter(finding -> !rules.skips(finding.check(), finding.operation()))
                .toList();
    }

    public Severity severity(Finding finding) {
        if (finding.expected()) {
            return Severity.EXPECTED;
        }
        if (!known.isEmpty()
                && (known.stream().anyMatch(entry -> entry.id().equals(finding.id()))
                        || sharedCause(finding)
                                .filter(cause -> known.stream()
                                        .anyMatch(entry -> entry.cause().equals(cause)))
                                .isPresent())) {
            return Severity.KNOWN;
        }
        return rules.warns(finding.check(), finding.operation()) || rules.skips(finding.check(), finding.operation())
                ? Severity.WARNING
                : Severity.ERROR;
    }

    /** Every finding in exactly one cause, the worst first. */
    public List<Cause> causes() {
        record Judged(Finding finding, Diagnosis diagnosis, Severity severity) {}
        Map<String, List<Judged>> byCause = findings().stream()
                .map(finding -> new Judged(finding, diagnoses.of(finding), severity(finding)))
                .sorted(Comparator.comparing(Judged::severity))
                .collect(Collectors.groupingBy(
                        judged -> judged.diagnosis().causeId(judged.finding().check())));
        List<Cause> causes = new ArrayList<>();
        byCause.forEach((id, members) -> {
            Judged first = members.get(0);
            List<String> parts = members.stream()
                    .flatMap(member -> member.diagnosis().parts().stream())
                    .distinct()
                    .toList();
            causes.add(new Cause(
                    id,
                    first.finding().check(),
                    first.diagnosis().side(),
                    first.severity(),
                    first.diagnosis().title().apply(parts),
                    members.stream().map(Judged::finding).toList()));
        });
        return causes.stream().sorted(WORST_FIRST).toList();
    }

    /** The baseline's entries that did not occur, though their operations were sent. */
    public List<KnownFinding> gone() {
        return unseen().filter(this::tested).toList();
    }

    /** What a new baseline holds: every finding, and the old entries that this run did not put to the test. */
    public List<KnownFinding> baseline() {
        return Stream.concat(findings().stream().map(this::entry), unseen().filter(entry -> !tested(entry)))
                .sorted(Comparator.comparing(KnownFinding::operation)
                        .thenComparing(KnownFinding::check)
                        .thenComparing(KnownFinding::id))
                .toList();
    }

    private KnownFinding entry(Finding finding) {
        return new KnownFinding(
                finding.id(),
                sharedCause(finding).orElse(""),
                finding.operation(),
                finding.check(),
                finding.status(),
                finding.message(),
                finding.expected()
                        || known.stream()
                                .anyMatch(old -> old.expected() && old.id().equals(finding.id())));
    }

    private Stream<KnownFinding> unseen() {
        if (known.isEmpty()) {
            return Stream.empty();
        }
        Set<String> seen = findings().stream()
                .flatMap(finding -> Stream.concat(Stream.of(finding.id()), sharedCause(finding).stream()))
                .collect(Collectors.toSet());
        return known.stream().filter(entry -> !seen.contains(entry.id()) && !seen.contains(entry.cause()));
    }

    private boolean tested(KnownFinding entry) {
        return !rules.skips(entry.check(), entry.operation())
                && (snapshot.statuses().containsKey(entry.operation())
                        || api.find(entry.operation()).isEmpty());
    }

    /** Another seed shows the same fault on other operations, so a baseline goes by the cause where that is sure. */
    private Optional<String> sharedCause(Finding finding) {
        return Optional.of(diagnoses.of(finding))
                .filter(Diagnosis::shared)
                .map(diagnosis -> diagnosis.causeId(finding.check()));
    }
}
