package org.apipilot.pool;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.event.OwnResource;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** Knows which resources this session created. Ownership is of a resource, not of a number. */
public final class Ownership {
    private final Catalog catalog;
    private final Addressing addressing;
    private final Creations creations;
    private final Pool pool;
    private final Consumer<Event> events;
    private final Map<OwnRecord, Long> live = new LinkedHashMap<>();
    private final Map<String, List<OwnRecord>> byName = new HashMap<>();
    private final Map<String, Long> creatorsByKind;
    private final Set<String> deletable;
    private long creationMillis;

    public Ownership(Catalog catalog, Pool pool, Consumer<Event> events) {
        this.catalog = catalog;
        this.addressing = new Addressing(catalog);
        this.creations = new Creations(catalog, pool);
        this.pool = pool;
        this.events = events;
        this.deletable = catalog.endpoints().stream()
                .filter(endpoint -> endpoint.effect() == Effect.DELETE)
                .map(endpoint -> endpoint.route().resource())
                .collect(Collectors.toSet());
        this.creatorsByKind = catalog.endpoints().stream()
                .filter(endpoint -> endpoint.effect() == Effect.CREATE)
                .collect(Collectors.groupingBy(endpoint -> endpoint.route().resource(), Collectors.counting()));
    }

    /** Places a sent request under the resources that its path names. */
    public Trace trace(Endpoint endpoint, Draft draft, long id, int status) {
        Map<String, Anchor> context = new LinkedHashMap<>();
        for (Route.Variable variable : endpoint.route().variables()) {
            draft.linked(variable.input())
                    .ifPresent(value -> context.putAll(value.trace().context()));
        }
        for (Route.Variable variable : endpoint.route().variables()) {
            context.put(
                    variable.kind(),
                    new Anchor(
                            Json.text(draft.call().value(variable.input())),
                            draft.linked(variable.input()).orElse(null),
                            addressed(endpoint, variable, draft.call()).orElse(null)));
        }
        return new Trace(id, draft, status, context);
    }

    /** Reads a successful exchange: notes what it created or deleted, and gives its values, each related to what is owned. */
    public List<Value> absorb(Endpoint endpoint, Exchange exchange, Trace trace) {
        List<Value> values = Harvest.of(endpoint, exchange, trace, byName::containsKey);
        if (Creations.creates(endpoint, exchange, trace.draft())) {
            register(endpoint, exchange, trace, values);
        } else if (endpoint.effect() == Effect.DELETE) {
            deleted(endpoint, trace);
        } else if (endpoint.effect() == Effect.UPDATE && endpoint.route().endsInVariable()) {
            renamed(endpoint, exchange, trace, values);
        }
        JsonNode record = null;
        OwnRecord mentioned = null;
        for (Value value : values) {
            if (!value.record().equals(record)) {
                record = value.record();
                mentioned = mentionedBy(record);
            }
            OwnRecord named = namedBy(endpoint, value);
            boolean bearsName =
                    named == null && Meaning.of(value.field().leaf()).kind().isEmpty();
            value.relate(named, bearsName && !trace.created().isPresent() ? mentioned : null);
        }
        return values;
    }

    private void register(Endpoint creator, Exchange exchange, Trace trace, List<Value> values) {
        Route route = creator.route();
        List<Value> names = values.stream()
                .filter(value -> creations.names(route, trace, value)
                        || (!route.endsInVariable() && addressing.mayAddress(creator, value)))
                .toList();
        if (exchange.status() != 201 && names.stream().anyMatch(name -> creations.existedBefore(route, name))) {
            return;
        }
        trace.created(own(creator, exchange, trace, names));
    }

    /** An update that gave the session's record another key has moved or copied it, and what is at the new path is the session's too. */
    private void renamed(Endpoint updater, Exchange exchange, Trace trace, List<Value> values) {
        Route.Variable last = updater.route().deepest().orElseThrow();
        Anchor before = Objects.requireNonNull(trace.context().get(last.kind()));
        OwnRecord original = before.owned();
        if (original == null) {
            return;
        }
        values.stream()
                .filter(value -> value.field().part() == Field.Part.BODY
                        && !value.text().equals(before.text())
                        && exchange.call()
                                .value(Input.body(value.field().name()))
                                .equals(value.json())
                        && original.names().stream()
                                .anyMatch(name -> name.text().equals(before.text())
                                        && name.field().equals(value.field()))
                        && !Meaning.of(value.field().leaf()).isId())
                .findFirst()
                .ifPresent(name -> own(updater, exchange, trace.outside(last.kind()), List.of(name))
                        .reserve());
    }

