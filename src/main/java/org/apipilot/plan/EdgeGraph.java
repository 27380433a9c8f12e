package org.apipilot.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.event.Event;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.ClaimKey;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.InputPlaces;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.resource.Catalog;
import org.jgrapht.Graph;
import org.jgrapht.graph.DirectedPseudograph;

/** Every claim and edge of a session, as it stands. Each change is told as an event. */
public final class EdgeGraph {
    private static final String AWAITED_CLAIMS = "awaited-claims";

    private final Graph<String, EdgeKey> graph = new DirectedPseudograph<>(null, null, false);
    private final Map<EdgeKey, Edge> edges = new LinkedHashMap<>();
    private final Map<String, Claim> claims = new LinkedHashMap<>();
    private final Map<EdgeKey, Edge.Review> awaited = new LinkedHashMap<>();
    private final Map<String, Edge.Review> awaitedClaims = new LinkedHashMap<>();
    private final InputPlaces places;
    private final Consumer<Event> events;
    private final boolean attended;

    /** @param attended whether a tester is there to decide; if not, undecided claims are accepted */
    public EdgeGraph(Catalog catalog, Snapshot earlier, Consumer<Event> events, boolean attended) {
        this.places = new InputPlaces(catalog);
        this.events = events;
        this.attended = attended;
        catalog.endpoints().forEach(endpoint -> graph.addVertex(endpoint.name()));
        earlier.edges().forEach(this::keep);
        earlier.claims().forEach(claim -> claims.put(claim.id(), claim));
        earlier.memory().getOrDefault(AWAITED_CLAIMS, Json.object()).properties().stream()
                .filter(stored -> !claims.containsKey(stored.getKey()))
                .forEach(stored -> awaitedClaims.put(
                        stored.getKey(), Json.MAPPER.convertValue(stored.getValue(), Edge.Review.class)));
    }

    /** Tells of the claims that the edges of an older session make. What the tester decided and trials showed stays as it is. */
    public static void addClaims(Catalog catalog, Snapshot earlier, Consumer<Event> events) {
        EdgeGraph graph = new EdgeGraph(catalog, earlier, events, true);
        graph.byClaim(earlier.edges()).forEach((key, instances) -> {
            Claim claim = Claim.of(key, instances.get(0).type());
            Edge first = instances.get(0);
            if (instances.stream().allMatch(edge -> edge.reviewed() && edge.decision() == first.decision())) {
                claim = claim.with(first.decisions().get(first.decisions().size() - 1));
            } else if (instances.stream().anyMatch(edge -> !edge.reviewed() && edge.decision() == Decision.ACCEPTED)) {
                claim = claim.acceptedUnreviewed();
            }
            graph.update(claim, instances);
        });
    }

    public InputPlaces places() {
        return places;
    }

    /** Adds an edge to its claim, or its proposals to the known edge. Returns whether the edge is new. */
    public boolean propose(Edge proposed) {
        return propose(List.of(proposed));
    }

    /** The same for many edges. Returns whether any is new. */
    public boolean propose(Collection<Edge> proposed) {
        int before = edges.size();
        byClaim(proposed).forEach((key, instances) -> {
            Claim claim = findClaim(key.id())
                    .orElseGet(() -> Claim.of(key, instances.get(0).type()));
            Edge.Review review = awaitedClaims.remove(claim.id());
            claim = review == null ? claim : claim.with(review);
            update(
                    !attended && claim.decision() == Decision.UNDECIDED ? claim.acceptedUnreviewed() : claim,
                    merged(instances));
        });
        return edges.size() > before;
    }

    /** Proposes an edge's whole claim: the edge itself, and its like into the other inputs of its place. */
    public boolean proposeClaim(Edge example) {
        ClaimKey key = claimKey(example.key());
        Set<String> supplied = findClaim(key.id()).stream()
                .flatMap(claim -> claim.edges().stream())
                .map(edge -> edge.target() + edge.input())
                .collect(Collectors.toSet());
        return propose(Stream.concat(
                        Stream.of(example),
                        places.inputsAt(key.place()).stream()
                                .filter(slot ->
                                        !slot.operation().equals(example.key().source())
                                                && !supplied.contains(slot.operation() + slot.input()))
                                .map(example::into))
                .toList());
    }

    private Map<ClaimKey, List<Edge>> byClaim(Collection<Edge> instances) {
        return instances.stream()
                .collect(Collectors.groupingBy(edge -> claimKey(edge.key()), LinkedHashMap::new, Collectors.toList()));
    }

    /** An edge stays with the claim that it joined first. */
    private ClaimKey claimKey(EdgeKey edge) {
        return find(edge)
                .flatMap(known -> findClaim(known.claim()))
                .map(Claim::key)
                .orElseGet(() -> places.claim(edge));
    }

