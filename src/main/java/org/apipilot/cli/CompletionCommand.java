package org.apipilot.cli;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;

@CommandLine.Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footer = "  source <(apipilot completion)")
final class CompletionCommand implements Callable<Integer> {
    private final Terminal terminal;

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        terminal.out()
                .write(AutoComplete.bash(
                        "apipilot", Objects.requireNonNull(spec).root().commandLine()));
        return Main.CLEAN;
    }
}
