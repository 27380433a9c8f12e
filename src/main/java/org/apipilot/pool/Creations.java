package org.apipilot.pool;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Listing;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Nouns;
import org.apipilot.wording.Passwords;

/** Reads a successful write for the records that it made, and for the evidence that they are new. */
final class Creations {
    /** How far an answer shows its record to be new. */
    enum Evidence {
        NEW,
        /** Nothing tells it from a record that was there before. */
        UNSHOWN,
        EXISTED
    }

    private final Catalog catalog;
    private final Pool pool;
    private final Addressing addressing;
    private final Map<String, Set<String>> keyNames = new HashMap<>();

    Creations(Catalog catalog, Pool pool, Addressing addressing) {
        this.catalog = catalog;
        this.pool = pool;
        this.addressing = addressing;
    }

    boolean creates(Endpoint endpoint, Exchange exchange, Draft draft) {
        Route route = endpoint.route();
        boolean chosenName = route.endsInVariable()
                && draft.unique().contains(route.deepest().orElseThrow().input());
        return switch (endpoint.effect()) {
            // A list in answer to anything but a list is what a search gives.
            case CREATE ->
                exchange.status() == 201
                        || (catalog.kinds().createsSurely(endpoint)
                                && (!exchange.json().isArray()
                                        || draft.call().body().isArray()));
            case UPDATE, ACTION ->
                chosenName
                        ? exchange.purpose() != Exchange.Purpose.CONTROL
                                || exchange.status() == 201
                                || endpoint.operation().method().equals("PUT")
                        : exchange.status() == 201 && !route.endsInVariable();
            case READ, QUERY, DELETE -> false;
        };
    }

    /** The keys of each record in the answer. There are several records only if a list was sent. */
    List<List<Value>> records(Endpoint creator, Exchange exchange, Trace trace, List<Value> values) {
        Markers markers = Markers.of(creator, trace.draft());
        Kind kind = catalog.kinds().of(creator);
        List<Value> ids = values.stream()
                .filter(value -> value.field().part() == Field.Part.BODY
                        && Meaning.of(value.field().leaf()).isId()
                        && identifies(creator, value))
                .toList();
        JsonNode body = exchange.call().body();
        if (body.isArray() && exchange.json().isArray()) {
            return ids.stream()
                    .filter(id -> Pointers.segments(id.field().name()).size() == 2
                            && (markers.on(id.record())
                                    || (body.findValues(id.field().leaf()).isEmpty()
                                            && body.size() == exchange.json().size())))
                    .map(List::of)
                    .toList();
        }
        // An answer may be the whole parent, with the new record somewhere inside.
        List<Value> marked = ids.stream()
                .filter(id -> markers.isEmpty()
                        ? Listing.repeats(id.record(), body) && !listedBefore(creator, id)
                        : markers.on(id.record()))
                .toList();
        String holder = marked.stream()
                .filter(id -> !markers.isEmpty() || marked.size() == 1)
                .map(value -> Pointers.parent(value.at().name()))
                .min(Comparator.comparingInt(String::length))
                .orElse(null);
        boolean onlyParent = holder == null && answersWithParent(exchange, trace);
        List<Value> names = values.stream()
                .filter(value -> switch (value.field().part()) {
                    case REQUEST ->
                        chosen(
                                creator,
                                exchange,
                                trace,
                                value,
                                holder != null ? holder : Listing.recordPointer(exchange.json(), kind));
                    case HEADER -> locates(creator, exchange, trace, value);
                    case BODY ->
                        !creator.route().endsInVariable()
                                && !onlyParent
                                && (holder == null
                                        ? atTop(creator, value)
                                        : Pointers.parent(value.at().asMember().name())
                                                .equals(holder))
                                && (given(creator, trace, value) || addressing.mayAddress(creator, value));
                })
                .toList();
        return List.of(names);
    }

    /** The answer has the id that the path has, and does not repeat what was sent. */
    private static boolean answersWithParent(Exchange exchange, Trace trace) {
        JsonNode answer = exchange.json();
        boolean sameId = answer.properties().stream()
                .anyMatch(member -> Meaning.of(member.getKey()).equals(new Meaning("", "id"))
                        && trace.contextTexts().containsValue(member.getValue().asText()));
        boolean ownParents = trace.context().values().stream().allMatch(parent -> parent.owned() != null);
        return sameId
                && !Listing.repeats(answer, exchange.call().body())
                && !(ownParents && Json.elements(answer).stream().noneMatch(JsonNode::isArray));
    }

