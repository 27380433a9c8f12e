package org.apipilot.ui.graph;

import java.util.Optional;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.AccessibleRole;
import javafx.scene.Cursor;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.text.Text;
import org.apipilot.ui.state.Texts;

/** Shows a diagram that can be panned and zoomed with the mouse or the keyboard. */
public final class GraphCanvas extends Region {
    private static final double PAN_STEP = 60;

    private final Canvas canvas = new Canvas();

    /** Never seen: it brings the style sheet's font to the canvas. */
    private final Text fontProbe = new Text();

    private Diagram diagram = Diagram.EMPTY;
    private Emphasis emphasis = Emphasis.NONE;
    private Palette palette = Palette.of(false);
    private String hovered = "";
    private double scale = 1;
    private Point2D offset = Point2D.ZERO;
    private Point2D grip = Point2D.ZERO;
    private boolean fitted = true;
    private boolean stale;
    private Appearance drawn = Appearance.of(diagram, emphasis);

    public GraphCanvas() {
        getChildren().addAll(canvas, fontProbe);
        getStyleClass().add("graph-canvas");
        fontProbe.getStyleClass().add("text");
        canvas.setManaged(false);
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
    }

    void enableNavigation() {
        setFocusTraversable(true);
        setOnScroll(scroll -> zoom(Math.pow(1.003, scroll.getDeltaY()), new Point2D(scroll.getX(), scroll.getY())));
        setOnZoom(pinch -> zoom(pinch.getZoomFactor(), new Point2D(pinch.getX(), pinch.getY())));
        setOnMousePressed(press -> {
            requestFocus();
            grip = new Point2D(press.getX(), press.getY()).subtract(offset);
        });
        setOnMouseDragged(
                drag -> pan(new Point2D(drag.getX(), drag.getY()).subtract(grip).subtract(offset)));
        setOnMouseMoved(move -> hover(vertexAt(move).map(Vertex::id).orElse("")));
        setOnMouseExited(left -> hover(""));
        setOnKeyPressed(this::navigate);
    }

    void show(Diagram next, Emphasis standingOut) {
        if (!next.arrangement().equals(diagram.arrangement())) {
            fitted = true;
            hover("");
        }
        diagram = next;
        emphasis = standingOut;
        setAccessibleText("Graph of " + Texts.count(next.vertices().size(), "node") + " and "
                + Texts.count(next.routes().size(), "link"));
        Appearance appearance = Appearance.of(next, standingOut);
        if (!appearance.equals(drawn)) {
            drawn = appearance;
            repaint();
        }
    }

    void setDark(boolean dark) {
        palette = Palette.of(dark);
        repaint();
    }

    Palette palette() {
        return palette;
    }

    String fontFamily() {
        return fontProbe.getFont().getFamily();
    }

    void fit() {
        fitted = true;
        repaint();
    }

    void zoom(double factor) {
        zoom(factor, new Point2D(getWidth() / 2, getHeight() / 2));
    }

    Optional<Vertex> vertexAt(MouseEvent mouse) {
        return diagram.vertexAt(inDiagram(mouse));
    }

    Optional<Link> linkAt(MouseEvent mouse) {
        return diagram.linkNear(inDiagram(mouse), 5 / scale);
    }

    /** Pans, if need be, until the vertex is in view. Returns whether it then lies in the right half. */
    boolean bringIntoView(String vertex) {
        Rectangle2D box = diagram.arrangement().box(vertex);
        Point2D centre = new Point2D(box.getMinX() + box.getWidth() / 2, box.getMinY() + box.getHeight() / 2)
                .multiply(scale)
                .add(offset);
        if (!fitted && !getLayoutBounds().contains(centre)) {
            pan(new Point2D(getWidth() / 2, getHeight() / 2).subtract(centre));
            return false;
        }
        return centre.getX() > getWidth() / 2;
    }

    @Override
    protected void layoutChildren() {
        if (!stale && canvas.getWidth() == getWidth() && canvas.getHeight() == getHeight()) {
            return;
        }
        stale = false;
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        if (fitted) {
            Rectangle2D bounds = diagram.bounds();
            scale = Math.max(
                    0.05, Math.min(1.1, Math.min(getWidth() / bounds.getWidth(), getHeight() / bounds.getHeight())));
            offset = new Point2D(
                    (getWidth() - bounds.getWidth() * scale) / 2 - bounds.getMinX() * scale,
                    (getHeight() - bounds.getHeight() * scale) / 2 - bounds.getMinY() * scale);
        }
        GraphicsContext graphics = canvas.getGraphicsContext2D();
        graphics.setTransform(1, 0, 0, 1, 0, 0);
        graphics.clearRect(0, 0, getWidth(), getHeight());
        graphics.setTransform(scale, 0, 0, scale, offset.getX(), offset.getY());
        boolean previews = !emphasis.fades() && diagram.arrangement().boxes().containsKey(hovered);
        new Painter(new CanvasSurface(graphics, fontFamily()), palette)
                .paint(diagram, previews ? Emphasis.around(hovered, diagram) : emphasis);
    }

    /** Painting waits for the next layout pass, so that many changes cost one picture. */
    private void repaint() {
        stale = true;
        setNeedsLayout(true);
        requestLayout();
    }

    private void hover(String vertex) {
        if (!vertex.equals(hovered)) {
            hovered = vertex;
            setCursor(vertex.isEmpty() ? Cursor.DEFAULT : Cursor.HAND);
            repaint();
        }
    }

    private void navigate(KeyEvent key) {
        switch (key.getCode()) {
            case LEFT -> pan(new Point2D(PAN_STEP, 0));
            case RIGHT -> pan(new Point2D(-PAN_STEP, 0));
            case UP -> pan(new Point2D(0, PAN_STEP));
            case DOWN -> pan(new Point2D(0, -PAN_STEP));
            case PLUS, EQUALS, ADD -> zoom(1.25);
            case MINUS, SUBTRACT -> zoom(0.8);
            case DIGIT0, NUMPAD0 -> fit();
            default -> {
                return;
            }
        }
        key.consume();
    }

    private void pan(Point2D by) {
        offset = offset.add(by);
        fitted = false;
        repaint();
    }

    private void zoom(double factor, Point2D around) {
        double next = Math.max(0.1, Math.min(3, scale * factor));
        Point2D moved = around.subtract(around.subtract(offset).multiply(next / scale));
        scale = next;
        pan(moved.subtract(offset));
    }

    private Point2D inDiagram(MouseEvent mouse) {
        return new Point2D(mouse.getX(), mouse.getY()).subtract(offset).multiply(1 / scale);
    }
}
