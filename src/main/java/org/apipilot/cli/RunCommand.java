package org.apipilot.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.engine.Command;
import org.apipilot.event.Phase;
import org.apipilot.report.Format;
import org.apipilot.report.Results;
import org.apipilot.report.Text;
import org.apipilot.session.Access;
import org.apipilot.session.AutomaticSessions;
import org.apipilot.session.Futures;
import org.apipilot.session.Inference;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.RecentSessions;
import org.apipilot.session.RunState;
import org.apipilot.session.Session;
import org.apipilot.session.Setting;
import org.apipilot.session.TakeOver;
import org.apipilot.settings.Settings;
import org.apipilot.store.FileErrors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "run",
        description = "Test an API without a window.",
        footer = {
            "  apipilot run --demo",
            "  apipilot run openapi.yaml --url http://localhost:8080 -H \"Authorization: Bearer $TOKEN\"",
            "  apipilot run openapi.yaml --url http://localhost:8080 --max-time 60s --report-dir reports",
            "  apipilot run --resume --session shop.apipilot --max-requests 5000",
            "",
            "With no SPEC, apipilot.yaml in the working folder gives it and any other settings.",
            "With no budget, the run ends when a round learns nothing.",
            "Exit status: 0 no findings, 1 findings, 2 could not run."
        })
final class RunCommand implements Callable<Integer> {
    private static final List<Format> REPORTS = List.of(Format.JSON, Format.JUNIT, Format.HTML);

    private final Terminal terminal;
    private final Instant launch;
    private final Flags flags;

    @Parameters(arity = "0..1", paramLabel = "SPEC", description = "The OpenAPI document: a file or a URL.")
    @Nullable
    String spec;

    @Option(names = "--demo", description = "Test the bundled API.")
    boolean demo;

    @Option(
            names = "--faults",
            paramLabel = "none|LIST",
            description = "With --demo: which of its faults are switched on (default: all).")
    @Nullable
    String faults;

    @Option(
            names = "--session",
            paramLabel = "FILE",
            description = "Where to keep the session. An existing file is never overwritten.")
    @Nullable
    Path sessionFile;

    @Option(
            names = "--resume",
            description = "Continue the session in --session, with its document and a fresh budget.")
    boolean resume;

    @Option(
            names = "--report-dir",
            paramLabel = "DIR",
            description = "Write report.json, junit.xml and report.html here.")
    @Nullable
    Path reportDir;

    @Option(names = "--audit", description = "Before tidying up, try the edges that the tester rejected.")
    boolean audit;

    private RunCommand(Terminal terminal, Instant launch) {
        this.terminal = terminal;
        this.launch = launch;
        flags = new Flags(terminal, EnumSet.complementOf(EnumSet.of(Setting.SPEC)));
    }

    static CommandLine create(Terminal terminal, Instant launch) {
        RunCommand command = new RunCommand(terminal, launch);
        return command.flags.addTo(command);
    }

    @Override
    public Integer call() {
        ProjectFile project = demo || resume ? flags.project() : flags.project(spec);
        checkFlags(project);
        Access access = flags.access(project);
        try (Interruption interruption = new Interruption(terminal);
                Session session =
                        resume ? Session.open(Objects.requireNonNull(sessionFile), false) : create(project, access)) {
            long requestsBefore = session.snapshot().requests();
            try {
                prepare(session, project, access);
                interruption.onInterrupt(() -> session.stop()
                        .exceptionally(reportedByTheRun -> RunState.DONE)
                        .join());
                execute(session);
            } catch (RuntimeException e) {
                if (session.snapshot().requests() > requestsBefore) {
                    report(session);
                } else if (!resume) {
                    session.discard();
                }
                throw e;
            }
            return report(session);
        }
    }

    private void checkFlags(ProjectFile project) {
        if (resume && sessionFile == null) {
            throw new UserError("--resume needs --session FILE, the session to continue");
        }
        if (!resume && sessionFile != null && Files.exists(sessionFile)) {
            throw new UserError(sessionFile + " exists already: add --resume to continue it, or name another file");
        }
        if (demo && (spec != null || project.text(Setting.URL).isPresent())) {
            throw new UserError("--demo brings its own document and URL");
        }
        if (faults != null && (!demo || resume)) {
            throw new UserError("--faults belongs to a new --demo run");
        }
        if (reportDir != null) {
            try {
                Files.createDirectories(reportDir);
            } catch (IOException e) {
                throw FileErrors.cannot("create the report folder", reportDir, e);
            }
        }
    }

