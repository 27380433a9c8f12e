package org.apipilot.ui.controls;

import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;

/** An edge in a narrow list: the source above the target, with the status beside them. */
public final class EdgeCard extends VBox {
    private final OperationLabel source = new OperationLabel();
    private final OperationLabel target = new OperationLabel();
    private final Label values = Nodes.label("", "muted", "small");
    private final BadgeLabel status = new BadgeLabel();

    private EdgeCard() {
        getStyleClass().add("card-row");
        values.setMaxWidth(Double.MAX_VALUE);
        values.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
        HBox.setHgrow(values, Priority.ALWAYS);
        getChildren().addAll(source, target, new HBox(6, values, status));
    }

    public static void listIn(TableView<Edge> table) {
        Columns.of(table)
                .list(
                        62,
                        edge -> edge,
                        EdgeCard::new,
                        EdgeCard::show,
                        edge -> edge.key() + ", " + Texts.of(edge.status()));
    }

    private void show(Edge edge) {
        EdgeKey key = edge.key();
        source.show(key.source());
        target.show(key.target());
        values.setText(key.ordersOnly() ? "order only" : Texts.field(key) + " → " + Texts.input(key));
        status.show(
                edge.decision() == Decision.REJECTED && edge.status() == Status.CANDIDATE
                        ? new Badge("You rejected", Badge.Tone.PLAIN)
                        : Badge.of(edge.status()));
    }
}
