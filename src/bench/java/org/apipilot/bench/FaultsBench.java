package org.apipilot.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.demo.GardenApi;
import org.apipilot.demo.GardenFault;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the product against the garden API with no fault, and then with each fault alone. */
@Command(
        name = "faults",
        description =
                "Which of the garden API's logic faults are found, each switched on alone, and what else is reported.")
final class FaultsBench implements Callable<Integer> {
    @Option(names = "--lag", paramLabel = "MILLIS", description = "How far the API's reads lag behind its writes.")
    long lag = 100;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every run.")
    long seed = 1;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Figures.heading("fault", "check", "found", "other errors");
        Figures.row("none", "", "", String.join(", ", errors("none", Set.of())));
        int found = 0;
        for (GardenFault fault : GardenFault.values()) {
            List<String> errors = errors(Words.label(fault), Set.of(fault));
            String check = Words.label(fault.check());
            found += errors.contains(check) ? 1 : 0;
            Figures.row(
                    Words.label(fault),
                    check,
                    errors.contains(check) ? "yes" : "no",
                    errors.stream().filter(other -> !other.equals(check)).collect(Collectors.joining(", ")));
        }
        Figures.row("all", "", Figures.share(found, GardenFault.values().length), "");
        return 0;
    }

    /** The checks whose findings fail the run. */
    private List<String> errors(String name, Set<GardenFault> faults) throws IOException, InterruptedException {
        Product product = new Product("faults/" + name);
        try (GardenApi api = new GardenApi(faults, Duration.ofMillis(lag))) {
            product.run(
                    "",
                    List.of(
                            "run",
                            product.write("openapi.yaml", GardenApi.document()).toString(),
                            "--url",
                            api.url(),
                            "-H",
                            GardenApi.USER,
                            "--other-header",
                            GardenApi.OTHER_USER,
                            "--llm",
                            "off",
                            "--seed",
                            Long.toString(seed),
                            "--report-dir",
                            "report"));
        }
        return Json.elements(product.read("report/report.json").path("findings")).stream()
                .filter(finding -> finding.path("severity").asText().equals("error"))
                .map(finding -> finding.path("check").asText())
                .distinct()
                .toList();
    }
}
