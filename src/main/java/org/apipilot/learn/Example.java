package org.apipilot.learn;

import java.util.List;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.traffic.Call;

/**
 * A recorded request, fitted to its operation. It holds no credentials.
 *
 * @param open inputs that were sent, but whose values are unknown or secret; the call leaves them out
 * @param flows values that came from earlier answers in the recording
 * @param after the changes that the recording made to the same record before it, in order
 */
public record Example(Call call, List<Input> open, List<Flow> flows, List<String> after) {
    /** An input, and the operation and field that gave its value. */
    public record Flow(Input input, String source, Field field) {}
}
