package org.apipilot.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Role;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.MemberNames;

/**
 * Proposes edges from names, shared schemas, the path hierarchy and declared links. Fields are indexed and each index entry is
 * bounded, so the cost grows with the document and not with its square.
 */
public final class StructuralInference {
    private static final int MAX_PER_ENTRY = 80;
    private static final int MAX_PER_ENDING = 24;
    private static final int MAX_OPTIONAL_DEPTH = 3;
    private static final int MAX_LAST_RESORTS = 4;
    private static final int MAX_STRANGERS = 6;
    private static final double MIN_SCORE = 0.3;

    /** Beside a field that fits a path this well, weak guesses wait until it has been refuted. */
    private static final double SURE = 0.9;

    private static final double WEAK = 0.6;

    private final Catalog catalog;
    private final Map<String, List<Offer>> byShape = new HashMap<>();
    private final Map<String, List<Offer>> byKind = new HashMap<>();
    private final Map<String, List<Offer>> byEnding = new HashMap<>();
    private final Map<String, List<Offer>> byName = new HashMap<>();
    private final Map<String, List<Offer>> bySchema = new HashMap<>();
    private final Map<String, Set<String>> answered = new HashMap<>();
    private final Map<String, Set<Field>> known = new HashMap<>();
    private final List<Offer> created = new ArrayList<>();
    private final List<FieldSlot> identifying = new ArrayList<>();

    public StructuralInference(Catalog catalog) {
        this.catalog = catalog;
        catalog.endpoints().stream()
                .sorted(Comparator.comparingInt(
                        endpoint -> endpoint.route().variables().size()))
                .forEach(source -> fieldsOf(source).forEach(field -> index(field, false)));
    }

    /** Takes note of a field seen in a response. Returns whether the document had omitted it. */
    public boolean observe(FieldSlot field) {
        return index(field, true);
    }

    /** The fields that could identify a record. */
    public List<FieldSlot> identifyingFields() {
        return List.copyOf(identifying);
    }

    /** Whether an input's name says that it refers to something that exists. */
    public static boolean refers(Endpoint target, InputSlot input) {
        return Need.of(input, target).refers();
    }

    /** The candidates for all of an operation's inputs that look like references or are required. */
    public List<Edge> edgesInto(Endpoint target) {
        List<Edge> edges = new ArrayList<>();
        for (InputSlot slot : target.inputs()) {
            boolean shallow = !slot.input().inBody()
                    || Pointers.segments(slot.input().name()).size() <= MAX_OPTIONAL_DEPTH;
            if (slot.required() || shallow) {
                Need need = Need.of(slot, target);
                boolean outermost = !slot.input().inBody()
                        || Pointers.segments(slot.input().name()).size() == 1;
                if ((need.refers() && (slot.required() || couldNameAKind(need)))
                        || (slot.required()
                                && outermost
                                && !need.namesItself()
                                && slot.schema().allowed().isEmpty())) {
                    edges.addAll(best(need, false));
                }
            }
        }
        return edges;
    }

    /** A {@code firstName} or a {@code publicKey} ends like a key, but the API has no records that it could be the key of. */
    private boolean couldNameAKind(Need need) {
        String kind = Meaning.of(need.slot().input().leaf()).kind();
        return kind.isEmpty()
                || need.attribute().equals("id")
                || need.takesLink()
                || catalog.kinds().namedBy(need.target(), need.slot().input()).isPresent()
                || byEnding.containsKey(kind + "!" + need.attribute());
    }

    /** The candidates for an input that the server has complained of, for which a matching name is evidence enough. */
    public List<Edge> edgesForBlamed(Endpoint target, InputSlot slot) {
        return best(Need.of(slot, target), true);
    }

    /** For a path input that nothing with a fitting name has served: the other members of its collection's records. */
    public List<Edge> edgesForUnserved(Endpoint target, Route.Variable variable) {
        Need need = Need.of(target.slot(variable.input()), target);
        return byShape.getOrDefault(variable.collection(), List.of()).stream()
                .filter(offer -> offer.slot().field().part() == Field.Part.BODY
                        && offer.depth() <= 2
                        && !offer.primary()
                        && offer.attribute().isEmpty()
                        && offer.slot().schema().allowed().isEmpty()
                        && !MemberNames.generic(offer.name())
                        && Compatibility.fits(offer.slot(), need.slot()))
                .limit(MAX_LAST_RESORTS)
                .map(offer ->
                        new Match(offer, 0.4, "It is a member of the records that this path addresses.").edge(need))
                .toList();
    }

