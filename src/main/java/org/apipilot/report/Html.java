package org.apipilot.report;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apipilot.common.Words;
import org.apipilot.graph.Status;

/** The pieces that the HTML report's sections share. */
final class Html {
    private Html() {}

    static Markup section(String id, String title, Object count, Markup content) {
        return Markup.of("<section id=\"%s\"><h2>%s <small>%s</small></h2>\n%s</section>\n", id, title, count, content);
    }

    /** A heading that starts with {@code #} is that of a column of numbers. */
    static <T> Markup table(List<String> headings, Collection<T> items, Function<T, List<Object>> cells) {
        IntFunction<Markup> alignment =
                column -> Markup.when(headings.get(column).startsWith("#"), Markup.of(" class=\"number\""));
        List<Integer> columns = IntStream.range(0, headings.size()).boxed().toList();
        return Markup.of(
                "<div class=\"card scroll\"><table><thead><tr>%s</tr></thead><tbody>\n%s</tbody></table></div>\n",
                Markup.each(
                        columns,
                        column -> Markup.of(
                                "<th%s>%s</th>",
                                alignment.apply(column), headings.get(column).replace("#", ""))),
                Markup.each(
                        items.stream().map(cells).toList(),
                        row -> Markup.of(
                                "<tr>%s</tr>\n",
                                Markup.each(
                                        columns,
                                        column -> Markup.of(
                                                "<td%s>%s</td>", alignment.apply(column), row.get(column))))));
    }

    static Markup operation(String name) {
        String[] parts = name.split(" ", 2);
        return Markup.of("<span class=\"operation\"><b>%s</b> %s</span>", parts[0], parts[parts.length - 1]);
    }

    static Markup badge(String style, String text) {
        return Markup.of("<span class=\"badge %s\">%s</span>", style, text);
    }

    static Markup badge(Status status) {
        return badge(Words.label(status), Words.label(status));
    }

    static Markup status(int status, String text) {
        return badge("s" + status / 100, (status == 0 ? "no answer" : Integer.toString(status)) + text);
    }

    static Markup aside(String text) {
        return Markup.when(!text.isEmpty(), Markup.of("<div class=\"muted\">%s</div>", text));
    }

    static Markup folded(String summary, boolean open, Markup content) {
        return Markup.of(
                "<details class=\"fold\"%s><summary>%s</summary>%s</details>\n",
                Markup.when(open, Markup.of(" open")), summary, content);
    }
}
