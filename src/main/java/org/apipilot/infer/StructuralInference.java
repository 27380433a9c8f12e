package org.apipilot.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.api.Slots;
import org.apipilot.common.Pointers;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;

/**
 * Proposes edges from names, the path hierarchy and declared links. Fields are indexed and each index entry is
 * bounded, so the cost grows with the document and not with its square.
 */
public final class StructuralInference {
    private static final int MAX_PER_ENTRY = 80;
    private static final int MAX_PER_ENDING = 24;
    private static final int MAX_OPTIONAL_DEPTH = 3;
    private static final int MAX_LAST_RESORTS = 4;
    private static final int MAX_STRANGERS = 6;
    private static final double MIN_SCORE = 0.3;

    private final Catalog catalog;
    private final Map<String, List<Offer>> byShape = new HashMap<>();
    private final Map<String, List<Offer>> byKind = new HashMap<>();
    private final Map<String, List<Offer>> byEnding = new HashMap<>();
    private final Map<String, List<Offer>> byName = new HashMap<>();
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
                if (need.refers()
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
                        && !Match.GENERIC.contains(offer.name())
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
        Offer offer = Offer.of(field, source, observed);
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
            String role = offer.primary() ? "!" + offer.attribute() : "/" + offer.attribute();
            add(byKind, kind + role, offer, MAX_PER_ENTRY);
            endings(kind).forEach(ending -> add(byEnding, ending + role, offer, MAX_PER_ENDING));
        }
        add(byName, offer.name(), offer);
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
        List<Match> matches = new ArrayList<>();
        Route.Variable variable = need.variable();
        if (variable != null) {
            byShape.getOrDefault(variable.collection(), List.of())
                    .forEach(offer -> Match.byHierarchy(need, variable, offer).ifPresent(matches::add));
            byShape.getOrDefault(variable.slot(), List.of()).stream()
                    .filter(offer -> offer.slot().field().name().startsWith("path:"))
                    .forEach(offer -> matches.add(
                            new Match(offer, 0.8, "The client chooses this name when it writes to the same path.")));
        }
        for (String kind : need.kinds()) {
            for (String attribute :
                    need.attribute().isEmpty() ? List.of("", "id", "name", "code") : List.of(need.attribute())) {
                for (String role : List.of("!" + attribute, "/" + attribute)) {
                    List<Offer> offers = new ArrayList<>(byKind.getOrDefault(kind + role, List.of()));
                    // A kind that only ends alike is a guess, and not needed beside the kind itself.
                    if (!byKind.containsKey(kind + "!" + attribute)) {
                        offers.addAll(byEnding.getOrDefault(kind + role, List.of()));
                        endings(kind).forEach(ending -> offers.addAll(byKind.getOrDefault(ending + role, List.of())));
                    }
                    offers.forEach(offer -> Match.byResource(need, kind, offer).ifPresent(matches::add));
                }
            }
        }
        if (blamed || !Match.GENERIC.contains(need.name())) {
            for (Offer offer : byName.getOrDefault(need.name(), List.of())) {
                boolean sameType = !need.slot().owner().isEmpty()
                        && need.slot().owner().equals(offer.slot().owner());
                // That a record gives back the plain text or amount that it was written with is no dependency.
                boolean ownAttribute = !blamed
                        && need.slot().input().inBody()
                        && !need.attribute().equals("id")
                        && need.slot().schema().type() != Schema.Type.INTEGER
                        && (sameType
                                || offer.source()
                                        .route()
                                        .resource()
                                        .equals(need.target().route().resource()));
                if (!offer.name().isEmpty() && !ownAttribute && (sameType || !Match.GENERIC.contains(need.name()))) {
                    matches.add(new Match(
                            offer,
                            (sameType ? 0.65 : 0.55) - Match.distance(need, offer),
                            "The field and the input have the same name."));
                }
            }
        }
        int keep = variable != null ? 5 : need.slot().required() || blamed ? 3 : 2;
        Map<EdgeKey, Edge> edges = new LinkedHashMap<>();
        matches.stream()
                .filter(match -> match.score() >= MIN_SCORE
                        && !match.offer().source().name().equals(need.target().name()))
                .filter(match -> Compatibility.fits(match.offer().slot(), need.slot()))
                .sorted(Comparator.comparingDouble(Match::score).reversed())
                .takeWhile(match -> edges.size() < keep)
                .map(match -> match.edge(need))
                .forEachOrdered(edge -> edges.putIfAbsent(edge.key(), edge));
        return List.copyOf(edges.values());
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
