package org.apipilot.ui.controls;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.StringProperty;
import javafx.scene.control.ComboBox;
import org.apipilot.ui.state.Search;

/** A text box that offers the choices which match what has been typed so far. */
public final class Picker extends ComboBox<String> {
    private Supplier<List<String>> choices = List::of;
    private boolean refilling;

    public Picker() {
        setEditable(true);
        setMaxWidth(Double.MAX_VALUE);
        setPrefWidth(200);
        setVisibleRowCount(12);
        addEventHandler(ON_SHOWING, showing -> refill());
        getEditor().setOnKeyTyped(typed -> {
            if (!typed.getCharacter().isEmpty()
                    && (typed.getCharacter().charAt(0) >= ' '
                            || typed.getCharacter().equals("\b"))) {
                Platform.runLater(this::suggest);
            }
        });
    }

    public void bind(StringProperty text, Supplier<List<String>> offered) {
        choices = offered;
        setValue(text.get());
        getEditor().setText(text.get());
        getEditor().textProperty().subscribe((before, after) -> {
            if (!refilling) {
                text.set(Objects.requireNonNullElse(after, ""));
            }
        });
        text.subscribe((before, after) -> {
            if (!after.equals(getEditor().getText())) {
                setValue(after);
                getEditor().setText(after);
            }
        });
    }

    private void suggest() {
        hide();
        refill();
        if (!getItems().isEmpty()
                && isFocused()
                && !getItems().contains(getEditor().getText())) {
            show();
        }
    }

    /** Replacing the items makes the combo box rewrite its editor, which is undone here. */
    private void refill() {
        String typed = Objects.requireNonNullElse(getEditor().getText(), "");
        int caret = getEditor().getCaretPosition();
        List<String> all = choices.get();
        Search search = Search.of(all.contains(typed) ? "" : typed);
        List<String> matching =
                all.stream().filter(choice -> search.finds(() -> choice)).toList();
        if (!matching.equals(getItems())) {
            refilling = true;
            getItems().setAll(matching);
            setValue(typed);
            getEditor().setText(typed);
            getEditor().positionCaret(caret);
            refilling = false;
        }
    }
}
