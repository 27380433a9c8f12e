package org.apipilot.ui.controls;

import javafx.scene.control.Label;

/** A label that wraps rather than being cut. */
public final class Paragraph extends Label {
    public Paragraph() {
        setWrapText(true);
        setMinHeight(USE_PREF_SIZE);
        setMaxWidth(Double.MAX_VALUE);
    }
}
