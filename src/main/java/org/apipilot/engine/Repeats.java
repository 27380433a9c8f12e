package org.apipilot.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apipilot.execute.Ask;
import org.apipilot.execute.Sent;
import org.apipilot.model.Effect;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Exchange;
import org.apipilot.refine.Complaint;
import org.apipilot.refine.Idea;
import org.apipilot.refine.Repairs;

/** Mends a write that worked by luck: with a name that was free once, or a made-up number that happened to exist. */
final class Repeats {
    private static final int MAX_TRIES = 2;

    private final Parts parts;
    private final Reach reach;
    private final Map<String, Integer> tries = new HashMap<>();
    private final Map<String, Sent> repeats = new LinkedHashMap<>();

    Repeats(Parts parts, Reach reach) {
        this.parts = parts;
        this.reach = reach;
    }

    void refused(Endpoint endpoint, Sent failure) {
        Exchange.Purpose purpose = failure.exchange().purpose();
        if ((purpose == Exchange.Purpose.SUPPLY
                        || purpose == Exchange.Purpose.WORKFLOW
                        || purpose == Exchange.Purpose.TRIAL)
                && failure.exchange().call().hasBody()
                && parts.refines()
                && parts.track.reached(endpoint.name())
                && tries.getOrDefault(endpoint.name(), 0) < MAX_TRIES) {
            Complaint complaint = new Complaint(failure.exchange());
            // A trial passes on values that exist, so its duplicates are to be expected.
            boolean repeated = endpoint.effect() == Effect.CREATE && purpose != Exchange.Purpose.TRIAL;
            if ((repeated && complaint.saysDuplicate()) || complaint.saysNotFound()) {
                repeats.putIfAbsent(endpoint.name(), failure);
            }
        }
    }

    void mend() {
        List<Sent> failures = List.copyOf(repeats.values());
        repeats.clear();
        for (Sent failure : failures) {
            Endpoint endpoint = parts.catalog.get(failure.exchange().operation());
            Idea known = Idea.first(reach.bestRecipe(endpoint));
            List<Idea> ideas = new Repairs(
                            new RepairMeans(parts), parts.forms.get(endpoint, known.recipe()), known, failure)
                    .ofLuck();
            tries.merge(endpoint.name(), ideas.isEmpty() ? 0 : 1, Integer::sum);
            for (Idea idea : ideas) {
                if (parts.performer.perform(endpoint, Ask.plain().by(idea.recipe()), Exchange.Purpose.REACH)
                                instanceof Sent sent
                        && sent.succeeded()) {
                    reach.learn(endpoint, idea, sent);
                    break;
                }
            }
        }
    }
}
