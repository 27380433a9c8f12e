package org.apipilot.ui.controls;

import java.util.Locale;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;

/** An operation's name: the method in its colour, then the path, which loses its start when room is short. */
public final class OperationLabel extends HBox {
    private final Label method = Nodes.label("", "method");
    private final Label path = Nodes.label("", "path");

    public OperationLabel() {
        getStyleClass().add("operation");
        method.setMinWidth(USE_PREF_SIZE);
        path.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        getChildren().addAll(method, path);
    }

    public void show(String name) {
        int space = name.indexOf(" /");
        method.setText(space < 0 ? "" : name.substring(0, space));
        path.setText(name.substring(space + 1));
        Nodes.restyle(method, "verb-", method.getText().toLowerCase(Locale.ROOT));
        Nodes.show(method, space >= 0);
    }
}
