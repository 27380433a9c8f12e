package org.apipilot.ui.controls;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;

/** Keeps a table's rows up to date without disturbing its selection, sort order or scroll position. */
public final class LiveRows<T, K> {
    private final TableView<T> table;
    private final ObservableValue<List<T>> rows;
    private final Function<T, K> key;
    private final ObjectProperty<K> selected;
    private boolean updating;

    private LiveRows(
            TableView<T> table, ObservableValue<List<T>> rows, Function<T, K> key, ObjectProperty<K> selected) {
        this.table = table;
        this.rows = rows;
        this.key = key;
        this.selected = selected;
    }

    /** For a table whose selection nothing else needs. */
    public static <T, K> void bind(TableView<T> table, ObservableValue<List<T>> rows, Function<T, K> key) {
        bind(table, rows, key, new SimpleObjectProperty<>());
    }

    /** @param selected the key of the selected row, kept in step both ways */
    public static <T, K> void bind(
            TableView<T> table, ObservableValue<List<T>> rows, Function<T, K> key, ObjectProperty<K> selected) {
        LiveRows<T, K> live = new LiveRows<>(table, rows, key, selected);
        table.setSortPolicy(unused -> {
            live.update();
            return true;
        });
        rows.subscribe((before, after) -> live.update());
        selected.subscribe((before, after) -> live.follow());
        table.getSelectionModel().selectedItemProperty().subscribe((before, after) -> live.picked(after));
        live.update();
    }

    /** Runs an action when a row is double-clicked, or Enter is pressed on it. */
    public static <T> void onOpen(TableView<T> table, Consumer<T> action) {
        table.setRowFactory(unused -> {
            TableRow<T> row = new TableRow<>();
            row.setOnMouseClicked(click -> {
                if (click.getClickCount() == 2 && !row.isEmpty()) {
                    action.accept(row.getItem());
                }
            });
            return row;
        });
        table.addEventFilter(KeyEvent.KEY_PRESSED, pressed -> {
            T row = table.getSelectionModel().getSelectedItem();
            if (pressed.getCode() == KeyCode.ENTER && row != null) {
                pressed.consume();
                action.accept(row);
            }
        });
    }

    private void picked(@Nullable T row) {
        if (!updating && row != null) {
            selected.set(key.apply(row));
        }
    }

    private void update() {
        if (updating) {
            return;
        }
        List<T> next = rows.getValue();
        if (table.getComparator() != null) {
            next = next.stream().sorted(table.getComparator()).toList();
        }
        Set<K> chosen = table.getSelectionModel().getSelectedItems().stream()
                .filter(Objects::nonNull)
                .map(key)
                .collect(Collectors.toSet());
        int kept = table.getItems().size();
        updating = true;
        try {
            if (next.size() >= kept && next.subList(0, kept).equals(table.getItems())) {
                table.getItems().addAll(next.subList(kept, next.size()));
            } else {
                table.getItems().setAll(next);
                reselect(chosen);
            }
        } finally {
            updating = false;
        }
        follow();
    }

    private void reselect(Set<K> chosen) {
        List<T> items = table.getItems();
        int[] indexes = IntStream.range(0, items.size())
                .filter(i -> chosen.contains(key.apply(items.get(i))))
                .toArray();
        table.getSelectionModel().clearSelection();
        if (indexes.length > 1) {
            table.getSelectionModel().selectIndices(indexes[0], indexes);
        }
        int lead = indexOf(selected.get());
        if (lead >= 0 && chosen.contains(selected.get())) {
            table.getSelectionModel().select(lead);
        }
    }

    private void follow() {
        T current = table.getSelectionModel().getSelectedItem();
        if (updating || (current != null && key.apply(current).equals(selected.get()))) {
            return;
        }
        int index = indexOf(selected.get());
        updating = true;
        try {
            table.getSelectionModel().clearSelection();
            if (index >= 0) {
                table.getSelectionModel().select(index);
                scrollIntoView(index);
            }
        } finally {
            updating = false;
        }
    }

    private int indexOf(@Nullable K wanted) {
        List<T> items = table.getItems();
        return wanted == null
                ? -1
                : IntStream.range(0, items.size())
                        .filter(i -> wanted.equals(key.apply(items.get(i))))
                        .findFirst()
                        .orElse(-1);
    }

    private void scrollIntoView(int index) {
        if (index > 0 && table.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
            // The flow must know of rows that have just been added.
            table.layout();
            IndexedCell<?> first = flow.getFirstVisibleCell();
            IndexedCell<?> last = flow.getLastVisibleCell();
            if (first != null && last != null && index >= first.getIndex() && index < last.getIndex()) {
                return;
            }
        }
        table.scrollTo(Math.max(0, index - 2));
    }
}
