package org.apipilot.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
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
    /** The services, with the most operations that a peer covered in 60 s. */
    enum Service {
        ALERTMANAGER(9, false),
        POWERDNS(9, true),
        WIREMOCK(32, true),
        APICURIO(19, true),
        JHIPSTER(33, true),
        FLOWABLE(55, false),
        KEYCLOAK(12, false);

        final int peerCovered;

        final boolean suppliesDocument;

        Service(int peerCovered, boolean suppliesDocument) {
            this.peerCovered = peerCovered;

            this.suppliesDocument = suppliesDocument;
        }

        @Override
        public String toString() {
            return Words.label(this);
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

    @Option(
            names = "--own-seeds",
            split = ",",
            paramLabel = "N",
            description = "One more run for each, in the default write mode.")
    List<Long> ownSeeds = new ArrayList<>();

    @Option(names = "--reuse", description = "Keep the runs that an earlier call with this --name finished.")
    boolean reuse;

    @Option(names = "--no-code-coverage", description = "Run the Java services without JaCoCo.")
    boolean withoutJacoco;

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
        Map<Service, List<ServiceRun>> any = new EnumMap<>(Service.class);
        Map<Service, List<ServiceRun>> own = new EnumMap<>(Service.class);
        for (Service service : services) {
            any.put(service, runs(service, "any", seeds));
            own.put(service, runs(service, "own", ownSeeds));
        }
        printOperations(any, own);
        printClaims(any);
        printCode(any);
        return 0;
    }

    private Path document(Service service) {
        return documents.resolve(service + "/openapi.json").toAbsolutePath();
    }

    private List<ServiceRun> runs(Service service, String writes, List<Long> withSeeds)
            throws IOException, InterruptedException {
        List<ServiceRun> runs = new ArrayList<>();
        for (long seed : withSeeds) {
            String folder = name + "/" + service + "-" + writes + "-" + seed;
            if (!reuse || !ServiceRun.finished(Product.folder(folder))) {
                trial(service, writes, seed, new Product(folder));
            }
            runs.add(ServiceRun.in(Product.folder(folder)));
        }
        return runs;
    }

    private void trial(Service service, String writes, long seed, Product product)
            throws IOException, InterruptedException {
        Path scripts = Product.ROOT.resolve("src/bench/services");
        String run =
                "\"$APIPILOT\" run \"$SPEC\" --url \"$URL\" -H \"$HEADER\" --llm off --max-time \"$MAX_TIME\" --session \"$OUT/session\" --report-dir \"$OUT/report\" --seed "
                        + seed + " --writes " + writes + " " + arguments + " "
                        + serviceArguments.getOrDefault(service, "");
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
                        "CODE_COVERAGE",
                        withoutJacoco || !writes.equals("any") ? "" : "1",
                        "DOCUMENT",
                        service.suppliesDocument ? "" : document(service).toString()));
        System.err.print(service + ", --writes " + writes + ", seed " + seed + ": ");
        Process process = command.start();
        process.getInputStream().transferTo(System.err);
        if (process.waitFor() != 0 || !ServiceRun.finished(product.folder())) {
            throw new UserError("the trial gave no report: see the logs in " + product.folder());
        }
    }

    private static void printOperations(Map<Service, List<ServiceRun>> any, Map<Service, List<ServiceRun>> own) {
        Figures.heading(
                "service",
                "operations",
                "covered",
                "by seed",
                "in the default write mode",
                "best peer",
                "requests to match the peer",
                "operations with a 5xx",
                "requests",
                "own count agrees");
        any.forEach((service, runs) -> Figures.row(
                service.toString(),
                count(runs, run -> run.metered("operations")),
                count(runs, run -> run.metered("covered")),
                runs.stream().map(run -> Figures.whole(run.metered("covered"))).collect(Collectors.joining(", ")),
                count(own.getOrDefault(service, List.of()), run -> run.metered("covered")),
                Figures.whole(service.peerCovered),
                count(runs, run -> run.requestsToCover(service.peerCovered)),
                count(runs, run -> run.metered("operationsWith5xx")),
                count(runs, run -> run.metered("requests")),
                runs.stream()
                                .filter(run -> run.metered("covered") == run.reported("covered"))
                                .count() + " of " + runs.size()));
    }

    private static void printClaims(Map<Service, List<ServiceRun>> any) {
        System.out.println();
        Figures.heading(
                "service",
                "claims",
                "tried",
                "covered operations with a successful workflow",
                "with a planned one",
                "workflows that succeeded");
        any.forEach((service, runs) -> Figures.row(
                service.toString(),
                count(runs, ServiceRun::claims),
                share(runs, ServiceRun::shareOfClaimsTried),
                share(runs, run -> run.shareWithWorkflow(true)),
                share(runs, run -> run.shareWithWorkflow(false)),
                share(runs, run -> run.reported("workflowsSucceeded") / run.reported("workflows"))));
    }

    private static void printCode(Map<Service, List<ServiceRun>> any) {
        System.out.println();
        Figures.heading(
                "service",
                "lines",
                "lines covered by starting",
                "lines covered",
                "branches covered",
                "methods covered");
        any.forEach((service, runs) -> {
            if (runs.stream().allMatch(ServiceRun::measuredCode)) {
                Figures.row(
                        service.toString(),
                        count(runs, run -> run.code("code", "LINE_COVERED") + run.code("code", "LINE_MISSED")),
                        share(runs, run -> run.shareOfCode("idle", "LINE")),
                        share(runs, run -> run.shareOfCode("code", "LINE")),
                        share(runs, run -> run.shareOfCode("code", "BRANCH")),
                        share(runs, run -> run.shareOfCode("code", "METHOD")));
            }
        });
    }

    private static String count(List<ServiceRun> runs, ToDoubleFunction<ServiceRun> figure) {
        return runs.isEmpty() ? "not run" : Figures.whole(Figures.median(runs, figure));
    }

    private static String share(List<ServiceRun> runs, ToDoubleFunction<ServiceRun> figure) {
        return Figures.percent(Figures.median(runs, figure));
    }
}
