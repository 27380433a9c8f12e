package org.apipilot.ui.controls;

import java.util.Objects;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Dialogs drawn inside the window, one at a time. Escape closes them. */
public final class Sheets {
    private final StackPane layer;
    private final Node behind;
    private @Nullable Node focusedBefore;

    public Sheets(StackPane layer, Node behind) {
        this.layer = layer;
        this.behind = behind;
        layer.getStyleClass().add("sheet-layer");
        behind.getStyleClass().add("behind-sheets");
        layer.setVisible(false);
        layer.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                close();
            }
        });
    }

    public void show(Parent sheet) {
        if (!layer.isVisible()) {
            focusedBefore = layer.getScene().getFocusOwner();
        }
        if (sheet instanceof Region region) {
            region.setMaxSize(Region.USE_PREF_SIZE, Region.USE_PREF_SIZE);
        }
        layer.getChildren().setAll(sheet);
        layer.setVisible(true);
        behind.setDisable(true);
        sheet.applyCss();
        Objects.requireNonNullElse(sheet.lookup(".first"), sheet).requestFocus();
    }

    /** Shows text to read and dismiss. */
    public void inform(String title, Node content) {
        Button close = new Button("Close");
        close.getStyleClass().add("first");
        close.setDefaultButton(true);
        close.setOnAction(pressed -> close());
        HBox buttons = new HBox(close);
        buttons.getStyleClass().add("sheet-buttons");
        VBox sheet = new VBox(Nodes.label(title, "heading"), content, buttons);
        sheet.getStyleClass().add("sheet");
        show(sheet);
    }

    public ObservableValue<Boolean> showing() {
        return layer.visibleProperty();
    }

    public void close() {
        layer.getChildren().clear();
        layer.setVisible(false);
        behind.setDisable(false);
        if (focusedBefore != null) {
            focusedBefore.requestFocus();
            focusedBefore = null;
        }
    }
}
