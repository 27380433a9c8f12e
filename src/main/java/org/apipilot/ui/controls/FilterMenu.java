package org.apipilot.ui.controls;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.css.PseudoClass;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.apipilot.ui.state.Texts;

/** A menu of values to tick. With none ticked, it lets everything through. */
public final class FilterMenu extends MenuButton {
    public FilterMenu() {
        getStyleClass().add("filter");
        setMinWidth(USE_PREF_SIZE);
    }

    public <E extends Enum<E>> void bind(E[] values, ObjectProperty<Set<E>> ticked) {
        bind(List.of(values), Texts::of, ticked);
    }

    public <T> void bind(List<T> values, Function<T, String> words, ObjectProperty<Set<T>> ticked) {
        String title = getText();
        setAccessibleText("Filter by " + title);
        MenuItem all = new MenuItem("Show all");
        all.setOnAction(chosen -> ticked.set(Set.of()));
        getItems().addAll(all, new SeparatorMenuItem());
        for (T value : values) {
            CheckMenuItem item = new CheckMenuItem(words.apply(value));
            ticked.subscribe(now -> item.setSelected(now.contains(value)));
            item.setOnAction(chosen -> ticked.set(values.stream()
                    .filter(other -> other.equals(value)
                            ? item.isSelected()
                            : ticked.get().contains(other))
                    .collect(Collectors.toUnmodifiableSet())));
            getItems().add(item);
        }
        ticked.subscribe(now -> {
            setText(
                    switch (now.size()) {
                        case 0 -> title;
                        case 1 -> words.apply(now.iterator().next());
                        default -> title + ": " + now.size();
                    });
            pseudoClassStateChanged(PseudoClass.getPseudoClass("active"), !now.isEmpty());
        });
    }
}
