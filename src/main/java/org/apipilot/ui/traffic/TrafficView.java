package org.apipilot.ui.traffic;

import java.util.List;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TableView;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.store.TrafficRow;
import org.apipilot.traffic.Exchange;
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
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;
import org.kordamp.ikonli.feather.Feather;

/** The traffic screen. */
public final class TrafficView {
    private final TrafficViewModel model;
    private final Frame frame;

    @FXML
    private SplitPane trafficSplit;

    @FXML
    private SearchField search;

    @FXML
    private FilterMenu statuses;

    @FXML
    private FilterMenu purposes;

    @FXML
    private Button operation;

    @FXML
    private CheckBox follow;

    @FXML
    private Label count;

    @FXML
    private TableView<TrafficRow> requests;

    @FXML
    private VBox details;

    @FXML
    private Label about;

    @FXML
    private SpreadView exchange;

    private TrafficView(TrafficViewModel model, Frame frame) {
        this.model = model;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        TrafficViewModel model = new TrafficViewModel(workspace);
        return new Page(Fxml.load("traffic", new TrafficView(model, frame)), model);
    }

    @FXML
    void initialize() {
        frame.remember(trafficSplit);
        search.textProperty().bindBidirectional(model.search);
        statuses.bind(List.of(2, 3, 4, 5, 0), digit -> digit == 0 ? "No reply" : digit + "xx", model.statusClasses);
        purposes.bind(Exchange.Purpose.values(), model.purposes);
        operation.textProperty().bind(model.operation);
        Nodes.showWhen(operation, model.operation.isNotEmpty());
        count.textProperty().bind(model.count);
        Columns.of(requests)
                .number("#", 70, TrafficRow::id)
                .word("Time", 76, row -> Texts.clock(row.startedAt()))
                .badge("Status", 78, row -> Badge.http(row.status()))
                .operation("Request", 600, row -> row.method() + " " + Words.clip(Texts.pathOf(row.url()), 160))
                .word("Purpose", 90, row -> Texts.of(row.purpose()))
                .number("Size", 78, TrafficRow::bytes, Texts::bytes)
                .number("Took", 90, TrafficRow::millis, millis -> Texts.number(millis) + " ms");
        requests.getColumns().forEach(column -> column.setSortable(false));
        requests.setPlaceholder(Nodes.empty(Feather.ACTIVITY, model.whyEmpty));
        LiveRows.bind(requests, model.rows(), TrafficRow::id, model.selection().exchange());
        model.rows().subscribe(rows -> followNewest());
        follow.setOnAction(ticked -> followNewest());
        about.textProperty().bind(model.about());
        details.visibleProperty().bind(about.textProperty().isNotEmpty());
        exchange.bind(model.spread());
    }

    private void followNewest() {
        if (follow.isSelected()) {
            requests.scrollTo(requests.getItems().size() - 1);
        }
    }

    @FXML
    void showAllOperations() {
        model.operation.set("");
    }

    @FXML
    void edit() {
        model.edit();
    }

    @FXML
    void copyCurl() {
        model.curl().ifPresent(line -> {
            Nodes.copy(line);
            model.notices().inform("Copied.");
        });
    }
}
