package org.apipilot.safety;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.Response;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.pool.Addressing;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Markers;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Role;
import org.apipilot.wording.InputNames;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Verb;
import org.jspecify.annotations.Nullable;

/** Finds the uses in one request. What its path names decides what the other values may mean. */
final class UseFinder {
    private static final int BOUNDED = 100_000;
    private static final int LONGER_THAN_ANY_KEY = 200;

    private final Catalog catalog;
    private final Ownership ownership;
    private final Census census;
    private final ByProducts byProducts;
    private final Predicate<String> attribute;
    private final List<Use> uses = new ArrayList<>();
    private final Endpoint endpoint;
    private final Draft draft;
    private final Kind about;
    private final boolean creates;
    private final List<OwnRecord> ownAncestors = new ArrayList<>();
    private final Map<String, String> path = new HashMap<>();

    /** @param attribute whether traffic has shown that a number of this name names no record */
    UseFinder(
            Catalog catalog,
            Ownership ownership,
            Census census,
            Predicate<String> attribute,
            Endpoint endpoint,
            Draft draft) {
        this.catalog = catalog;
        this.ownership = ownership;
        this.census = census;
        this.byProducts = new ByProducts(catalog, ownership, census);
        this.attribute = attribute;
        this.endpoint = endpoint;
        this.draft = draft;
        this.about = catalog.kinds().of(endpoint);
        this.creates = endpoint.effect() == Effect.CREATE;
    }

    List<Use> find() {
        Scalar.of(endpoint, draft.call()).forEach(this::read);
        return uses;
    }

    private void read(Scalar scalar) {
        Value source = draft.links().stream()
                .filter(link -> scalar.setBy(link.input(), draft.call()))
                .map(Link::value)
                .findFirst()
                .orElse(null);
        Route.Variable variable = endpoint.route().variable(scalar.input()).orElse(null);
        if (variable != null) {
            Kind kind = catalog.kinds().at(variable);
            OwnRecord own =
                    ownership.addressed(endpoint, variable, draft.call()).orElse(null);
            uses.add(new Use(
                    scalar.input(),
                    scalar.text(),
                    own != null ? Use.Provenance.OWN : origin(scalar, source, kind, false),
                    kind,
                    !creates && kind.equals(about),
                    own));
            Stream.ofNullable(own).forEach(ownAncestors::add);
            path.put(variable.kind(), scalar.text());
            return;
        }
        Kind named = scalar.input().location() == Input.Location.HEADER
                        && !Meaning.of(scalar.name()).isId()
                ? null
                : catalog.kinds().namedBy(endpoint, scalar.slot().input()).orElse(null);
        // The ids in POST /cancellations are of some other kind: there are no cancellations to name.
        if (about.equals(named)
                && Meaning.of(scalar.name()).isId()
                && endpoint.route().variables().isEmpty()
                && Stream.of(Role.READ, Role.LIST, Role.UPDATE, Role.DELETE).noneMatch(about::has)) {
            named = null;
        }
        Kind given = source == null
                ? null
                : catalog.kinds()
                        .namedBy(catalog.get(source.source()), source.field(), "")
                        .orElse(null);
        if (!couldName(scalar, named, given) || restates(scalar, source)) {
            return;
        }
        Meaning meaning = Meaning.of(scalar.name());
        boolean subject = scalar.outermost()
                && (named == null
                        ? creates
                                && source == null
                                && !meaning.isId()
                                && (Addressing.isNumber(scalar.text())
                                        || Set.of(about).containsAll(census.kindsWith(scalar.text())))
                        : named.equals(about)
                                && (meaning.identifies(about.name())
                                        || about.keys().contains(scalar.name()))
                                && (given == null || given.equals(about) || Addressing.isNumber(scalar.text())));
        Kind kind = subject
                ? about
                : Stream.of(source != null && !Addressing.isNumber(scalar.text()) ? given : null, named, given)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .or(() -> census.kindsWith(scalar.text()).stream()
                                .filter(other -> !Addressing.isNumber(scalar.text()))
                                .findFirst())
                        .orElse(null);
        OwnRecord own = own(scalar, source, named);
        uses.add(new Use(
                scalar.input(),
                scalar.text(),
                own != null ? Use.Provenance.OWN : origin(scalar, source, kind, subject),
                kind,
                subject,
                own));
    }

