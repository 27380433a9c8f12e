package org.apipilot.ui.graph;

import com.mxgraph.layout.hierarchical.mxHierarchicalLayout;
import com.mxgraph.model.mxGeometry;
import com.mxgraph.view.mxGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import javafx.geometry.Dimension2D;
import javafx.geometry.Rectangle2D;
import javax.swing.SwingConstants;

/** Where each vertex stands. It outlives verdicts and filters, so the graph does not jump about during a run. */
record Arrangement(List<Vertex> vertices, Map<String, Rectangle2D> boxes) {
    static final Arrangement EMPTY = new Arrangement(List.of(), Map.of());
    static final double WIDTH = 178;
    static final double HEIGHT = 38;
    private static final double MIN_ROW = HEIGHT + 16;
    private static final double MAX_ROW = HEIGHT + 44;
    private static final double MIN_GAP = 56;
    private static final double MAX_GAP = 190;

    /** The room that a small window gives the graph. Spare room goes between the boxes, where the links run. */
    private static final Dimension2D ROOM = new Dimension2D(1000, 520);

    /** Left to right, sources before what they feed. Not for the UI thread. */
    static Arrangement of(List<Vertex> vertices, List<Link> skeleton) {
        int rows = Math.max(10, (int) Math.ceil(Math.sqrt(vertices.size() * 2.8)));
        List<List<String>> columns = new ArrayList<>();
        for (List<String> rank : ranks(vertices, skeleton)) {
            // A rank that is too tall for a screen is folded into several columns.
            int folds = (rank.size() + rows - 1) / rows;
            for (int fold = 0; fold < folds; fold++) {
                columns.add(rank.subList(fold * rank.size() / folds, (fold + 1) * rank.size() / folds));
            }
        }
        double gap = Math.max(
                MIN_GAP,
                Math.min(MAX_GAP, (ROOM.getWidth() - columns.size() * WIDTH) / Math.max(1, columns.size() - 1)));
        Map<String, Rectangle2D> boxes = new HashMap<>();
        for (int x = 0; x < columns.size(); x++) {
            List<String> column = columns.get(x);
            double row = Math.max(MIN_ROW, Math.min(MAX_ROW, ROOM.getHeight() / column.size()));
            for (int y = 0; y < column.size(); y++) {
                boxes.put(
                        column.get(y),
                        new Rectangle2D(x * (WIDTH + gap), (y - (column.size() - 1) / 2.0) * row, WIDTH, HEIGHT));
            }
        }
        return new Arrangement(vertices, boxes);
    }

    /** The vertices side by side, in their order. */
    static Arrangement inRow(List<Vertex> vertices) {
        Map<String, Rectangle2D> boxes = new HashMap<>();
        vertices.forEach(
                vertex -> boxes.put(vertex.id(), new Rectangle2D(boxes.size() * (WIDTH + 44), 0, WIDTH, HEIGHT)));
        return new Arrangement(vertices, boxes);
    }

    Rectangle2D box(String vertex) {
        return Objects.requireNonNull(boxes.get(vertex));
    }

    /** JGraphX assigns the ranks and orders each to reduce crossings. */
    private static List<List<String>> ranks(List<Vertex> vertices, List<Link> skeleton) {
        mxGraph graph = new mxGraph();
        graph.setEventsEnabled(false);
        Object parent = graph.getDefaultParent();
        Map<String, Object> cells = new LinkedHashMap<>();
        graph.getModel().beginUpdate();
        vertices.forEach(vertex -> cells.put(vertex.id(), graph.insertVertex(parent, null, null, 0, 0, WIDTH, HEIGHT)));
        skeleton.forEach(link -> graph.insertEdge(parent, null, null, cells.get(link.from()), cells.get(link.to())));
        mxHierarchicalLayout layout = new mxHierarchicalLayout(graph, SwingConstants.WEST);
        layout.setFineTuning(false);
        layout.execute(parent);

        // The update is left open: ending it would measure labels with AWT's fonts, for a view that nobody sees.
        Function<String, mxGeometry> place = id -> graph.getModel().getGeometry(cells.get(id));
        Map<Long, List<String>> byColumn = new TreeMap<>();
        cells.keySet().stream()
                .sorted(Comparator.comparingDouble(id -> place.apply(id).getY()))
                .forEach(id -> byColumn.computeIfAbsent(
                                Math.round(place.apply(id).getX() / WIDTH), unused -> new ArrayList<>())
                        .add(id));
        return List.copyOf(byColumn.values());
    }
}
