package org.apipilot.ui.graph;

import java.util.List;
import java.util.Optional;
import javafx.fxml.FXML;
import javafx.geometry.Point2D;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TableView;
import javafx.scene.control.ToggleButton;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Status;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.ClaimCells;
import org.apipilot.ui.controls.FilterMenu;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.controls.SearchField;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The graph screen. */
public final class GraphView {
    private static final int MOST_TO_SEND = 100;

    private final GraphViewModel model;
    private final Frame frame;

    @FXML
    private SearchField search;

    @FXML
    private FilterMenu statuses;

    @FXML
    private FilterMenu origins;

    @FXML
    private FilterMenu types;

    @FXML
    private ToggleButton kinds;

    @FXML
    private ToggleButton operations;

    @FXML
    private HBox crumbs;

    @FXML
    private GraphCanvas canvas;

    @FXML
    private VBox card;

    @FXML
    private Label cardTitle;

    @FXML
    private TableView<ClaimRow> edges;

    @FXML
    private Action open;

    @FXML
    private MenuButton send;

    @FXML
    private Action evidence;

    @FXML
    private Action review;

    @FXML
    private HBox legend;

    @FXML
    private Label summary;

    private GraphView(GraphViewModel model, Frame frame) {
        this.model = model;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        GraphViewModel model = new GraphViewModel(workspace);
        return new Page(Fxml.load("graph", new GraphView(model, frame)), model);
    }

