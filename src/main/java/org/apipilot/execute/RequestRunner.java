package org.apipilot.execute;

import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.event.Obstacle;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Pool;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;

/** Makes a request ready, sending whatever must come before it, and keeps track of how it fares. */
public final class RequestRunner {
    private static final int FIRST_CHOICES = 3;

    private final OperationHistory history;
    private final Forms forms;
    private final Sender sender;
    private final WriteGuard guard;
    private final Binder binder;
    private final RequestBinding.Factory bindings;
    private final Settings settings;

    public RequestRunner(
            Catalog catalog,
            EdgeGraph graph,
            Pool pool,
            OperationHistory history,
            Forms forms,
            RequestBuilder builder,
            Generators generators,
            Sender sender,
            WriteGuard guard,
            Settings settings) {
        this.history = history;
        this.forms = forms;
        this.sender = sender;
        this.guard = guard;
        this.settings = settings;
        this.binder = new Binder(catalog, graph, pool, history, this, guard.disposable());
        RecordBodies bodies =
                new RecordBodies(catalog, graph, pool, builder, new RecordReads(catalog, graph, builder, sender));
        this.bindings = (form, template, options) ->
                new RequestBinding(catalog, graph, builder, generators, binder, bodies, this, form, template, options);
    }

    public Template template(Endpoint endpoint) {
        return history.template(endpoint.name()).orElseGet(() -> forms.first(endpoint));
    }

    /** Lets sources that had nothing to give be asked again. */
    public void refresh() {
        binder.refresh();
    }

    public Attempt run(Endpoint endpoint, RequestOptions options, Exchange.Purpose purpose) {
        return run(endpoint, options, setUp(endpoint, options), purpose);
    }

    /** The same for a request already prepared on these terms. */
    public Attempt run(Endpoint endpoint, RequestOptions options, Preparation preparation, Exchange.Purpose purpose) {
        if (!(preparation instanceof Ready ready)) {
            return (Blocked) preparation;
        }
        Attempt attempt = sender.send(endpoint, ready.draft(), purpose);
        if (attempt instanceof Sent sent) {
            note(
                    endpoint,
                    Objects.requireNonNullElse(options.template(), template(endpoint)),
                    sent,
                    purpose == Exchange.Purpose.REACH);
        }
        return attempt;
    }

    private void note(Endpoint endpoint, Template template, Sent sent, boolean adopt) {
        if (sent.succeeded()) {
            history.succeeded(endpoint, template, sent.trace(), adopt);
            return;
        }
        history.failed(endpoint.name());
        if (history.reached(endpoint.name()) && discovers()) {
            history.rotate(endpoint, sent.draft());
            spoilt(endpoint, sent);
        }
    }

    /** Takes up a valid variant that succeeded where the search had not. */
    public void adopt(Endpoint endpoint, Template template, Variant variant, Sent sent) {
        if (variant.kind() == Variant.Kind.OPTIONAL && discovers()) {
            history.succeeded(endpoint, template, sent.trace(), false);
        }
    }

    /** Gives up on the resource that a request known to be good could not use. */
    public void spoilt(Endpoint endpoint, Sent sent) {
        endpoint.route()
                .deepest()
                .flatMap(variable -> sent.draft().linked(variable.input()))
                .ifPresent(value -> {
                    binder.discard(value);
                    if (sent.status() == 404 || sent.status() == 410) {
                        value.missed();
                    }
                });
    }

    /** Runs an operation for another's sake, and gives the exchange if it succeeded. */
    Optional<Sent> serve(Endpoint source, RequestOptions options) {
        if (history.failing(source.name())
                || options.waiting().contains(source.name())
                || options.waiting().size() >= settings.maxDepth()) {
            return Optional.empty();
        }
        return run(source, options, Exchange.Purpose.SUPPLY).sent().filter(Sent::succeeded);
    }

    boolean slow(Endpoint endpoint) {
        return sender.slow(endpoint.name());
    }

    boolean discovers() {
        return !settings.has(Settings.Ablation.NO_REFINEMENT);
    }

    public Preparation setUp(Endpoint endpoint, RequestOptions options) {
        Optional<Obstacle> hold = guard.hold(endpoint);
        if (hold.isPresent()) {
            return new Blocked(hold.get());
        }
        Template template = Objects.requireNonNullElse(options.template(), template(endpoint));
        for (Input input : options.through().keySet()) {
            template = input.inPath() && !template.include().contains(input) ? template : template.linking(input);
        }
        Endpoint form = forms.get(endpoint, template);
        Set<String> avoid = new HashSet<>(options.avoid());
        for (int choice = 1; ; choice++) {
            RequestBinding binding = bindings.of(form, template, options.avoiding(avoid));
            Preparation preparation = binding.complete();
            if (preparation instanceof Ready ready) {
                return new Ready(sender.prepare(form, template, ready.draft(), binding.chosenOnPurpose()));
            }
            // The first value chosen may simply have nothing under it.
            if (choice == FIRST_CHOICES
                    || binding.lead()
                            .filter(value -> !value.reserved() && avoid.add(value.text()))
                            .isEmpty()) {
                return preparation;
            }
        }
    }
}
