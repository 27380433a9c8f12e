package org.apipilot.pool;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.event.Event;
import org.apipilot.event.OwnResource;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Listing;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** Knows which records this session created. Ownership is of a record, not of a number, and it needs evidence. */
public final class Ownership {
    private final Catalog catalog;
    private final Addressing addressing;
    private final Creations creations;
    private final Deletions deletions;
    private final Consumer<Event> events;
    private final boolean strict;
    private final Map<OwnRecord, Long> live = new LinkedHashMap<>();
    private final Map<String, List<OwnRecord>> byName = new HashMap<>();
    private final Mentions mentions;
    /** By request, the last answer that did not show its record to be new. */
    private final Map<Call, List<Value>> unshown = new LinkedHashMap<>();

    private final Set<String> makers = new HashSet<>();
    private final Set<String> finders = new HashSet<>();

    private final Set<String> givesOtherKeys = new HashSet<>();
    private @Nullable OwnRecord lastDeleted;
    private long creationMillis;

    /** @param strict whether a record that might have existed stays foreign; not so on a disposable server */
    public Ownership(Catalog catalog, Pool pool, Consumer<Event> events, boolean strict) {
        this.catalog = catalog;
        this.addressing = new Addressing(catalog);
        this.creations = new Creations(catalog, pool, addressing);
        this.deletions = new Deletions(catalog, this, pool);
        this.mentions = new Mentions(catalog, this::bearing);
        this.events = events;
        this.strict = strict;
    }

