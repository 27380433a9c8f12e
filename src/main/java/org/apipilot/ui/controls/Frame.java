package org.apipilot.ui.controls;

import javafx.scene.control.SplitPane;
import javafx.scene.input.MouseEvent;
import org.apipilot.ui.state.Preferences;

/** What the window offers the views inside it. */
public record Frame(Sheets sheets, FileDialogs files, Preferences preferences) {
    /** Keeps the divider where the user drags it, under the pane's id. */
    public void remember(SplitPane split) {
        String key = "divider." + split.getId();
        split.setDividerPositions(preferences.number(key, split.getDividerPositions()[0]));
        split.addEventFilter(
                MouseEvent.MOUSE_RELEASED, released -> preferences.put(key, split.getDividerPositions()[0]));
    }
}
