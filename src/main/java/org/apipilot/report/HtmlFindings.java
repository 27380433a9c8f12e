package org.apipilot.report;

import java.util.List;
import java.util.Map;
import org.apipilot.common.Words;
import org.apipilot.finding.Contrast;
import org.apipilot.finding.Finding;
import org.apipilot.finding.KnownFinding;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Script;
import org.apipilot.triage.Cause;
import org.apipilot.triage.Severity;
import org.jspecify.annotations.Nullable;

/** The report's causes, and under each its findings with the steps that show it. */
final class HtmlFindings {
    private static final int BODY_LENGTH = 2_000;

    private HtmlFindings() {}

    static Markup of(Results results, ExchangeLog log) {
        Map<Cause.Section, List<Cause>> sections = Cause.bySection(results.causes());
        List<Cause> all = sections.values().stream().flatMap(List::stream).toList();
        return Html.section(
                "findings",
                "Findings",
                Results.size(all),
                Markup.of(
                        "%s%s%s",
                        Markup.when(all.isEmpty(), Markup.of("<p class=\"card empty\">No check found a fault.</p>")),
                        Markup.each(
                                sections.entrySet(),
                                section -> Markup.of(
                                        "<h3>%s <small>%s</small></h3><div class=\"card\">%s</div>",
                                        section.getKey().title(),
                                        Results.size(section.getValue()),
                                        Markup.each(
                                                section.getValue(),
                                                cause -> cause(cause, all.size() == 1, results, log)))),
                        gone(results.triage().gone())));
    }

    private static Markup gone(List<KnownFinding> entries) {
        return Markup.when(
                !entries.isEmpty(),
                Markup.of(
                        "<h3>In the baseline, but no longer found <small>%s</small></h3>%s",
                        entries.size(),
                        Html.table(
                                List.of("Operation", "Check", "Message", "Id"),
                                entries,
                                entry -> List.of(
                                        Html.operation(entry.operation()),
                                        Words.label(entry.check()),
                                        entry.message(),
                                        entry.id()))));
    }

    private static Markup cause(Cause cause, boolean open, Results results, ExchangeLog log) {
        return Markup.of(
                """
                <details class="finding cause" id="cause-%s"%s><summary><span>%s</span><span><b class="message">%s</b>%s</span><span class="muted">%s</span></summary>
                <div class="card">%s</div></details>
                """,
                cause.id(),
                Markup.when(open, Markup.of(" open")),
                Html.badge(Words.label(cause.severity()), Words.label(cause.check())),
                cause.title(),
                cause.operations().size() == 1
                        ? Html.operation(cause.example().operation())
                        : Text.count(cause.operations().size(), "operation"),
                Text.count(cause.timesSeen(), "time"),
                Markup.each(
                        cause.findings(),
                        finding -> finding(
                                finding,
                                results.severity(finding),
                                cause.findings().size() == 1,
                                log)));
    }

    private static Markup finding(Finding finding, Severity severity, boolean open, ExchangeLog log) {
        Script script = finding.reproducer();
        String reruns = finding.reruns() == 0
                ? "Not rerun."
                : "Reproduced in " + finding.reproduced() + " of " + Text.count(finding.reruns(), "rerun") + ".";
        return Markup.of(
                """
                <details class="finding" id="%s"%s><summary><span>%s</span><span>%s %s<span class="message">%s</span></span><span class="muted">%s · <code class="id">%s</code></span></summary>
                %s<ol>%s</ol>%s<p class="muted">%s To send it again with fresh values: <code>apipilot replay SESSION %s</code></p></details>
                """,
                finding.id(),
                Markup.when(open, Markup.of(" open")),
                Html.badge(Words.label(severity), Words.label(severity)),
                Html.operation(finding.operation()),
                Html.status(finding.status(), ""),
                finding.message(),
                Text.count(finding.count(), "time"),
                finding.id(),
                contrast(finding.contrast()),
                Markup.each(script.steps(), step -> step(script, step, log)),
                answer(script, log),
                (finding.earlierState() + " " + reruns).strip(),
                finding.id());
    }

    private static Markup contrast(@Nullable Contrast contrast) {
        return contrast == null
                ? Markup.NONE
                : Markup.of(
                        "<div class=\"answer contrast\"><div><div class=\"muted\">Expected</div><pre>%s</pre></div>"
                                + "<div><div class=\"muted\">Actual</div><pre>%s</pre></div></div>",
                        contrast.expected(), contrast.actual());
    }

    private static Markup step(Script script, Script.Step step, ExchangeLog log) {
        return Markup.of(
                "<li>%s %s%s%s</li>",
                Html.operation(step.call().operation()),
                Html.status(step.status(), ""),
                Markup.of(
                        "%s%s",
                        Markup.when(step.call().otherUser(), Html.badge("warning", "as the second user")),
                        Html.aside(String.join("; ", Reproducers.bindings(script, step)))),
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