    /** Places a sent request under the records that its path names. */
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
        Markers markers = Markers.of(endpoint, trace.draft());
        List<Value> values =
                Harvest.of(endpoint, exchange, trace, text -> byName.containsKey(text) || markers.matches(text));
        if (creations.creates(endpoint, exchange, trace.draft())) {
            register(endpoint, exchange, trace, values);
        } else if (endpoint.effect() == Effect.DELETE) {
            deletions.note(endpoint, trace);
        } else if (endpoint.effect() == Effect.UPDATE && endpoint.route().endsInVariable()) {
            renamed(endpoint, exchange, trace, values);
        }
        Role role = catalog.kinds().role(endpoint);
        if ((role == Role.READ || role == Role.UPDATE) && exchange.json().isObject()) {
            endpoint.route()
                    .deepest()
                    .map(last -> trace.context().get(last.kind()))
                    .map(Anchor::owned)
                    .ifPresent(own -> see(own, exchange));
        }
        relate(values);
        return values;
    }

    /** Relates values to the records owned by now. */
    public void relate(List<Value> values) {
        mentions.relate(values);
    }

    private void register(Endpoint creator, Exchange exchange, Trace trace, List<Value> values) {
        // What a 202 gives may be a job's id, so its record is adopted only once a read has shown it.
        if (deferred(creator, exchange) && !creator.route().endsInVariable()) {
            return;
        }
        for (List<Value> names : creations.records(creator, exchange, trace, values)) {
            Creations.Evidence evidence = creations.evidence(creator, exchange, trace, names);
            boolean known = exchange.status() != 201
                    && names.stream()
                            .anyMatch(name -> bearing(name.text()).stream()
                                    .anyMatch(own -> !own.gone()
                                            && own.creator().equals(creator)
                                            && own.liesUnder(trace.contextTexts())
                                            && mainKey(own.names()).equals(mainKey(names))));
            if (strict && evidence == Creations.Evidence.EXISTED && exchange.status() == 201) {
                givesOtherKeys.add(creator.name());
            } else if (known
                    || evidence == Creations.Evidence.EXISTED
                    || (evidence == Creations.Evidence.UNSHOWN
                            && strict
                            && creator.operation().documents(201))) {
                trace.foundExisting();
            }
            if (!known
                    && (evidence == Creations.Evidence.NEW
                            || (evidence == Creations.Evidence.UNSHOWN
                                    && (!strict || makesAnew(creator, trace, names))))) {
                see(adopt(creator, trace, names, exchange.transfer().millis()), exchange);
            }
        }
    }

    /** Whether the key in a create's answer may be a job's, so that only a read can show its record. */
    public boolean deferred(Endpoint creator, Exchange exchange) {
        return exchange.status() == 202 || givesOtherKeys.contains(creator.name());
    }

    /** Gives up a record whose key, when read, led to another's. */
    public void disown(OwnRecord own) {
        givesOtherKeys.add(own.creator().name());
        removed(own);
        lastDeleted = null;
    }

    /** A create that gives another key for the same request does not find records: it makes them. */
    private boolean makesAnew(Endpoint creator, Trace trace, List<Value> names) {
        if (creator.operation().documents(201) || makers.contains(creator.name())) {
            return makers.contains(creator.name());
        }
        List<Value> last = unshown.putIfAbsent(trace.draft().call(), names);
        if (last == null) {
            return false;
        }
        if (mainKey(last).equals(mainKey(names))) {
            finders.add(creator.name());
            return false;
        }
        makers.add(creator.name());
        unshown.values().stream()
                .filter(earlier -> earlier.get(0).source().equals(creator.name()))
                .forEach(earlier -> adopt(creator, earlier.get(0).trace(), earlier, 0));
        return true;
    }

    /** Two records may share a name, but not an id. */
    private static String mainKey(List<Value> names) {
        return OwnRecord.mainKey(names).map(Value::text).orElse("");
    }

    /** Whether sending this create once more would tell if it makes records or finds them. */
    public boolean undecided(Endpoint creator, Call call) {
        return unshown.containsKey(call)
                && !makers.contains(creator.name())
                && !finders.contains(creator.name())
                && !deletions.deleters(creator).isEmpty();
    }

    private static void see(OwnRecord own, Exchange exchange) {
        own.seenAs(Pointers.get(exchange.json(), Listing.recordPointer(exchange.json(), own.kind())));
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
                .filter(value -> !value.text().equals(before.text())
                        && !Meaning.of(value.field().leaf()).isId()
                        && exchange.call()
                                .body()
                                .path(value.field().leaf())
                                .asText()
                                .equalsIgnoreCase(value.text())
                        && (value.field().part() == Field.Part.BODY
                                || exchange.json().isEmpty())
                        && original.names().stream()
                                .anyMatch(name -> name.text().equals(before.text())
                                        && name.field()
                                                .leaf()
                                                .equals(value.field().leaf())))
                .findFirst()
                .ifPresent(name -> adopt(
                                updater,
                                trace.outside(last.kind()),
                                List.of(name),
                                exchange.transfer().millis())
                        .reserve());
    }

    /**
     * Takes a record as the session's own. The caller has the evidence that the write made it.
     *
     * @param names its keys, from the write's answer or from a later read
     */
    public OwnRecord adopt(Endpoint creator, Trace trace, List<Value> names, long millis) {
        OwnRecord own = new OwnRecord(creator, catalog.kinds().of(creator), trace);
        trace.context().values().stream()
                .flatMap(anchor -> Stream.ofNullable(anchor.owned()))
                .forEach(above -> above.adopt(own));
        for (Value name : names) {
            own.name(name);
            byName.computeIfAbsent(name.text(), text -> new ArrayList<>()).add(own);
        }
        if (trace.created().filter(first -> !first.gone()).isEmpty()) {
            trace.created(own);
        }
        live.put(own, millis);
        creationMillis += millis;
        events.accept(new Event.OwnershipChanged(own.describe(OwnResource.State.LIVE, "")));
        return own;
    }

    /** The live records that have this text as a key, of whatever kind. */
    public List<OwnRecord> bearing(String text) {
        return byName.getOrDefault(text, List.of());
    }

    /** The session's record that a path variable names in this call. */
    public Optional<OwnRecord> addressed(Endpoint endpoint, Route.Variable variable, Call call) {
        String text = Json.text(call.value(variable.input()));
        for (OwnRecord own : bearing(text)) {
            if (!own.gone()
                    && (particular(own, text)
                            || (sameParents(own, endpoint, variable, call)
                                    && addressing.addresses(own, variable, text)))) {
                return Optional.of(own);
            }
        }
        return Optional.empty();
    }

    /**
     * The session's record of a kind that a query or body value names.
     *
     * @param parents what the same request's path names, by kind
     */
    public Optional<OwnRecord> named(Kind kind, Input input, String text, Map<String, String> parents) {
        String attribute = Meaning.of(input.leaf()).attribute();
        return bearing(text).stream()
                .filter(own -> !own.gone())
                .filter(own -> particular(own, text)
                        || (own.kind().equals(kind)
                                && own.liesUnder(parents)
                                && own.names().stream()
                                        .anyMatch(name -> name.text().equals(text) && takes(attribute, name))))
                .findFirst();
    }

    /** Whether a key is that of the record deleted last, while a later one of ours keeps a counter from giving it out again. */
    public boolean justVacated(Kind kind, String text) {
        OwnRecord gone = lastDeleted;
        return gone != null
                && gone.kind().equals(kind)
                && gone.names().stream()
                        .anyMatch(name -> name.text().equals(text)
                                && Meaning.of(name.field().asMember().leaf()).isId())
                && live.keySet().stream()
                        .anyMatch(later -> later.creator().equals(gone.creator())
                                && later.trace().id() > gone.trace().id()
                                && later.trace()
                                        .contextTexts()
                                        .equals(gone.trace().contextTexts()));
    }

    /** An input that does not say by which key it names a record takes the id, if the key is a number. */
    private static boolean takes(String attribute, Value name) {
        String given = Meaning.of(name.field().asMember().leaf()).attribute();
        return given.equals(attribute)
                || !Addressing.isNumber(name.text())
                || (attribute.isEmpty() && given.equals("id"));
    }

    /** Whether no other record can share the name. A prefixed counter, such as {@code item-17}, can be shared. */
    public static boolean particular(OwnRecord own, String text) {
        return own.markers().matches(text)
                || (text.length() >= 20
                        && own.names().stream()
                                .anyMatch(name ->
                                        name.text().equals(text) && name.field().part() != Field.Part.REQUEST));
    }

    private boolean sameParents(OwnRecord own, Endpoint endpoint, Route.Variable variable, Call call) {
        List<Route.Variable> variables = endpoint.route().variables();
        return variables.subList(0, variables.indexOf(variable)).stream()
                .allMatch(parent -> own.createdUnder(endpoint, parent, call));
    }

    /** Whether a successful exchange looks like the making of a record. */
    public boolean creates(Endpoint endpoint, Exchange exchange, Draft draft) {
        return creations.creates(endpoint, exchange, draft);
    }

    public Addressing addressing() {
        return addressing;
    }

    public Deletions deletions() {
        return deletions;
    }

    /** Notes that a record is no longer on the server, nor is anything created under it. */
    public void removed(OwnRecord own) {
        own.vanish();
        lastDeleted = own;
        forget(own, OwnResource.State.DELETED, "");
        own.descendants().forEach(below -> forget(below, OwnResource.State.DELETED, ""));
    }

    public void leftBehind(OwnRecord own, String why) {
        forget(own, OwnResource.State.LEFT_BEHIND, why);
    }

    private void forget(OwnRecord own, OwnResource.State state, String detail) {
        Long millis = live.remove(own);
        if (millis != null) {
            creationMillis -= millis;
            own.trace().context().values().stream()
                    .flatMap(anchor -> Stream.ofNullable(anchor.owned()))
                    .forEach(above -> above.disown(own));
            for (Value name : own.names()) {
                byName.computeIfPresent(
                        name.text(), (text, bearers) -> bearers.remove(own) && bearers.isEmpty() ? null : bearers);
            }
            events.accept(new Event.OwnershipChanged(own.describe(state, detail)));
        }
    }

    /** Oldest first. */
    public List<OwnRecord> live() {
        return List.copyOf(live.keySet());
    }

    public boolean isLive(OwnRecord own) {
        return live.containsKey(own);
    }

    /** How long the live records took to create. */
    public long creationMillis() {
        return creationMillis;
    }

    public int count() {
        return live.size();
    }
}
