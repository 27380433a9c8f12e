package org.apipilot.llm;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apipilot.event.ModelCall;

/** Questions that wait for the model. The roles take turns, so that a large document's edges do not hold up a repair. */
final class Backlog {
    private final Map<ModelCall.Role, Deque<Question>> byRole = new LinkedHashMap<>();

    void add(Question question) {
        byRole.computeIfAbsent(question.prompt().role(), role -> new ArrayDeque<>())
                .add(question);
    }

    boolean isEmpty() {
        return byRole.isEmpty();
    }

    Question take() {
        ModelCall.Role role = byRole.keySet().iterator().next();
        Deque<Question> waiting = Objects.requireNonNull(byRole.remove(role));
        Question next = waiting.remove();
        if (!waiting.isEmpty()) {
            byRole.put(role, waiting);
        }
        return next;
    }
}
