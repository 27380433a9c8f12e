package org.apipilot.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.demo.TestApi;
import org.apipilot.demo.Truth;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Compares the claims that a run proves and rejects with the known truth. A claim is as good as its worst edge. */
@Command(
        name = "edges",
        description =
                "Precision and recall of the verdicts on claims on the two test APIs, with and without the control request.")
final class EdgesBench implements Callable<Integer> {
    @Option(
            names = "--seeds",
            split = ",",
            paramLabel = "N",
            description = "One run for each; their counts are added up.")
    List<Long> seeds = new ArrayList<>(List.of(1L, 2L, 3L));

    @Option(
            names = "--explain",
            description = "List the wrong verdicts and the inputs without a true claim, on standard error.")
    boolean explain;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Figures.heading(
                "API",
                "criterion",
                "proved claims that are true",
                "rejected claims that are false",
                "inputs with a true, proved producer");
        compare("demo", TestApi::demo);
        compare("library", TestApi::library);
        return 0;
    }

    private void compare(String name, Supplier<TestApi> start) throws IOException, InterruptedException {
        measure(name, start, "control", List.of());
        measure(name, start, "control, writes any", List.of("--writes", "any"));
        measure(name, start, "any 2xx", List.of("--ablate", "any-2xx"));
    }

    private void measure(String name, Supplier<TestApi> start, String criterion, List<String> flags)
            throws IOException, InterruptedException {
        List<String> notes = new ArrayList<>();
        List<Boolean> proofs = new ArrayList<>();
        List<Boolean> refutations = new ArrayList<>();
        List<Boolean> fed = new ArrayList<>();
        for (long seed : seeds) {
            try (TestApi api = start.get()) {
                Truth truth = api.truth();
                Set<Truth.Need> open = new LinkedHashSet<>(truth.needProducer());
                String folder = "edges/" + name + "-" + criterion.replaceAll("\\W+", "-") + "-" + seed;
                JsonNode report = report(new Product(folder), api, seed, flags);
                for (JsonNode claim : report.path("claims")) {
                    List<EdgeKey> edges = edges(report, claim);
                    Status status = Status.valueOf(claim.path("status").asText().toUpperCase(Locale.ROOT));
                    boolean right = edges.stream().allMatch(edge -> truth.isTrue(edge) == status.proved());
                    if (status.settled()) {
                        (status.proved() ? proofs : refutations).add(right);
                    }
                    if (status.settled() && !right) {
                        notes.add("wrongly " + Words.label(status) + ", seed " + seed + ": "
                                + claim.path("words").asText());
                    }
                    edges.stream()
                            .filter(edge -> status.proved() && !edge.ordersOnly() && truth.isTrue(edge))
                            .forEach(edge -> open.remove(Truth.Need.of(edge)));
                }
                truth.needProducer().forEach(need -> fed.add(!open.contains(need)));
                open.forEach(
                        need -> notes.add("no producer, seed " + seed + ": " + need.operation() + " " + need.input()));
            }
        }
        Figures.row(name, criterion, share(proofs), share(refutations), share(fed));
        if (explain) {
            notes.forEach(System.err::println);
        }
    }

    private static String share(List<Boolean> outcomes) {
        return Figures.share(Collections.frequency(outcomes, true), outcomes.size());
    }

    private static List<EdgeKey> edges(JsonNode report, JsonNode claim) {
        return Json.elements(report.path("edges")).stream()
                .filter(edge -> edge.path("claim").equals(claim.path("id")))
                .map(edge -> Json.MAPPER.convertValue(edge, EdgeKey.class))
                .toList();
    }

    private static JsonNode report(Product product, TestApi api, long seed, List<String> flags)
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
        return product.read("report/report.json");
    }
}
