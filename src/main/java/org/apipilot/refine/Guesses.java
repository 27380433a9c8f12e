package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Sent;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Link;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Call;
import org.apipilot.wording.Digests;
import org.apipilot.wording.ErrorPhrase;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Passwords;

/** Works out which inputs of a refused request may lack a real value, and which pooled values to try for them. */
final class Guesses {
    private static final int MAX_SUSPECTS = 3;
    private static final int MAX_LINKS = 6;
    private static final int SHA_256_LENGTH = 64;

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final Pool pool;
    private final OperationHistory history;
    private final PlausibleValues plausible;

    Guesses(Catalog catalog, EdgeGraph graph, Pool pool, OperationHistory history) {
        this.catalog = catalog;
        this.graph = graph;
        this.pool = pool;
        this.history = history;
        this.plausible = new PlausibleValues(catalog, pool, new SchemaValidator());
    }

    /** The lists that give the likeliest values. */
    List<Endpoint> lists(Endpoint form, Sent baseline) {
        return suspects(form, baseline).stream()
                .flatMap(slot -> ranked(form, slot, baseline).stream())
                .sorted(Comparator.comparingDouble(ranked -> -ranked.score()))
                .map(PlausibleValues.Ranked::value)
                .filter(value -> value.field().name().contains("*"))
                .map(value -> catalog.get(value.source()))
                .filter(list -> !list.effect().writes())
                .distinct()
                .limit(MAX_SUSPECTS)
                .toList();
    }

    /** A store that addresses content by its hash need not tell the key. */
    private Stream<Guess> digests(Endpoint form) {
        return form.route().deepest().map(Route.Variable::input).filter(input -> Digests.named(input.name())).stream()
                .flatMap(input -> catalog.endpoints().stream()
                        .filter(creator -> creator.effect() == Effect.CREATE)
                        .flatMap(creator -> pool.fields(creator.name()).stream()
                                .flatMap(field -> pool.values(creator.name(), field).stream())
                                .filter(Value::live)
                                .limit(1))
                        .map(value -> value.trace().draft().call())
                        .filter(Call::hasBody)
                        .map(call -> new Guess(
                                List.of(),
                                Map.of(input, TextNode.valueOf(Words.digest(Json.text(call.body()), SHA_256_LENGTH))),
                                9)));
    }