    /** By its name, by its source, or by its likeness to the keys of existing records. */
    private boolean couldName(Scalar scalar, @Nullable Kind named, @Nullable Kind given) {
        JsonNode value = scalar.value();
        Schema schema = scalar.slot().schema();
        Meaning meaning = Meaning.of(scalar.name());
        if (creates && scalar.outermost() && catalog.kinds().listedKey(endpoint, value)) {
            return true;
        }
        if (schema.allowed().contains(value)
                || schema.type() == Schema.Type.BOOLEAN
                || InputNames.measure(scalar.name())) {
            return false;
        }
        if (scalar.input().location() == Input.Location.HEADER || scalar.input().location() == Input.Location.COOKIE) {
            return named != null
                    || (given != null
                            && !InputNames.version(scalar.name())
                            && !meaning.attribute().equals("token"));
        }
        if (meaning.isId()
                || given != null
                || (named != null && (!scalar.name().isEmpty() || !creates))
                || (!meaning.attribute().isEmpty() && value.isNumber())) {
            return true;
        }
        if (creates
                && scalar.outermost()
                && scalar.slot().required()
                && schema.allowed().isEmpty()
                && !schema.format().startsWith("date")
                && (mayOverwrite(endpoint)
                        || ((scalar.documented() || !endpoint.operation().documents(201))
                                && census.singlesOut(about, scalar.name(), scalar.text())))) {
            return true;
        }
        if (value.isIntegralNumber() || Addressing.isNumber(scalar.text())) {
            boolean bounded =
                    schema.get("maximum").isNumber() && schema.get("maximum").asLong() < BOUNDED;
            return !bounded
                    && schema.type() != Schema.Type.NUMBER
                    && value.asLong(-1) >= 0
                    && census.amongIds(value.asLong(-1))
                    && !attribute.test(scalar.name());
        }
        return census.kindsWith(Hyperlinks.lastSegment(scalar.text())).stream().anyMatch(Kind::written);
    }

    /** Sending back what a record of ours already holds changes nothing. */
    private boolean restates(Scalar scalar, @Nullable Value source) {
        OwnRecord updated =
                ownAncestors.isEmpty() || (endpoint.effect() != Effect.UPDATE && endpoint.effect() != Effect.DELETE)
                        ? null
                        : ownAncestors.get(ownAncestors.size() - 1);
        return updated != null
                && updated.kind().equals(about)
                && (Pointers.get(
                                        updated.state(),
                                        scalar.input().inBody() ? scalar.input().name() : "/" + scalar.name())
                                .equals(scalar.value())
                        || (source != null
                                && source.at().name().endsWith(scalar.input().name())
                                && catalog.get(source.source())
                                        .route()
                                        .shape()
                                        .equals(endpoint.route().shape())
                                && source.trace().contextTexts().entrySet().containsAll(path.entrySet())));
    }

    private @Nullable OwnRecord own(Scalar scalar, @Nullable Value source, @Nullable Kind named) {
        String text = source != null && source.passedWhole(scalar.value()) ? source.text() : scalar.text();
        Optional<OwnRecord> byKey = ownership
                .named(named == null ? about : named, scalar.slot().input(), text, path)
                .filter(own -> named != null || Ownership.particular(own, text));
        // The number of one of our notes may also be the number of somebody's order.
        Optional<OwnRecord> bySource = Optional.ofNullable(source)
                .flatMap(Value::owner)
                .filter(own -> !Addressing.isNumber(text)
                        || source == null
                        || source.passedWhole(scalar.value())
                        || (!census.amongIds(scalar.value().asLong()) && (named == null || census.complete(named)))
                        || ((named == null || named.equals(own.kind()))
                                && census.kindsWith(text).stream().noneMatch(Kind::written)
                                && (named == null || own.liesUnder(path))
                                && Meaning.of(source.field().asMember().leaf()).isId()));
        return byKey.or(() -> bySource).or(() -> besideOwnId(scalar, named)).orElse(null);
    }

    /** A record whose key cannot stand in a path could never be deleted again. */
    private boolean addressesItsRecord(Scalar scalar) {
        String attribute = Meaning.of(scalar.name()).attribute();
        return about.operations(Role.DELETE).stream()
                .flatMap(deleter -> deleter.route().deepest().stream())
                .anyMatch(key -> Words.key(key.input().name()).equals(Words.key(scalar.name()))
                        || (!attribute.isEmpty()
                                && !attribute.equals("id")
                                && key.attribute().equals(attribute)));
    }

