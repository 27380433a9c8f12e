package org.apipilot.learn;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;

/**
 * Finds the operation of each recorded request, whatever its host and base path. A path template may fit the end of a path in
 * more than one way, so the requests together settle where the base path ends.
 */
final class OperationMatcher {
    private static final Pattern VARIABLE = Pattern.compile("\\{([^{}]+)}");

    /**
     * @param base the host and the path before the operation's own
     * @param literals how many of the template's segments hold fixed text
     */
    record Match(Operation operation, String base, int literals, Map<Input, String> path) {}

    private record Segment(Pattern pattern, List<String> variables, boolean literal) {}

    private final Map<String, List<Segment>> templates = new HashMap<>();
    private final Map<String, List<Operation>> byMethod;
    private final Map<String, List<Match>> known = new HashMap<>();
    private final Map<String, Integer> support = new HashMap<>();

    OperationMatcher(Api api, List<RecordedRequest> requests) {
        byMethod = api.operations().stream().collect(Collectors.groupingBy(Operation::method));
        api.operations().forEach(operation -> templates.put(operation.name(), segments(operation.path())));
        for (RecordedRequest request : requests) {
            Map<String, Integer> best = new HashMap<>();
            candidates(request).forEach(match -> best.merge(match.base(), match.literals(), Math::max));
            best.forEach((base, literals) -> support.merge(base, literals, Integer::sum));
        }
    }

    Optional<Match> match(RecordedRequest request) {
        return candidates(request).stream()
                .filter(match -> support(match.base()) > 0 && !belowBetterBase(match.base()))
                .max(Comparator.comparingInt((Match match) -> support(match.base()))
                        .thenComparingInt(Match::literals)
                        .thenComparingInt(match -> -match.base().length()));
    }

    private int support(String base) {
        return support.getOrDefault(base, 0);
    }

    /** Once the base is known to be {@code /api}, {@code /api/teams/7/users} is not {@code /users}. */
    private boolean belowBetterBase(String base) {
        for (int end = base.lastIndexOf('/'); end >= 0; end = base.lastIndexOf('/', end - 1)) {
            if (support(base.substring(0, end)) >= support(base)) {
                return true;
            }
        }
        return false;
    }

    private List<Match> candidates(RecordedRequest request) {
        return known.computeIfAbsent(
                request.url().origin() + " " + request.name(),
                name -> byMethod.getOrDefault(request.method(), List.of()).stream()
                        .flatMap(operation -> fit(operation, request.url()).stream())
                        .toList());
    }

    private Optional<Match> fit(Operation operation, RecordedUrl url) {
        List<Segment> template = templates.getOrDefault(operation.name(), List.of());
        int start = url.segments().size() - template.size();
        Map<Input, String> values = new LinkedHashMap<>();
        for (int i = 0; start >= 0 && i < template.size(); i++) {
            Segment segment = template.get(i);
            Matcher found = segment.pattern().matcher(url.segments().get(start + i));
            if (!found.matches()) {
                return Optional.empty();
            }
            for (int group = 0; group < segment.variables().size(); group++) {
                values.put(Input.path(segment.variables().get(group)), found.group(group + 1));
            }
        }
        return start < 0
                ? Optional.empty()
                : Optional.of(new Match(
                        operation,
                        url.origin()
                                + url.segments().stream()
                                        .limit(start)
                                        .map(segment -> "/" + segment)
                                        .collect(Collectors.joining()),
                        (int) template.stream().filter(Segment::literal).count(),
                        values));
    }

    private static List<Segment> segments(String path) {
        return Stream.of(path.split("[?#]", 2)[0].split("/"))
                .filter(segment -> !segment.isEmpty())
                .map(segment -> new Segment(
                        Pattern.compile(Stream.of(VARIABLE.split(segment, -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining("(.+)"))),
                        VARIABLE.matcher(segment)
                                .results()
                                .map(variable -> variable.group(1))
                                .toList(),
                        !VARIABLE.matcher(segment).matches()))
                .toList();
    }
}
