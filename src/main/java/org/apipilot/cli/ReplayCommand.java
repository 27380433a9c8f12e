package org.apipilot.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apipilot.cli.Terminal.Style;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.event.OwnResource;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.finding.ReplayResult;
import org.apipilot.finding.ReplayResult.Outcome;
import org.apipilot.report.Results;
import org.apipilot.session.Access;
import org.apipilot.session.Futures;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.Session;
import org.apipilot.session.Setting;
import org.apipilot.settings.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "replay",
        description = "Send a session's workflows and findings again, with fresh values.",
        footer = {
            "  apipilot replay shop.apipilot --auth auth.yaml",
            "  apipilot replay shop.apipilot 3fa9c1 --url http://localhost:8081",
            "",
            "Credentials are not in the session: give them again. The session file is not changed.",
            "The URL, the write mode and the filters are the session's, unless flags give others.",
            "Exit status: 1 if a finding still fails or a workflow fails, else 2 if any could not run, else 0."
        })
final class ReplayCommand implements Callable<Integer> {
    private static final Set<Setting> SETTINGS = Set.of(
            Setting.URL,
            Setting.AUTH,
            Setting.OTHER_HEADER,
            Setting.OTHER_AUTH,
            Setting.WRITES,
            Setting.ALLOW,
            Setting.MAY_USE,
            Setting.INCLUDE,
            Setting.EXCLUDE,
            Setting.FAIL_ON,
            Setting.WARN_ON,
            Setting.SKIP_CHECK,
            Setting.BASELINE,
            Setting.RATE_LIMIT,
            Setting.TIMEOUT,
            Setting.MAX_RESPONSE_BYTES,
            Setting.CA_CERT,
            Setting.CLIENT_CERT,
            Setting.CLIENT_KEY,
            Setting.INSECURE,
            Setting.PROXY);

    /** @param counts whether its failing again fails the replay */
    private record Item(String id, String title, boolean finding, boolean counts) {}

    private final Terminal terminal;
    private final Flags flags;

    @Parameters(index = "0", paramLabel = "SESSION", description = "The session file.")
    Path file = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "ID",
            description = "Findings and workflows (default: all findings, and all workflows that succeeded).")
    List<String> ids = new ArrayList<>();

    private ReplayCommand(Terminal terminal) {
        this.terminal = terminal;
        flags = new Flags(terminal, SETTINGS);
    }

    static CommandLine create(Terminal terminal) {
        ReplayCommand command = new ReplayCommand(terminal);
        return command.flags.addTo(command);
    }

    @Override
    public Integer call() {
        ProjectFile project = flags.project();
        try (Interruption interruption = new Interruption(terminal);
                Session session = Session.inspect(file)) {
            Futures.await(session.change(project.applyTo(session.settings())
                    .with(Settings.Models.NO_LLM)
                    .with(Settings.Budget.DEFAULT)));
            List<Item> items = items(session.results());
            Access access = flags.access(project);
            Futures.await(project.text(Setting.URL)
                    .map(url -> session.connect(access, url))
                    .orElseGet(() -> session.connect(access)));
            access.requireReachable(session.settings());
            terminal.note("Replaying at " + session.settings().baseUrl() + ", writes "
                    + Words.label(session.settings().safety().writes()));
            // The replay under way tidies up after itself, so there is nothing to do but start no other.
            interruption.onInterrupt(() -> {});
            List<OwnResource> leftBefore = session.results().leftBehind();
            Map<Item, Outcome> outcomes = new LinkedHashMap<>();
            items.stream()
                    .takeWhile(item -> !interruption.requested())
                    .forEachOrdered(item -> outcomes.put(item, replay(session, item)));
            session.results().leftBehind().stream()
                    .filter(resource -> !leftBefore.contains(resource))
                    .forEach(resource -> terminal.print("Left on the server: " + Results.describe(resource)));
            return conclude(outcomes);
        }
    }

    private List<Item> items(Results results) {
        Map<String, Item> known = new LinkedHashMap<>();
        List<String> all = new ArrayList<>();
        results.snapshot()
                .runs()
                .forEach((id, tally) -> known.put(
                        id,
                        new Item(id, String.join(" > ", tally.shown().workflow().steps()), false, true)));
        results.successfulRuns().forEach(run -> all.add(run.workflow().id()));
        // After one that takes the server down, no other could run.
        for (Finding finding : results.findings().stream()
                .sorted(Comparator.comparing(one -> one.check() == Check.SERVER_DOWN))
                .toList()) {
            known.put(finding.id(), new Item(finding.id(), Results.headline(finding), true, results.fails(finding)));
            all.add(finding.id());
        }
        if (ids.isEmpty() && all.isEmpty()) {
            throw new UserError(file + " holds no finding and no successful workflow to replay");
        }
        return (ids.isEmpty() ? all : ids)
                .stream()
                        .distinct()
                        .map(id -> Optional.ofNullable(known.get(id))
                                .orElseThrow(() -> new UserError(file + " has no finding or workflow " + id)))
                        .toList();
    }

    private Outcome replay(Session session, Item item) {
        ReplayResult result = Futures.await(session.replay(item.id()));
        Style style = switch (result.outcome()) {
            case SUCCEEDED, FIXED -> Style.GREEN;
            case FAILED, STILL_FAILING -> Style.RED;
            case COULD_NOT_RUN -> Style.YELLOW;
        };
        terminal.print(
                style, String.format(Locale.ROOT, "%-14s", label(result.outcome())), item.id() + "  " + item.title());
        if (style != Style.GREEN && !result.detail().isEmpty()) {
            terminal.print(Style.FAINT, " ".repeat(14) + Words.clip(result.detail(), 200));
        }
        return result.outcome();
    }

    private int conclude(Map<Item, Outcome> outcomes) {
        terminal.print("");
        tally("Workflows  ", outcomes, false, List.of(Outcome.SUCCEEDED, Outcome.FAILED, Outcome.COULD_NOT_RUN));
        tally("Findings   ", outcomes, true, List.of(Outcome.STILL_FAILING, Outcome.FIXED, Outcome.COULD_NOT_RUN));
        boolean failing = outcomes.entrySet().stream()
                .anyMatch(entry -> entry.getKey().counts()
                        && (entry.getValue() == Outcome.FAILED || entry.getValue() == Outcome.STILL_FAILING));
        return failing
                ? Main.FINDINGS
                : outcomes.containsValue(Outcome.COULD_NOT_RUN) ? Main.COULD_NOT_RUN : Main.CLEAN;
    }

    private void tally(String title, Map<Item, Outcome> outcomes, boolean findings, List<Outcome> possible) {
        List<Outcome> seen = outcomes.entrySet().stream()
                .filter(entry -> entry.getKey().finding() == findings)
                .map(Map.Entry::getValue)
                .toList();
        if (!seen.isEmpty()) {
            terminal.print(
                    Style.BOLD,
                    title,
                    possible.stream()
                            .map(outcome -> Collections.frequency(seen, outcome) + " " + label(outcome))
                            .collect(Collectors.joining(", ")));
        }
    }

    private static String label(Outcome outcome) {
        return Words.spaced(outcome);
    }
}
