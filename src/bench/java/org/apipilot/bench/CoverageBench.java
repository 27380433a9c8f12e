package org.apipilot.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the product on real services, by the counting proxy's figures rather than its own. */
@Command(
        name = "coverage",
        description =
                "Test real services, each started fresh in a loopback-only network namespace. Needs root on Debian 12.")
final class CoverageBench implements Callable<Integer> {
    /** The services, with the most operations that a peer covered in 60 s and the requests that it took. */
    enum Service {
        ALERTMANAGER(9, 154, false),
        POWERDNS(9, 605, true),
        WIREMOCK(32, 574, true),
        JHIPSTER(33, 205, true),
        FLOWABLE(55, 5_999, false),
        KEYCLOAK(12, 1_199, false);

        final int peerCovered;
        final int peerRequests;
        final boolean suppliesDocument;

        Service(int peerCovered, int peerRequests, boolean suppliesDocument) {
            this.peerCovered = peerCovered;
            this.peerRequests = peerRequests;
            this.suppliesDocument = suppliesDocument;
        }

        @Override
        public String toString() {
            return Words.label(this);
        }
    }

    /** One run, as the proxy counted it and as the product's report sums it up. */
    private record Trial(JsonNode meter, JsonNode summary) {
        double requestsToCover(int operations) {
            String[] curve = meter.path("curve").asText().split(" ");
            return meter.path("covered").asInt() < operations
                    ? Double.POSITIVE_INFINITY
                    : Double.parseDouble(curve[operations - 1].split("@")[0]);
        }

        boolean agrees() {
            return meter.path("covered").asInt() == summary.path("covered").asInt();
        }
    }

    @Parameters(paramLabel = "SERVICE", description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Service> services = new ArrayList<>(List.of(Service.values()));

    @Option(
            names = "--documents",
            paramLabel = "DIR",
            description =
                    "Holds SERVICE/openapi.json for alertmanager, flowable and keycloak, whose packages supply no document.")
    Path documents = Path.of("documents");

    @Option(names = "--seeds", split = ",", paramLabel = "N", description = "One run for each.")
    List<Long> seeds = new ArrayList<>(List.of(1L, 2L, 3L));

    @Option(names = "--max-time", paramLabel = "DURATION", description = "Each run's budget.")
    String maxTime = "60s";

    @Option(
            names = "--args",
            paramLabel = "WORDS",
            description = "More flags for the product, as shell words, such as --args='--ablate validation'.")
    String arguments = "";

    @Option(
            names = "--service-args",
            paramLabel = "SERVICE=WORDS",
            description =
                    "More flags for one service, such as flowable='--generators src/bench/services/flowable/generators.yaml'.")
    Map<Service, String> serviceArguments = new EnumMap<>(Service.class);

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The folder below target/bench for logs, traffic and reports.")
    String name = "coverage";

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!name.matches("\\w[\\w-]*")) {
            throw new UserError("--name takes letters, digits and dashes");
        }
        for (Service service : services) {
            if (!service.suppliesDocument && !Files.isRegularFile(document(service))) {
                throw new UserError(document(service) + " is missing: name its folder with --documents");
            }
        }
        Figures.heading(
                "service",
                "operations",
                "covered",
                "by seed",
                "best peer",
                "requests to reach the peer",
                "the peer's requests",
                "operations with a 5xx",
                "requests",
                "workflows that succeeded",
                "own count agrees");
        List<Trial> all = new ArrayList<>();
        for (Service service : services) {
            List<Trial> trials = new ArrayList<>();
            for (long seed : seeds) {
                trials.add(trial(service, seed));
            }
            print(service, trials);
            all.addAll(trials);
        }
        System.out.println("\nCounts are medians over the seeds. Workflows that succeeded, over all runs: "
                + workflows(all) + ".");
        return 0;
    }

    private Path document(Service service) {
        return documents.resolve(service + "/openapi.json").toAbsolutePath();
    }

    private Trial trial(Service service, long seed) throws IOException, InterruptedException {
        Product product = new Product(name + "/" + service + "-" + seed);
        Path scripts = Product.ROOT.resolve("src/bench/services");
        String run =
                "\"$APIPILOT\" run \"$SPEC\" --url \"$URL\" -H \"$HEADER\" --writes any --llm off --max-time \"$MAX_TIME\" --session \"$OUT/session\" --report-dir \"$OUT/report\" --seed "
                        + seed + " " + arguments + " " + serviceArguments.getOrDefault(service, "");
        ProcessBuilder command = new ProcessBuilder(
                        scripts.resolve("trial").toString(),
                        scripts.resolve(service.toString()).toString(),
                        product.folder().toString(),
                        run)
                .redirectErrorStream(true);
        command.environment()
                .putAll(Map.of(
                        "APIPILOT",
                        Product.LAUNCHER.toString(),
                        "APIPILOT_HOME",
                        product.folder().toString(),
                        "MAX_TIME",
                        maxTime,
                        "DOCUMENT",
                        service.suppliesDocument ? "" : document(service).toString()));
        System.err.print(service + ", seed " + seed + ": ");
        Process process = command.start();
        process.getInputStream().transferTo(System.err);
        if (process.waitFor() != 0 || !Files.exists(product.folder().resolve("report/report.json"))) {
            throw new UserError("the trial gave no report: see the logs in " + product.folder());
        }
        return new Trial(
                product.read("meter.json"), product.read("report/report.json").path("summary"));
    }

    private static void print(Service service, List<Trial> trials) {
        Function<String, String> median = key -> Figures.whole(
                Figures.median(trials, trial -> trial.meter().path(key).asDouble()));
        Figures.row(
                service.toString(),
                median.apply("operations"),
                median.apply("covered"),
                trials.stream()
                        .map(trial -> trial.meter().path("covered").asText())
                        .collect(Collectors.joining(", ")),
                Figures.whole(service.peerCovered),
                Figures.whole(Figures.median(trials, trial -> trial.requestsToCover(service.peerCovered))),
                Figures.whole(service.peerRequests),
                median.apply("operationsWith5xx"),
                median.apply("requests"),
                workflows(trials),
                trials.stream().filter(Trial::agrees).count() + " of " + trials.size());
    }

    private static String workflows(List<Trial> trials) {
        return Figures.share(
                trials.stream()
                        .mapToLong(trial ->
                                trial.summary().path("workflowsSucceeded").asLong())
                        .sum(),
                trials.stream()
                        .mapToLong(trial -> trial.summary().path("workflows").asLong())
                        .sum());
    }
}
