package org.apipilot.ui.findings;

import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.TitledPane;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.finding.Contrast;
import org.apipilot.finding.Finding;
import org.apipilot.finding.KnownFinding;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.BadgeLabel;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.FilterMenu;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.LiveRows;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.OperationLabel;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.controls.SearchField;
import org.apipilot.ui.replay.BatchReplayView;
import org.apipilot.ui.replay.ReplayView;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The findings screen. */
public final class FindingsView {
    private final FindingsViewModel model;
    private final Frame frame;

    @FXML
    private SplitPane findingsSplit;

    @FXML
    private SearchField search;

    @FXML
    private FilterMenu checks;

    @FXML
    private Action replayAll;

    @FXML
    private TableView<FindingRow> findings;

    @FXML
    private VBox details;

    @FXML
    private OperationLabel operation;

    @FXML
    private BadgeLabel check;

    @FXML
    private Label message;

    @FXML
    private Label facts;

    @FXML
    private Action expected;

    @FXML
    private TitledPane gone;

    @FXML
    private TableView<KnownFinding> goneEntries;

    @FXML
    private HBox contrast;

    @FXML
    private Label expectedValue;

    @FXML
    private Label actualValue;

    private FindingsView(FindingsViewModel model, Frame frame) {
        this.model = model;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        FindingsViewModel model = new FindingsViewModel(workspace);
        return new Page(Fxml.load("findings", new FindingsView(model, frame)), model);
    }

    @FXML
    void initialize() {
        frame.remember(findingsSplit);
        search.textProperty().bindBidirectional(model.search);
        checks.bind(Check.values(), model.checks);
        Columns.of(findings).list(44, row -> row, FindingCard::new, FindingCard::show, FindingCard::words);
        findings.setRowFactory(unused -> foldingRow());
        findings.addEventFilter(KeyEvent.KEY_PRESSED, this::keyPressed);
        findings.setPlaceholder(Nodes.empty(Feather.CHECK_CIRCLE, model.whyEmpty));
        LiveRows.bind(findings, model.rows, FindingRow::key, model.selected);
        Columns.of(goneEntries)
                .cards(entry -> new Columns.Card(
                        entry.operation(), new Badge(Texts.of(entry.check()), Badge.Tone.PLAIN), entry.message()));
        LiveRows.bind(goneEntries, model.gone, KnownFinding::id);
        gone.textProperty().bind(model.gone.map(entries -> "In the baseline, but no longer found: " + entries.size()));
        Nodes.showWhen(gone, model.gone.map(entries -> !entries.isEmpty()));
        replayAll.disableProperty().bind(details.visibleProperty().not());
        Node replay = ReplayView.of(model.replay, frame.sheets());
        VBox.setVgrow(replay, Priority.ALWAYS);
        details.getChildren().add(replay);
        model.current.subscribe(current -> {
            details.setVisible(current.isPresent());
            current.ifPresent(this::show);
        });
    }

    private TableRow<FindingRow> foldingRow() {
        TableRow<FindingRow> row = new TableRow<>();
        row.setOnMouseClicked(click -> {
            if (!row.isEmpty() && click.getClickCount() == 1) {
                model.fold(cause -> !cause.open());
            }
        });
        return row;
    }

    private void keyPressed(KeyEvent key) {
        switch (key.getCode()) {
            case RIGHT -> model.fold(cause -> true);
            case LEFT -> model.fold(cause -> false);
            case ENTER, SPACE -> model.fold(cause -> !cause.open());
            default -> {
                return;
            }
        }
        key.consume();
    }

    private void show(FindingRow row) {
        Finding finding = row.lead();
        int count = row.findings().size();
        operation.show(finding.operation());
        check.show(model.badge(finding));
        message.setText((Words.clip(finding.message(), 320) + " " + finding.earlierState()).strip());
        Contrast values = finding.contrast();
        Nodes.show(contrast, values != null);
        if (values != null) {
            expectedValue.setText(Words.clip(values.expected(), 300));
            actualValue.setText(Words.clip(values.actual(), 300));
        }
        facts.setText(Texts.join(count == 1 ? "" : "One of " + Texts.number(count), FindingsViewModel.facts(finding)));
        String all = count == 1 ? "" : "all " + Texts.number(count) + " ";
        expected.setText(finding.expected() ? "Mark " + all + "as not expected" : "Mark " + all + "as expected");
    }

    @FXML
    void toggleExpected() {
        model.toggleExpected();
    }

    @FXML
    void skipCheck() {
        model.skipCheck();
    }

    @FXML
    void warnOnly() {
        model.warnOnly();
    }

    @FXML
    void replayAll() {
        BatchReplayView.show(model.batch(), frame.sheets());
    }
}
