package org.apipilot.engine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.infer.Orderings;
import org.apipilot.infer.StructuralInference;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Feeds the graph from structural inference: from the document at first, and later from fields seen in responses. */
final class Discovery {
    private static final int MAX_KINDS_TO_TRY = 8;

    private record Blamed(Endpoint form, InputSlot slot) {}

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final Settings settings;
    private final Map<String, Integer> upToDateWith = new HashMap<>();
    private final Map<String, Map<Input, Blamed>> blamed = new HashMap<>();
    private final Set<String> supplied = new HashSet<>();
    private @Nullable StructuralInference inference;
    private int observed;

    Discovery(Catalog catalog, EdgeGraph graph, Settings settings) {
        this.catalog = catalog;
        this.graph = graph;
        this.settings = settings;
    }

    StructuralInference inference() {
        if (inference == null) {
            inference = new StructuralInference(catalog);
        }
        return inference;
    }

    void fromDocument() {
        if (!settings.has(Settings.Ablation.NO_STRUCTURE)) {
            graph.propose(inference().declaredLinks());
            graph.propose(catalog.endpoints().stream()
                    .flatMap(target -> inference().edgesInto(target).stream())
                    .toList());
            graph.propose(Orderings.of(catalog));
        }
    }

    void observe(FieldSlot field) {
        boolean repeatsRequest = field.field().part() == Field.Part.REQUEST
                && !Input.parse(field.field().name()).inBody();
        boolean created = catalog.get(field.operation()).effect() == Effect.CREATE;
        if (active()
                && !repeatsRequest
                && (field.field().part() != Field.Part.REQUEST || created)
                && inference().observe(field)) {
            observed++;
        }
    }

    /** Proposes edges into an operation from the fields seen since it was last asked for. Returns whether any is new. */
    boolean catchUp(Endpoint target) {
        Integer before = upToDateWith.put(target.name(), observed);
        if ((before == null ? 0 : before) == observed) {
            return false;
        }
        boolean any = propose(inference().edgesInto(target));
        for (Blamed input : blamed.getOrDefault(target.name(), Map.of()).values()) {
            any |= proposeFor(input);
        }
        return any;
    }

    /** Offers a proved edge's field to the other operations at its place. */
    void spread(Edge proved) {
        if (proved.named()) {
            return;
        }
        int known = graph.claim(proved.claim()).edges().size();
        graph.proposeClaim(proved);
        graph.claim(proved.claim()).edges().stream().skip(known).forEach(edge -> supplied.add(edge.target()));
    }

    /** Widens the search for each path input whose likely edges have been refuted. Returns whether any edge is new. */
    boolean widen(Endpoint target) {
        boolean any = supplied.remove(target.name());
        for (Route.Variable variable : active() ? target.route().variables() : List.<Route.Variable>of()) {
            List<Edge> edges = graph.into(target.name()).stream()
                    .filter(edge -> variable.input().equals(edge.key().input()))
                    .toList();
            if (edges.stream().noneMatch(graph::trusts)
                    && edges.stream().anyMatch(edge -> graph.claim(edge.claim()).status() == Status.REJECTED)) {
                any |= proposeAtRunTime(
                        inference().edgesForUnserved(target, variable), "The likelier sources were refuted. ");
            }
        }
        for (InputSlot slot : active() ? target.inputs() : List.<InputSlot>of()) {
            if (slot.required()
                    && !slot.input().inPath()
                    && slot.schema().scalar()
                    && (slot.schema().type() == Schema.Type.INTEGER || StructuralInference.refers(target, slot))) {
                List<Edge> edges = graph.into(target.name()).stream()
                        .filter(edge -> slot.input().equals(edge.key().input()))
                        .toList();
                if (edges.stream().noneMatch(graph::trusts)
                        && edges.stream()
                                .anyMatch(edge -> !graph.claim(edge.claim())
                                        .verdict()
                                        .controls()
                                        .isEmpty())) {
                    any |= propose(provedIdentifiers(slot));
                }
            }
        }
        return any;
    }

    /** Edges from the fields that have proved to identify what some operation creates. */
    private List<Edge> provedIdentifiers(InputSlot slot) {
        return graph.all().stream()
                .filter(edge -> graph.trusts(edge)
                        && !edge.key().ordersOnly()
                        && edge.key().requireInput().inPath()
                        && !edge.key().source().equals(slot.operation()))
                .map(edge -> new EdgeKey(edge.key().source(), edge.key().field(), slot.operation(), slot.input()))
                .distinct()
                .filter(key -> catalog.get(key.source()).effect() == Effect.CREATE
                        && key.requireField().part() != Field.Part.REQUEST)
                .limit(MAX_KINDS_TO_TRY)
                .map(key -> Edge.proposed(
                        key,
                        Edge.Type.IDENTIFIER,
                        Proposal.of(
                                Origin.RUNTIME,
                                0.3,
                                "Nothing with a fitting name was proved, and this field is known to identify a resource."),
                        true))
                .toList();
    }

    /** Looks harder for the sources of an input that has turned out to matter. */
    void forBlamed(Endpoint form, InputSlot slot) {
        if (active()) {
            Blamed input = new Blamed(form, slot);
            blamed.computeIfAbsent(form.name(), name -> new LinkedHashMap<>()).put(slot.input(), input);
            proposeFor(input);
        }
    }

    /** For an input that the server has called a reference to nothing: ids of the kind that it sought, or else of any. */
    void forStranger(Endpoint form, InputSlot slot, List<String> sought) {
        for (String kind : active() ? sought : List.<String>of()) {
            proposeAtRunTime(
                    inference().edgesForKind(form, slot, kind), "The server found no " + kind + " by this input. ");
        }
        boolean fitsResource = graph.usable(form.name(), slot.input()).stream()
                .anyMatch(edge -> !catalog.get(edge.key().source())
                        .route()
                        .resource()
                        .equals(form.route().resource()));
        if (active() && !fitsResource) {
            proposeAtRunTime(inference().edgesForStranger(form, slot), "The server found nothing by this input. ");
        }
    }

    private boolean proposeFor(Blamed input) {
        return proposeAtRunTime(
                inference().edgesForBlamed(input.form(), input.slot()), "A failure pointed at this input. ");
    }

    private boolean proposeAtRunTime(List<Edge> edges, String occasion) {
        return propose(edges.stream()
                .map(edge -> Edge.proposed(
                        edge.key(),
                        edge.type(),
                        Proposal.of(
                                Origin.RUNTIME,
                                edge.score(),
                                occasion + edge.proposals().get(0).reason()),
                        edge.required()))
                .toList());
    }

    private boolean propose(List<Edge> edges) {
        boolean any = false;
        for (Edge edge : edges) {
            if (graph.find(edge.key()).isEmpty()) {
                any |= graph.propose(edge);
            }
        }
        return any;
    }

    private boolean active() {
        return !settings.has(Settings.Ablation.NO_REFINEMENT) && !settings.has(Settings.Ablation.NO_STRUCTURE);
    }
}
