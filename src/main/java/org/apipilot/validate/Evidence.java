package org.apipilot.validate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apipilot.execute.Sent;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;

/** The exchanges that one edge's trial has gathered so far. */
final class Evidence {
    private final List<Sent> refused = new ArrayList<>();
    private final Set<Long> compared = new LinkedHashSet<>();

    void compare(Sent control) {
        compared.add(control.id());
    }

    /** Notes a request that failed like its control although its value was live. */
    void refuse(Sent trial) {
        refused.add(trial);
    }

    List<Sent> refused() {
        return List.copyOf(refused);
    }

    Verdict verdict(Status status, String reason, List<Sent> trials) {
        return new Verdict(status, reason, trials.stream().map(Sent::id).toList(), List.copyOf(compared));
    }

    Verdict inconclusive(String reason, Sent trial) {
        return verdict(Status.INCONCLUSIVE, reason, List.of(trial));
    }
}