    /** A name that the client chose, unless the answer shows that the server chose another. */
    private boolean chosen(Endpoint creator, Exchange exchange, Trace trace, Value value, String holder) {
        Input input = Input.parse(value.field().name());
        JsonNode answered = Pointers.get(exchange.json(), holder).path(input.leaf());
        if (input.inBody()
                && Pointers.parent(input.name()).isEmpty()
                && answered.isValueNode()
                && !answered.isNull()
                && !answered.asText().equals(value.text())) {
            return false;
        }
        boolean embedded = input.inBody()
                && Pointers.segments(Pointers.parent(input.name())).stream()
                        .anyMatch(above -> !above.equals("*")
                                && !Nouns.envelope(above)
                                && !Words.key(above).equals(creator.route().resource()));
        if (trace.draft().unique().contains(input)) {
            return input.inPath()
                    ? creator.route().endsInVariable()
                    : input.location() != Input.Location.HEADER
                            && !Passwords.names(input.leaf())
                            && !(embedded
                                    && Meaning.of(input.leaf()).isId()
                                    && refersElsewhere(creator, exchange, input));
        }
        return input.inBody() && !embedded && !Meaning.of(input.leaf()).isId() && addresses(creator, value);
    }

    /** An id inside a part of the body is the record's own only if the answer gives none, and the part names no other kind. */
    private boolean refersElsewhere(Endpoint creator, Exchange exchange, Input id) {
        return !exchange.json().isEmpty()
                || exchange.transfer().header("Location").isPresent()
                || catalog.kinds()
                        .namedBy(creator, id)
                        .filter(kind -> !kind.equals(catalog.kinds().of(creator)))
                        .isPresent();
    }

    private boolean locates(Endpoint creator, Exchange exchange, Trace trace, Value value) {
        String collection =
                Hyperlinks.collection(exchange.transfer().header("Location").orElse(""));
        boolean toParent = creator.route().variables().stream()
                .anyMatch(parent -> parent.segment().equals(collection)
                        && !collection.equals(creator.route().resource())
                        && exchange.call().value(parent.input()).asText().equals(value.text()));
        return value.field().equals(Field.LOCATION)
                && !creator.route().endsInVariable()
                && !toParent
                && !echo(trace, value);
    }

    private boolean atTop(Endpoint creator, Value value) {
        Field member = value.field().asMember();
        String holder = Pointers.leaf(Pointers.parent(member.name()));
        return Pointers.segments(member.name()).size() <= 2
                && (Nouns.envelope(holder)
                        || Words.key(holder).equals(creator.route().resource()));
    }

    /** A key that the server gave, and not one that repeats a parent, a reference or a plain member of the request. */
    private boolean given(Endpoint creator, Trace trace, Value value) {
        Field field = value.field();
        if (field.hyperlink()) {
            return !echo(trace, value)
                    && field.asMember().leaf().equals("id")
                    && Hyperlinks.collection(value.whole())
                            .equals(creator.route().resource());
        }
        Draft draft = trace.draft();
        boolean isId = Meaning.of(field.leaf()).isId();
        boolean copied = !isId
                && !addresses(creator, value)
                && draft.unique().stream()
                        .noneMatch(input -> draft.call().value(input).equals(value.json()))
                && draft.call().body().path(field.leaf()).equals(value.json());
        return !echo(trace, value) && !copied && (identifies(creator, value) || addresses(creator, value));
    }

    private boolean identifies(Endpoint creator, Value value) {
        Meaning meaning = Meaning.of(value.field().leaf());
        return meaning.identifies(creator.route().resource())
                || meaning.identifies(catalog.kinds().of(creator).name());
    }

    /** Whether the kind's records are read or deleted by an input of this member's name. */
    private boolean addresses(Endpoint creator, Value value) {
        return catalog.kinds().listedKey(creator, value.json())
                || keyNames.computeIfAbsent(creator.name(), name -> {
                            Kind kind = catalog.kinds().of(creator);
                            Stream<Endpoint> items = Stream.of("/{}", "/{}/{}")
                                    .flatMap(item -> catalog.at(creator.route().shape() + item).stream());
                            Stream<Endpoint> procedures = kind.operations(Role.DELETE).stream()
                                    .filter(deleter ->
                                            deleter.route().variables().isEmpty());
                            return Stream.concat(items, procedures)
                                    .flatMap(item -> catalog.kinds().keyInput(item).stream())
                                    .map(input -> Words.key(input.leaf()))
                                    .collect(Collectors.toSet());
                        })
                        .contains(Words.key(value.field().leaf()));
    }

