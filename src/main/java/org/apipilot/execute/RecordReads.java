package org.apipilot.execute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.wording.ListWords;

/** Reads the record that a write addresses, or the list that a create adds to. */
public final class RecordReads {
    private static final int PAGE = 200;

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final RequestBuilder builder;
    private final Sender sender;

    public RecordReads(Catalog catalog, EdgeGraph graph, RequestBuilder builder, Sender sender) {
        this.catalog = catalog;
        this.graph = graph;
        this.builder = builder;
        this.sender = sender;
    }

    /** The operation that reads what a write changes: at its own path, or else the record in that path. */
    public Optional<Endpoint> reader(Endpoint write) {
        return catalog.at(write.route().shape(), "GET")
                .or(() -> write.route().deepest().flatMap(last -> catalog.at(last.slot(), "GET")));
    }

    /** A request to a reader under the path values of another request; empty if that has too few, or the tester bars one. */
    public Optional<Draft> under(Endpoint reader, Endpoint other, Draft draft) {
        List<Route.Variable> variables = other.route().variables();
        Draft reading = builder.start(
                reader, Template.of(0, reader.operation().reads() ? Template.Base.NONE : Template.Base.MINIMAL));
        for (int i = 0; i < reader.route().variables().size(); i++) {
            Input input = reader.route().variables().get(i).input();
            if (i >= variables.size()
                    || !catalog.kinds()
                            .at(variables.get(i))
                            .equals(catalog.kinds()
                                    .at(reader.route().variables().get(i)))) {
                return Optional.empty();
            }
            JsonNode value = draft.call().value(variables.get(i).input());
            Optional<Link> link = draft.linked(variables.get(i).input()).map(linked -> new Link(input, linked));
            if (link.isPresent() && barred(link.get(), reader)) {
                return Optional.empty();
            }
            reading = link.isPresent()
                    ? reading.with(link.get(), value)
                    : reading.with(reading.call().with(input, value));
        }
        return Optional.of(reading.following(draft.after()));
    }

    public boolean barred(Link link, Endpoint target) {
        return graph.barred(link.edge(target.name()));
    }

    /** The same list, asking for as long a page as it allows. */
    public static Draft longPage(Endpoint list, Draft draft) {
        return list.inputs().stream()
                .filter(slot -> !slot.input().inPath()
                        && slot.schema().type() == Schema.Type.INTEGER
                        && slot.schema().allowed().isEmpty()
                        && ListWords.pageSize(slot.input().leaf()))
                .findFirst()
                .map(slot -> draft.with(draft.call()
                        .with(
                                slot.input(),
                                IntNode.valueOf(Math.min(
                                        PAGE, slot.schema().get("maximum").asInt(PAGE / 2))))))
                .orElse(draft);
    }

    /** Reads a long page of a list, or its usual one if that is refused. */
    public Optional<Sent> longestPage(Endpoint list, Draft draft, String note, boolean essential) {
        for (Draft page : new LinkedHashSet<>(List.of(longPage(list, draft), draft))) {
            Optional<Sent> sent =
                    send(Request.probe(list, page, note, essential)).filter(Sent::succeeded);
            if (sent.isPresent()) {
                return sent;
            }
        }
        return Optional.empty();
    }

    /** The record as it is now; empty if it cannot be read. */
    public Optional<Sent> current(Endpoint write, Draft draft, boolean essential) {
        boolean madeUp = write.route().variables().stream()
                .anyMatch(variable -> draft.unique().contains(variable.input()));
        return reader(write)
                .filter(reader -> !madeUp)
                .flatMap(reader -> under(reader, write, draft)
                        .map(reading -> new Request(
                                reader, reading, Exchange.Purpose.SUPPLY, Expectation.UNKNOWN, "", essential)))
                .flatMap(this::send)
                .filter(Sent::succeeded);
    }

    /** The read of a record of the session's, by its id if it has one. */
    public Optional<Request> own(OwnRecord own, boolean essential) {
        return catalog.at(own.collection() + "/{}", "GET").flatMap(reader -> {
            Input key = reader.route().deepest().orElseThrow().input();
            return OwnRecord.mainKey(own.names())
                    .map(name -> Request.probe(
                            reader,
                            own.address(Draft.of(Call.to(reader.name())), reader, key, name),
                            "to see the new record",
                            essential));
        });
    }

    public Optional<Sent> send(Request request) {
        return sender.send(request).sent();
    }
}
