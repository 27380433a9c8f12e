package org.apipilot.ui.hallucinations;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.property.SimpleObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TableView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.report.Metrics;
import org.apipilot.session.Session;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.BadgeLabel;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.FilterMenu;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.controls.SearchField;
import org.apipilot.ui.controls.SpreadView;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The hallucinations screen. */
public final class HallucinationsView {
    private final HallucinationsViewModel model;
    private final Frame frame;

    @FXML
    private SearchField search;

    @FXML
    private FilterMenu outcomes;

    @FXML
    private HBox totals;

    @FXML
    private SplitPane claimsSplit;

    @FXML
    private TableView<Claim> claims;

    @FXML
    private VBox details;

    @FXML
    private Label explanation;

    @FXML
    private Label judgement;

    @FXML
    private Action evidence;

    @FXML
    private StackPane conversationPane;

    @FXML
    private SpreadView conversation;

    @FXML
    private Label agreement;

    @FXML
    private Action audit;

    @FXML
    private TableView<Edge> decided;

    @FXML
    private Tab originsTab;

    @FXML
    private OriginChart chart;

    @FXML
    private Label tokens;

    @FXML
    private TableView<Tallies.Row> tallies;

    @FXML
    private Label comparisonSummary;

    @FXML
    private TableView<Comparison.Row> compared;

    private HallucinationsView(HallucinationsViewModel model, Frame frame) {
        this.model = model;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        HallucinationsViewModel model = new HallucinationsViewModel(workspace);
        return new Page(Fxml.load("hallucinations", new HallucinationsView(model, frame)), model);
    }

    @FXML
    void initialize() {
        bindClaims();
        bindTester();
        bindOrigins();
        bindComparison();
    }

    private void bindClaims() {
        frame.remember(claimsSplit);
        search.textProperty().bindBidirectional(model.search);
        outcomes.bind(Claim.Outcome.values(), model.outcomes);
        model.totals.subscribe(now ->
                totals.getChildren().setAll(now.stream().map(BadgeLabel::new).toList()));
        Columns.of(claims)
                .badge("Outcome", 102, claim -> claim.outcome().badge())
                .operation("Source", 240, Claim::source)
                .code("Field", 130, Claim::field)
                .operation("Target", 240, Claim::target)
                .code("Input", 120, Claim::input)
                .text("Proposed by", 110, Claim::proposer, "muted")
                .badge(
                        "Tester",
                        92,
                        claim -> claim.edge()
                                .filter(edge -> edge.decision() != Decision.ACCEPTED || edge.reviewed())
                                .map(Badge::decisionOn)
                                .orElse(Badge.NONE));
        claims.setPlaceholder(Nodes.empty(Feather.CPU, model.whyEmpty));
        LiveRows.bind(claims, model.claims, Claim::key, model.selected);
        LiveRows.onOpen(claims, claim -> showEvidence());
        conversation.bind(model.conversation());
        Node noPrompt = Nodes.empty(
                Feather.MESSAGE_SQUARE,
                "There is no prompt: the embedding model only measures how similar two names are.");
        noPrompt.visibleProperty()
                .bind(model.current.map(
                        claim -> claim.filter(one -> one.modelCall().isEmpty()).isPresent()));
        conversationPane.getChildren().add(noPrompt);
        model.current.subscribe(current -> {
            details.setVisible(current.isPresent());
            current.ifPresent(claim -> {
                explanation.setText(Texts.sentence(Words.clip(claim.explanation(), 300)));
                judgement.setText(Texts.sentence(Words.clip(claim.judgement(), 300)));
                evidence.setDisable(claim.edge().isEmpty());
            });
        });
    }

