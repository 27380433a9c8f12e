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
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import javafx.geometry.Dimension2D;
import javafx.geometry.Rectangle2D;
import javax.swing.SwingConstants;

/** Where each vertex stands. It outlives verdicts and filters, so the graph does not jump about during a run. */
record Arrangement(List<Vertex> vertices, Map<String, Rectangle2D> boxes) {
    static final Arrangement EMPTY = new Arrangement(List.of(), Map.of());
    static final double WIDTH = 178;
    static final double HEIGHT = 38;
    static final double HEADER = 25;
    static final double LINE = 15;
    static final double NARROW = 140;
    static final double WIDE = 360;
    private static final double MIN_SPACE = 14;
    private static final double MAX_SPACE = 44;
    private static final double MIN_GAP = 56;
    private static final double MIN_GAP_WITH_LABELS = 90;
    private static final double MAX_GAP = 190;

    /** The room that a small window gives the graph. Spare room goes between the boxes, where the links run. */
    private static final Dimension2D ROOM = new Dimension2D(1000, 520);

    /** Left to right, sources before what they feed. Not for the UI thread. */
    static Arrangement of(List<Vertex> vertices, List<Link> skeleton) {
        Map<String, Vertex> byId = vertices.stream().collect(Collectors.toMap(Vertex::id, vertex -> vertex));
        ToDoubleFunction<List<String>> height = ids -> ids.stream()
                .mapToDouble(id -> Objects.requireNonNull(byId.get(id)).height())
                .sum();
        double total = vertices.stream()
                .mapToDouble(vertex -> vertex.height() + MIN_SPACE)
                .sum();
        double tallest = Math.max(ROOM.getHeight() + MAX_SPACE, Math.sqrt(total * 160));
        List<List<String>> columns = new ArrayList<>();
        Set<String> feeding = skeleton.stream().map(Link::from).collect(Collectors.toSet());
        for (List<String> crossingLeast : ranks(vertices, skeleton)) {
            // A rank that is too tall for a screen is folded into several columns.
            int folds = Math.min(crossingLeast.size(), (int)
                    Math.ceil((height.applyAsDouble(crossingLeast) + crossingLeast.size() * MIN_SPACE) / tallest));
            // What feeds the next rank goes into the fold next to it.
            List<String> rank = folds == 1
                    ? crossingLeast
                    : crossingLeast.stream()
                            .sorted(Comparator.comparing(feeding::contains))
                            .toList();
            for (int fold = 0; fold < folds; fold++) {
                columns.add(rank.subList(fold * rank.size() / folds, (fold + 1) * rank.size() / folds));
            }
        }
        boolean compact = !vertices.isEmpty() && vertices.stream().allMatch(Vertex::compact);
        boolean labelled = !compact && vertices.stream().anyMatch(vertex -> vertex.role() == Vertex.Role.KIND);
        ToDoubleFunction<List<String>> width = ids -> ids.stream()
                .mapToDouble(id -> Objects.requireNonNull(byId.get(id)).width())
                .max()
                .orElse(0);
        double gap = Math.max(
                labelled ? MIN_GAP_WITH_LABELS : MIN_GAP,
                Math.min(
                        MAX_GAP,
                        (ROOM.getWidth() - columns.stream().mapToDouble(width).sum())
                                / Math.max(1, columns.size() - 1)));
        Map<String, Rectangle2D> boxes = new HashMap<>();
        double x = 0;
        for (List<String> column : columns) {
            double filled = height.applyAsDouble(column);
            double space = Math.max(MIN_SPACE, Math.min(MAX_SPACE, (ROOM.getHeight() - filled) / column.size()));
            double y = -(filled + space * (column.size() - 1)) / 2;
            for (String id : column) {
                double tall = height.applyAsDouble(List.of(id));
                boxes.put(id, new Rectangle2D(x, y, width.applyAsDouble(column), tall));
                y += tall + space;
            }
            x += width.applyAsDouble(column) + gap;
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
