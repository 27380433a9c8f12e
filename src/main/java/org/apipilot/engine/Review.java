package org.apipilot.engine;

import java.time.Instant;
import java.util.List;
import org.apipilot.common.UserError;
import org.apipilot.execute.RequestRunner;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;

/** Carries out what a tester asks of claims and edges, redoing only what depended on the change. */
final class Review {
    private static final int VISITS_BEFORE_A_TRIAL = 3;

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final RequestRunner runner;
    private final Resumption resumption;
    private final Exploration exploration;
    private final Validation validation;
    private final Planning planning;

    Review(
            Catalog catalog,
            EdgeGraph graph,
            RequestRunner runner,
            Resumption resumption,
            Exploration exploration,
            Validation validation,
            Planning planning) {
        this.catalog = catalog;
        this.graph = graph;
        this.runner = runner;
        this.resumption = resumption;
        this.exploration = exploration;
        this.validation = validation;
        this.planning = planning;
    }

    void decide(Command.DecideClaim decide) {
        graph.decide(decide.claim(), new Edge.Review(decide.decision(), decide.note(), Instant.now()));
        graph.findClaim(decide.claim()).ifPresent(claim -> redo(claim.operations()));
    }

    void decide(Command.Decide decide) {
        graph.decide(decide.edge(), new Edge.Review(decide.decision(), decide.note(), Instant.now()));
        redo(List.of(decide.edge().target()));
    }

    void add(Command.AddEdge add) {
        EdgeKey key = add.edge();
        Endpoint target = catalog.get(key.target());
        if (catalog.get(key.source()).equals(target)) {
            throw new UserError("an edge joins two different operations");
        }
        if (!key.ordersOnly()
                && !key.requireInput().inBody()
                && target.input(key.requireInput()).isEmpty()) {
            throw new UserError(target.name() + " has no input " + key.input());
        }
        boolean required = !key.ordersOnly() && target.slot(key.requireInput()).required();
        graph.propose(Edge.proposed(key, add.type(), Proposal.of(Origin.TESTER, 1, "Added by the tester."), required));
        decide(new Command.Decide(key, Decision.ACCEPTED, add.note()));
    }

    void audit() {
        graph.claims().stream()
                .filter(claim -> claim.decision() == Decision.REJECTED)
                .map(Claim::id)
                .forEach(this::tryClaim);
        graph.all().stream()
                .filter(edge -> edge.testersDecision() == Decision.REJECTED)
                .map(Edge::key)
                .forEach(this::tryEdge);
    }

    void tryClaim(String id) {
        for (EdgeKey witness : validation.witnesses(graph.claim(id))) {
            tryEdge(witness);
            if (graph.get(witness).status() != Status.INCONCLUSIVE) {
                return;
            }
        }
    }

    void tryEdge(EdgeKey edge) {
        EdgeKey key = graph.get(edge).key();
        resumption.restoreResources();
        runner.refresh();
        for (int visit = 0; visit < VISITS_BEFORE_A_TRIAL; visit++) {
            exploration.visit(catalog.get(key.source()), false);
            exploration.visit(catalog.get(key.target()), false);
        }
        validation.run(key);
        planning.replanAround(List.of(key.target()));
    }

    /** Has these operations reached and planned anew. */
    void redo(List<String> operations) {
        operations.forEach(exploration::restart);
        planning.replanAround(operations);
    }
}
