package org.apipilot.cli;

import java.io.ObjectInputFilter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.session.ErrorLog;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of both fronts. */
public final class Main {
    static final int CLEAN = 0;
    static final int FINDINGS = 1;
    static final int COULD_NOT_RUN = 2;

    private static final int HELP_WIDTH = 100;
    private static final int FLAG_COLUMN = 30;

    private Main() {}

    public static void main(String[] args) {
        // The product deserializes no Java object, and a crafted session file must not get H2 to do so.
        if (ObjectInputFilter.Config.getSerialFilter() == null) {
            ObjectInputFilter.Config.setSerialFilter(ObjectInputFilter.Config.createFilter("!*"));
        }
        Terminal terminal = Terminal.system();
        cacheNativeLibrariesIn(terminal.folders().cache());
        System.exit(run(terminal, args));
    }

    /** JavaFX and the embedding model's tokenizer would each unpack theirs into a dot folder of the user's home. */
    private static void cacheNativeLibrariesIn(Path cache) {
        if (cache.toFile().mkdirs() || Files.isWritable(cache)) {
            System.getProperties()
                    .putIfAbsent("DJL_CACHE_DIR", cache.resolve("djl").toString());
            System.getProperties()
                    .putIfAbsent("javafx.cachedir", cache.resolve("javafx").toString());
        }
    }

    static int run(Terminal terminal, String... args) {
        Instant launch = Instant.now();
        try {
            CommandLine commands = new CommandLine(new WindowCommand(terminal))
                    .addSubcommand(RunCommand.create(terminal, launch))
                    .addSubcommand(InferCommand.create(terminal))
                    .addSubcommand(ReplayCommand.create(terminal))
                    .addSubcommand(new ExportCommand(terminal))
                    .addSubcommand(EvaluateCommand.create(terminal))
                    .addSubcommand(new DemoCommand(terminal))
                    .addSubcommand(new CompletionCommand(terminal))
                    .addSubcommand(new CommandLine.HelpCommand())
                    .setExecutionStrategy(Main::execute)
                    .setOut(terminal.out())
                    .setErr(terminal.err())
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .setUsageHelpWidth(HELP_WIDTH)
                    .setUsageHelpLongOptionsMaxWidth(FLAG_COLUMN)
                    .setColorScheme(CommandLine.Help.defaultColorScheme(terminal.coloured() ? Ansi.ON : Ansi.OFF))
                    .setParameterExceptionHandler((failure, given) -> refuse(terminal, failure))
                    .setExecutionExceptionHandler((failure, command, parsed) -> fail(terminal, failure));
            return commands.execute(args);
        } catch (RuntimeException | Error e) {
            return fail(terminal, e);
        } finally {
            terminal.out().flush();
        }
    }

    /** The parser takes a stray word before a command for the window's session, and would run the command anyway. */
    private static int execute(CommandLine.ParseResult parsed) {
        if (parsed.hasSubcommand() && parsed.hasMatchedPositional(0)) {
            throw new ParameterException(parsed.commandSpec().commandLine(), "the command must come first");
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static int refuse(Terminal terminal, ParameterException failure) {
        String problem = String.valueOf(failure.getMessage());
        if (failure instanceof UnmatchedArgumentException unmatched) {
            // What is left over may be the rest of an unquoted header, and so a secret.
            problem = unmatched.isUnknownOption()
                    ? "there is no flag " + unmatched.getUnmatched().get(0).split("=", 2)[0]
                    : "too many arguments; quote any value that holds a space";
        }
        terminal.error(
                problem + " (see '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help')");
        return COULD_NOT_RUN;
    }

    private static int fail(Terminal terminal, Throwable failure) {
        if (failure instanceof UserError || failure instanceof InvalidPathException) {
            terminal.error(String.valueOf(failure.getMessage()));
        } else {
            terminal.error("internal error: " + Words.clip(failure.toString(), 200)
                    + new ErrorLog(terminal.folders()).add(failure));
        }
        return COULD_NOT_RUN;
    }
}
