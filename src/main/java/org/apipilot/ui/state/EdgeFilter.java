package org.apipilot.ui.state;

import java.util.Set;
import java.util.function.Predicate;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;

/** The search text and filters above a list or graph of edges. */
public final class EdgeFilter {
    private final StringProperty text = new SimpleStringProperty("");
    private final ObjectProperty<Set<Status>> statuses = new SimpleObjectProperty<>(Set.of());
    private final ObjectProperty<Set<Origin>> origins = new SimpleObjectProperty<>(Set.of());
    private final ObjectProperty<Set<Edge.Type>> types = new SimpleObjectProperty<>(Set.of());
    private final ObjectProperty<Set<Decision>> decisions = new SimpleObjectProperty<>(Set.of());
    private final ObservableValue<Predicate<Edge>> predicate =
            Bindings.createObjectBinding(this::freeze, text, statuses, origins, types, decisions);

    public StringProperty text() {
        return text;
    }

    public ObjectProperty<Set<Status>> statuses() {
        return statuses;
    }

    public ObjectProperty<Set<Origin>> origins() {
        return origins;
    }

    public ObjectProperty<Set<Edge.Type>> types() {
        return types;
    }

    public ObjectProperty<Set<Decision>> decisions() {
        return decisions;
    }

    /** Each predicate is fixed, so any thread may use it. */
    public ObservableValue<Predicate<Edge>> predicate() {
        return predicate;
    }

    public void clear() {
        text.set("");
        statuses.set(Set.of());
        origins.set(Set.of());
        types.set(Set.of());
        decisions.set(Set.of());
    }

    private Predicate<Edge> freeze() {
        Search search = Search.of(text.get());
        Set<Status> status = statuses.get();
        Set<Origin> origin = origins.get();
        Set<Edge.Type> type = types.get();
        Set<Decision> decision = decisions.get();
        return edge -> Search.allows(status, edge.status())
                && Search.allows(type, edge.type())
                && Search.allows(decision, edge.decision())
                && (origin.isEmpty()
                        || edge.proposals().stream().map(Proposal::origin).anyMatch(origin::contains))
                && search.finds(() -> edge.key() + " " + edge.note());
    }
}
