package org.apipilot.ui.state;

import java.util.List;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;

/** A screen's view model. It follows the session only while its screen is in view. */
public abstract class ScreenModel {
    protected final Workspace workspace;
    private boolean visible;

    protected ScreenModel(Workspace workspace) {
        this.workspace = workspace;
        workspace.watch(live -> refresh());
        workspace.selection().onLink(link -> {
            if (visible) {
                reveal(link);
            }
        });
    }

    public final Selection selection() {
        return workspace.selection();
    }

    public final void setVisible(boolean inView) {
        visible = inView;
        refresh();
    }

    protected abstract void update(Live live);

    /** Brings into view what a link from another screen points at, which filters may be hiding. */
    protected void reveal(Selection.Link link) {}

    protected final void refresh() {
        if (visible) {
            update(workspace.now());
        }
    }

    protected final void refreshOn(ObservableValue<?>... inputs) {
        for (ObservableValue<?> input : inputs) {
            input.addListener((changed, before, after) -> refresh());
        }
    }

    /** Selects the first row unless one of the rows is selected. */
    protected static <T, K> void keepSelected(List<T> rows, Function<T, K> key, ObjectProperty<K> selected) {
        if (!rows.isEmpty() && rows.stream().map(key).noneMatch(candidate -> candidate.equals(selected.get()))) {
            selected.set(key.apply(rows.get(0)));
        }
    }
}
