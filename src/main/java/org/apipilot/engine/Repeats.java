package org.apipilot.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.apipilot.execute.Ask;
import org.apipilot.execute.Sent;
import org.apipilot.model.Effect;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Exchange;
import org.apipilot.refine.Complaint;
import org.apipilot.refine.Idea;
import org.apipilot.refine.Repairs;

/** Mends a create that worked once, and fails whenever it is sent again. */
final class Repeats {
    private final Parts parts;
    private final Reach reach;
    private final Set<String> mended = new HashSet<>();
    private final Deque<Sent> repeats = new ArrayDeque<>();

    Repeats(Parts parts, Reach reach) {
        this.parts = parts;
        this.reach = reach;
    }

    /** Notes a request that worked once, and is now refused as a duplicate of itself. */
    void refused(Endpoint endpoint, Sent failure) {
        Exchange.Purpose purpose = failure.exchange().purpose();
        if ((purpose == Exchange.Purpose.SUPPLY
                        || purpose == Exchange.Purpose.WORKFLOW
                        || purpose == Exchange.Purpose.TRIAL)
                && endpoint.effect() == Effect.CREATE
                && parts.refines()
                && parts.track.reached(endpoint.name())
                && !mended.contains(endpoint.name())
                && new Complaint(failure.exchange()).saysDuplicate()) {
            mended.add(endpoint.name());
            repeats.add(failure);
        }
    }

    /** Looks for what must differ each time in those requests. */
    void mend() {
        for (Sent failure = repeats.poll(); failure != null; failure = repeats.poll()) {
            Endpoint endpoint = parts.catalog.get(failure.exchange().operation());
            Idea known = Idea.first(reach.bestRecipe(endpoint));
            for (Idea idea : new Repairs(
                            new RepairMeans(parts), parts.forms.get(endpoint, known.recipe()), known, failure)
                    .uniqueValues()) {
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
