package org.apipilot.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Words;
import org.apipilot.execute.Forms;
import org.apipilot.execute.Generators;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Ready;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.execute.Variant;
import org.apipilot.execute.Variants;
import org.apipilot.execute.VariantsFromTraffic;
import org.apipilot.generate.Values;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Pool;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;

/** Sends variants of each operation's request, a few at a time and to every operation in turn. */
final class Sampling {
    private static final int PER_STEP = 6;
    private static final List<Integer> STEPS_BY_ITERATION = List.of(1, 4, 16, 32);
    private static final int MAX_WHEN_SLOW = 8;
    private static final int MAX_WHEN_UNREACHED = 36;
    private static final int REFUSALS_OF_A_SPOILT_RESOURCE = 4;

    private static final class Supply {
        final Iterator<Variant> valid;
        final Iterator<Variant> hostile;
        final boolean reached;
        int sent;
        int refusedInARow;

        Supply(Variants variants, List<Variant> realistic, boolean reached) {
            this.valid = variants.valid(realistic);
            this.hostile = variants.hostile();
            this.reached = reached;
        }
    }

    private final Settings settings;
    private final Catalog catalog;
    private final Random random;
    private final Values values;
    private final Generators generators;
    private final SchemaValidator validator;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Forms forms;
    private final RequestBuilder builder;
    private final Sender sender;
    private final RequestRunner runner;
    private final Warnings warnings;

    private final Exploration exploration;
    private final Probes probes;
    private final VariantsFromTraffic fromTraffic;
    private final Map<String, Supply> supplies = new HashMap<>();

    Sampling(
            Settings settings,
            Catalog catalog,
            Random random,
            Values values,
            Generators generators,
            SchemaValidator validator,
            EdgeGraph graph,
            Pool pool,
            WriteGuard guard,
            OperationHistory history,
            Forms forms,
            RequestBuilder builder,
            Sender sender,
            RequestRunner runner,
            Warnings warnings,
            Exploration exploration,
            Probes probes) {
        this.settings = settings;
        this.catalog = catalog;
        this.random = random;
        this.values = values;
        this.generators = generators;
        this.validator = validator;
        this.guard = guard;
        this.history = history;
        this.forms = forms;
        this.builder = builder;
        this.sender = sender;
        this.runner = runner;
        this.warnings = warnings;

        this.exploration = exploration;
        this.probes = probes;
        this.fromTraffic = new VariantsFromTraffic(catalog, graph, pool, history, builder, runner, exploration.sorts());
    }

    /** It follows the workflows, so that invalid input cannot spoil the server for them. */
    List<Task> round(int iteration) {
        if (settings.budget().exhaust()) {
            supplies.entrySet().removeIf(entry -> exhausted(entry.getKey(), entry.getValue()));
        }
        List<Endpoint> endpoints = guard.open().stream()
                .filter(this::hasMore)
                .sorted(Comparator.comparingInt(this::risk))
                .toList();
        List<Task> tasks = new ArrayList<>();

        for (int step = STEPS_BY_ITERATION.get(Math.min(iteration, STEPS_BY_ITERATION.size()) - 1); step > 0; step--) {
            endpoints.forEach(endpoint -> tasks.add(new Task("Vary " + endpoint.name(), () -> sample(endpoint))));
        }
        return tasks;
    }

    /** Reads spoil nothing and cost little, so their first variants need not wait for the longer work on writes. */
    List<Task> firstReads() {
        return guard.open().stream()
                .filter(endpoint ->
                        !endpoint.effect().writes() && history.reached(endpoint.name()) && hasMore(endpoint))
                .map(endpoint -> new Task("Vary " + endpoint.name(), () -> sample(endpoint)))
                .toList();
    }

    /** What cannot change the server goes first, and what removes things last. */
    private int risk(Endpoint endpoint) {
        if (endpoint.effect() == Effect.READ || endpoint.effect() == Effect.QUERY) {
            return 0;
        }
        return !history.reached(endpoint.name()) ? 1 : endpoint.effect() == Effect.DELETE ? 3 : 2;
    }

    boolean pending() {
        return guard.open().stream().anyMatch(this::hasMore);
    }

    void restart(String operation) {
        supplies.remove(operation);
    }

    private boolean hasMore(Endpoint endpoint) {
        Supply supply = supply(endpoint);
        int most = !supply.reached ? MAX_WHEN_UNREACHED : slow(endpoint) ? MAX_WHEN_SLOW : Integer.MAX_VALUE;
        return supply.sent < most && !exhausted(endpoint.name(), supply);
    }

