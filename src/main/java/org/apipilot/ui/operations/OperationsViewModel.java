package org.apipilot.ui.operations;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.api.Slots;
import org.apipilot.event.Snapshot;
import org.apipilot.settings.Generator;
import org.apipilot.ui.state.Changes;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Search;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** Every operation's coverage, and the inputs of the selected one. */
final class OperationsViewModel extends ScreenModel {
    record InputRow(InputSlot slot, Generator generator) {
        Input input() {
            return slot.input();
        }
    }

    final StringProperty search = new SimpleStringProperty("");
    final ObjectProperty<Set<Coverage.State>> states = new SimpleObjectProperty<>(Set.of());
    final ObjectProperty<List<Coverage>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Optional<Coverage>> current = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<List<InputRow>> inputs = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Input> input = new SimpleObjectProperty<>();
    final StringProperty count = new SimpleStringProperty("");
    final GeneratorModel generator;

    private final Changes listed = new Changes();
    private final Changes edited = new Changes();

    OperationsViewModel(Workspace workspace) {
        super(workspace);
        generator = new GeneratorModel(workspace);
        refreshOn(search, states, selection().operation(), input);
    }

    @Override
    protected void update(Live live) {
        Search words = Search.of(search.get());
        rows.set(live.api().operations().stream()
                .filter(operation -> words.finds(() ->
                        operation.name() + " " + operation.summary() + " " + operation.id() + " " + operation.tags()))
                .map(operation -> Coverage.of(operation, live))
                .filter(row -> Search.allows(states.get(), row.state()))
                .toList());
        count.set(Texts.ratio(live.covered()) + " covered");
        keepSelected(rows.get(), Coverage::name, selection().operation());
        current.set(rows.get().stream()
                .filter(row -> row.name().equals(selection().operation().get()))
                .findFirst());
        Operation operation = current.get().map(Coverage::operation).orElse(null);
        if (listed.in(operation, live.snapshot().generators())) {
            inputs.set(operation == null ? List.of() : inputsOf(operation, live.snapshot()));
        }
        keepSelected(inputs.get(), InputRow::input, input);
        inputs.get().stream()
                .filter(row -> row.input().equals(input.get()))
                .findFirst()
                .filter(row -> edited.in(row))
                .ifPresent(row -> generator.edit(row.slot(), row.generator()));
    }

    @Override
    protected void reveal(Selection.Link link) {
        search.set("");
        states.set(Set.of());
    }

    /** Releases what holds the selected operation, and lets the run go on. */
    void release() {
        current.get()
                .ifPresent(row -> workspace
                        .unlocking()
                        .release(safety ->
                                row.heldFor().isEmpty() ? safety.allowing(row.name()) : safety.using(row.heldFor())));
    }

    private static List<InputRow> inputsOf(Operation operation, Snapshot snapshot) {
        Map<Input, Generator> configured = new HashMap<>();
        snapshot.generators().stream()
                .filter(change -> change.operation().equals(operation.name()))
                .forEach(change -> configured.put(change.input(), change.generator()));
        return Slots.inputs(operation).stream()
                .map(slot -> new InputRow(slot, configured.getOrDefault(slot.input(), Generator.AUTO)))
                .toList();
    }
}
