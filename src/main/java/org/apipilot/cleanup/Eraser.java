package org.apipilot.cleanup;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.check.Messages;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Request;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.interceptor.Addresses;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kinds;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;

/** Deletes one of the session's records, by the key that its path takes. */
public final class Eraser {
    private final Kinds kinds;
    private final Ownership ownership;
    private final EdgeGraph graph;
    private final OperationHistory history;
    private final Function<Endpoint, Draft> blankRequest;
    private final Addresses addresses;
    private final Sender sender;

    /** @param blankRequest a request to an operation with nothing from the pool in it */
    public Eraser(
            Kinds kinds,
            Ownership ownership,
            EdgeGraph graph,
            OperationHistory history,
            Function<Endpoint, Draft> blankRequest,
            Addresses addresses,
            Sender sender) {
        this.addresses = addresses;
        this.kinds = kinds;
        this.ownership = ownership;
        this.graph = graph;
        this.history = history;
        this.blankRequest = blankRequest;
        this.sender = sender;
    }

    /** Why the record stays; empty if it is gone. */
    Optional<String> delete(OwnRecord own) {
        addresses.settle(own);
        String why = own.names().isEmpty()
                ? "The server gave no identifier for it."
                : "The document has no operation that deletes it.";
        boolean refused = false;
        for (Endpoint deleter : ownership.deletions().deleters(own.creator())) {
            Input key = kinds.keyInput(deleter)
                    .orElseGet(() -> deleter.route().deepest().orElseThrow().input());
            for (Value name : names(own, deleter, key)) {
                Attempt attempt = sender.send(
                        deleter,
                        own.address(blankRequest.apply(deleter), deleter, key, name),
                        Exchange.Purpose.CLEAN_UP);
                boolean sure = proved(deleter, key, name)
                        || (attempt instanceof Sent
                                && own.names().stream()
                                        .allMatch(other -> other.text().equals(name.text()))
                                && name.field().part() != Field.Part.REQUEST);
                if (!(attempt instanceof Sent sent)) {
                    why = refused ? why : ((Blocked) attempt).obstacle().reason();
                } else if (sent.succeeded() || (missing(sent) && sure)) {
                    ownership.removed(own);
                    return Optional.empty();
                } else if (!refused) {
                    // A 404 for a wrong key must not take the place of the real refusal.
                    refused = !missing(sent);
                    why = (deleter.name() + " answered " + sent.status() + ". " + Messages.brief(sent.exchange()))
                            .strip();
                    if (sure) {
                        return Optional.of(why);
                    }
                }
            }
        }
        return Optional.of(why);
    }

    /** Whether a read by its likeliest key shows that the record is no longer there. */
    boolean readsAsGone(OwnRecord own) {
        return own.kind().operations(Role.READ).stream()
                .filter(reader -> reader.route().endsInVariable()
                        && reader.route().deepest().orElseThrow().collection().equals(own.collection()))
                .limit(1)
                .anyMatch(reader -> {
                    Input key = reader.route().deepest().orElseThrow().input();
                    return names(own, reader, key).stream()
                            .limit(1)
                            .filter(name -> proved(reader, key, name)
                                    || name.field().part() != Field.Part.REQUEST
                                    || own.creator().route().endsInVariable())
                            .anyMatch(name -> sender.send(Request.probe(
                                                    reader,
                                                    own.address(blankRequest.apply(reader), reader, key, name),
                                                    "to see whether it is still there",
                                                    true))
                                            instanceof Sent sent
                                    && missing(sent));
                });
    }

    private static boolean missing(Sent sent) {
        return sent.status() == 404 || sent.status() == 410;
    }

    /** Its keys that the tester has not ruled out for this input, the likeliest first. */
    private List<Value> names(OwnRecord own, Endpoint target, Input key) {
        String wanted = Meaning.of(key.leaf()).attribute();
        Set<String> seen = new HashSet<>();
        return own.names().stream()
                .filter(name -> !graph.barred(edge(target, key, name)))
                .sorted(Comparator.comparing((Value name) -> !proved(target, key, name))
                        .thenComparing(name -> -graph.find(edge(target, key, name))
                                .map(Edge::score)
                                .orElse(0.0))
                        .thenComparing(
                                name -> !Meaning.of(name.field().asMember().leaf())
                                        .attribute()
                                        .equals(wanted)))
                .filter(name -> seen.add(name.text()))
                .toList();
    }

    private boolean proved(Endpoint target, Input key, Value name) {
        EdgeKey edge = edge(target, key, name);
        return edge.equals(history.served(target.name()).get(key))
                || graph.find(edge).filter(graph::trusts).isPresent();
    }

    private static EdgeKey edge(Endpoint target, Input key, Value name) {
        return new Link(key, name).edge(target.name());
    }
}