    private Session create(ProjectFile project, Access access) {
        Settings settings = flags.settings(project);
        if (demo) {
            return Session.createDemo(newFile("demo"), settings, DemoCommand.faults(faults), false);
        }
        if (settings.baseUrl().isEmpty()) {
            List<String> servers = Inference.load(settings, access).servers();
            throw new UserError("--url is needed, since requests go only where you say"
                    + (servers.isEmpty() ? "" : "; the document names " + Words.clip(servers.get(0), 100)));
        }
        return Session.create(newFile("run"), settings, access, false);
    }

    private Path newFile(String name) {
        return sessionFile != null ? sessionFile : new AutomaticSessions(terminal.folders()).next(name);
    }

    private void prepare(Session session, ProjectFile project, Access access) {
        session.startClockAt(launch);
        session.cacheAnswersIn(terminal.folders().cache());
        Settings settings = resume ? project.applyTo(session.settings()) : session.settings();
        Settings.Budget budget = settings.budget();
        if (budget.exhaust() && budget.maxTime() == null && budget.maxRequests() == 0 && budget.maxIterations() == 0) {
            throw new UserError("--exhaust needs a budget: --max-time, --max-requests or --max-iterations");
        }
        // Checked first, so that a mistyped URL leaves a resumed session as it was.
        access.requireReachable(settings);
        if (resume) {
            Futures.await(session.change(settings));
            Futures.await(session.connect(access, settings.baseUrl()));
        }
        TakeOver decisions = project.prepare(session, recording -> terminal.note(recording.summary()));
        if (project.text(Setting.DECISIONS).isPresent()) {
            terminal.note("Took over " + Text.count(decisions.applied().size(), "decision") + ".");
            decisions
                    .stale()
                    .forEach(stale ->
                            terminal.note("No longer applies: " + stale.entry().subject() + ": " + stale.reason()));
        }
        if (session.state() == RunState.DONE) {
            Futures.await(session.submit(new Command.Continue()));
        }
    }

    private void execute(Session session) {
        terminal.note(
                "Testing " + session.api().title() + " at " + session.settings().baseUrl() + ": "
                        + Text.count(session.api().operations().size(), "operation") + ", writes "
                        + Words.label(session.settings().safety().writes()) + ", seed "
                        + session.settings().seed());
        Progress progress = new Progress(terminal, session, launch);
        if (audit) {
            RunState state = RunState.PAUSED;
            while (state != RunState.DONE && session.phase() != Phase.CLEAN_UP) {
                state = progress.follow(session.runPhase());
            }
            if (state != RunState.DONE && session.snapshot().aborted().isEmpty()) {
                progress.follow(session.submit(new Command.Audit()));
            }
        }
        progress.follow(session.runAll());
    }

    private int report(Session session) {
        Results results = session.results();
        new Summary(terminal, results).print(Duration.between(launch, Instant.now()));
        if (reportDir != null) {
            for (Format format : REPORTS) {
                session.export(format, reportDir.resolve(format.fileName()));
            }
            terminal.print(
                    Terminal.Style.BOLD,
                    "Reports    ",
                    reportDir.resolve(Format.HTML.fileName()) + ", " + Format.JSON.fileName() + ", "
                            + Format.JUNIT.fileName());
        }
        session.close();
        if (Files.exists(session.file())) {
            terminal.print(Terminal.Style.BOLD, "Session    ", session.file().toString());
            new RecentSessions(terminal.folders()).add(session);
        }
        if (sessionFile == null) {
            new AutomaticSessions(terminal.folders()).prune();
        }
        if (!results.snapshot().aborted().isEmpty()) {
            throw new UserError(results.snapshot().aborted());
        }
        return results.failures().isEmpty() ? Main.CLEAN : Main.FINDINGS;
    }
}
