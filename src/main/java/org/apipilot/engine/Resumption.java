package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.event.JournalEntry;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Snapshot;
import org.apipilot.execute.Generators;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.interceptor.Journal;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.ExchangeLog;

/** Gives an engine back what an earlier one knew. The pool fills again as requests are sent. */
final class Resumption {
    static final String TEMPLATE = "recipe:";
    private static final String AWAITED = "awaited-decisions";

    private record Awaited(EdgeKey edge, Edge.Review review) {}

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final Pool pool;
    private final Ownership ownership;
    private final Sender sender;
    private final Journal journal;
    private final ExchangeLog log;
    private final Consumer<Event> events;

    private final Snapshot earlier;
    private final Map<Long, Optional<Sent>> reread = new HashMap<>();
    private boolean resourcesRestored;
    private JsonNode awaited;

    Resumption(
            Catalog catalog,
            Generators generators,
            EdgeGraph graph,
            Pool pool,
            Ownership ownership,
            OperationHistory history,
            Sender sender,
            Journal journal,
            ExchangeLog log,
            Consumer<Event> events,
            Snapshot earlier) {
        this.catalog = catalog;
        this.graph = graph;
        this.pool = pool;
        this.ownership = ownership;
        this.sender = sender;
        this.journal = journal;
        this.log = log;
        this.events = events;

        this.earlier = earlier;
        this.awaited = earlier.memory().getOrDefault(AWAITED, Json.array());
        earlier.generators()
                .forEach(chosen -> generators.choose(chosen.operation(), chosen.input(), chosen.generator()));
        earlier.memory().forEach((key, value) -> {
            if (key.startsWith(TEMPLATE)) {
                history.restore(key.substring(TEMPLATE.length()), Json.MAPPER.convertValue(value, Template.class));
            }
        });
        for (JsonNode stored : awaited) {
            Awaited decision = Json.MAPPER.convertValue(stored, Awaited.class);
            if (graph.find(decision.edge()).isEmpty()) {
                graph.decide(decision.edge(), decision.review());
            }
        }
    }

    /** Takes back the resources that are still on the server, by reading their creation again. */
    void restoreResources() {
        if (!resourcesRestored) {
            resourcesRestored = true;
            earlier.resources().stream()
                    .filter(resource -> resource.state() == OwnResource.State.LIVE)
                    .forEach(this::restore);
            for (JournalEntry entry : earlier.journal()) {
                Endpoint creator = catalog.get(entry.call().operation());
                journal.resume(
                        entry.id(),
                        creator,
                        ownership.trace(creator, new Draft(entry.call(), List.of(), entry.unique(), List.of()), 0, 0));
            }
            reread.clear();
        }
    }

    /** A record that was found by a later read, as after a 202, is not shown by its creation alone. */
    private void restore(OwnResource resource) {
        reread(resource.exchange())
                .map(Sent::trace)
                .filter(trace -> trace.created().isEmpty())
                .ifPresent(trace -> {
                    List<Value> names = resource.names().stream()
                            .map(name -> {
                                Field field =
                                        Field.body(name.equals(resource.names().get(0)) ? "/id" : "/name");
                                return new Value(TextNode.valueOf(name), field, field, Json.missing(), trace);
                            })
                            .toList();
                    ownership.adopt(catalog.get(resource.operation()), trace, names, 0);
                });
    }

    private Optional<Sent> reread(long id) {
        Optional<Sent> known = reread.get(id);
        if (known != null) {
            return known;
        }
        Optional<Sent> sent = log.find(id).map(exchange -> {
            Endpoint endpoint = catalog.get(exchange.operation());
            List<Link> links = new ArrayList<>();
            for (Binding binding : exchange.bindings()) {
                reread(binding.exchange())
                        .flatMap(source -> source.values(binding.field()).stream()
                                .filter(value -> value.at().equals(binding.at()))
                                .findFirst())
                        .ifPresent(value -> links.add(new Link(binding.input(), value)));
            }
            OwnResource resource = earlier.resources().stream()
                    .filter(own -> own.exchange() == id && own.state() == OwnResource.State.LIVE)
                    .findFirst()
                    .orElse(null);
            if (resource == null && !endpoint.operation().reads()) {
                return null;
            }
            List<Input> unique = endpoint.inputs().stream()
                    .map(InputSlot::input)
                    .filter(input -> resource != null
                            && (input.inPath() || RequestBuilder.topLevel(input))
                            && links.stream().noneMatch(link -> link.input().equals(input))
                            && resource.names()
                                    .contains(exchange.call().value(input).asText())
                            && (!input.inPath() || endpoint.route().endsInVariable()))
                    .toList();
            return sender.read(endpoint, new Draft(exchange.call(), links, unique, List.of()), exchange);
        });
        reread.put(id, sent);
        return sent;
    }

    /** Tells what is not told as it happens. */
    void checkpoint() {
        pool.changes(graph.all()).forEach(events);
        JsonNode waiting = Json.MAPPER.valueToTree(graph.awaited().entrySet().stream()
                .map(entry -> new Awaited(entry.getKey(), entry.getValue()))
                .toList());
        if (!waiting.equals(awaited)) {
            awaited = waiting;
            events.accept(new Event.Remembered(AWAITED, waiting));
        }
    }
}
