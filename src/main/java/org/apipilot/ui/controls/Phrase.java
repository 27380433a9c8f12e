package org.apipilot.ui.controls;

import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;

/** A line of words with names between backticks, which stand out. When room is short, the long names lose their start. */
public final class Phrase extends HBox {
    private static final int PIECES = 6;
    private static final int NEVER_CUT = 24;

    public Phrase() {
        setAlignment(Pos.CENTER_LEFT);
        setMinWidth(0);
        for (int i = 0; i < PIECES; i++) {
            Label piece = Nodes.label("", i % 2 == 0 ? "words" : "name");
            piece.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            getChildren().add(piece);
        }
        getStyleClass().add("phrase");
    }

    public void show(String words) {
        String[] pieces = words.split("`", PIECES);
        for (int i = 0; i < PIECES; i++) {
            Label piece = (Label) getChildren().get(i);
            String text = i < pieces.length ? pieces[i] : "";
            piece.setText(text);
            piece.setMinWidth(text.length() <= NEVER_CUT ? USE_PREF_SIZE : 0);
            Nodes.show(piece, !text.isEmpty());
        }
    }
}
