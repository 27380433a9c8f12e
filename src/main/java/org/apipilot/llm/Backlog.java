package org.apipilot.llm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apipilot.api.InputSlot;
import org.apipilot.event.ModelCall;

/** Questions that wait for the model. The roles take turns, so that a large document's edges do not hold up a repair. */
final class Backlog {
    private final Map<ModelCall.Role, List<Question>> byRole = new LinkedHashMap<>();
    private Set<InputSlot> settled = Set.of();

    void add(Question question) {
        byRole.computeIfAbsent(question.prompt().role(), role -> new ArrayList<>())
                .add(question);
    }

    void settled(Set<InputSlot> inputs) {
        settled = Set.copyOf(inputs);
    }

    List<Question> all() {
        return byRole.values().stream().flatMap(List::stream).toList();
    }

    boolean isEmpty() {
        return byRole.isEmpty();
    }

    /** The most urgent question of the role whose turn it is; of equals, the oldest. */
    Question take() {
        ModelCall.Role role = byRole.keySet().iterator().next();
        List<Question> waiting = Objects.requireNonNull(byRole.remove(role));
        waiting.sort(Comparator.comparingLong(question -> -question.urgency(settled)));
        Question next = waiting.remove(0);
        if (!waiting.isEmpty()) {
            byRole.put(role, waiting);
        }
        return next;
    }
}
