package org.apipilot.ui.review;

import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.OperationLabel;
import org.apipilot.ui.state.Texts;
import org.kordamp.ikonli.feather.Feather;

/** One end of an edge: the operation, its description and its schema, with the edge's own field or input marked. */
public final class EdgeSideView extends VBox {
    private final Label role = Nodes.label("", "pane-title");
    private final OperationLabel operation = new OperationLabel();
    private final Label description = Nodes.label("", "muted", "description");
    private final Tooltip wholeDescription = new Tooltip();
    private final TableView<EdgeSide.Slot> slots = new TableView<>();

    public EdgeSideView() {
        role.setMinWidth(USE_PREF_SIZE);
        HBox header = new HBox(role, operation);
        header.getStyleClass().add("pane-header");
        description.setWrapText(true);
        description.setMinHeight(USE_PREF_SIZE);
        description.setTooltip(wholeDescription);
        wholeDescription.setWrapText(true);
        wholeDescription.setMaxWidth(500);
        Columns.of(slots)
                .list(
                        38,
                        slot -> slot,
                        SlotBox::new,
                        SlotBox::show,
                        slot -> Texts.join(slot.name(), slot.type(), slot.description()));
        slots.setPlaceholder(Nodes.empty(Feather.MINUS, "The document lists none."));
        slots.setFocusTraversable(false);
        slots.setPrefHeight(60);
        setVgrow(slots, Priority.ALWAYS);
        setMinWidth(0);
        setPrefWidth(100);
        getChildren().addAll(header, description, slots);
    }

    void show(String title, EdgeSide side) {
        role.setText(title);
        slots.setAccessibleText(title + " schema");
        operation.show(side.operation());
        description.setText(Words.clip(side.description(), 170));
        wholeDescription.setText(side.description());
        slots.getItems().setAll(side.slots());
        slots.scrollTo(0);
        if (!side.used().isEmpty()) {
            slots.getSelectionModel().selectFirst();
        }
    }

    private static final class SlotBox extends VBox {
        private final Label name = Nodes.label("", "code");
        private final Label type = Nodes.label("", "muted", "small");

        SlotBox() {
            getStyleClass().add("card-row");
            name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            getChildren().addAll(name, type);
        }

        void show(EdgeSide.Slot slot) {
            name.setText(slot.name());
            type.setText(Texts.join(slot.type(), Words.clip(slot.description(), 200)));
        }
    }
}
