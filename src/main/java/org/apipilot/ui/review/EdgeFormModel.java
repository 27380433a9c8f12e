package org.apipilot.ui.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Slots;
import org.apipilot.common.UserError;
import org.apipilot.engine.Command;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** Adds an edge by hand. Correcting a claim or an edge adds the right one and rejects the wrong one, so both keep their history. */
final class EdgeFormModel {
    final StringProperty source = new SimpleStringProperty("");
    final StringProperty field = new SimpleStringProperty("");
    final StringProperty target = new SimpleStringProperty("");
    final StringProperty input = new SimpleStringProperty("");
    final ObjectProperty<Edge.Type> type = new SimpleObjectProperty<>(Edge.Type.IDENTIFIER);
    final StringProperty note = new SimpleStringProperty("");
    final StringProperty error = new SimpleStringProperty("");

    private final Workspace workspace;
    private final Optional<ClaimRow> corrected;
    private final Consumer<EdgeKey> added;

    EdgeFormModel(Workspace workspace, Optional<ClaimRow> corrected, Consumer<EdgeKey> added) {
        this.workspace = workspace;
        this.corrected = corrected;
        this.added = added;
        corrected.ifPresent(row -> {
            EdgeKey key = row.example();
            source.set(key.source());
            field.set(Objects.toString(key.field(), ""));
            target.set(key.target());
            input.set(Objects.toString(key.input(), ""));
            type.set(row.claim().type());
        });
    }

    String title() {
        return corrected.map(row -> "Correct the " + row.noun()).orElse("Add an edge");
    }

    List<String> operations() {
        return workspace.now().api().operations().stream().map(Operation::name).toList();
    }

    List<String> fields() {
        return slots(source.get(), operation -> EdgeSide.source(operation, null));
    }

    List<String> inputs() {
        return slots(target.get(), operation -> EdgeSide.target(operation, null));
    }

    void save(Runnable saved) {
        try {
            EdgeKey key = key();
            List<Command> commands = new ArrayList<>(List.of(new Command.AddEdge(
                    key,
                    key.ordersOnly() ? Edge.Type.LIFECYCLE : type.get(),
                    note.get().strip())));
            corrected.ifPresent(
                    wrong -> commands.add(wrong.subject().decide(Decision.REJECTED, "Corrected to " + key)));
            workspace.after(
                    workspace.session().submit(commands),
                    done -> {
                        added.accept(key);
                        saved.run();
                    },
                    error::set);
        } catch (UserError e) {
            error.set(Texts.sentence(e.getMessage()));
        }
    }

    private EdgeKey key() {
        if (source.get().isBlank() || target.get().isBlank()) {
            throw new UserError("choose a source and a target operation");
        }
        Api api = workspace.now().api();
        EdgeKey key = new EdgeKey(
                api.operation(source.get().strip()).name(),
                field.get().isBlank() ? null : Field.parse(field.get().strip()),
                api.operation(target.get().strip()).name(),
                input.get().isBlank() ? null : Input.parse(input.get().strip()));
        if (corrected.map(ClaimRow::example).filter(key::equals).isPresent()) {
            throw new UserError("change an operation, the field or the input to correct the edge");
        }
        if (!key.ordersOnly()
                && Slots.inputs(api.operation(key.target())).stream()
                        .noneMatch(slot -> slot.input().equals(key.input()))) {
            throw new UserError(key.target() + " has no input " + key.input());
        }
        return key;
    }

    private List<String> slots(String operation, Function<Operation, EdgeSide> side) {
        return workspace.now().api().find(operation.strip()).map(side).orElse(EdgeSide.NONE).slots().stream()
                .map(EdgeSide.Slot::name)
                .toList();
    }
}
