package org.apipilot.engine;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;

/**
 * Sends a failing operation as the models would have it: each required input from a source that they proposed, all at
 * once. Changing one input at a time finds nothing where several are wrong and the refusal names none, and no claim
 * into an operation can be tried until it has succeeded.
 */
final class ProposedRequests {
    private static final int MAX_MIXES = 4;

    private final EdgeGraph graph;
    private final OperationHistory history;
    private final RequestRunner runner;
    private final Function<Endpoint, Template> templates;
    private final Set<Set<EdgeKey>> sent = new HashSet<>();

    /** @param templates gives the template with which an operation has come furthest */
    ProposedRequests(
            EdgeGraph graph, OperationHistory history, RequestRunner runner, Function<Endpoint, Template> templates) {
        this.graph = graph;
        this.history = history;
        this.runner = runner;
        this.templates = templates;
    }

    /** A step for each operation that is not reached, and has a mix of proposals left to send. */
    List<Task> pass(List<Endpoint> open) {
        // A list that was empty may have been filled by an operation reached since.
        runner.refresh();
        return open.stream()
                .filter(endpoint ->
                        !history.reached(endpoint.name()) && !unsent(endpoint).isEmpty())
                .map(endpoint -> new Task("Send " + endpoint.name() + " as the models propose", () -> send(endpoint)))
                .toList();
    }

    private void send(Endpoint endpoint) {
        for (List<Edge> mix : unsent(endpoint)) {
            if (history.reached(endpoint.name())) {
                return;
            }
            Template template = templates.apply(endpoint);
            Map<Input, Edge> through = new LinkedHashMap<>();
            for (Edge edge : mix) {
                Input input = edge.key().requireInput();
                through.put(input, edge);
                template = input.inPath() ? template : template.linking(input);
            }
            // A mix whose source has no value yet may have one once another operation is reached.
            if (runner.run(
                            endpoint,
                            RequestOptions.plain().by(template).along(through, Map.of()),
                            Exchange.Purpose.REACH)
                    instanceof Sent) {
                sent.add(keys(mix));
            }
        }
    }

    /** The likeliest ways to choose one proposal for each input that no trial has settled. */
    private List<List<Edge>> unsent(Endpoint endpoint) {
        Map<Input, List<Edge>> byInput = graph.into(endpoint.name()).stream()
                .filter(edge -> !edge.key().ordersOnly() && edge.required() && graph.allows(edge))
                .collect(Collectors.groupingBy(
                        edge -> edge.key().requireInput(), LinkedHashMap::new, Collectors.toList()));
        List<List<Edge>> mixes = List.of(List.of());
        for (List<Edge> rivals : byInput.values()) {
            List<Edge> choices = rivals.stream().anyMatch(graph::trusts) ? List.of() : proposed(rivals);
            if (!choices.isEmpty()) {
                mixes = mixes.stream()
                        .flatMap(mix -> choices.stream()
                                .map(edge -> Stream.concat(mix.stream(), Stream.of(edge))
                                        .toList()))
                        .sorted(Comparator.comparingDouble(mix -> -mix.stream()
                                .mapToDouble(ProposedRequests::merit)
                                .sum()))
                        .limit(MAX_MIXES)
                        .toList();
            }
        }
        return mixes.stream()
                .filter(mix -> !mix.isEmpty() && !sent.contains(keys(mix)))
                .toList();
    }

    /** One edge of each claim that a model proposed.  */
    private static List<Edge> proposed(List<Edge> rivals) {
        Map<String, Edge> byClaim = new LinkedHashMap<>();
        rivals.stream()
                .filter(edge -> edge.origins().stream().anyMatch(Origin::model))
                .forEach(edge -> byClaim.putIfAbsent(edge.claim(), edge));
        return List.copyOf(byClaim.values());
    }

    /** The rules have had their turn, so their scores do not count. */
    private static double merit(Edge edge) {
        return edge.proposals().stream()
                .filter(proposal -> proposal.origin().model())
                .mapToDouble(proposal -> proposal.score() + (proposal.origin() == Origin.LLM ? 1 : 0))
                .sum();
    }

    private static Set<EdgeKey> keys(List<Edge> mix) {
        return mix.stream().map(Edge::key).collect(Collectors.toSet());
    }
}
