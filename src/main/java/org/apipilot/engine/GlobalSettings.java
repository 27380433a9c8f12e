package org.apipilot.engine;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;

/** Puts a setting of the whole server back as it was read, so that varying it does not spoil every other operation. */
final class GlobalSettings {
    private final Parts parts;
    private final Map<String, Draft> asFound = new HashMap<>();
    private final Set<String> changed = new LinkedHashSet<>();

    GlobalSettings(Parts parts) {
        this.parts = parts;
    }

    void observe(Endpoint endpoint, Sent success) {
        if (!parts.catalog.setsGlobally(endpoint)) {
            return;
        }
        Exchange.Purpose purpose = success.exchange().purpose();
        Draft found = asFound.get(endpoint.name());
        if (found == null && purpose == Exchange.Purpose.REACH) {
            asFound.put(endpoint.name(), success.draft());
        } else if (found != null
                && purpose != Exchange.Purpose.MANUAL
                && !found.call().equals(success.draft().call())) {
            changed.add(endpoint.name());
        }
    }

    /** Sends again the first request that each changed setting accepted. */
    void restore() {
        for (String operation : List.copyOf(changed)) {
            changed.remove(operation);
            parts.sender.send(
                    parts.catalog.get(operation),
                    Objects.requireNonNull(asFound.get(operation)),
                    Exchange.Purpose.CLEAN_UP,
                    Expectation.UNKNOWN,
                    "to put the setting back");
        }
    }
}
