package org.apipilot.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.apipilot.common.UserError;
import org.apipilot.report.Version;
import org.apipilot.ui.Launcher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "apipilot",
        scope = CommandLine.ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = WindowCommand.VersionLine.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        synopsisSubcommandLabel = "[COMMAND]",
        descriptionHeading = "%n",
        parameterListHeading = "%n",
        optionListHeading = "%n",
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        description = "Tests a REST API from its OpenAPI document. With no command, opens the window.",
        footer = {
            "  apipilot",
            "  apipilot run --demo",
            "  apipilot run openapi.yaml --url http://localhost:8080 --report-dir reports",
            "",
            "Exit status: 0 no findings, 1 findings, 2 could not run."
        })
final class WindowCommand implements Callable<Integer> {
    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {Version.PRODUCT + " " + Version.NUMBER};
        }
    }

    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "SESSION", description = "A session to open in the window.")
    @Nullable
    Path session;

    WindowCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        if (session != null && !Files.isRegularFile(session)) {
            throw new UserError("'" + session + "' is neither a command nor a session file (see 'apipilot --help')");
        }
        if (!hasDisplay()) {
            throw new UserError("there is no display to open the window on; try './apipilot run --demo'");
        }
        Launcher.open(session);
        return Main.CLEAN;
    }

    private boolean hasDisplay() {
        String system = System.getProperty("os.name");
        return system.startsWith("Windows")
                || system.startsWith("Mac")
                || !terminal.environment().getOrDefault("DISPLAY", "").isEmpty();
    }
}
