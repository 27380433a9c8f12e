package org.apipilot.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apipilot.api.Input;
import org.apipilot.common.Pointers;
import org.apipilot.finding.Finding;
import org.apipilot.finding.ReplayResult;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Trace;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Script;
import org.apipilot.traffic.Upload;

/** Makes a finding's request as small as still shows the fault. */
final class Shrinking {
    private static final int MAX_TRIES = 10;

    private Shrinking() {}

    /** Drops optional parts, in ever smaller groups, as long as the same fault shows. Steps that only fed them go too. */
    static Script smallest(Replays replays, Endpoint endpoint, Finding finding, Trace original) {
        Draft draft = original.draft();
        Deque<List<Input>> groups = new ArrayDeque<>(List.of(optionalParts(endpoint, draft.call())));
        for (int tries = 0;
                tries < MAX_TRIES && !groups.isEmpty() && !groups.element().isEmpty();
                tries++) {
            List<Input> group = groups.remove();
            Call call = draft.call();
            for (Input input : group) {
                call = call.without(input);
            }
            Draft smaller = draft.with(call);
            if (replays.rerun(finding, original.with(smaller).script()) == ReplayResult.Outcome.STILL_FAILING) {
                draft = smaller;
            } else if (group.size() > 1) {
                groups.add(group.subList(0, group.size() / 2));
                groups.add(group.subList(group.size() / 2, group.size()));
            }
        }
        return original.with(draft).script();
    }

    private static List<Input> optionalParts(Endpoint endpoint, Call call) {
        List<Input> inputs = new ArrayList<>(call.parameters().keySet());
        if (Upload.from(call.body()).isEmpty()) {
            call.body().fieldNames().forEachRemaining(name -> inputs.add(Input.body(Pointers.child("", name))));
        }
        inputs.removeIf(input -> input.inPath() || endpoint.slot(input).required());
        return inputs;
    }
}
