package org.apipilot.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.demo.TestApi;
import org.apipilot.demo.Truth;
import org.apipilot.graph.EdgeKey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Compares the edges that a run calls validated or refined with the known truth. */
@Command(
        name = "edges",
        description =
                "Precision and recall of validated edges on the two test APIs, with and without the control request.")
final class EdgesBench implements Callable<Integer> {
    @Option(
            names = "--seeds",
            split = ",",
            paramLabel = "N",
            description = "One run for each; their counts are added up.")
    List<Long> seeds = new ArrayList<>(List.of(1L, 2L, 3L));

    @Option(
            names = "--explain",
            description = "List the false edges and the inputs without a true one, on standard error.")
    boolean explain;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Figures.heading("API", "criterion", "validated edges that are true", "inputs with a true, validated producer");
        compare("demo", TestApi::demo);
        compare("library", TestApi::library);
        return 0;
    }

    private void compare(String name, Supplier<TestApi> start) throws IOException, InterruptedException {
        measure(name, start, "control", List.of());
        measure(name, start, "any-2xx", List.of("--ablate", "any-2xx"));
    }

    private void measure(String name, Supplier<TestApi> start, String criterion, List<String> flags)
            throws IOException, InterruptedException {
        List<String> wrong = new ArrayList<>();
        List<String> unfed = new ArrayList<>();
        long validated = 0;
        long needed = 0;
        for (long seed : seeds) {
            try (TestApi api = start.get()) {
                Truth truth = api.truth();
                Set<Truth.Need> open = new LinkedHashSet<>(truth.needProducer());
                needed += open.size();
                for (EdgeKey edge :
                        validatedEdges(new Product("edges/" + name + "-" + criterion + "-" + seed), api, seed, flags)) {
                    validated++;
                    if (!truth.isTrue(edge)) {
                        wrong.add("false, seed " + seed + ": " + edge);
                    } else if (!edge.ordersOnly()) {
                        open.remove(Truth.Need.of(edge));
                    }
                }
                open.forEach(
                        need -> unfed.add("no producer, seed " + seed + ": " + need.operation() + " " + need.input()));
            }
        }
        Figures.row(
                name,
                criterion,
                Figures.share(validated - wrong.size(), validated),
                Figures.share(needed - unfed.size(), needed));
        if (explain) {
            Stream.concat(wrong.stream(), unfed.stream()).forEach(System.err::println);
        }
    }

    private static List<EdgeKey> validatedEdges(Product product, TestApi api, long seed, List<String> flags)
            throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of(
                "run",
                product.write("openapi.yaml", api.document()).toString(),
                "--url",
                api.url(),
                "--llm",
                "off",
                "--seed",
                Long.toString(seed),
                "--report-dir",
                "report"));
        api.headers().forEach(header -> arguments.addAll(List.of("-H", header)));
        arguments.addAll(flags);
        product.run("", arguments);
        List<EdgeKey> edges = new ArrayList<>();
        for (JsonNode edge : product.read("report/report.json").path("edges")) {
            if (Set.of("validated", "refined").contains(edge.path("status").asText())) {
                edges.add(Json.MAPPER.treeToValue(edge, EdgeKey.class));
            }
        }
        return edges;
    }
}