    private OwnRecord own(Endpoint creator, Exchange exchange, Trace trace, List<Value> names) {
        OwnRecord owned = new OwnRecord(creator, trace);
        trace.context().values().stream()
                .flatMap(anchor -> Stream.ofNullable(anchor.owned()))
                .forEach(above -> above.adopt(owned));
        for (Value name : names) {
            owned.name(name);
            byName.computeIfAbsent(name.text(), text -> new ArrayList<>()).add(owned);
        }
        live.put(owned, exchange.transfer().millis());
        creationMillis += exchange.transfer().millis();
        events.accept(new Event.OwnershipChanged(owned.describe(OwnResource.State.LIVE, "")));
        return owned;
    }

    private @Nullable OwnRecord mentionedBy(JsonNode record) {
        OwnRecord newest = null;
        for (JsonNode member : record) {
            List<OwnRecord> named = member.isTextual() ? byName.get(member.asText()) : null;
            if (named != null
                    && Meaning.distinctive(member.asText())
                    && (newest == null
                            || named.get(0).trace().id() > newest.trace().id())) {
                newest = named.get(0);
            }
        }
        return newest;
    }

    private @Nullable OwnRecord namedBy(Endpoint source, Value value) {
        for (OwnRecord owned : byName.getOrDefault(value.text(), List.of())) {
            if (owned.trace().id() == value.trace().id()) {
                if (owned.names().contains(value) || Meaning.distinctive(value.text())) {
                    return owned;
                }
            } else if (Meaning.distinctive(value.text()) || listedAgain(source, value, owned)) {
                return owned;
            }
        }
        return null;
    }

    private static boolean listedAgain(Endpoint source, Value value, OwnRecord owned) {
        String kind = owned.creator().route().resource();
        if (!source.route().resource().equals(kind) || !underSameParents(owned, value)) {
            return false;
        }
        Field member = value.field().hyperlink() ? value.field().asMember() : value.field();
        String holder = Words.key(Pointers.leaf(Pointers.parent(member.name())));
        return owned.names().stream()
                        .anyMatch(name -> name.text().equals(value.text())
                                && (name.field().equals(Field.LOCATION)
                                        ? Meaning.of(member.leaf()).identifies(kind)
                                        : name.field().asMember().leaf().equals(member.leaf())))
                && (member.name().split("/").length <= 3
                        || holder.equals(kind)
                        || Creations.ENVELOPES.contains(holder));
    }

    private static boolean underSameParents(OwnRecord owned, Value value) {
        for (Map.Entry<String, Anchor> parent : owned.trace().context().entrySet()) {
            Anchor here = value.trace().context().get(parent.getKey());
            if (here != null && !here.text().equals(parent.getValue().text())) {
                return false;
            }
        }
        return true;
    }

    /** The session's resource that a path variable names in this call. */
    public Optional<OwnRecord> addressed(Endpoint endpoint, Route.Variable variable, Call call) {
        String text = Json.text(call.value(variable.input()));
        for (OwnRecord owned : byName.getOrDefault(text, List.of())) {
            if (!owned.gone()
                    && (particular(owned, text)
                            || (inCollection(owned, endpoint, variable, call)
                                    && addressing.addresses(owned, variable, text)))) {
                return Optional.of(owned);
            }
        }
        return Optional.empty();
    }

    /** The session's resource of the operation's own kind that a query or body value names. */
    public Optional<OwnRecord> named(Endpoint endpoint, String text) {
        return byName.getOrDefault(text, List.of()).stream()
                .filter(owned -> !owned.gone()
                        && (particular(owned, text)
                                || owned.collection().equals(endpoint.route().shape())))
                .findFirst();
    }

    /** Whether no other resource can share the name. A prefixed counter, such as {@code item-17}, can be shared. */
    private static boolean particular(OwnRecord owned, String text) {
        return Meaning.distinctive(text)
                && (text.length() >= 20
                        || owned.trace().draft().unique().stream()
                                .anyMatch(input -> owned.trace()
                                        .draft()
                                        .call()
                                        .value(input)
                                        .asText()
                                        .equals(text)));
    }

    private boolean inCollection(OwnRecord owned, Endpoint endpoint, Route.Variable variable, Call call) {
        String kind = owned.creator().route().resource();
        boolean onlyOfKind = (kind.equals(variable.kind()) || kind.equals(variable.segment()))
                && creatorsByKind.getOrDefault(kind, 0L) == 1
                && catalog.at(owned.collection() + "/{}").isEmpty();
        if (!owned.collection().equals(variable.collection()) && !onlyOfKind) {
            return false;
        }
        List<Route.Variable> parents = owned.creator().route().variables();
        for (int i = 0; i < endpoint.route().variables().indexOf(variable); i++) {
            JsonNode here = call.value(endpoint.route().variables().get(i).input());
            if (i >= parents.size()
                    || !Json.text(owned.trace()
                                    .draft()
                                    .call()
                                    .value(parents.get(i).input()))
                            .equals(Json.text(here))) {
                return false;
            }
        }
        return true;
    }