    /** The candidates for an input by which the server says that it looked for a record of this kind. */
    public List<Edge> edgesForKind(Endpoint target, InputSlot slot, String kind) {
        return best(new Need(slot, target, "", List.of(kind), "id", null), true);
    }

    /** For a reference whose name fits no resource: the ids that creates give, from those with the nearest path. */
    public List<Edge> edgesForStranger(Endpoint target, InputSlot slot) {
        Need need = Need.of(slot, target);
        return created.stream()
                .filter(offer -> !offer.source().name().equals(target.name())
                        && Compatibility.fits(offer.slot(), slot)
                        && offer.source().route().variables().stream()
                                .allMatch(variable -> target.route().hasKind(variable.kind())))
                .sorted(Comparator.comparingInt(offer -> -Arrays.mismatch(
                        offer.source().route().shape().split("/"),
                        target.route().shape().split("/"))))
                .limit(MAX_STRANGERS)
                .map(offer -> new Match(offer, MIN_SCORE, "Its name fits no resource, and this field is the id of one.")
                        .edge(need))
                .toList();
    }

    /** The edges that the document's {@code links} declare. */
    public List<Edge> declaredLinks() {
        List<Edge> edges = new ArrayList<>();
        for (Endpoint source : catalog.endpoints()) {
            source.operation().responses().stream()
                    .flatMap(response -> response.links().stream())
                    .filter(link -> catalog.api().find(link.target()).isPresent())
                    .forEach(link -> edges.add(Edge.proposed(
                            new EdgeKey(source.name(), link.field(), link.target(), link.input()),
                            Edge.Type.HYPERMEDIA,
                            Proposal.of(Origin.LINK, 1, "The document declares the link " + link.name() + "."),
                            catalog.get(link.target()).slot(link.input()).required())));
        }
        return edges;
    }

    private List<FieldSlot> fieldsOf(Endpoint source) {
        if (source.effect() == Effect.DELETE || source.operation().method().equals("PATCH")) {
            return List.of();
        }
        List<FieldSlot> fields = new ArrayList<>();
        Route route = source.route();
        if (source.effect() != Effect.UPDATE) {
            fields.addAll(Slots.fields(source.operation()));
        }
        if (source.effect() == Effect.CREATE) {
            source.inputs().stream()
                    .filter(slot -> slot.schema().type() == Schema.Type.STRING
                            && Need.of(slot, source).namesItself())
                    .filter(slot -> fields.stream()
                            .noneMatch(field ->
                                    field.field().equals(Field.body(slot.input().name()))))
                    .toList()
                    .forEach(slot -> fields.add(asField(slot)));
            route.deepest()
                    .filter(catalog::implicit)
                    .ifPresent(parent -> fields.add(asField(source.slot(parent.input()))));
        } else if (source.effect().changes()
                && route.endsInVariable()
                && catalog.at(route.deepest().orElseThrow().collection(), "POST")
                        .isEmpty()) {
            fields.add(asField(source.slot(route.deepest().orElseThrow().input())));
        }
        return fields;
    }

    private static FieldSlot asField(InputSlot slot) {
        return new FieldSlot(
                slot.operation(), Field.request(slot.input()), slot.schema(), slot.description(), slot.owner());
    }

