package org.apipilot.ui.controls;

import atlantafx.base.controls.CustomTextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** A search box that Escape empties. */
public final class SearchField extends CustomTextField {
    public SearchField() {
        getStyleClass().add("search");
        setLeft(new FontIcon(Feather.SEARCH));
        accessibleTextProperty().bind(promptTextProperty());
        addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                clear();
            }
        });
    }
}