    public Addressing addressing() {
        return addressing;
    }

    /** Whether what it creates can go only with its parent, and the session could make a parent of its own. */
    public boolean staysForGood(Endpoint creator) {
        return !deletable.contains(creator.route().resource())
                && catalog.at(creator.route().shape(), "DELETE").isEmpty()
                && creator.route()
                        .deepest()
                        .flatMap(parent -> catalog.at(parent.collection(), "POST"))
                        .filter(post -> post.effect() == Effect.CREATE)
                        .isPresent();
    }

    /** The operations that could delete it by name, those in its own collection first. */
    public List<Endpoint> deleters(OwnRecord owned) {
        Optional<Endpoint> exact = catalog.at(
                owned.creator().route().endsInVariable()
                        ? owned.creator().route().shape()
                        : owned.collection() + "/{}",
                "DELETE");
        return exact.map(List::of)
                .orElseGet(() -> catalog.endpoints().stream()
                        .filter(endpoint -> endpoint.operation().method().equals("DELETE")
                                && endpoint.route().endsInVariable()
                                && destroys(endpoint, owned))
                        .toList());
    }

    /** Whether deleting by this path removes the resource itself, and not only its link to another. */
    private boolean destroys(Endpoint deleter, OwnRecord owned) {
        Route route = deleter.route();
        Route.Variable last = route.deepest().orElseThrow();
        String kind = owned.creator().route().resource();
        return last.collection().equals(owned.collection())
                || ((last.kind().equals(kind) || last.segment().equals(kind))
                        && route.variables().size()
                                <= owned.creator().route().variables().size() + 1
                        && catalog.at(route.shape(), "GET").isPresent());
    }

    private void deleted(Endpoint deleter, Trace trace) {
        Route route = deleter.route();
        if (!route.endsInVariable()) {
            if (deleter.operation().method().equals("DELETE")
                    && !trace.draft().call().hasBody()
                    && trace.draft().call().parameters().size()
                            == route.variables().size()) {
                live().stream()
                        .filter(owned -> owned.collection().equals(route.shape())
                                && owned.trace().contextTexts().equals(trace.contextTexts()))
                        .forEach(this::removed);
            }
            return;
        }
        Route.Variable last = route.deepest().orElseThrow();
        Anchor anchor = Objects.requireNonNull(trace.context().get(last.kind()));
        if (anchor.owned() != null && destroys(deleter, anchor.owned())) {
            removed(anchor.owned());
        } else if (anchor.value() != null
                && catalog.get(anchor.value().source()).route().shape().startsWith(last.collection())) {
            pool.setAside(anchor.value());
        }
        if (anchor.owned() != null && anchor.owned().gone()) {
            return;
        }
        // What was put at this very path, such as a membership, has gone too.
        live().stream()
                .filter(owned -> owned.creator().route().shape().equals(route.shape())
                        && owned.trace().contextTexts().equals(trace.contextTexts()))
                .forEach(this::removed);
    }

    /** Notes that a resource is no longer on the server, nor is anything created under it. */
    public void removed(OwnRecord owned) {
        owned.vanish();
        forget(owned, OwnResource.State.DELETED, "");
        owned.descendants().forEach(below -> forget(below, OwnResource.State.DELETED, ""));
    }

    public void leftBehind(OwnRecord owned, String why) {
        forget(owned, OwnResource.State.LEFT_BEHIND, why);
    }

    private void forget(OwnRecord owned, OwnResource.State state, String detail) {
        Long millis = live.remove(owned);
        if (millis != null) {
            creationMillis -= millis;
            owned.trace().context().values().stream()
                    .flatMap(anchor -> Stream.ofNullable(anchor.owned()))
                    .forEach(above -> above.disown(owned));
            for (Value name : owned.names()) {
                byName.computeIfPresent(
                        name.text(), (text, bearers) -> bearers.remove(owned) && bearers.isEmpty() ? null : bearers);
            }
            events.accept(new Event.OwnershipChanged(owned.describe(state, detail)));
        }
    }

    /** Oldest first. */
    public List<OwnRecord> live() {
        return List.copyOf(live.keySet());
    }

    public boolean isLive(OwnRecord owned) {
        return live.containsKey(owned);
    }

    /** How long the live resources took to create. */
    public long creationMillis() {
        return creationMillis;
    }

    public int count() {
        return live.size();
    }
}
