package org.apipilot.ui.controls;

import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.apipilot.ui.state.Spread;

/** Two transcripts side by side. */
public final class SpreadView extends HBox {
    private final TranscriptView left = new TranscriptView();
    private final TranscriptView right = new TranscriptView();

    private final ObjectProperty<Spread> shown = new SimpleObjectProperty<>(Spread.EMPTY);

    public SpreadView() {
        setHgrow(left, Priority.ALWAYS);
        setHgrow(right, Priority.ALWAYS);
        right.getStyleClass().add("ruled-left");
        setMinHeight(80);
        setPrefHeight(80);
        getChildren().addAll(left, right);
    }

    public void bind(ObservableValue<Spread> spread) {
        // Bound rather than merely observed, which keeps a binding from being collected.
        shown.bind(spread);
        shown.subscribe(now -> {
            left.show(now.left());
            right.show(now.right());
            setVisible(!now.equals(Spread.EMPTY));
        });
    }
}
