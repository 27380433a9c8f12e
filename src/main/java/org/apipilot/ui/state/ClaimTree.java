package org.apipilot.ui.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;

/** Lists claims, each opened one with its edges below it, the tried ones first. */
public final class ClaimTree {
    public static final Comparator<Claim> UNBLOCKING_FIRST = Comparator.comparingInt(Claim::unblocks)
            .thenComparingDouble(Claim::score)
            .reversed();

    private final ObjectProperty<Set<String>> opened = new SimpleObjectProperty<>(Set.of());
    private final ObjectProperty<Subject> selected;

    public ClaimTree(ObjectProperty<Subject> selected) {
        this.selected = selected;
    }

    /** The ids of the claims that are open. */
    public ObservableValue<Set<String>> opened() {
        return opened;
    }

    /** Opens or folds a claim. Folding it moves the selection from one of its edges to the claim. */
    public void fold(ClaimRow row, boolean open) {
        String id = row.claim().id();
        if (!open
                && selected.get() instanceof Subject.OfEdge edge
                && row.claim().edges().contains(edge.key())) {
            selected.set(new Subject.OfClaim(id));
        }
        if (open != opened.get().contains(id)) {
            Set<String> next = new HashSet<>(opened.get());
            if (!next.remove(id)) {
                next.add(id);
            }
            opened.set(next);
        }
    }

    /** Opens the claim of the selected edge, which another screen may have chosen. */
    public void openToSelection(Live live) {
        live.row(selected.get()).filter(row -> row.edge() != null).ifPresent(row -> fold(row, true));
    }

    /** @param amend gives a row as it is to be shown */
    public List<ClaimRow> rows(
            Live live, Comparator<Claim> order, ClaimFilter.Fixed filter, UnaryOperator<ClaimRow> amend) {
        List<ClaimRow> rows = new ArrayList<>();
        for (Claim stored : live.snapshot().claims().stream().sorted(order).toList()) {
            ClaimRow head = amend.apply(new ClaimRow(stored, null, opened.get().contains(stored.id())));
            List<ClaimRow> edges = stored.edges().stream()
                    .flatMap(key -> live.edge(key).stream())
                    .map(edge -> amend.apply(new ClaimRow(head.claim(), edge.under(head.claim()), false)))
                    .toList();
            // An edge that the tester decided alone must be found by that decision.
            Predicate<ClaimRow> passes = edge ->
                    filter.allows(head) || (edge.testersDecision() != Decision.UNDECIDED && filter.allows(edge));
            boolean found = filter.finds(head);
            List<ClaimRow> shown = edges.stream()
                    .filter(passes.and(edge -> found || filter.finds(edge)))
                    .toList();
            if (!shown.isEmpty()) {
                rows.add(head);
                if (head.open()) {
                    shown.stream()
                            .sorted(Comparator.comparing(edge -> !edge.tried()))
                            .forEachOrdered(rows::add);
                }
            }
        }
        return rows;
    }
}
