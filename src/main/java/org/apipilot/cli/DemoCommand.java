package org.apipilot.cli;

import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.demo.DemoFault;
import org.apipilot.demo.DemoServer;
import org.apipilot.session.Units;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "demo",
        description = "Serve the bundled API on loopback, until Ctrl-C.",
        footer = {"  apipilot demo --port 8080", "  apipilot demo --port 8081 --faults none"})
final class DemoCommand implements Callable<Integer> {
    private static final int LAST_PORT = 65_535;

    private final Terminal terminal;

    @Option(names = "--port", paramLabel = "N", description = "The port to listen on (default: any free one).")
    int port;

    @Option(
            names = "--faults",
            paramLabel = "none|LIST",
            description =
                    "Which faults are switched on, separated by commas (default: all but the one that stops the server).")
    @Nullable
    String faults;

    DemoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    static Set<DemoFault> faults(@Nullable String list) {
        if (list == null || list.equals("all")) {
            return DemoFault.usual();
        }
        return list.equals("none")
                ? Set.of()
                : Stream.of(list.split(","))
                        .map(name -> Units.choice("faults", name, DemoFault.class))
                        .collect(Collectors.toSet());
    }

    @Override
    public Integer call() {
        if (port < 0 || port > LAST_PORT) {
            throw new UserError("--port takes a number from 0 to " + LAST_PORT);
        }
        Set<DemoFault> on = faults(faults);
        try (DemoServer server = DemoServer.start(port, on)) {
            terminal.print("The demo API is at " + server.url());
            DemoServer.headers().forEach(header -> terminal.print("Log in with -H '" + header + "'"));
            DemoServer.otherHeaders()
                    .forEach(header -> terminal.print("Add a second user with --other-header '" + header + "'"));
            terminal.print("Faults: "
                    + (on.isEmpty()
                            ? "none"
                            : on.stream().sorted().map(Words::label).collect(Collectors.joining(", "))));
            terminal.print("Ctrl-C stops it.");
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Main.CLEAN;
    }
}
