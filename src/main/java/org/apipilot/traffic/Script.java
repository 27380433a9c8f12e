package org.apipilot.traffic;

import java.util.List;
import org.apipilot.api.Input;

/** Requests as they were sent, the last being the point, with the flow of values between them. What replay and exports work from. */
public record Script(List<Step> steps) {
    /**
     * One request.
     *
     * @param exchange the id of the recorded exchange; each binding names an earlier step by this id
     * @param unique inputs whose values were made up to be unlike any other, and are made anew on replay
     * @param status the status recorded
     */
    public record Step(long exchange, Call call, List<Binding> bindings, List<Input> unique, int status) {}

    public Step last() {
        return steps.get(steps.size() - 1);
    }
}
