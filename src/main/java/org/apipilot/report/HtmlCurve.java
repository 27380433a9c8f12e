package org.apipilot.report;

import java.util.List;
import org.apipilot.event.Snapshot;

/** The report's chart of operations covered against requests sent. */
final class HtmlCurve {
    private static final int LEFT = 48;
    private static final int WIDTH = 1_000;
    private static final int TOP = 16;
    private static final int HEIGHT = 110;

    private HtmlCurve() {}

    static Markup of(List<Snapshot.CoveragePoint> curve, int operations) {
        if (curve.size() < 2) {
            return Markup.NONE;
        }
        long last = curve.get(curve.size() - 1).request();
        StringBuilder path = new StringBuilder("M" + LEFT + " " + (TOP + HEIGHT));
        for (int covered = 1; covered <= curve.size(); covered++) {
            path.append("H")
                    .append(LEFT + WIDTH * curve.get(covered - 1).request() / last)
                    .append("V")
                    .append(TOP + HEIGHT - HEIGHT * covered / operations);
        }
        return Markup.of(
                """
                <svg class="card curve" viewBox="0 0 1080 156" role="img" aria-label="Operations covered against requests sent">
                <path class="axis" d="M48 16H1048M48 126H1048"/><path class="area" d="%sV126Z"/><path class="line" d="%s"/>
                <text x="40" y="20" text-anchor="end">%s</text><text x="40" y="130" text-anchor="end">0</text>
                <text x="1048" y="145" text-anchor="end">%s covered after %s</text></svg>
                """, path, path, operations, Text.count(curve.size(), "operation"), Text.count(last, "request"));
    }
}
