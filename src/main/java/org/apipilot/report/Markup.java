package org.apipilot.report;

import java.util.Collection;
import java.util.function.Function;
import java.util.stream.Collectors;

/** HTML or XML. Text gets into it only through {@link #of}, which escapes it. */
final class Markup {
    static final Markup NONE = new Markup("");

    private final String source;

    private Markup(String source) {
        this.source = source;
    }

    /** Puts each value at a {@code %s} of a template that is ours, escaping all but other markup. */
    static Markup of(String template, Object... values) {
        String[] parts = template.split("%s", -1);
        if (parts.length != values.length + 1) {
            throw new IllegalArgumentException(values.length + " values for " + template);
        }
        StringBuilder source = new StringBuilder(parts[0]);
        for (int i = 0; i < values.length; i++) {
            source.append(values[i] instanceof Markup markup ? markup.source : Text.markup(values[i].toString()))
                    .append(parts[i + 1]);
        }
        return new Markup(source.toString());
    }

    static <T> Markup each(Collection<T> items, Function<T, Markup> markup) {
        return new Markup(items.stream().map(markup).map(item -> item.source).collect(Collectors.joining()));
    }

    static Markup when(boolean shown, Markup markup) {
        return shown ? markup : NONE;
    }

    @Override
    public String toString() {
        return source;
    }
}
