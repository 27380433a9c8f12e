package org.apipilot.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;

/**
 * Findings that a reader takes in as one, such as the same undocumented 404 on forty operations. They share their
 * severity, check and status, and server errors also the gist of their message, as that tells one bug from another.
 */
public record FindingGroup(List<Finding> findings) {
    /** Fewer take no more room when listed one by one. */
    private static final int SMALLEST = 3;

    private static final Pattern PARTICULARS = Pattern.compile("'[^']*'|\"[^\"]*\"|\\[[^\\]]*]?|\\S*\\d\\S*");

    private record Likeness(String severity, Check check, int status, String gist) {}

    /** Every finding once, in the order of their weight; one that has too few like it is a group by itself. */
    public static List<FindingGroup> of(Results results) {
        return results.findingsByWeight().stream()
                .collect(Collectors.groupingBy(
                        finding -> likeness(finding, results), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(alike -> alike.size() < SMALLEST ? alike.stream().map(List::of) : Stream.of(alike))
                .map(FindingGroup::new)
                .toList();
    }

    private static Likeness likeness(Finding finding, Results results) {
        String gist = finding.check() == Check.SERVER_ERROR
                ? PARTICULARS.matcher(finding.message()).replaceAll("")
                : "";
        return new Likeness(results.severity(finding), finding.check(), finding.status(), gist);
    }

    public Finding first() {
        return findings.get(0);
    }

    public boolean single() {
        return findings.size() == 1;
    }

    /** The operation's name, or how many there are. */
    public String where() {
        long operations = findings.stream().map(Finding::operation).distinct().count();
        return operations == 1 ? first().operation() : Text.count(operations, "operation");
    }

    public long timesSeen() {
        return findings.stream().mapToLong(Finding::count).sum();
    }
}
