package org.apipilot.ui.controls;

import javafx.scene.control.Button;
import javafx.scene.control.Tooltip;
import org.kordamp.ikonli.javafx.FontIcon;

/** A button with an icon, whose words are never cut. Its hint is the tooltip and, if it has no text, its accessible name. */
public final class Action extends Button {
    private String icon = "";
    private String hint = "";

    public Action() {
        setMinWidth(USE_PREF_SIZE);
        setMnemonicParsing(false);
    }

    public String getIcon() {
        return icon;
    }

    /** @param name a Feather icon's name, such as {@code skip-forward} */
    public void setIcon(String name) {
        if (!name.equals(icon)) {
            icon = name;
            setGraphic(new FontIcon("fth-" + name));
        }
    }

    public String getHint() {
        return hint;
    }

    public void setHint(String text) {
        hint = text;
        setTooltip(new Tooltip(text));
        setAccessibleHelp(text);
        if (getText().isEmpty()) {
            setAccessibleText(text);
        }
    }
}