    private Collection<Edge> merged(List<Edge> proposed) {
        Map<EdgeKey, Edge> merged = new LinkedHashMap<>();
        for (Edge edge : proposed) {
            Edge next = merged.getOrDefault(edge.key(), edges.getOrDefault(edge.key(), edge));
            for (Proposal proposal : edge.proposals()) {
                next = next.with(proposal);
            }
            Edge.Review review = awaited.remove(edge.key());
            merged.put(edge.key(), review == null ? next : next.with(review));
        }
        return merged.values();
    }

    /** Records a decision on one edge alone; on an edge that is not known yet it waits until that is proposed. */
    public void decide(EdgeKey key, Edge.Review review) {
        find(key).ifPresentOrElse(edge -> update(edge.with(review)), () -> awaited.put(key, review));
    }

    /** The same for a claim, and so for those of its edges that have no decision of their own. */
    public void decide(String claim, Edge.Review review) {
        findClaim(claim).ifPresentOrElse(known -> update(known.with(review), List.of()), () -> {
            awaitedClaims.put(claim, review);
            events.accept(new Event.Remembered(AWAITED_CLAIMS, Json.MAPPER.valueToTree(awaitedClaims)));
        });
    }

    /** Records a verdict, unless it only repeats the last. Returns whether the edge's status changed. */
    public boolean judge(EdgeKey key, Verdict verdict) {
        Edge edge = get(key);
        boolean changed = edge.status() != verdict.status();
        if (changed || !edge.verdict().reason().equals(verdict.reason())) {
            update(edge.with(verdict));
        }
        return changed;
    }

    public void require(EdgeKey key) {
        if (!get(key).required()) {
            update(get(key).asRequired());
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

    public Optional<Claim> findClaim(String id) {
        return Optional.ofNullable(claims.get(id));
    }

    public Claim claim(String id) {
        return findClaim(id).orElseThrow(() -> new UserError("the session has no claim " + id));
    }

    public List<Claim> claims() {
        return List.copyOf(claims.values());
    }

    public List<Edge> edgesOf(Claim claim) {
        return claim.edges().stream().map(this::get).toList();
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
            if (input.equals(key.input()) && allows(get(key))) {
                usable.add(get(key));
            }
        }
        return usable;
    }

    /** Whether requests may use the edge: it is accepted, and neither it nor its claim has been refuted. */
    public boolean allows(Edge edge) {
        return edge.decision() == Decision.ACCEPTED
                && edge.status() != Status.REJECTED
                && claim(edge.claim()).status() != Status.REJECTED;
    }

    /** Whether its claim is proved, and refuted neither along this edge nor at its target. */
    public boolean trusts(Edge edge) {
        Claim claim = claim(edge.claim());
        return edge.status() != Status.REJECTED
                && claim.status().proved()
                && !(claim.partial()
                        && Claim.refusers(edgesOf(claim)).contains(edge.key().target()));
    }

    /** Whether the tester has rejected this edge or its claim, or has yet to decide. */
    public boolean barred(EdgeKey key) {
        Edge edge = edges.get(key);
        if (edge != null) {
            return edge.decision() != Decision.ACCEPTED;
        }
        String claim = places.claim(key).id();
        Edge.Review review = awaited.getOrDefault(key, awaitedClaims.get(claim));
        return review != null
                ? review.decision() == Decision.REJECTED
                : findClaim(claim)
                        .filter(known -> known.decision() == Decision.REJECTED)
                        .isPresent();
    }

    /** The decisions that wait for their edges. */
    public Map<EdgeKey, Edge.Review> awaited() {
        return Collections.unmodifiableMap(awaited);
    }

    private void update(Edge changed) {
        update(claim(changed.claim()), List.of(changed));
    }

    /** Brings a claim and its edges in step with each other, and tells of what differs. */
    private void update(Claim claim, Collection<Edge> changed) {
        Map<EdgeKey, Edge> instances = new LinkedHashMap<>();
        claim.edges().forEach(key -> instances.put(key, get(key)));
        changed.forEach(edge -> instances.put(edge.key(), edge));
        Claim next = claim.over(
                List.copyOf(instances.values()),
                instances.keySet().stream()
                        .map(key -> places.kind(key.target()))
                        .distinct()
                        .toList());
        boolean differs = !next.equals(claims.put(next.id(), next));
        for (Edge instance : instances.values()) {
            Edge edge = instance.under(next);
            if (!edge.equals(edges.get(edge.key()))) {
                keep(edge);
                events.accept(new Event.EdgeChanged(edge));
            }
        }
        if (differs) {
            events.accept(new Event.ClaimChanged(next));
        }
    }

    private void keep(Edge edge) {
        if (edges.put(edge.key(), edge) == null) {
            graph.addEdge(edge.key().source(), edge.key().target(), edge.key());
        }
    }
}
