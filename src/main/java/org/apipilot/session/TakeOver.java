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
import org.apipilot.graph.ClaimKey;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.InputPlaces;
import org.apipilot.report.Decisions;
import org.apipilot.resource.Catalog;

/** What came of taking over another session's decisions. */
public record TakeOver(List<Decisions.Entry> applied, List<Stale> stale) {
    /** A decision on a claim or an edge that this document cannot have. */
    public record Stale(Decisions.Entry entry, String reason) {}

    static TakeOver of(Decisions decisions, Api api) {
        List<Decisions.Entry> applied = new ArrayList<>();
        List<Stale> stale = new ArrayList<>();
        if (decisions.entries().isEmpty()) {
            return new TakeOver(applied, stale);
        }
        InputPlaces places = new InputPlaces(new Catalog(api));
        for (Decisions.Entry entry : decisions.entries()) {

            (entry instanceof Decisions.OnClaim claim
                            ? lacking(claim, api, places)
                            : lacking((Decisions.OnEdge) entry, api))
                    .ifPresentOrElse(reason -> stale.add(new Stale(entry, reason)), () -> applied.add(entry));
        }
        return new TakeOver(applied, stale);
    }

    List<Command> commands() {
        List<Command> commands = new ArrayList<>();
        for (Decisions.Entry entry : applied) {
            if (entry instanceof Decisions.OnClaim claim) {
                commands.add(new Command.DecideClaim(
                        ClaimKey.id(claim.source(), claim.target()), claim.decision(), claim.note()));
            } else if (entry instanceof Decisions.OnEdge edge) {
                if (edge.added()) {
                    commands.add(new Command.AddEdge(edge.edge(), edge.type(), edge.note()));
                }
                commands.add(new Command.Decide(edge.edge(), edge.decision(), edge.note()));
            }
        }
        return commands;
    }

    private static Optional<String> lacking(Decisions.OnClaim claim, Api api, InputPlaces places) {
        if (api.find(claim.source()).isPresent() && api.find(claim.target()).isPresent()) {
            return Optional.empty();
        }
        if (!places.hasTarget(claim.target())) {
            return Optional.of("the document has no place " + claim.target());
        }
        return claim.undocumented() || places.hasSource(claim.source())
                ? Optional.empty()
                : Optional.of("no operation gives " + claim.source());
    }

    private static Optional<String> lacking(Decisions.OnEdge entry, Api api) {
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
