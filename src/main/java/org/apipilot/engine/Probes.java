package org.apipilot.engine;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.behaviour.Suspicions;
import org.apipilot.behaviour.rule.Served;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Ready;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.OwnRecord;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transport;

/** Leaves out the credentials, and reads what was just created at the address that the proved edges give it. */
final class Probes {
    private static final int ENOUGH_TO_SHOW_NO_CHECK = 8;

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Sender sender;
    private final RequestRunner runner;
    private final Transport transport;
    private final Warnings warnings;

    private final Findings findings;
    private final Suspicions suspicions;
    private final Set<String> probed = new HashSet<>();
    private int ignored;
    private boolean enforced;

    Probes(
            Catalog catalog,
            EdgeGraph graph,
            WriteGuard guard,
            OperationHistory history,
            Sender sender,
            RequestRunner runner,
            Transport transport,
            Warnings warnings,
            Findings findings,
            Suspicions suspicions) {
        this.suspicions = suspicions;
        this.catalog = catalog;
        this.graph = graph;
        this.guard = guard;
        this.history = history;
        this.sender = sender;
        this.runner = runner;
        this.transport = transport;
        this.warnings = warnings;

        this.findings = findings;
    }

    List<Task> round() {
        return guard.open().stream()
                .filter(endpoint -> history.reached(endpoint.name()) && !probed.contains(endpoint.name()))
                .filter(endpoint -> endpoint.effect() == Effect.CREATE || guarded(endpoint))
                .map(endpoint -> new Task("Probe " + endpoint.name(), () -> {
                    probed.add(endpoint.name());
                    if (guarded(endpoint)) {
                        withoutCredentials(endpoint);
                    }
                    if (endpoint.effect() == Effect.CREATE
                            && runner.run(endpoint, RequestOptions.plain(), Exchange.Purpose.PROBE)
                                    instanceof Sent created
                            && created.succeeded()) {
                        created.trace().created().ifPresent(OwnRecord::reserve);
                        readBack(endpoint, created);
                    }
                }))
                .toList();
    }

    private boolean guarded(Endpoint endpoint) {
        return endpoint.operation().secured() && transport.hasCredentials();
    }

    private void withoutCredentials(Endpoint endpoint) {
        if (ignored >= ENOUGH_TO_SHOW_NO_CHECK && !enforced) {
            warnings.add(
                    "The first " + ignored
                            + " operations tried without credentials all succeeded, so the server seems to check none. The others are not tried.");
        } else if (runner.setUp(endpoint, RequestOptions.plain()) instanceof Ready ready
                && sender.send(
                                endpoint,
                                ready.draft().with(ready.draft().call().withoutCredentials()),
                                Exchange.Purpose.PROBE,
                                Expectation.UNKNOWN,
                                "without credentials")
                        instanceof Sent sent) {
            enforced |= sent.status() == 401 || sent.status() == 403;
            if (sent.succeeded()) {
                ignored++;
                findings.report(
                        Check.AUTH_IGNORED, sent, "The document demands credentials, but it succeeded without any.");
            }
        }
    }

    void readBack(Endpoint creator, Sent created) {
        Endpoint reader = created.trace().created().stream()
                .flatMap(owned -> catalog.at(owned.collection() + "/{}", "GET").stream())
                .findFirst()
                .orElse(null);
        if (reader == null || created.status() == 202) {
            return;
        }
        Input input = reader.route().deepest().orElseThrow().input();
        Edge edge = graph.into(reader.name()).stream()
                .filter(known -> known.key().source().equals(creator.name())
                        && input.equals(known.key().input())
                        && known.decision() == Decision.ACCEPTED)
                .filter(known -> !created.values(known.key().requireField()).isEmpty())
                .max(Comparator.comparing((Edge known) -> graph.trusts(known)).thenComparingDouble(Edge::score))
                .orElse(null);
        if (edge == null
                || !(runner.setUp(
                                reader,
                                RequestOptions.plain()
                                        .along(
                                                Map.of(input, edge),
                                                Map.of(
                                                        input,
                                                        created.values(
                                                                edge.key().requireField()))))
                        instanceof Ready ready)) {
            return;
        }
        Attempt attempt =
                sender.send(reader, ready.draft(), Exchange.Purpose.PROBE, Expectation.UNKNOWN, "after its creation");
        if (!(attempt instanceof Sent read)) {
            return;
        }
        if (read.succeeded()) {
            suspicions.pass(Check.CREATED_NOT_FOUND, read.exchange());
        } else if (read.status() == 404 && surelyItsAddress(edge, created, read)) {
            suspicions.examine(
                    new Suspicions.Charge(
                            Check.CREATED_NOT_FOUND,
                            read,
                            "",
                            "What " + creator.name() + " has just created is not found."),
                    new Served(""),
                    List.of(created, read));
        }
    }

    private boolean surelyItsAddress(Edge edge, Sent created, Sent read) {
        String path = read.exchange().transfer().url().split("\\?", 2)[0].replaceFirst("^\\w+://[^/]+", "");
        boolean located = created.exchange()
                .transfer()
                .header("Location")
                .map(location -> location.replaceFirst("^\\w+://[^/]+", ""))
                .filter(location -> location.indexOf('/') >= 0 && path.endsWith(location))
                .isPresent();
        return edge.status().proved()
                || located
                || (created.status() == 201 && graph.trusts(edge) && !edge.key().fromRequest());
    }
}
