package org.apipilot.ui.graph;

import java.util.List;
import java.util.Map;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.StackPane;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Subject;

/** A workflow's own small graph: its steps in a row, with the one in view lit. */
public final class TrailView extends StackPane {
    private final GraphCanvas canvas = new GraphCanvas();

    public TrailView() {
        getChildren().add(canvas);
    }

    public void follow(ObservableValue<Boolean> dark) {
        dark.subscribe(canvas::setDark);
    }

    public void show(Selection.Trail trail, Live live) {
        Arrangement row = Arrangement.inRow(
                trail.operations().stream().distinct().map(Vertex::of).toList());
        List<ClaimRow> edges = trail.edges().stream()
                .flatMap(key -> live.row(new Subject.OfEdge(key)).stream())
                .toList();
        Diagram diagram = Diagram.of(row, Link.merge(row.vertices(), edges), Map.of(), live.snapshot());
        canvas.show(diagram, Emphasis.along(trail, diagram));
    }
}
