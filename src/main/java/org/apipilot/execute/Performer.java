package org.apipilot.execute;

import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apipilot.model.Catalog;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Exchange;
import org.apipilot.model.Input;
import org.apipilot.model.Obstacle;
import org.apipilot.model.Settings;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Pool;
import org.apipilot.safety.WriteGuard;

/** Makes a request ready, sending whatever must come before it, and keeps track of how it fares. */
public final class Performer {
    private static final int FIRST_CHOICES = 3;

    private final Track track;
    private final Forms forms;
    private final Sender sender;
    private final WriteGuard guard;
    private final Binder binder;
    private final Assembly.Tools tools;
    private final Settings settings;

    public Performer(
            Catalog catalog,
            EdgeGraph graph,
            Pool pool,
            Track track,
            Forms forms,
            Composer composer,
            Generators generators,
            Sender sender,
            WriteGuard guard,
            Settings settings) {
        this.track = track;
        this.forms = forms;
        this.sender = sender;
        this.guard = guard;
        this.settings = settings;
        this.binder = new Binder(catalog, graph, pool, track, this);
        this.tools = new Assembly.Tools(
                catalog,
                graph,
                composer,
                generators,
                binder,
                new Records(catalog, graph, pool, composer, sender),
                this);
    }

    public Recipe recipe(Endpoint endpoint) {
        return track.recipe(endpoint.name()).orElseGet(() -> forms.first(endpoint));
    }

    /** Lets sources that had nothing to give be asked again. */
    public void refresh() {
        binder.refresh();
    }

    public Attempt perform(Endpoint endpoint, Ask ask, Exchange.Purpose purpose) {
        return perform(endpoint, ask, prepare(endpoint, ask), purpose);
    }

    /** The same for a request already prepared on these terms. */
    public Attempt perform(Endpoint endpoint, Ask ask, Preparation preparation, Exchange.Purpose purpose) {
        if (!(preparation instanceof Ready ready)) {
            return (Blocked) preparation;
        }
        Attempt attempt = sender.send(endpoint, ready.draft(), purpose);
        if (attempt instanceof Sent sent) {
            note(
                    endpoint,
                    Objects.requireNonNullElse(ask.recipe(), recipe(endpoint)),
                    sent,
                    purpose == Exchange.Purpose.REACH);
        }
        return attempt;
    }

    private void note(Endpoint endpoint, Recipe recipe, Sent sent, boolean adopt) {
        if (sent.succeeded()) {
            track.succeeded(endpoint, recipe, sent.trace(), adopt);
            return;
        }
        track.failed(endpoint.name());
        if (track.reached(endpoint.name()) && discovers()) {
            track.rotate(endpoint, sent.draft());
            spoilt(endpoint, sent);
        }
    }

    /** Takes up a valid variant that succeeded where the search had not. */
    public void adopt(Endpoint endpoint, Recipe recipe, Variant variant, Sent sent) {
        if (variant.kind() == Variant.Kind.OPTIONAL && discovers()) {
            track.succeeded(endpoint, recipe, sent.trace(), false);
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
    Optional<Sent> serve(Endpoint source, Ask ask) {
        if (track.failing(source.name())
                || ask.waiting().contains(source.name())
                || ask.waiting().size() >= settings.maxDepth()) {
            return Optional.empty();
        }
        return perform(source, ask, Exchange.Purpose.SUPPLY) instanceof Sent sent && sent.succeeded()
                ? Optional.of(sent)
                : Optional.empty();
    }

    boolean slow(Endpoint endpoint) {
        return sender.slow(endpoint.name());
    }

    boolean discovers() {
        return !settings.has(Settings.Ablation.NO_REFINEMENT);
    }

    public Preparation prepare(Endpoint endpoint, Ask ask) {
        Optional<Obstacle> hold = guard.hold(endpoint);
        if (hold.isPresent()) {
            return new Blocked(hold.get());
        }
        Recipe recipe = Objects.requireNonNullElse(ask.recipe(), recipe(endpoint));
        for (Input input : ask.through().keySet()) {
            recipe = input.inPath() && !recipe.include().contains(input) ? recipe : recipe.linking(input);
        }
        Endpoint form = forms.get(endpoint, recipe);
        Set<String> avoid = new HashSet<>(ask.avoid());
        for (int choice = 1; ; choice++) {
            Assembly assembly = new Assembly(tools, form, recipe, ask.avoiding(avoid));
            Preparation preparation = assembly.complete();
            // The first value chosen may simply have nothing under it.
            if (preparation instanceof Ready
                    || choice == FIRST_CHOICES
                    || assembly.lead()
                            .filter(value -> !value.reserved() && avoid.add(value.text()))
                            .isEmpty()) {
                return preparation;
            }
        }
    }
}
