package org.apipilot.learn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.api.Api;
import org.apipilot.common.Words;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;

/**
 * What a recording has to teach.
 *
 * @param name the file's
 * @param requests how many API requests it holds; a page's own pictures and scripts are not counted
 * @param examples in the recorded order, without repetitions
 * @param passedOver each request that teaches nothing, with the reason
 */
public record Recording(String name, int requests, List<Example> examples, List<String> passedOver) {
    private static final int MAX_PER_OPERATION = 5;
    private static final int MAX_STEPS_BEFORE = 4;

    static Recording of(String name, List<RecordedRequest> requests, Api api) {
        Catalog catalog = new Catalog(api);
        OperationMatcher matcher = new OperationMatcher(api, requests);
        RecordedCredentials credentials = new RecordedCredentials(api, requests);
        EarlierAnswers answers = new EarlierAnswers();
        Map<String, List<String>> changes = new HashMap<>();
        Map<String, Set<List<Object>>> seen = new HashMap<>();
        List<Example> examples = new ArrayList<>();
        Set<String> passedOver = new LinkedHashSet<>();
        for (RecordedRequest request : requests) {
            OperationMatcher.Match match = matcher.match(request).orElse(null);
            if (match == null) {
                passedOver.add(shown(request, credentials) + ": it matches no operation");
            } else if (request.status() >= 400 || !request.body().lack().isEmpty()) {
                passedOver.add(match.operation().name() + ": "
                        + (request.status() >= 400
                                ? "it was answered with " + request.status()
                                : request.body().lack()));
            } else {
                Endpoint endpoint = catalog.get(match.operation().name());
                List<String> before = changes.computeIfAbsent(record(endpoint, match), record -> new ArrayList<>());
                Set<List<Object>> known = seen.computeIfAbsent(endpoint.name(), operation -> new HashSet<>());
                if (known.size() < MAX_PER_OPERATION
                        && known.add(List.of(request.url().query(), request.body()))) {
                    List<String> after = before.stream()
                            .filter(other -> !other.equals(endpoint.name()))
                            .distinct()
                            .limit(MAX_STEPS_BEFORE)
                            .toList();
                    examples.add(new ExampleBuilder(endpoint, credentials)
                            .build(
                                    request,
                                    match.path(),
                                    (input, text) -> answers.source(endpoint, input, text),
                                    after));
                }
                if (!match.path().isEmpty() && !endpoint.operation().reads() && endpoint.effect() != Effect.DELETE) {
                    before.add(endpoint.name());
                }
                answers.add(endpoint, request);
            }
        }
        return new Recording(name, requests.size(), examples, List.copyOf(passedOver));
    }

    /** The record that a path ends in or under. */
    private static String record(Endpoint endpoint, OperationMatcher.Match match) {
        return endpoint.route()
                .deepest()
                .map(variable -> variable.slot() + match.path().values())
                .orElse("");
    }

    /** A long segment of an unknown path may be a token. */
    private static String shown(RecordedRequest request, RecordedCredentials credentials) {
        return Words.clip(
                request.method() + " /"
                        + request.url().segments().stream()
                                .map(segment -> credentials.in(segment)
                                                || (segment.length() >= 20 && segment.matches(".*\\d.*"))
                                        ? "…"
                                        : segment)
                                .collect(Collectors.joining("/")),
                160);
    }

    /** One line for the tester. */
    public String summary() {
        long operations = examples.stream()
                .map(example -> example.call().operation())
                .distinct()
                .count();
        return name + ": " + Words.count(requests, "request") + " read, giving "
                + Words.count(examples.size(), "example") + " for " + Words.count(operations, "operation") + ".";
    }
}