    /** In an embedded record, the id says which one is meant. */
    private Optional<OwnRecord> besideOwnId(Scalar scalar, @Nullable Kind named) {
        if (named == null
                || scalar.outermost()
                || !Meaning.of(scalar.name()).kind().isEmpty()) {
            return Optional.empty();
        }
        Input id = Input.body(Pointers.parent(scalar.input().name()) + "/id");
        return ownership.named(named, id, draft.call().value(id).asText(), path);
    }

    private Use.Provenance origin(Scalar scalar, @Nullable Value source, @Nullable Kind kind, boolean subject) {
        String text = scalar.text();
        boolean number = Addressing.isNumber(text);
        boolean listedKey = creates && subject && catalog.kinds().listedKey(endpoint, scalar.value());
        if (listedKey && source == null) {
            return !ownAncestors.isEmpty() || census.lacks(endpoint, draft.call(), text)
                    ? Use.Provenance.UNUSED
                    : Use.Provenance.PROBABLE;
        }
        boolean taken =
                census.kindsWith(text).stream().anyMatch(other -> kind == null || !number || other.equals(kind));
        if (kind != null && !subject && !taken && !scalar.input().inPath() && ownership.justVacated(kind, text)) {
            return Use.Provenance.IMPROBABLE;
        }
        List<OwnRecord> containers = ownAncestors.stream()
                .filter(own -> kind == null
                        || catalog.kinds().livesUnder(kind, own.kind())
                        || (!kind.has(Role.CREATE)
                                && !kind.written()
                                && scalar.input().inPath()))
                .toList();
        if (source != null && source.madeUp() && source.owner().isEmpty()) {
            return Use.Provenance.IMPROBABLE;
        }
        if (source != null && source.text().equals(text) && byProducts.names(source, kind)) {
            return Use.Provenance.BY_PRODUCT;
        }
        if (source != null) {
            boolean within = source.trace().context().values().stream()
                    .anyMatch(anchor -> anchor.owned() != null && containers.contains(anchor.owned()));
            return within && !(taken && Meaning.distinctive(text))
                    ? Use.Provenance.CONTAINED
                    : source.owner().isPresent() ? Use.Provenance.PROBABLE : Use.Provenance.FOREIGN;
        }
        if (subject
                && addressesItsRecord(scalar)
                && !text.matches("[\\p{L}\\p{N}][^/\\\\;%\\p{Cntrl}]{0,127}(?<! )")
                && draft.unique().stream().noneMatch(input -> scalar.setBy(input, draft.call()))) {
            return Use.Provenance.PROBABLE;
        }
        boolean madeUp = draft.unique().stream().anyMatch(input -> scalar.setBy(input, draft.call()));
        boolean extreme =
                text.length() >= LONGER_THAN_ANY_KEY || text.matches("-?(214748364[78]|922337203685477580[78])");
        if (!taken && !scalar.documented() && (extreme || (madeUp && Markers.improbable(text)))) {
            return Use.Provenance.IMPROBABLE;
        }
        if ((!containers.isEmpty() || belowByProduct(kind))
                && !number
                && !(taken && Meaning.distinctive(text))
                && !Markers.uuid(text)) {
            return Use.Provenance.CONTAINED;
        }
        boolean mayRefer = number
                && !about.keys().contains(scalar.name())
                && census.amongIds(scalar.value().asLong(-1));
        boolean renames = subject
                && !mayRefer
                && !Meaning.of(scalar.name()).isId()
                && (creates
                        || uses.stream()
                                .anyMatch(use -> use.subject() && use.input().inPath() && use.safe()));
        boolean free = census.complete(about)
                ? !census.singlesOut(about, scalar.name(), text)
                : !number
                        && !scalar.documented()
                        && !mayOverwrite(endpoint)
                        && !(creates && !endpoint.operation().documents(201) && !madeUp && Meaning.distinctive(text));
        return renames && !taken && free ? Use.Provenance.UNUSED : Use.Provenance.PROBABLE;
    }

    private boolean belowByProduct(@Nullable Kind kind) {
        return kind != null
                && uses.stream()
                        .anyMatch(above -> above.input().inPath()
                                && above.provenance() == Use.Provenance.BY_PRODUCT
                                && above.kind() != null
                                && catalog.kinds().livesUnder(kind, above.kind()));
    }

    /** Whether a create may answer with a record that was there, after changing it. */
    private static boolean mayOverwrite(Endpoint endpoint) {
        Set<String> statuses =
                endpoint.operation().responses().stream().map(Response::status).collect(Collectors.toSet());
        return statuses.containsAll(List.of("200", "201"))
                || Verb.UPDATE.among(Words.of(endpoint.operation().summary() + " "
                        + endpoint.operation().id()));
    }
}