    private static boolean echo(Trace trace, Value value) {
        return Meaning.distinctive(value.text())
                && trace.draft().links().stream()
                        .anyMatch(link -> link.value().text().equals(value.text()));
    }

    /** A POST that answers 200 may have found a record instead of making one. */
    Evidence evidence(Endpoint creator, Exchange exchange, Trace trace, List<Value> names) {
        Markers markers = Markers.of(creator, trace.draft());
        // Even a 201 may give the key of something else, unless the record beside it is the one that was sent.
        boolean shown = exchange.status() == 201
                && names.stream()
                        .allMatch(name -> name.field().part() == Field.Part.REQUEST
                                || markers.in(name.record())
                                || Listing.repeats(
                                        name.record(), exchange.call().body()));
        if (!shown && names.stream().anyMatch(name -> listedBefore(creator, name))) {
            return Evidence.EXISTED;
        }
        if (exchange.status() == 201) {
            return Evidence.NEW;
        }
        List<Value> answered = names.stream()
                .filter(name -> name.field().part() != Field.Part.REQUEST)
                .toList();
        if (answered.isEmpty()
                && !names.isEmpty()
                && names.stream().noneMatch(name -> markers.matches(name.text()))
                && trace.context().values().stream().noneMatch(parent -> parent.owned() != null)) {
            // A plain name of the client's may have been somebody's, unless a list has been seen without it.
            return catalog.kinds().of(creator).operations(Role.LIST).stream()
                            .anyMatch(list -> pool.heardFrom(list.name()))
                    ? Evidence.NEW
                    : Evidence.UNSHOWN;
        }
        if (answered.isEmpty() || answered.stream().anyMatch(name -> markers.in(name.record()))) {
            return Evidence.NEW;
        }
        if (creator.operation().documents(201)) {
            return Evidence.UNSHOWN;
        }
        // An answer with nothing but a key had no room to repeat what was sent.
        boolean bare = !markers.isEmpty()
                && trace.draft().unique().stream()
                        .noneMatch(input -> answered.get(0).record().has(input.leaf()));
        List<Link> links = trace.draft().links();
        Draft draft = trace.draft();
        boolean forOwnRecords = (!links.isEmpty()
                        && links.stream()
                                .allMatch(link -> link.value().owner().isPresent()
                                        || link.value().madeUp()))
                || draft.unique().stream()
                        .anyMatch(input -> input.inPath()
                                && Markers.improbable(draft.call().value(input).asText()));
        boolean unlisted = answered.stream()
                        .anyMatch(name ->
                                Listing.repeats(name.record(), exchange.call().body())
                                        || name.record().size() == 1)
                && links.isEmpty()
                && catalog.kinds().of(creator).operations(Role.LIST).stream()
                        .anyMatch(list -> pool.heardFrom(list.name()));
        return bare || forOwnRecords || unlisted ? Evidence.NEW : Evidence.UNSHOWN;
    }

    private boolean listedBefore(Endpoint creator, Value name) {
        String leaf = name.field().asMember().leaf();
        if (name.field().part() == Field.Part.HEADER || !(Meaning.of(leaf).isId() || addresses(creator, name))) {
            return false;
        }
        return catalog.kinds().of(creator).operations(Role.LIST).stream()
                .filter(list -> list.route().shape().startsWith(creator.route().shape()))
                .flatMap(list -> pool.fields(list.name()).stream()
                        .filter(field -> (field.name().endsWith("*")
                                        || ((field.asMember().leaf().equals(leaf)
                                                        || (Meaning.of(leaf).isId()
                                                                && Meaning.of(field.asMember()
                                                                                .leaf())
                                                                        .isId()
                                                                && Meaning.of(field.asMember()
                                                                                .leaf())
                                                                        .identifies(creator.route()
                                                                                .resource())))
                                                && Pointers.parent(
                                                                field.asMember().name())
                                                        .endsWith("*")))
                                && Pointers.segments(field.asMember().name()).size() <= 4
                                && field.name().indexOf('*') == field.name().lastIndexOf('*'))
                        .flatMap(field -> pool.values(list.name(), field).stream()))
                .anyMatch(seen -> seen.live()
                        && seen.text().equals(name.text())
                        && seen.trace().contextTexts().equals(name.trace().contextTexts()));
    }
}
