package org.apipilot.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.apipilot.event.Event;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.jgrapht.Graph;
import org.jgrapht.graph.DirectedPseudograph;

/** Every edge of a session, as it stands. Each change is told as an event. */
public final class EdgeGraph {
    private final Graph<String, EdgeKey> graph = new DirectedPseudograph<>(null, null, false);
    private final Map<EdgeKey, Edge> edges = new LinkedHashMap<>();
    private final Map<EdgeKey, Edge.Review> awaited = new LinkedHashMap<>();
    private final Consumer<Event> events;
    private final boolean attended;

    /** @param attended whether a tester is there to decide; if not, undecided edges are accepted */
    public EdgeGraph(Api api, List<Edge> earlier, Consumer<Event> events, boolean attended) {
        this.events = events;
        this.attended = attended;
        api.operations().forEach(operation -> graph.addVertex(operation.name()));
        earlier.forEach(this::keep);
    }

    /** Adds an edge, or its proposals to the known one. Returns whether it is new. */
    public boolean propose(Edge proposed) {
        Edge known = edges.get(proposed.key());
        Edge merged = known == null ? proposed : known;
        for (Proposal proposal : proposed.proposals()) {
            merged = merged.with(proposal);
        }
        Edge.Review review = awaited.remove(proposed.key());
        if (review != null) {
            merged = merged.with(review);
        } else if (!attended && merged.decision() == Decision.UNDECIDED) {
            merged = merged.acceptedUnreviewed();
        }
        if (!merged.equals(known)) {
            publish(merged);
        }
        return known == null;
    }

    /** Records a decision; one on an edge that is not known yet waits until it is proposed. */
    public void decide(EdgeKey key, Edge.Review review) {
        find(key).ifPresentOrElse(edge -> publish(edge.with(review)), () -> awaited.put(key, review));
    }

    /** Records a verdict, unless it only repeats the last. Returns whether the status changed. */
    public boolean judge(EdgeKey key, Verdict verdict) {
        Edge edge = get(key);
        boolean changed = edge.status() != verdict.status();
        if (changed || !edge.verdict().reason().equals(verdict.reason())) {
            publish(edge.with(verdict));
        }
        return changed;
    }

    public void require(EdgeKey key) {
        if (!get(key).required()) {
            publish(get(key).asRequired());
        }
    }

    public Optional<Edge> find(EdgeKey key) {
        return Optional.ofNullable(edges.get(key));
    }

    public Edge get(EdgeKey key) {
        return find(key).orElseThrow(() -> new UserError("the session has no edge " + key));
    }

    public List<Edge> all() {
        return List.copyOf(edges.values());
    }

    public List<Edge> into(String target) {
        List<Edge> incoming = new ArrayList<>();
        graph.incomingEdgesOf(target).forEach(key -> incoming.add(get(key)));
        return incoming;
    }

    /** The edges that requests may use for an input. */
    public List<Edge> usable(String target, Input input) {
        List<Edge> usable = new ArrayList<>();
        for (EdgeKey key : graph.incomingEdgesOf(target)) {
            if (input.equals(key.input()) && usable(get(key))) {
                usable.add(get(key));
            }
        }
        return usable;
    }

    public static boolean usable(Edge edge) {
        return edge.decision() == Decision.ACCEPTED && edge.status() != Status.REJECTED;
    }

    /** Whether the tester has rejected this edge, or has yet to decide on it. */
    public boolean barred(EdgeKey key) {
        Edge edge = edges.get(key);
        Edge.Review review = awaited.get(key);
        return edge != null
                ? edge.decision() != Decision.ACCEPTED
                : review != null && review.decision() == Decision.REJECTED;
    }

    /** The decisions that wait for their edges. */
    public Map<EdgeKey, Edge.Review> awaited() {
        return Collections.unmodifiableMap(awaited);
    }

    private void publish(Edge edge) {
        keep(edge);

        events.accept(new Event.EdgeChanged(edge));
    }

    private void keep(Edge edge) {
        if (edges.put(edge.key(), edge) == null) {
            graph.addEdge(edge.key().source(), edge.key().target(), edge.key());
        }
    }
}
