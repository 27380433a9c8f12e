package org.apipilot.safety;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.api.Operation;

/** Picks operations by name, or by {@code method:}, {@code path:}, {@code tag:} or {@code id:}. {@code *} matches anything. */
public record Selector(String text, String aspect, Pattern pattern) {
    private static final Set<String> ASPECTS = Set.of("method", "path", "tag", "id");

    public static Selector parse(String text) {
        String[] parts = text.strip().split(":", 2);
        boolean prefixed = parts.length == 2 && ASPECTS.contains(parts[0]);
        String glob = prefixed ? parts[1].strip() : text.strip();
        String regex = Arrays.stream(glob.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
        return new Selector(text, prefixed ? parts[0] : "", Pattern.compile(regex, Pattern.CASE_INSENSITIVE));
    }

    public boolean matches(Operation operation) {
        List<String> subjects = switch (aspect) {
            case "method" -> List.of(operation.method());
            case "path" -> List.of(operation.path());
            case "tag" -> operation.tags();
            case "id" -> List.of(operation.id());
            default -> List.of(operation.name(), operation.method(), operation.path(), operation.id());
        };
        return subjects.stream().anyMatch(subject -> pattern.matcher(subject).matches());
    }
}
