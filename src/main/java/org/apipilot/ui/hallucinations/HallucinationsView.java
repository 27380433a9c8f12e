package org.apipilot.ui.hallucinations;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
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
import org.apipilot.event.ModelCall;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Mistake;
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
import org.apipilot.ui.controls.Phrase;
import org.apipilot.ui.controls.SearchField;
import org.apipilot.ui.controls.SpreadView;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.ClaimRow;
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
    private TableView<ProposalRow> proposals;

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
    private SplitPane questionsSplit;

    @FXML
    private TableView<ModelCall> questions;

    @FXML
    private SpreadView question;

    @FXML
    private TableView<Tallies.Row> mistakes;

    @FXML
    private Label agreement;

    @FXML
    private Action audit;

    @FXML
    private TableView<ClaimRow> decided;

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
        bindProposals();
        bindQuestions();
        bindTester();
        bindOrigins();
        bindComparison();
    }

    private void bindProposals() {
        frame.remember(claimsSplit);
        search.textProperty().bindBidirectional(model.search);
        outcomes.bind(Outcome.values(), model.outcomes);
        model.totals.subscribe(now ->
                totals.getChildren().setAll(now.stream().map(BadgeLabel::new).toList()));
        claimColumn(
                        Columns.of(proposals)
                                .badge("Outcome", 102, row -> row.outcome().badge()),
                        ProposalRow::words)
                .word("Mistake", 190, ProposalRow::mistakeWords)
                .word("Proposed by", 150, ProposalRow::proposer)
                .badge(
                        "Tester",
                        92,
                        row -> row.claim()
                                .filter(claim -> claim.decision() != Decision.ACCEPTED || claim.reviewed())
                                .map(claim -> Badge.of(claim.decision(), claim.reviewed()))
                                .orElse(Badge.NONE));
        proposals.setPlaceholder(Nodes.empty(Feather.CPU, model.whyEmpty));
        LiveRows.bind(proposals, model.rows, ProposalRow::key, model.selected);
        LiveRows.onOpen(proposals, row -> showEvidence());
        conversation.bind(model.conversation());
        ObservableValue<String> whyNoPrompt =
                model.current.map(row -> row.map(ProposalRow::noPrompt).orElse(""));
        Node noPrompt = Nodes.empty(Feather.MESSAGE_SQUARE, whyNoPrompt);
        noPrompt.visibleProperty().bind(whyNoPrompt.map(why -> !why.isEmpty()));
        conversationPane.getChildren().add(noPrompt);
        model.current.subscribe(current -> {
            details.setVisible(current.isPresent());
            current.ifPresent(row -> {
                explanation.setText(
                        row.explanation().isBlank()
                                ? "None given."
                                : Texts.sentence(Words.clip(row.explanation(), 300)));
                judgement.setText(Texts.sentence(Words.clip(row.judgement(), 300)));
                evidence.setDisable(row.claim().isEmpty());
            });
        });
    }

    private void bindQuestions() {
        frame.remember(questionsSplit);
        Columns.of(questions)
                .badge("Outcome", 110, Conversation::outcome)
                .word("Asked to", 130, call -> Texts.of(call.role()))
                .text("Model", 150, ModelCall::model)
                .text("Prompt", 150, call -> call.promptFile().isEmpty() ? "Bundled" : call.promptFile(), "muted")
                .number("Tokens in", 90, call -> Objects.requireNonNullElse(call.tokensIn(), 0))
                .number("Tokens out", 96, call -> Objects.requireNonNullElse(call.tokensOut(), 0))
                .number("Time", 90, ModelCall::millis, millis -> String.format(Locale.ROOT, "%.1f s", millis / 1000.0));
        questions.setPlaceholder(Nodes.empty(Feather.MESSAGE_SQUARE, "No language model has answered a question."));
        LiveRows.bind(questions, model.questions, ModelCall::id, model.selectedQuestion);
        question.bind(model.question());
    }

    private void bindTester() {
        agreement.textProperty().bind(model.tallies().map(Tallies::agreement));
        audit.disableProperty().bind(model.tallies().map(now -> !now.canAudit()));
        claimColumn(Columns.of(decided).badge("", 84, Tallies::agreementOn), ClaimRow::words)
                .badge("Tester", 92, ClaimRow::decisionBadge)
                .badge("Execution", 102, row -> Badge.of(row.verdict().status()))
                .text("Note", 150, ClaimRow::note, "muted");
        decided.setPlaceholder(Nodes.empty(
                Feather.USER, "Claims that you accept or reject in Review appear here, beside execution's verdict."));
        LiveRows.bind(decided, model.tallies().map(Tallies::decided), ClaimRow::subject);
        LiveRows.onOpen(decided, row -> model.selection().show(row.subject(), Screen.EVIDENCE));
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
            return wrong.whole() == 0 ? "None settled" : wrong.withCounts();
        });
        columns.word(
                "Left untried", 120, tally -> tally.proposals().leftUntried().withCounts());
        Columns<Tallies.Row> kinds = Columns.of(mistakes).text("How they were wrong", 200, Tallies.Row::name);
        for (Mistake mistake : Mistake.values()) {
            kinds.number(
                    Texts.sentence(mistake.words()),
                    40 + 6.2 * mistake.words().length(),
                    tally -> tally.proposals().mistakes().getOrDefault(mistake, 0));
        }
        mistakes.setPlaceholder(Nodes.label("No proposal has been shown wrong.", "muted"));
        LiveRows.bind(
                mistakes,
                model.tallies().map(Tallies::mistaken).when(originsTab.selectedProperty()),
                Tallies.Row::name);
        tallies.setPlaceholder(Nodes.empty(Feather.BAR_CHART_2, "No claims yet."));
        LiveRows.bind(
                tallies, model.tallies().map(Tallies::rows).when(originsTab.selectedProperty()), Tallies.Row::name);
    }

    private void bindComparison() {
        comparisonSummary.textProperty().bind(model.comparison().map(Comparison::summary));
        Function<Optional<Claim>, Badge> status =
                claim -> claim.map(one -> Badge.of(one.status())).orElse(Badge.NONE);
        claimColumn(Columns.of(compared), row -> row.key().words())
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
                        "Choose another session on this API, such as one run with another model, to compare them claim by claim."));
        LiveRows.bind(
                compared, model.comparison().map(Comparison::rows), Comparison.Row::key, new SimpleObjectProperty<>());
        LiveRows.onOpen(
                compared,
                row -> row.here().ifPresent(claim -> model.selection().showClaim(claim.id(), Screen.EVIDENCE)));
    }

    private static String allOrigins(Claim claim) {
        return claim.origins().stream().map(Texts::of).collect(Collectors.joining(", "));
    }

    private static <T> Columns<T> claimColumn(Columns<T> columns, Function<T, String> words) {
        return columns.node("Claim", 500, words, Phrase::new, Phrase::show, text -> text.replace("`", ""));
    }

    @FXML
    void showEvidence() {
        model.current
                .get()
                .flatMap(ProposalRow::claim)
                .ifPresent(claim -> model.selection().showClaim(claim.id(), Screen.EVIDENCE));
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
