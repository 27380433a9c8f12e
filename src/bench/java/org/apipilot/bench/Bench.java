package org.apipilot.bench;

import org.apipilot.common.UserError;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The benchmarks' command line. Tables go to standard output, progress to standard error. */
@Command(
        name = "src/bench/run",
        mixinStandardHelpOptions = true,
        version = "APIPilot Workbench benchmarks",
        scope = CommandLine.ScopeType.INHERIT,
        showDefaultValues = true,
        subcommands = {CoverageBench.class, SpeedBench.class, EdgesBench.class, FaultsBench.class, WindowBench.class})
public final class Bench {
    private Bench() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof UserError)) {
                        throw failure;
                    }
                    System.err.println("bench: " + failure.getMessage());
                    return 2;
                })
                .execute(args));
    }
}
