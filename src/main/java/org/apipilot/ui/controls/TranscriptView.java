package org.apipilot.ui.controls;

import atlantafx.base.controls.Spacer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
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
import org.apipilot.model.Words;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Transcript.Line;
import org.jspecify.annotations.Nullable;

/** A titled, read-only text with light colouring and marked differences. Only the lines in view get nodes. */
public final class TranscriptView extends VBox {
    private static final Pattern JSON_MEMBER = Pattern.compile("\\s*+\"(?:[^\"\\\\]++|\\\\.)*+\":");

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
            List<Line> marked =
                    transcript.lines().stream().filter(Line::marked).limit(2).toList();
            lines.scrollTo(marked.size() == 1 ? Math.max(0, transcript.lines().indexOf(marked.get(0)) - 6) : 0);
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
        private static final PseudoClass DIFFERENT = PseudoClass.getPseudoClass("different");

        private final Text name = new Text();
        private final Text before = new Text();
        private final Text marked = new Text();
        private final Text after = new Text();
        private final TextFlow flow = new TextFlow();

        LineCell() {
            name.getStyleClass().add("name");
            marked.getStyleClass().add("marked");
            List.of(before, after).forEach(text -> text.getStyleClass().add("value"));
            setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
            setPrefWidth(0);
        }

        @Override
        protected double computePrefHeight(double width) {
            double room = getListView() == null ? width : getListView().getWidth() - 12;
            double inner = Math.max(40, room - snappedLeftInset() - snappedRightInset());
            flow.setPrefWidth(inner);
            flow.setMaxWidth(inner);
            return Math.max(17, getGraphic() == null ? 0 : flow.prefHeight(inner) + 2);
        }

        @Override
        protected void updateItem(@Nullable Line line, boolean empty) {
            super.updateItem(line, empty);
            pseudoClassStateChanged(DIFFERENT, line != null && line.marked());
            setGraphic(line == null ? null : flow);
            setAccessibleText(line == null ? null : (line.marked() ? "Differs: " : "") + line.text());
            if (line != null) {
                String text = line.text();
                // The background is enough for a line that differs as a whole.
                boolean partly = line.marked()
                        && (text.substring(0, line.markFrom()) + text.substring(line.markTo()))
                                .chars()
                                .anyMatch(Character::isLetterOrDigit);
                int from = partly ? line.markFrom() : text.length();
                int to = partly ? line.markTo() : text.length();
                int nameEnd = Math.min(from, nameLength(line));
                name.setText(text.substring(0, nameEnd));
                before.setText(text.substring(nameEnd, from));
                marked.setText(text.substring(from, to));
                after.setText(text.substring(to));
                // A text flow gives characters the wrong style after an empty piece.
                List<Text> pieces = Stream.of(name, before, marked, after)
                        .filter(piece -> !piece.getText().isEmpty())
                        .toList();
                if (!pieces.equals(flow.getChildren())) {
                    flow.getChildren().setAll(pieces);
                }
                Nodes.restyle(flow, "line-", Words.label(line.kind()));
            }
        }
    }
}
