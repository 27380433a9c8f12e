package org.apipilot.ui.controls;

import atlantafx.base.controls.Spacer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.SelectionMode;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.apipilot.common.Words;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Transcript.Line;
import org.jspecify.annotations.Nullable;

/** A titled, read-only text with light colouring and marked differences. Only the lines in view get nodes. */
public final class TranscriptView extends VBox {
    private static final Pattern JSON_MEMBER = Pattern.compile("\\s*+\"(?:[^\"\\\\]++|\\\\.)*+\":");

    /** Beyond so many marked lines, those that differ as a whole get only a bar in the margin. */
    private static final int FEW_MARKS = 12;

    private final Label title = Nodes.label("", "pane-title");
    private final BadgeLabel badge = new BadgeLabel();
    private final ListView<Line> lines = new ListView<>();
    private Transcript shown = Transcript.EMPTY;

    public TranscriptView() {
        Action copy = new Action();
        copy.setIcon("copy");
        copy.setHint("Copy all");
        copy.getStyleClass().add("quiet");
        copy.setOnAction(pressed -> Nodes.copy(shown.text()));
        HBox header = new HBox(title, badge, new Spacer(), copy);
        header.getStyleClass().add("pane-header");
        getStyleClass().add("transcript-view");
        lines.getStyleClass().add("transcript");
        lines.accessibleTextProperty().bind(title.textProperty());
        lines.setCellFactory(unused -> new LineCell());
        lines.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        lines.setOnKeyPressed(key -> {
            if (key.isShortcutDown() && key.getCode() == KeyCode.C) {
                Nodes.copy(lines.getSelectionModel().getSelectedItems().stream()
                        .map(Line::text)
                        .collect(Collectors.joining("\n")));
            }
        });
        setVgrow(lines, Priority.ALWAYS);
        setMinWidth(0);
        setPrefWidth(100);
        getChildren().addAll(header, lines);
    }

    public void show(Transcript transcript) {
        if (!transcript.equals(shown)) {
            shown = transcript;
            title.setText(transcript.title());
            badge.show(transcript.badge());
            lines.getItems().setAll(transcript.lines());
            List<Line> marked = transcript.lines().stream()
                    .filter(Line::marked)
                    .limit(FEW_MARKS + 1)
                    .toList();
            Nodes.restyle(lines, "marks-", marked.size() > FEW_MARKS ? "many" : "few");
            lines.scrollTo(marked.size() == 1 ? Math.max(0, transcript.lines().indexOf(marked.get(0)) - 6) : 0);
        }
    }

    /** Has an empty view make its cells and load its fonts now, which takes far longer than filling them later. */
    public void prepareCells() {
        if (lines.getItems().isEmpty()) {
            lines.getItems()
                    .setAll(List.of(
                            new Line(Transcript.Kind.START, "GET /a", 5, 6),
                            new Line(Transcript.Kind.HEADER, "a: b", 0, 0)));
            layout();
            lines.getItems().clear();
        }
    }

    /** The length of the header's or member's name that a line starts with. */
    private static int nameLength(Line line) {
        if (line.kind() == Transcript.Kind.HEADER) {
            return line.text().indexOf(':') + 1;
        }
        Matcher member = JSON_MEMBER.matcher(line.text());
        return line.kind() == Transcript.Kind.JSON && member.lookingAt() ? member.end() : 0;
    }

    private static final class LineCell extends ListCell<Line> {

        private final Text name = new Text();
        private final Text before = new Text();
        private final Text marked = new Text();
        private final Text after = new Text();
        private final TextFlow flow = new TextFlow(name, before, marked, after);

        LineCell() {
            name.getStyleClass().add("name");
            marked.getStyleClass().add("marked");
            List.of(before, after).forEach(text -> text.getStyleClass().add("value"));
            // The nodes stay attached, since attaching them again would style them again.
            setGraphic(flow);
            setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
            setPrefWidth(0);
        }

        @Override
        protected double computePrefHeight(double width) {
            double room = getListView() == null ? width : getListView().getWidth() - 12;
            double inner = Math.max(40, room - snappedLeftInset() - snappedRightInset());
            flow.setPrefWidth(inner);
            flow.setMaxWidth(inner);
            return Math.max(17, isEmpty() ? 0 : flow.prefHeight(inner) + 2);
        }

        @Override
        protected void updateItem(@Nullable Line line, boolean empty) {
            super.updateItem(line, empty);
            boolean partly = line != null
                    && line.marked()
                    && (line.text().substring(0, line.markFrom()) + line.text().substring(line.markTo()))
                            .chars()
                            .anyMatch(Character::isLetterOrDigit);
            Nodes.restyle(this, "differs-", partly ? "partly" : line != null && line.marked() ? "wholly" : "not");
            flow.setVisible(line != null);
            setAccessibleText(line == null ? null : (line.marked() ? "Differs: " : "") + line.text());
            if (line != null) {
                String text = line.text();

                int from = partly ? line.markFrom() : text.length();
                int to = partly ? line.markTo() : text.length();
                int nameEnd = Math.min(from, nameLength(line));
                name.setText(text.substring(0, nameEnd));
                before.setText(text.substring(nameEnd, from));
                marked.setText(text.substring(from, to));
                after.setText(text.substring(to));
                // A text flow gives characters the wrong style after an empty piece.
                flow.getChildren()
                        .forEach(piece ->
                                Nodes.show(piece, !((Text) piece).getText().isEmpty()));
                Nodes.restyle(flow, "line-", Words.label(line.kind()));
            }
        }
    }
}
