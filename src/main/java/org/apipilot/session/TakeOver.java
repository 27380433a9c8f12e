package org.apipilot.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.api.Slots;
import org.apipilot.engine.Command;
import org.apipilot.graph.EdgeKey;
import org.apipilot.report.Decisions;

/** What came of taking over another session's decisions. */
public record TakeOver(List<Decisions.Entry> applied, List<Stale> stale) {
    /** A decision on an edge that this document cannot have. */
    public record Stale(Decisions.Entry entry, String reason) {}

    static TakeOver of(Decisions decisions, Api api) {
        List<Decisions.Entry> applied = new ArrayList<>();
        List<Stale> stale = new ArrayList<>();
        for (Decisions.Entry entry : decisions.entries()) {
            lacking(entry, api)
                    .ifPresentOrElse(reason -> stale.add(new Stale(entry, reason)), () -> applied.add(entry));
        }
        return new TakeOver(applied, stale);
    }

    List<Command> commands() {
        List<Command> commands = new ArrayList<>();
        for (Decisions.Entry entry : applied) {
            if (entry.added()) {
                commands.add(new Command.AddEdge(entry.edge(), entry.type(), entry.note()));
            }
            commands.add(new Command.Decide(entry.edge(), entry.decision(), entry.note()));
        }
        return commands;
    }

    private static Optional<String> lacking(Decisions.Entry entry, Api api) {
        EdgeKey edge = entry.edge();
        for (String operation : List.of(edge.source(), edge.target())) {
            if (api.find(operation).isEmpty()) {
                return Optional.of("the document has no operation " + operation);
            }
        }
        if (edge.ordersOnly()) {
            return Optional.empty();
        }
        if (!takes(api.operation(edge.target()), edge.requireInput())) {
            return Optional.of(edge.target() + " has no input " + edge.input());
        }
        boolean gives = entry.undocumented() || mayGive(api.operation(edge.source()), edge.requireField());
        return gives ? Optional.empty() : Optional.of(edge.source() + " no longer gives " + edge.field());
    }

    /** Anything may be in a body whose members the document does not list. */
    private static boolean takes(Operation operation, Input input) {
        List<Input> inputs =
                Slots.inputs(operation).stream().map(InputSlot::input).toList();
        return inputs.contains(input)
                || (input.inBody() && inputs.stream().filter(Input::inBody).count() == 1);
    }

    private static boolean mayGive(Operation operation, Field field) {
        return field.part() == Field.Part.REQUEST
                ? takes(operation, Input.parse(field.name()))
                : Slots.fields(operation).stream().anyMatch(slot -> slot.field().equals(field));
    }
}
