package org.apipilot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apipilot.event.Event;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.report.Results;
import org.apipilot.store.Fold;
import org.apipilot.store.Samples;
import org.apipilot.traffic.Script;
import org.junit.jupiter.api.Test;

class FindingsSummaryTest {
    private final Fold fold = new Fold();

    private void found(Check check, int status, int times, IntFunction<String> message) {
        for (int i = 0; i < times; i++) {
            String id = "f" + fold.snapshot().findings().size();
            fold.accept(new Event.FindingChanged(new Finding(
                    id, "GET /" + id, check, status, message.apply(i), 2, new Script(List.of()), 0, 0, false)));
        }
    }

    private String printed() {
        StringWriter out = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(out), false, Map.of());
        new FindingsSummary(terminal, new Results(Samples.api(), Samples.SETUP.settings(), fold.snapshot())).print();
        return out.toString();
    }

    @Test
    void hundredsOfLikeFindingsAreOneCauseBelowTheFaultsOfTheServer() {
        found(Check.UNDOCUMENTED_STATUS, 404, 300, i -> "Status 404 is not documented.");
        found(
                Check.SERVER_ERROR,
                500,
                4,
                i -> "The server answered 500: No property '" + "x".repeat(i) + "' in row " + i);
        found(Check.SERVER_ERROR, 500, 1, i -> "The server answered 500: Division by zero");

        assertThat(printed())
                .containsSubsequence(
                        "Faults of the server (2 causes, 5 findings)",
                        "500: No property",
                        "f300  server_error 500 on GET /f300 and 3 other operations, seen 8 times",
                        "500: Division by zero",
                        "Gaps in the document (1 cause, 300 findings)",
                        "Status 404 is not documented")
                .hasLineCount(10);
    }

    @Test
    void manyServerErrorsDoNotBuryAnotherCheck() {
        found(Check.SERVER_ERROR, 500, 40, i -> "");
        found(Check.WRONG_ORDER, 200, 1, i -> "");

        assertThat(printed()).containsSubsequence("and 25 more of server_error", "wrong_order 200 on GET /f40");
    }
}
