package org.apipilot.ui.controls;

import javafx.scene.control.Label;
import org.apipilot.common.Words;
import org.apipilot.ui.state.Badge;

/** Shows a {@link Badge}; invisible while it has no text. */
public final class BadgeLabel extends Label {
    public BadgeLabel() {
        getStyleClass().add("badge");
        setMinWidth(USE_PREF_SIZE);
        show(Badge.NONE);
    }

    public BadgeLabel(Badge badge) {
        this();
        show(badge);
    }

    public void show(Badge badge) {
        setText(badge.text());
        Nodes.restyle(this, "tone-", Words.label(badge.tone()));
        Nodes.show(this, !badge.text().isEmpty());
    }
}