    private boolean index(FieldSlot field, boolean observed) {
        if (field.schema().type() == Schema.Type.BOOLEAN
                || !known.computeIfAbsent(field.operation(), name -> new HashSet<>())
                        .add(field.field())) {
            return false;
        }
        Endpoint source = catalog.get(field.operation());
        Role role = catalog.kinds().role(source);
        boolean givesRecords = role == Role.LIST || role == Role.READ || role == Role.CREATE;
        Offer offer = Offer.of(
                field,
                source,
                givesRecords
                        ? catalog.kinds().of(source).name()
                        : source.route().resource(),
                observed);
        if (field.field().name().startsWith("path:")) {
            add(byShape, source.route().deepest().orElseThrow().slot(), offer);
            return true;
        }
        if (source.effect().changes()) {
            // An action's answer mostly repeats its input; only what it adds is worth offering.
            if (offer.primary() && source.effect() != Effect.ACTION) {
                return true;
            }
        } else if (offer.depth() <= 3 || offer.primary()) {
            add(byShape, source.route().shape(), offer);
        }
        for (String kind : offer.kinds()) {
            String key = (offer.primary() ? "!" : "/") + offer.attribute();
            add(byKind, kind + key, offer, MAX_PER_ENTRY);
            endings(kind).forEach(ending -> add(byEnding, ending + key, offer, MAX_PER_ENDING));
        }
        add(byName, offer.name(), offer);
        if (offer.outermost() && !field.owner().isEmpty() && field.field().part() == Field.Part.BODY) {
            answered.computeIfAbsent(source.name(), name -> new LinkedHashSet<>())
                    .add(field.owner());
            if (givesRecords) {
                add(bySchema, field.owner() + " " + offer.name(), offer);
            }
        }
        if (source.effect() == Effect.CREATE
                && offer.primary()
                && offer.name().equals("id")
                && field.field().part() == Field.Part.BODY) {
            created.add(offer);
        }
        if (!observed && (offer.primary() || !offer.attribute().isEmpty()) && offer.depth() <= 3) {
            identifying.add(field);
        }
        return true;
    }

    private static void add(Map<String, List<Offer>> index, String key, Offer offer) {
        add(index, key, offer, MAX_PER_ENTRY);
    }

    private static void add(Map<String, List<Offer>> index, String key, Offer offer, int most) {
        List<Offer> offers = index.computeIfAbsent(key, unused -> new ArrayList<>());
        if (offers.size() < (offer.observed() ? 2 * most : most)) {
            offers.add(offer);
        }
    }

    private List<Edge> best(Need need, boolean blamed) {
        List<Match> matches = Stream.of(
                        byPath(need), bySharedSchema(need), byKindsPath(need), byKind(need), byName(need, blamed))
                .flatMap(Function.identity())
                .filter(match -> match.score() >= MIN_SCORE
                        && !match.offer().source().name().equals(need.target().name())
                        && Compatibility.fits(match.offer().slot(), need.slot()))
                .sorted(Comparator.comparingDouble(Match::score).reversed())
                .toList();
        boolean sure =
                need.variable() != null && !matches.isEmpty() && matches.get(0).score() >= SURE;
        int keep = need.variable() != null ? 5 : need.slot().required() || blamed ? 3 : 2;
        Map<EdgeKey, Edge> edges = new LinkedHashMap<>();
        matches.stream()
                .filter(match -> blamed || !onlyRepeatsAnId(need, match, matches))
                .takeWhile(match -> edges.size() < keep && !(sure && match.score() < WEAK))
                .map(match -> match.edge(need))
                .forEachOrdered(edge -> edges.putIfAbsent(edge.key(), edge));
        return List.copyOf(edges.values());
    }

    /** A link or {@code Location} beside its record's id is a second way to an input, which only a required one is worth. */
    private static boolean onlyRepeatsAnId(Need need, Match match, List<Match> all) {
        Field field = match.offer().slot().field();
        return !need.slot().required()
                && !field.asMember().equals(field)
                && !field.linksWhole(need.slot().input())
                && all.stream()
                        .map(Match::offer)
                        .anyMatch(other -> other.primary()
                                && other.attribute().equals("id")
                                && other.slot().field().part() == Field.Part.BODY
                                && !other.slot().field().hyperlink()
                                && other.source()
                                        .route()
                                        .shape()
                                        .equals(match.offer().source().route().shape()));
    }

    private Stream<Match> byPath(Need need) {
        Route.Variable variable = need.variable();
        if (variable == null) {
            return Stream.empty();
        }
        return Stream.concat(
                offers(byShape, variable.collection())
                        .flatMap(offer -> Match.byHierarchy(need, variable, offer).stream()),
                offers(byShape, variable.slot())
                        .filter(offer -> offer.slot().field().name().startsWith("path:"))
                        .map(offer -> new Match(
                                offer, 0.8, "The client chooses this name when it writes to the same path.")));
    }

