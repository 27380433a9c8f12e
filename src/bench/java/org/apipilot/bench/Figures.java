package org.apipilot.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Arithmetic and printing for tables of results. */
final class Figures {
    private Figures() {}

    static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
        double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    static String whole(double value) {
        return Double.isInfinite(value) ? "never" : String.format(Locale.ROOT, "%,.0f", value);
    }

    static String decimal(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    static String percent(double share) {
        return Double.isNaN(share) ? "none" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    static String share(long part, long all) {
        return all == 0 ? "none" : String.format(Locale.ROOT, "%.1f%% (%,d of %,d)", 100.0 * part / all, part, all);
    }

    static void heading(String... columns) {
        row(columns);
        System.out.println("| --- ".repeat(columns.length) + "|");
    }

    static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }
}