    /** Variants are worked out here, between steps, where a schema that defeats the generator must not end the run. */
    private boolean exhausted(String operation, Supply supply) {
        try {
            return !supply.valid.hasNext() && !supply.hostile.hasNext();
        } catch (RuntimeException | StackOverflowError e) {
            warnings.add("Could not vary one input of " + operation + ": " + Words.clip(e.toString(), 200));
            return false;
        }
    }

    private boolean slow(Endpoint endpoint) {
        return sender.slow(endpoint.name())
                || (endpoint.effect() == Effect.DELETE
                        && endpoint.route().endsInVariable()
                        && catalog.at(endpoint.route().parent(), "POST")
                                .filter(creator -> sender.slow(creator.name()))
                                .isPresent());
    }

    private Supply supply(Endpoint endpoint) {
        boolean reached = history.reached(endpoint.name());
        Supply supply = supplies.get(endpoint.name());
        if (supply == null || supply.reached != reached) {
            Endpoint form = forms.get(endpoint, exploration.bestTemplate(endpoint));
            supply = new Supply(
                    new Variants(form, builder, values, random), reached ? fromTraffic.of(form) : List.of(), reached);
            supplies.put(endpoint.name(), supply);
        }
        return supply;
    }

    private void sample(Endpoint endpoint) {
        Supply supply = supply(endpoint);
        for (int i = slow(endpoint) ? 1 : PER_STEP; i > 0 && hasMore(endpoint); i--) {
            boolean hostileTurn = supply.hostile.hasNext() && (supply.sent % 3 != 0 || !supply.valid.hasNext());
            supply.sent++;
            send(endpoint, supply, hostileTurn ? supply.hostile.next() : supply.valid.next());
        }
    }

    private void send(Endpoint endpoint, Supply supply, Variant variant) {
        Template known = exploration.bestTemplate(endpoint);
        RequestOptions usual = RequestOptions.plain().by(known).inventing();
        RequestOptions options = variant.options().apply(usual);
        Template template = Objects.requireNonNull(options.template());
        if (!(runner.setUp(endpoint, options) instanceof Ready ready)) {
            return;
        }
        Draft draft = variant.draft().apply(ready.draft());
        boolean touchesChosen = generators.of(endpoint.name()).keySet().stream()
                .anyMatch(input ->
                        !draft.call().value(input).equals(ready.draft().call().value(input)));
        boolean unchanged = options.equals(usual)
                && draft.call().equals(ready.draft().call())
                && draft.after().equals(ready.draft().after());
        // Servers trim a blank path value and answer from another route, which would pass for reaching this one.
        boolean blankKey = !supply.reached
                && endpoint.route().variables().stream()
                        .anyMatch(variable ->
                                draft.call().value(variable.input()).asText().isBlank());
        if (touchesChosen || unchanged || blankKey) {
            return;
        }
        Expectation expectation = supply.reached
                ? expectation(endpoint, known, variant, ready.draft().call(), draft.call())
                : Expectation.UNKNOWN;
        if (!(sender.send(endpoint, draft, Exchange.Purpose.VARIANT, expectation, variant.note())
                instanceof Sent sent)) {
            return;
        }
        supply.refusedInARow = sent.succeeded() ? 0 : supply.refusedInARow + 1;
        if (sent.succeeded() && variant.kind() == Variant.Kind.OPTIONAL && endpoint.effect() == Effect.CREATE) {
            probes.readBack(endpoint, sent);
        } else if (sent.succeeded() && !supply.reached) {
            runner.adopt(endpoint, template, variant, sent);
        } else if (supply.refusedInARow >= REFUSALS_OF_A_SPOILT_RESOURCE
                && (sent.status() == 404 || sent.status() == 403)
                && supply.reached) {
            runner.spoilt(endpoint, sent);
        }
    }

    /** Judged on the request as sent, and only where it departs from a request that the document and the server both accept. */
    private Expectation expectation(Endpoint endpoint, Template template, Variant variant, Call base, Call call) {
        boolean judged = variant.kind() == Variant.Kind.INVALID || variant.kind() == Variant.Kind.BOUNDARY;
        if (!judged
                || !forms.get(endpoint, template).equals(endpoint)
                || !validator.request(endpoint.operation(), base).isEmpty()) {
            return Expectation.UNKNOWN;
        }
        boolean valid = validator.request(endpoint.operation(), call).isEmpty();
        if (variant.kind() == Variant.Kind.INVALID) {
            return valid ? Expectation.UNKNOWN : Expectation.REFUSE;
        }
        return valid ? Expectation.ACCEPT : Expectation.UNKNOWN;
    }
}
