package org.apipilot.ui.state;

import java.util.ArrayList;
import java.util.List;
import org.apipilot.traffic.Exchange;
import org.apipilot.ui.state.Transcript.Line;

/** Two transcripts to be read side by side. */
public record Spread(Transcript left, Transcript right) {
    public static final Spread EMPTY = new Spread(Transcript.EMPTY, Transcript.EMPTY);

    public static Spread of(Exchange exchange) {
        return new Spread(Transcript.request(exchange), Transcript.response(exchange));
    }

    public Spread brief() {
        return new Spread(left.brief(), right.brief());
    }

    /** With the differences marked: whole lines that only one side has, and the differing words of the others. */
    public static Spread comparing(Transcript left, Transcript right) {
        List<Line> a = new ArrayList<>(left.lines());
        List<Line> b = new ArrayList<>(right.lines());
        int[][] common = commonLengths(a, b);
        int i = 0;
        int j = 0;
        while (i < a.size() || j < b.size()) {
            int fromA = i;
            int fromB = j;
            while ((i < a.size() || j < b.size()) && !same(a, i, b, j)) {
                if (j == b.size() || (i < a.size() && common[i + 1][j] >= common[i][j + 1])) {
                    i++;
                } else {
                    j++;
                }
            }
            mark(a.subList(fromA, i), b.subList(fromB, j));
            if (same(a, i, b, j)) {
                i++;
                j++;
            }
        }
        return new Spread(left.withLines(a), right.withLines(b));
    }

    private static boolean same(List<Line> a, int i, List<Line> b, int j) {
        return i < a.size() && j < b.size() && a.get(i).text().equals(b.get(j).text());
    }

    /** The length of the longest common subsequence of each pair of tails. */
    private static int[][] commonLengths(List<Line> a, List<Line> b) {
        int[][] common = new int[a.size() + 1][b.size() + 1];
        for (int i = a.size() - 1; i >= 0; i--) {
            for (int j = b.size() - 1; j >= 0; j--) {
                common[i][j] =
                        same(a, i, b, j) ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
            }
        }
        return common;
    }

    private static void mark(List<Line> a, List<Line> b) {
        for (int k = 0; k < Math.max(a.size(), b.size()); k++) {
            String first = k < a.size() ? a.get(k).text() : "";
            String second = k < b.size() ? b.get(k).text() : "";
            if (k < a.size()) {
                a.set(k, marked(a.get(k), second));
            }
            if (k < b.size()) {
                b.set(k, marked(b.get(k), first));
            }
        }
    }

    private static Line marked(Line line, String other) {
        String text = line.text();
        int shorter = Math.min(text.length(), other.length());
        int from = 0;
        while (from < shorter && text.charAt(from) == other.charAt(from)) {
            from++;
        }
        int tail = 0;
        while (tail < shorter - from
                && text.charAt(text.length() - 1 - tail) == other.charAt(other.length() - 1 - tail)) {
            tail++;
        }
        int to = text.length() - tail;
        while (from > 0 && Character.isLetterOrDigit(text.charAt(from - 1))) {
            from--;
        }
        while (to < text.length() && Character.isLetterOrDigit(text.charAt(to))) {
            to++;
        }
        return new Line(
                line.kind(),
                text,
                Math.max(from, Math.min(to, text.length() - text.stripLeading().length())),
                to);
    }
}
