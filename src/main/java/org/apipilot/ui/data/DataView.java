package org.apipilot.ui.data;

import java.util.List;
import java.util.Objects;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TableView;
import org.apipilot.event.Lesson;
import org.apipilot.event.OwnResource;
import org.apipilot.event.PoolValue;
import org.apipilot.ui.controls.Columns;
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

/** The data screen. */
public final class DataView {
    private final DataViewModel model;
    private final Frame frame;

    @FXML
    private SearchField search;

    @FXML
    private Tab poolTab;

    @FXML
    private Tab lessonsTab;

    @FXML
    private Tab createdTab;

    @FXML
    private SplitPane poolSplit;

    @FXML
    private SplitPane lessonsSplit;

    @FXML
    private TableView<DataViewModel.PoolRow> fields;

    @FXML
    private TableView<PoolValue> values;

    @FXML
    private TableView<Lesson> lessons;

    @FXML
    private SpreadView evidence;

    @FXML
    private TableView<OwnResource> created;

    private DataView(DataViewModel model, Frame frame) {
        this.model = model;
        this.frame = frame;
    }

    public static Page open(Workspace workspace, Frame frame) {
        DataViewModel model = new DataViewModel(workspace);
        return new Page(Fxml.load("data", new DataView(model, frame)), model);
    }

    @FXML
    void initialize() {
        frame.remember(poolSplit);
        frame.remember(lessonsSplit);
        search.textProperty().bindBidirectional(model.search);
        count(poolTab, model.fields);
        count(lessonsTab, model.lessons);
        count(createdTab, model.resources);
        bindPool();

        Columns.of(lessons)
                .operation("Operation", 240, Lesson::operation)
                .code("Input", 120, lesson -> Objects.toString(lesson.input(), ""))
                .word("Cause", 160, lesson -> Texts.of(lesson.cause()))
                .text(
                        "What changed",
                        420,
                        lesson -> Texts.sentence(lesson.change()) + (lesson.fromModel() ? " (the LLM's advice)" : ""));
        lessons.setPlaceholder(Nodes.empty(
                Feather.BOOK_OPEN,
                "No lessons. One is kept when a change turns a failing request into one that gets further."));
        LiveRows.bind(lessons, model.lessons.when(lessonsTab.selectedProperty()), lesson -> lesson, model.lesson);
        evidence.bind(model.evidence().when(lessonsTab.selectedProperty()));

        Columns.of(created)
                .badge(
                        "State",
                        100,
                        resource -> new Badge(
                                Texts.of(resource.state()),
                                switch (resource.state()) {
                                    case LIVE -> Badge.Tone.INFO;
                                    case DELETED -> Badge.Tone.PLAIN;
                                    case LEFT_BEHIND -> Badge.Tone.WARN;
                                }))
                .text("Kind", 90, OwnResource::kind)
                .text("Known as", 200, resource -> String.join(", ", resource.names()), "code")
                .operation("Created by", 260, OwnResource::operation)
                .text(
                        "Remark",
                        300,
                        resource -> Texts.join(DataViewModel.context(resource.context()), resource.detail()),
                        "muted");
        created.setPlaceholder(Nodes.empty(
                Feather.PACKAGE,
                "Nothing here. What the session creates on the server is listed, and tidied away at the end."));
        LiveRows.bind(created, model.resources.when(createdTab.selectedProperty()), OwnResource::exchange);
        LiveRows.onOpen(created, resource -> model.selection().showExchange(resource.exchange()));
    }

    private void bindPool() {
        Columns.of(fields)
                .operation("Source", 230, DataViewModel.PoolRow::source)
                .code("Field", 160, row -> row.field().toString())
                .number("Values", 66, row -> row.values().size())
                .number("Preferred", 82, row -> row.count(PoolValue.Standing.PREFERRED))
                .number("Set aside", 80, row -> row.count(PoolValue.Standing.SET_ASIDE));
        fields.setPlaceholder(
                Nodes.empty(Feather.DATABASE, "Nothing here. The pool fills with values from successful responses."));
        LiveRows.bind(fields, model.fields.when(poolTab.selectedProperty()), DataViewModel.PoolRow::key, model.field);
        Columns.of(values)
                .badge(
                        "Standing",
                        88,
                        value -> new Badge(
                                Texts.of(value.standing()),
                                switch (value.standing()) {
                                    case PREFERRED -> Badge.Tone.GOOD;
                                    case SET_ASIDE -> Badge.Tone.WARN;
                                    case UNTRIED -> Badge.Tone.PLAIN;
                                }))
                .text("Value", 170, value -> Texts.value(value.value()), "code")
                .text(
                        "Context",
                        150,
                        value -> Texts.join(value.own() ? "created here" : "", DataViewModel.context(value.context())),
                        "muted");
        values.setPlaceholder(new Label());
        LiveRows.bind(values, model.values, value -> List.of(value.value(), value.context()));
        LiveRows.onOpen(values, value -> model.selection().showExchange(value.exchange()));
    }

    private static void count(Tab tab, ObservableValue<? extends List<?>> rows) {
        String title = tab.getText();
        tab.textProperty().bind(rows.map(now -> now.isEmpty() ? title : title + " (" + Texts.number(now.size()) + ")"));
    }
}