    /** An operation that answers with a kind's schema and takes one of its members is about that kind, whatever its path. */
    private Stream<Match> bySharedSchema(Need need) {
        Input input = need.slot().input();
        Route route = need.target().route();
        // In /authors/{id}/books the id is the author's, though a book has one too.
        boolean selects = input.inPath()
                ? route.endsInVariable()
                        && route.deepest().orElseThrow().input().equals(input)
                : !input.inBody() || need.target().effect() == Effect.QUERY;
        return answered.getOrDefault(need.target().name(), Set.of()).stream()
                .filter(schema -> selects)
                .flatMap(schema -> offers(bySchema, schema + " " + need.name()))
                .filter(offer ->
                        offer.source().route().variables().stream().allMatch(parent -> route.hasKind(parent.kind())))
                .map(offer -> Match.bySchema(need, offer));
    }

    /** A {@code commit_sha} takes what {@code /commits/{sha}} takes, whatever a commit calls that member. */
    private Stream<Match> byKindsPath(Need need) {
        if (need.variable() != null
                || need.attribute().isEmpty()
                || need.kinds().isEmpty()
                || byKind.containsKey(need.kinds().get(0) + "!" + need.attribute())) {
            return Stream.empty();
        }
        return catalog.kinds().named(need.kinds().get(0)).stream()
                .flatMap(kind -> kind.operations(Role.READ).stream())
                .flatMap(read -> read.route().deepest().stream())
                .filter(variable -> variable.attribute().equals(need.attribute()))
                .limit(1)
                .flatMap(variable -> offers(byShape, variable.collection()))
                .filter(offer -> offer.primary() && offer.attribute().equals("id"))
                .map(offer -> new Match(
                        offer,
                        0.75 - Match.distance(need, offer),
                        "The field identifies " + Words.withArticle(need.kinds().get(0))
                                + ", whose own path calls that its " + need.attribute() + "."));
    }

    /** By the kinds that its name and path spell; if nothing offers those, by the kind that the resource model gives it. */
    private Stream<Match> byKind(Need need) {
        List<Match> matches = byKinds(need);
        return (matches.isEmpty()
                        ? byKinds(need.orNaming(catalog.kinds()
                                .namedBy(need.target(), need.slot().input())))
                        : matches)
                .stream();
    }

    private List<Match> byKinds(Need need) {
        List<String> attributes =
                need.attribute().isEmpty() ? List.of("", "id", "name", "code") : List.of(need.attribute());
        List<Match> matches = new ArrayList<>();
        for (String kind : need.kinds()) {
            for (String attribute : attributes) {
                // A kind that only ends alike is a guess, and not needed beside the kind itself.
                boolean guess = !byKind.containsKey(kind + "!" + attribute);
                for (String key : List.of("!" + attribute, "/" + attribute)) {
                    Stream<Offer> alike = Stream.concat(
                            offers(byEnding, kind + key),
                            endings(kind).stream().flatMap(ending -> offers(byKind, ending + key)));
                    Stream.concat(offers(byKind, kind + key), guess ? alike : Stream.empty())
                            .forEach(
                                    offer -> Match.byResource(need, kind, offer).ifPresent(matches::add));
                }
            }
        }
        return matches;
    }

    private Stream<Match> byName(Need need, boolean blamed) {
        return need.name().isEmpty() || (!blamed && MemberNames.generic(need.name()))
                ? Stream.empty()
                : offers(byName, need.name()).flatMap(offer -> Match.byName(need, offer, blamed).stream());
    }

    private static Stream<Offer> offers(Map<String, List<Offer>> index, String key) {
        return index.getOrDefault(key, List.of()).stream();
    }

    /** {@code client scope} and {@code scope} for {@code default client scope}. */
    private static List<String> endings(String kind) {
        List<String> endings = new ArrayList<>();
        for (int space = kind.indexOf(' '); space >= 0; space = kind.indexOf(' ', space + 1)) {
            endings.add(kind.substring(space + 1));
        }
        return endings;
    }
}
