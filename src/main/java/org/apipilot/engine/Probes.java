package org.apipilot.engine;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Ready;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.pool.OwnRecord;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;

/** The checks that take more than one request: reading after a create or a delete, and leaving out the credentials. */
final class Probes {
    private static final int ENOUGH_TO_SHOW_NO_CHECK = 8;

    private final Parts parts;
    private final Findings findings;
    private final Set<String> probed = new HashSet<>();
    private int ignored;
    private boolean enforced;

    Probes(Parts parts, Findings findings) {
        this.parts = parts;
        this.findings = findings;
    }

    List<Task> round() {
        return parts.open().stream()
                .filter(endpoint -> parts.history.reached(endpoint.name()) && !probed.contains(endpoint.name()))
                .filter(endpoint -> endpoint.effect() == Effect.CREATE || guarded(endpoint))
                .map(endpoint -> new Task("Probe " + endpoint.name(), () -> {
                    probed.add(endpoint.name());
                    if (guarded(endpoint)) {
                        withoutCredentials(endpoint);
                    }
                    if (endpoint.effect() == Effect.CREATE
                            && parts.runner.run(endpoint, RequestOptions.plain(), Exchange.Purpose.PROBE)
                                    instanceof Sent created
                            && created.succeeded()) {
                        created.trace().created().ifPresent(OwnRecord::reserve);
                        readBack(endpoint, created).ifPresent(read -> deleteAndRead(created, read));
                    }
                }))
                .toList();
    }

    private boolean guarded(Endpoint endpoint) {
        return endpoint.operation().secured() && parts.wiring.transport().hasCredentials();
    }

    private void withoutCredentials(Endpoint endpoint) {
        if (ignored >= ENOUGH_TO_SHOW_NO_CHECK && !enforced) {
            parts.warn(
                    "The first " + ignored
                            + " operations tried without credentials all succeeded, so the server seems to check none. The others are not tried.");
        } else if (parts.runner.setUp(endpoint, RequestOptions.plain()) instanceof Ready ready
                && parts.sender.send(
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

    /** Reads what was just created, and gives that exchange if it was found. */
    Optional<Sent> readBack(Endpoint creator, Sent created) {
        Endpoint reader = created.trace().created().stream()
                .flatMap(owned -> parts.catalog.at(owned.collection() + "/{}", "GET").stream())
                .findFirst()
                .orElse(null);
        if (reader == null || created.status() == 202) {
            return Optional.empty();
        }
        Input input = reader.route().deepest().orElseThrow().input();
        Edge edge = parts.graph.into(reader.name()).stream()
                .filter(known -> known.key().source().equals(creator.name())
                        && input.equals(known.key().input())
                        && known.decision() == Decision.ACCEPTED)
                .filter(known -> !created.values(known.key().requireField()).isEmpty())
                .max(Comparator.comparing((Edge known) -> known.status().proved())
                        .thenComparingDouble(Edge::score))
                .orElse(null);
        if (edge == null
                || !(parts.runner.setUp(
                                reader,
                                RequestOptions.plain()
                                        .along(
                                                Map.of(input, edge),
                                                Map.of(
                                                        input,
                                                        created.values(
                                                                edge.key().requireField()))))
                        instanceof Ready ready)) {
            return Optional.empty();
        }
        Attempt attempt = parts.sender.send(
                reader, ready.draft(), Exchange.Purpose.PROBE, Expectation.UNKNOWN, "after its creation");
        if (attempt instanceof Sent read && read.status() == 404 && surelyItsAddress(edge, created, read)) {
            // A second look gives a store that lags a moment to catch up.
            attempt = parts.sender.send(
                    reader, ready.draft(), Exchange.Purpose.PROBE, Expectation.UNKNOWN, "after its creation");
            if (attempt instanceof Sent again && again.status() == 404) {
                findings.report(
                        Check.CREATED_NOT_FOUND, again, "What " + creator.name() + " has just created is not found.");
            }
        }
        return attempt instanceof Sent read && read.succeeded() ? Optional.of(read) : Optional.empty();
    }

    private boolean surelyItsAddress(Edge edge, Sent created, Sent read) {
        String path = read.exchange().transfer().url().split("\\?", 2)[0].replaceFirst("^\\w+://[^/]+", "");
        boolean located = created.exchange()
                .transfer()
                .header("Location")
                .map(location -> location.replaceFirst("^\\w+://[^/]+", ""))
                .filter(location -> location.indexOf('/') >= 0 && path.endsWith(location))
                .isPresent();
        boolean sameFieldWorksFromList = created.status() == 201
                && parts.graph.usable(edge.key().target(), edge.key().requireInput()).stream()
                        .anyMatch(other -> other.status().proved()
                                && other.key()
                                        .requireField()
                                        .leaf()
                                        .equals(edge.key().requireField().leaf())
                                && parts.catalog
                                        .get(other.key().source())
                                        .route()
                                        .shape()
                                        .equals(parts.catalog
                                                .get(edge.key().source())
                                                .route()
                                                .shape()));
        return edge.status().proved() || located || sameFieldWorksFromList;
    }

    private void deleteAndRead(Sent created, Sent before) {
        Endpoint reader = parts.catalog.get(before.exchange().operation());
        Endpoint deleter = parts.catalog.at(reader.route().shape(), "DELETE").orElse(null);
        if (deleter == null
                || !(parts.runner.setUp(
                                deleter,
                                RequestOptions.plain().under(before.trace().context()))
                        instanceof Ready ready)
                || !(parts.sender.send(
                                deleter, ready.draft().following(List.of(created.trace())), Exchange.Purpose.PROBE)
                        instanceof Sent deleted)
                || !deleted.succeeded()
                || deleted.status() == 202
                || !deleted.trace().contextTexts().equals(before.trace().contextTexts())) {
            return;
        }
        // A record that comes back changed has been marked as deleted, which is a design and no fault.
        if (parts.sender.send(
                                reader,
                                before.draft().following(List.of(deleted.trace())),
                                Exchange.Purpose.PROBE,
                                Expectation.UNKNOWN,
                                "after its deletion")
                        instanceof Sent after
                && after.succeeded()
                && after.exchange().json().size() > 0
                && after.exchange().json().equals(before.exchange().json())) {
            findings.report(
                    Check.USE_AFTER_DELETE,
                    after,
                    "It is still served, unchanged, after " + deleter.name() + " succeeded.");
        }
    }
}
