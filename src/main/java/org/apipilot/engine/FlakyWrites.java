package org.apipilot.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apipilot.execute.Forms;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sent;
import org.apipilot.refine.Candidate;
import org.apipilot.refine.ErrorResponse;
import org.apipilot.refine.Repairs;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.ErrorPhrase;

/** Mends a write that worked by luck: with a name that was free once, or a made-up number that happened to exist. */
final class FlakyWrites {
    private static final int MAX_TRIES = 2;

    private final Settings settings;
    private final Catalog catalog;
    private final OperationHistory history;
    private final Forms forms;
    private final RequestRunner runner;
    private final RepairMeans means;

    private final Exploration exploration;
    private final Map<String, Integer> tries = new HashMap<>();
    private final Map<String, Sent> repeats = new LinkedHashMap<>();

    FlakyWrites(
            Settings settings,
            Catalog catalog,
            OperationHistory history,
            Forms forms,
            RequestRunner runner,
            RepairMeans means,
            Exploration exploration) {
        this.settings = settings;
        this.catalog = catalog;
        this.history = history;
        this.forms = forms;
        this.runner = runner;
        this.means = means;

        this.exploration = exploration;
    }

    void refused(Endpoint endpoint, Sent failure) {
        Exchange.Purpose purpose = failure.exchange().purpose();
        if ((purpose == Exchange.Purpose.SUPPLY
                        || purpose == Exchange.Purpose.WORKFLOW
                        || purpose == Exchange.Purpose.TRIAL)
                && failure.exchange().call().hasBody()
                && settings.refines()
                && history.reached(endpoint.name())
                && tries.getOrDefault(endpoint.name(), 0) < MAX_TRIES) {
            ErrorResponse error = new ErrorResponse(failure.exchange());
            // A trial passes on values that exist, so its duplicates are to be expected.
            boolean repeated = endpoint.effect() == Effect.CREATE && purpose != Exchange.Purpose.TRIAL;
            if ((repeated && error.says(ErrorPhrase.DUPLICATE)) || error.says(ErrorPhrase.NOT_FOUND)) {
                repeats.putIfAbsent(endpoint.name(), failure);
            }
        }
    }

    void mend() {
        List<Sent> failures = List.copyOf(repeats.values());
        repeats.clear();
        for (Sent failure : failures) {
            Endpoint endpoint = catalog.get(failure.exchange().operation());
            Candidate known = Candidate.first(exploration.bestTemplate(endpoint));
            List<Candidate> candidates =
                    new Repairs(means, forms.get(endpoint, known.template()), known, failure).ofLuck();
            tries.merge(endpoint.name(), candidates.isEmpty() ? 0 : 1, Integer::sum);
            for (Candidate candidate : candidates) {
                if (runner.run(endpoint, RequestOptions.plain().by(candidate.template()), Exchange.Purpose.REACH)
                                instanceof Sent sent
                        && sent.succeeded()) {
                    exploration.learn(endpoint, candidate, sent);
                    break;
                }
            }
        }
    }
}
