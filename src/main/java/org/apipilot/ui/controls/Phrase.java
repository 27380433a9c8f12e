package org.apipilot.ui.controls;

import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;

/** A line of words with names between backticks, which stand out. When room is short, the long names lose their start. */
public final class Phrase extends HBox {
    /** A claim has up to three names, with words before, between and after them. */
    private static final int PIECES = 7;

    private static final int NEVER_CUT = 24;

    public Phrase() {
        setAlignment(Pos.CENTER_LEFT);
        setMinWidth(0);
        for (int i = 0; i < PIECES; i++) {
            getChildren().add(i % 2 == 0 ? new Label() : new OperationLabel());
        }
        getStyleClass().add("phrase");
    }

    public void show(String words) {
        String[] pieces = words.split("`", PIECES);
        for (int i = 0; i < PIECES; i++) {
            Region piece = (Region) getChildren().get(i);
            String text = i < pieces.length ? pieces[i] : "";
            if (piece instanceof OperationLabel name) {
                name.show(text);
                Nodes.restyle(name, "names-", text.contains(" /") ? "operation" : "value");
            } else {
                ((Label) piece).setText(text);
            }
            piece.setMinWidth(text.length() <= NEVER_CUT ? USE_PREF_SIZE : USE_COMPUTED_SIZE);
            Nodes.show(piece, !text.isEmpty());
        }
    }
}
