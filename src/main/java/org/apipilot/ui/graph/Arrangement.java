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
import javafx.geometry.Rectangle2D;
import javax.swing.SwingConstants;

/** Where each vertex stands. It outlives verdicts and filters, so the graph does not jump about during a run. */
record Arrangement(List<Vertex> vertices, Map<String, Rectangle2D> boxes) {
    static final Arrangement EMPTY = new Arrangement(List.of(), Map.of());
    static final double WIDTH = 178;
    static final double HEIGHT = 38;
    private static final double ROW = HEIGHT + 12;
    private static final double COLUMN_GAP = 96;
    private static final double FOLD_GAP = 34;
    private static final int ROWS = 11;

    /** Left to right, sources before what they feed. Not for the UI thread. */
    static Arrangement of(List<Vertex> vertices, List<Link> skeleton) {
        List<List<String>> ranks = ranks(vertices, skeleton);
        int rows = Math.max(ROWS, (int) Math.ceil(Math.sqrt(vertices.size() * 2.6)));
        Map<String, Rectangle2D> boxes = new HashMap<>();
        double x = 0;
        for (List<String> rank : ranks) {
            // A rank that is too tall for a screen is folded into several columns.
            int folds = (rank.size() + rows - 1) / rows;
            int height = (rank.size() + folds - 1) / folds;
            double row = folds == 1 && rank.size() <= rows / 2 ? ROW * 1.5 : ROW;
            for (int i = 0; i < rank.size(); i++) {
                int fold = i % folds;
                int line = i / folds;
                double y = (line - height / 2.0 + fold % 2 * 0.5) * row + (row - HEIGHT) / 2;
                boxes.put(rank.get(i), new Rectangle2D(x + fold * (WIDTH + FOLD_GAP), y, WIDTH, HEIGHT));
            }
            x += folds * (WIDTH + FOLD_GAP) - FOLD_GAP + COLUMN_GAP;
        }
        return new Arrangement(vertices, boxes);
    }

    /** The vertices side by side, in their order. */
    static Arrangement inRow(List<Vertex> vertices) {
        Map<String, Rectangle2D> boxes = new HashMap<>();
        vertices.forEach(vertex -> boxes.put(vertex.id(), new Rectangle2D(boxes.size() * (WIDTH + 44), 0, WIDTH, HEIGHT)));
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
                .forEach(id -> byColumn.computeIfAbsent(Math.round(place.apply(id).getX() / WIDTH), unused -> new ArrayList<>()).add(id));
        return List.copyOf(byColumn.values());
    }
}
