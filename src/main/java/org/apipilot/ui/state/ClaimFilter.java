package org.apipilot.ui.state;

import java.util.Set;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Status;

/** The search text and filters above a list or graph of claims. */
public final class ClaimFilter {
    /** The filter at one moment, which any thread may use. */
    public record Fixed(
            Search search, Set<Status> statuses, Set<Origin> origins, Set<Edge.Type> types, Set<Decision> decisions) {
        public boolean allows(ClaimRow row) {
            Edge edge = row.edge();
            return Search.allows(statuses, row.verdict().status())
                    && Search.allows(types, edge == null ? row.claim().type() : edge.type())
                    && Search.allows(decisions, row.decision())
                    && (origins.isEmpty() || row.origins().stream().anyMatch(origins::contains));
        }

        public boolean finds(ClaimRow row) {
            Edge edge = row.edge();
            return search.finds(() -> row.note() + " "
                    + (edge == null
                            ? row.claim().id() + " " + row.claim().key() + " "
                                    + row.words().replace("`", "")
                            : edge.key()));
        }
    }

    private final StringProperty text = new SimpleStringProperty("");
    private final ObjectProperty<Set<Status>> statuses = new SimpleObjectProperty<>(Set.of());
    private final ObjectProperty<Set<Origin>> origins = new SimpleObjectProperty<>(Set.of());
    private final ObjectProperty<Set<Edge.Type>> types = new SimpleObjectProperty<>(Set.of());
    private final ObjectProperty<Set<Decision>> decisions = new SimpleObjectProperty<>(Set.of());
    private final ObservableValue<Fixed> fixed = Bindings.createObjectBinding(
            () -> new Fixed(Search.of(text.get()), statuses.get(), origins.get(), types.get(), decisions.get()),
            text,
            statuses,
            origins,
            types,
            decisions);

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

    public ObservableValue<Fixed> fixed() {
        return fixed;
    }

    public void clear() {
        text.set("");
        statuses.set(Set.of());
        origins.set(Set.of());
        types.set(Set.of());
        decisions.set(Set.of());
    }
}
