package org.apipilot.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Script;

/** The report's findings, each with the steps that show it. */
final class HtmlFindings {
    private static final int BODY_LENGTH = 2_000;

    private HtmlFindings() {}

    static Markup of(Results results, ExchangeLog log) {
        List<FindingGroup> groups = FindingGroup.of(results);
        return Html.section(
                "findings",
                "Findings",
                results.snapshot().findings().size(),
                groups.isEmpty()
                        ? Markup.of("<p class=\"card empty\">No check found a fault.</p>")
                        : Markup.of(
                                "<p>%s</p><div class=\"card\">%s</div>",
                                tally(results),
                                Markup.each(
                                        groups,
                                        group -> group(
                                                group,
                                                results.severity(group.first()),
                                                group.equals(groups.get(0)),
                                                log))));
    }

    private static Markup tally(Results results) {
        Map<Map.Entry<String, Check>, Long> counts = results.findingsByWeight().stream()
                .collect(Collectors.groupingBy(
                        finding -> Map.entry(results.severity(finding), finding.check()),
                        LinkedHashMap::new,
                        Collectors.counting()));
        return Markup.each(
                counts.keySet(),
                kind -> Html.badge(kind.getKey(), counts.get(kind) + " " + Words.label(kind.getValue())));
    }

    private static Markup group(FindingGroup group, String severity, boolean leading, ExchangeLog log) {
        Finding first = group.first();
        if (group.single()) {
            return finding(first, severity, leading, log);
        }
        return Markup.of(
                """
                <details class="finding group"><summary><span>%s</span><span><b>%s alike</b> on %s %s<span class="message">Such as: %s</span></span><span class="muted">%s</span></summary>
                <div class="card">%s</div></details>
                """,
                Html.badge(severity, Words.label(first.check())),
                group.findings().size(),
                group.where(),
                Html.status(first.status(), ""),
                first.message(),
                Text.count(group.timesSeen(), "time"),
                Markup.each(group.findings(), finding -> finding(finding, severity, false, log)));
    }

    private static Markup finding(Finding finding, String severity, boolean open, ExchangeLog log) {
        Script script = finding.reproducer();
        String reruns = finding.reruns() == 0
                ? "Not rerun."
                : "Reproduced in " + finding.reproduced() + " of " + Text.count(finding.reruns(), "rerun") + ".";
        return Markup.of(
                """
                <details class="finding" id="%s"%s><summary><span>%s</span><span>%s %s<span class="message">%s</span></span><span class="muted">%s · <code class="id">%s</code></span></summary>
                <ol>%s</ol>%s<p class="muted">%s To send it again with fresh values: <code>apipilot replay SESSION %s</code></p></details>
                """,
                finding.id(),
                Markup.when(open, Markup.of(" open")),
                Html.badge(severity, Words.label(finding.check())),
                Html.operation(finding.operation()),
                Html.status(finding.status(), ""),
                finding.message(),
                Text.count(finding.count(), "time"),
                finding.id(),
                Markup.each(script.steps(), step -> step(script, step, log)),
                answer(script, log),
                reruns,
                finding.id());
    }

    private static Markup step(Script script, Script.Step step, ExchangeLog log) {
        return Markup.of(
                "<li>%s %s%s%s</li>",
                Html.operation(step.call().operation()),
                Html.status(step.status(), ""),
                Html.aside(String.join("; ", Reproducers.bindings(script, step))),
                Reproducers.curl(step, log)
                        .map(curl -> Markup.of("<pre class=\"curl\">%s</pre>", curl))
                        .orElse(Markup.NONE));
    }

    private static Markup answer(Script script, ExchangeLog log) {
        String body = script.steps().isEmpty()
                ? ""
                : log.find(script.last().exchange())
                        .map(exchange -> exchange.transfer().responseBody().text())
                        .orElse("");
        return Markup.when(
                !body.isBlank(),
                Markup.of(
                        "<div class=\"answer\"><div class=\"muted\">The answer</div><pre>%s</pre></div>",
                        body.length() > BODY_LENGTH ? body.substring(0, BODY_LENGTH) + "…" : body));
    }
}
