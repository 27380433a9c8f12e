package org.apipilot.report;

import java.util.List;
import java.util.Optional;
import org.apipilot.http.Curl;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Script;

/** The steps that show a finding, for a reader. */
final class Reproducers {
    private Reproducers() {}

    /** Empty if the session could not keep the exchange. */
    static Optional<String> curl(Script.Step step, ExchangeLog log) {
        return log.find(step.exchange()).map(exchange -> Curl.of(exchange.transfer()));
    }

    /** Where the step's values came from, such as {@code path:id from step 1, body:/0/id}. */
    static List<String> bindings(Script script, Script.Step step) {
        List<Long> exchanges =
                script.steps().stream().map(Script.Step::exchange).toList();
        return step.bindings().stream()
                .filter(binding -> exchanges.contains(binding.exchange()))
                .map(binding -> binding.input() + " from step " + (exchanges.indexOf(binding.exchange()) + 1) + ", "
                        + binding.at())
                .toList();
    }
}