    @FXML
    void initialize() {
        search.textProperty().bindBidirectional(model.search);
        search.setOnAction(entered -> model.goToNextMatch());
        statuses.bind(Status.values(), model.filter.statuses());
        origins.bind(Origin.values(), model.filter.origins());
        types.bind(Edge.Type.values(), model.filter.types());
        summary.textProperty().bind(model.summary);
        model.scopes.subscribe(this::showCrumbs);

        canvas.enableNavigation();
        canvas.setOnMouseClicked(this::clicked);
        canvas.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                model.pickNothing();
            }
        });
        model.emphasis.subscribe(emphasis -> canvas.show(model.diagram().getValue(), emphasis));
        frame.preferences().dark().subscribe(dark -> {
            canvas.setDark(dark);
            showLegend();
        });
        model.diagram().map(Diagram::looks).subscribe(looks -> showLegend());

        ClaimCells.cards(edges);
        edges.setPlaceholder(Nodes.empty(Feather.SHARE_2, "Nothing leads here or from here."));
        LiveRows.bind(
                edges,
                model.picked.map(
                        picked -> picked.map(GraphViewModel.Picked::rows).orElse(List.of())),
                ClaimRow::subject,
                model.selection().subject());
        LiveRows.onOpen(edges, edge -> showEvidence());
        evidence.disableProperty()
                .bind(edges.getSelectionModel().selectedItemProperty().isNull());
        review.disableProperty().bind(evidence.disableProperty());
        model.picked.subscribe(this::showCard);
        model.picked
                .map(picked -> picked.flatMap(GraphViewModel.Picked::vertex))
                .subscribe(vertex -> vertex.ifPresent(one -> {
                    placeCard(canvas.bringIntoView(one.id()));
                    send.getItems()
                            .setAll(one.operations().stream()
                                    .limit(MOST_TO_SEND)
                                    .map(this::sendItem)
                                    .toList());
                }));
    }

    private void clicked(MouseEvent click) {
        if (!click.isStillSincePress()) {
            return;
        }
        placeCard(click.getX() > canvas.getWidth() / 2);
        Optional<Vertex> vertex = canvas.vertexAt(click);
        if (vertex.isPresent()) {
            vertex.ifPresent(click.getClickCount() == 2 ? model::open : model::pick);
        } else {
            canvas.linkAt(click).ifPresentOrElse(model::pick, model::pickNothing);
        }
    }

    private MenuItem sendItem(String operation) {
        MenuItem item = new MenuItem(operation);
        item.setMnemonicParsing(false);
        item.setOnAction(chosen -> model.selection().editRequest(operation));
        return item;
    }

    private void placeCard(boolean left) {
        StackPane.setAlignment(card, left ? Pos.TOP_LEFT : Pos.TOP_RIGHT);
    }

    private void showCard(Optional<GraphViewModel.Picked> picked) {
        card.setVisible(picked.isPresent());
        picked.ifPresent(now -> {
            cardTitle.setText(now.title());
            edges.setPrefHeight(
                    now.rows().isEmpty() ? 90 : Math.min(5, now.rows().size()) * edges.getFixedCellSize() + 2);
            Nodes.show(open, now.vertex().isPresent());
            Nodes.show(send, now.vertex().isPresent());
            now.vertex()
                    .ifPresent(vertex -> open.setText(
                            model.inFocus(vertex)
                                    ? "Operations"
                                    : vertex.grouped() && vertex.role() != Vertex.Role.KIND ? "Open group" : "Focus"));
        });
    }

    private void showCrumbs(List<Scope> scopes) {
        kinds.setSelected(scopes.get(0) instanceof Scope.OfKinds);
        operations.setSelected(!kinds.isSelected());
        crumbs.setVisible(scopes.size() > 1);
        crumbs.getChildren().clear();
        for (int i = 0; i < scopes.size() - 1; i++) {
            int depth = i;
            Hyperlink back = new Hyperlink(i == 0 ? "All" : scopes.get(i).title());
            back.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            back.setMinWidth(i == 0 ? Region.USE_PREF_SIZE : 40);
            back.setOnAction(pressed -> model.backTo(depth));
            crumbs.getChildren().addAll(back, new FontIcon(Feather.CHEVRON_RIGHT));
        }
        Label here = Nodes.label(scopes.get(scopes.size() - 1).title(), "strong");
        here.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        crumbs.getChildren().add(here);
    }

    private void showLegend() {
        legend.getChildren()
                .setAll(model.diagram().getValue().looks().stream()
                        .map(this::legendEntry)
                        .toList());
    }

    private Node legendEntry(Look look) {
        Canvas line = new Canvas(32, 10);
        new Painter(new CanvasSurface(line.getGraphicsContext2D(), ""), canvas.palette())
                .sample(look, new Point2D(0, 5));
        Label entry = Nodes.label(look.title(), "muted", "small");
        entry.setGraphic(line);
        entry.setMinWidth(Region.USE_PREF_SIZE);
        return entry;
    }

    @FXML
    void showKinds() {
        model.showKinds();
        showCrumbs(model.scopes.get());
    }

    @FXML
    void showOperations() {
        model.showOperations();
        showCrumbs(model.scopes.get());
    }

    @FXML
    void zoomIn() {
        canvas.zoom(1.25);
    }

    @FXML
    void zoomOut() {
        canvas.zoom(0.8);
    }

    @FXML
    void fit() {
        canvas.fit();
    }

    @FXML
    void arrange() {
        model.arrange();
    }

    @FXML
    void closeCard() {
        model.pickNothing();
    }

    @FXML
    void openPicked() {
        model.picked.get().flatMap(GraphViewModel.Picked::vertex).ifPresent(model::open);
    }

    @FXML
    void showEvidence() {
        model.selection().show(model.selection().subject().get(), Screen.EVIDENCE);
    }

    @FXML
    void showReview() {
        model.selection().show(model.selection().subject().get(), Screen.REVIEW);
    }

    @FXML
    void savePng() {
        frame.files().save("Save the graph", "graph.png").ifPresent(file -> {
            Image image = Pictures.render(
                    model.diagram().getValue(), model.emphasis.get(), canvas.palette(), canvas.fontFamily());
            model.background().perform(() -> Pictures.savePng(image, file), "Saved " + file.getFileName());
        });
    }

    @FXML
    void saveSvg() {
        Diagram diagram = model.diagram().getValue();
        Emphasis emphasis = model.emphasis.get();
        Palette palette = canvas.palette();
        frame.files()
                .save("Save the graph", "graph.svg")
                .ifPresent(file -> model.background()
                        .perform(
                                () -> Pictures.saveSvg(diagram, emphasis, palette, file),
                                "Saved " + file.getFileName()));
    }
}