    private void bindTester() {
        agreement.textProperty().bind(model.tallies().map(Tallies::agreement));
        audit.disableProperty().bind(model.tallies().map(now -> !now.canAudit()));
        edgeColumns(Columns.of(decided).badge("", 84, Tallies::agreementOn), Edge::key)
                .badge("Tester", 92, Badge::decisionOn)
                .badge("Execution", 102, edge -> Badge.of(edge.status()))
                .text("Note", 100, Edge::note, "muted");
        decided.setPlaceholder(Nodes.empty(
                Feather.USER, "Edges that you accept or reject in Review appear here, beside execution's verdict."));
        LiveRows.bind(
                decided,
                model.tallies().map(Tallies::decided),
                Edge::key,
                model.selection().edge());
        LiveRows.onOpen(decided, edge -> model.selection().showEdge(edge.key(), Screen.EVIDENCE));
    }

    private void bindOrigins() {
        chart.follow(model.tallies().map(Tallies::rows), originsTab.selectedProperty());
        tokens.textProperty().bind(model.tallies().map(Tallies::tokens));
        Columns<Tallies.Row> columns = Columns.of(tallies)
                .text("Origin or model", 200, Tallies.Row::name)
                .number("Proposed", 90, tally -> tally.proposals().proposed());
        OriginChart.outcomes()
                .forEach(outcome ->
                        columns.number(Texts.of(outcome), 100, tally -> OriginChart.count(tally.proposals(), outcome)));
        columns.word("False, of those settled", 170, tally -> {
            Metrics.Ratio wrong = tally.proposals().hallucinations();
            return wrong.whole() == 0 ? "None settled" : wrong.percent() + " (" + Texts.ratio(wrong) + ")";
        });
        tallies.setPlaceholder(Nodes.empty(Feather.BAR_CHART_2, "No edges yet."));
        LiveRows.bind(
                tallies, model.tallies().map(Tallies::rows).when(originsTab.selectedProperty()), Tallies.Row::name);
    }

    private void bindComparison() {
        comparisonSummary.textProperty().bind(model.comparison().map(Comparison::summary));
        Function<Optional<Edge>, Badge> status =
                edge -> edge.map(one -> Badge.of(one.status())).orElse(Badge.NONE);
        edgeColumns(Columns.of(compared), Comparison.Row::key)
                .badge("Here", 102, row -> status.apply(row.here()))
                .text(
                        "Origin here",
                        130,
                        row -> row.here().map(HallucinationsView::allOrigins).orElse("Not proposed"),
                        "muted")
                .badge("There", 102, row -> status.apply(row.there()))
                .text(
                        "Origin there",
                        130,
                        row -> row.there().map(HallucinationsView::allOrigins).orElse("Not proposed"),
                        "muted");
        compared.setPlaceholder(
                Nodes.empty(
                        Feather.GIT_PULL_REQUEST,
                        "Choose another session on this API, such as one run with another model, to compare them edge by edge."));
        LiveRows.bind(
                compared, model.comparison().map(Comparison::rows), Comparison.Row::key, new SimpleObjectProperty<>());
        LiveRows.onOpen(
                compared, row -> row.here().ifPresent(edge -> model.selection().showEdge(edge.key(), Screen.EVIDENCE)));
    }

    private static String allOrigins(Edge edge) {
        return edge.origins().stream().map(Texts::of).collect(Collectors.joining(", "));
    }

    private static <T> Columns<T> edgeColumns(Columns<T> columns, Function<T, EdgeKey> key) {
        return columns.operation("Source", 220, row -> key.apply(row).source())
                .code("Field", 120, row -> Texts.field(key.apply(row)))
                .operation("Target", 220, row -> key.apply(row).target())
                .code("Input", 110, row -> Texts.input(key.apply(row)));
    }

    @FXML
    void showEvidence() {
        model.current
                .get()
                .flatMap(Claim::edge)
                .ifPresent(edge -> model.selection().showEdge(edge.key(), Screen.EVIDENCE));
    }

    @FXML
    void audit() {
        model.audit();
    }

    @FXML
    void compare() {
        frame.files()
                .open("Choose a session to compare with", "*" + Session.EXTENSION)
                .ifPresent(model::compareWith);
    }
}
