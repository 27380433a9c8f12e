package org.apipilot.report;

import java.util.List;
import org.apipilot.blocker.Blocker;
import org.apipilot.common.Words;

/** The page's section on what keeps operations from being covered. */
final class HtmlBlockers {
    private static final int IN_VIEW = 6;

    private HtmlBlockers() {}

    static Markup of(List<Blocker> blockers) {
        int shown = Math.min(IN_VIEW, blockers.size());
        return Markup.when(
                !blockers.isEmpty(),
                Html.section(
                        "blockers",
                        "Blockers",
                        blockers.size(),
                        Markup.of(
                                "%s%s",
                                table(blockers.subList(0, shown)),
                                Markup.when(
                                        shown < blockers.size(),
                                        Html.folded(
                                                Words.count((long) blockers.size() - shown, "smaller blocker"),
                                                false,
                                                table(blockers.subList(shown, blockers.size())))))));
    }

    private static Markup table(List<Blocker> blockers) {
        return Html.table(
                List.of("Cause", "#Operations"),
                blockers,
                blocker -> List.of(
                        Markup.of(
                                "<b>%s</b>%s<div class=\"advice\">%s</div>%s",
                                blocker.title(),
                                Html.aside(blocker.explanation()),
                                blocker.remedy().onCommandLine(),
                                Markup.when(
                                        blocker.operations().size() > 1,
                                        Html.folded(
                                                "The operations",
                                                false,
                                                Markup.each(
                                                        blocker.operations(),
                                                        name -> Markup.of("<div>%s</div>", Html.operation(name)))))),
                        blocker.operations().size()));
    }
}