    /** A link in an answer that fits the operation's path gives all of its variables at once. */
    private Stream<Guess> fromLinks(Endpoint form) {
        List<Route.Variable> variables = form.route().variables();
        if (variables.size() < 2 || !form.route().endsInVariable()) {
            return Stream.empty();
        }
        Pattern path = Pattern.compile(".*"
                + Stream.of(form.operation().path().split("\\{[^}]*}", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("([^/?#]+)")));
        return catalog.endpoints().stream()
                .flatMap(source -> pool.fields(source.name()).stream()
                        .filter(Field::hyperlink)
                        .flatMap(field -> pool.values(source.name(), field).stream()))
                .filter(Value::live)
                .flatMap(link -> {
                    Matcher parts = path.matcher(link.whole());
                    if (!parts.matches() || parts.groupCount() != variables.size()) {
                        return Stream.empty();
                    }
                    Map<Input, JsonNode> fixed = new LinkedHashMap<>();
                    for (int i = 0; i < variables.size() - 1; i++) {
                        String text = Hyperlinks.lastSegment(parts.group(i + 1));
                        if (!link.trace().contextTexts().containsValue(text)) {
                            fixed.put(variables.get(i).input(), TextNode.valueOf(text));
                        }
                    }
                    return Stream.of(new Guess(
                            List.of(new Link(variables.get(variables.size() - 1).input(), link)), fixed, 10));
                })
                .limit(MAX_LINKS);
    }

    /** @param anyValue whether the operation may be sent a value that could name anything */
    List<Guess> of(Endpoint form, Sent baseline, Set<String> tried, boolean anyValue) {
        Set<String> seen = new HashSet<>(tried);
        return Stream.concat(
                        Stream.concat(fromLinks(form), digests(form)),
                        suspects(form, baseline).stream()
                                .flatMap(slot -> ranked(form, slot, baseline).stream()
                                        .flatMap(ranked -> guessesOf(form, slot, ranked))))
                // A small number or a plain word could name a stranger's record by chance.
                .filter(guess -> anyValue
                        || guess.links().stream()
                                .allMatch(link ->
                                        Meaning.distinctive(link.value().text()) || usable(link.edge(form.name()))))
                .filter(guess -> guess.links().stream().noneMatch(link -> graph.barred(link.edge(form.name()))))
                .sorted(Comparator.comparingDouble(guess -> -guess.score()))
                .filter(guess -> seen.add(guess.key()))
                .toList();
    }

    private boolean usable(EdgeKey key) {
        return graph.find(key).filter(graph::allows).isPresent();
    }

    /** A key in two parts, as in {@code /{owner}/{name}}, is looked for in two members of one record. */
    private Stream<Guess> guessesOf(Endpoint form, InputSlot slot, PlausibleValues.Ranked ranked) {
        Value value = ranked.value();
        Link link = new Link(slot.input(), value);
        Optional<Input> partner = form.route().variables().stream()
                .map(Route.Variable::input)
                .filter(other -> slot.input().inPath()
                        && !other.equals(slot.input())
                        && graph.usable(form.name(), other).isEmpty())
                .findFirst();
        Stream<Guess> pairs = partner.stream()
                .flatMap(other -> value.record().properties().stream()
                        .filter(member -> (member.getValue().isTextual()
                                        || member.getValue().isIntegralNumber())
                                && !member.getValue().asText().isBlank()
                                && !member.getValue().asText().equals(value.text()))
                        .map(member -> new Guess(
                                List.of(new Link(other, value.beside(member.getKey())), link), ranked.score() - 0.5)));
        return Stream.concat(Stream.of(new Guess(List.of(link), ranked.score())), pairs);
    }

    /** The inputs whose value may be what the server refuses: those that it blames, else the innermost key and what is required. */
    private static List<InputSlot> suspects(Endpoint form, Sent baseline) {
        Stream<InputSlot> deepest = form.route().deepest().map(variable -> form.slot(variable.input())).stream();
        if (baseline.succeeded()) {
            return deepest.toList();
        }
        ErrorResponse error = new ErrorResponse(baseline.exchange());
        // With no key in the path, what was not found is named by another input, even one that the document calls
        // optional.
        boolean lacksKey =
                form.route().variables().isEmpty() && (baseline.status() == 404 || error.says(ErrorPhrase.NOT_FOUND));
        List<InputSlot> blamed =
                error.blamed(form).stream().map(ErrorResponse.Blame::slot).toList();
        Stream<InputSlot> others = !blamed.isEmpty()
                ? blamed.stream()
                : form.inputs().stream()
                        .filter(slot -> (slot.required() && !slot.input().inPath())
                                || (lacksKey
                                        && !Meaning.of(slot.input().leaf())
                                                .attribute()
                                                .isEmpty()))
                        .filter(slot -> !baseline.draft().unique().contains(slot.input()));
        // Trying names or passwords at a login would lock real users out.
        boolean login = form.inputs().stream()
                .anyMatch(slot -> Passwords.names(slot.input().leaf())
                        && !baseline.draft().call().value(slot.input()).isMissingNode());
        return Stream.concat(deepest, login ? Stream.empty() : others)
                .map(slot -> ErrorResponse.itemOf(form, slot))
                .filter(slot -> slot.schema().scalar()
                        && slot.schema().allowed().isEmpty()
                        && !slot.schema().binary()
                        && (lacksKey
                                || baseline.draft().call().value(slot.input()).isValueNode()))
                .distinct()
                .limit(MAX_SUSPECTS)
                .toList();
    }

    /** Where a field is known to fill the input's place, only the record can be wrong, so only that field is tried. */
    private List<PlausibleValues.Ranked> ranked(Endpoint form, InputSlot slot, Sent baseline) {
        Set<EdgeKey> proved = knownSources(form, slot);
        Stream<EdgeKey> likely = Stream.concat(
                proved.stream(),
                graph.usable(form.name(), slot.input()).stream().map(Edge::key));
        List<PlausibleValues.Ranked> ranked = new ArrayList<>();
        likely.forEach(key -> ranked.addAll(
                plausible.of(key.source(), key.requireField(), slot, proved.contains(key) ? 8 : 4, Integer.MAX_VALUE)));
        boolean found =
                slot.input().inPath() && baseline.draft().linked(slot.input()).isPresent() && baseline.status() == 409;
        if (proved.isEmpty() && !found && worthSearching(form, slot.input())) {
            ranked.addAll(plausible.anywhere(form, slot));
        }
        return ranked;
    }

    /** A place in a path is searched by its two simplest operations only, and not at all while its own list is empty or fails. */
    private boolean worthSearching(Endpoint form, Input input) {
        Route.Variable place = form.route().variable(input).orElse(null);
        if (place == null) {
            return true;
        }
        return !listedEmpty(place)
                && samePlace(form, input).keySet().stream()
                        .filter(other ->
                                history.failing(other.name()) || other.name().equals(form.name()))
                        .sorted(Comparator.comparing(
                                        (Endpoint other) -> other.effect().writes())
                                .thenComparingInt(other -> other.route().shape().length()))
                        .limit(2)
                        .anyMatch(other -> other.name().equals(form.name()))
                && form.route().variables().stream()
                        .limit(form.route().variables().size() - 1L)
                        .noneMatch(this::listedEmpty);
    }

    private boolean listedEmpty(Route.Variable variable) {
        return catalog.at(variable.collection(), "GET")
                .filter(list -> list.route().variables().isEmpty()
                        && (pool.heardFrom(list.name()) || history.failing(list.name())))
                .filter(list -> pool.fields(list.name()).stream()
                        .noneMatch(field -> field.name().contains("*")
                                || Pointers.segments(field.name()).size() > 2))
                .isPresent();
    }

    /** The edges by which operations have had a 2xx at the same place in a path. */
    private Set<EdgeKey> knownSources(Endpoint form, InputSlot slot) {
        Set<EdgeKey> sources = new LinkedHashSet<>();
        samePlace(form, slot.input()).forEach((other, input) -> {
            EdgeKey served = history.served(other.name()).get(input);
            if (served != null
                    && graph.find(served).filter(edge -> !graph.allows(edge)).isEmpty()) {
                sources.add(served);
            }
        });
        return sources;
    }

    /** The operations at and below a path variable, each with its own name for it; for any other input, just this one. */
    private Map<Endpoint, Input> samePlace(Endpoint form, Input input) {
        Route.Variable place = form.route().variable(input).orElse(null);
        if (place == null) {
            return Map.of(form, input);
        }
        Map<Endpoint, Input> inputs = new LinkedHashMap<>();
        for (Endpoint other : catalog.endpoints()) {
            other.route().variables().stream()
                    .filter(variable -> variable.slot().equals(place.slot()))
                    .forEach(variable -> inputs.put(other, variable.input()));
        }
        return inputs;
    }
}
