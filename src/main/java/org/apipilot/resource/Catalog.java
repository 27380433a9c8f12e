package org.apipilot.resource;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Route;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Call;
import org.apipilot.wording.Nouns;
import org.apipilot.wording.Verb;
import org.jspecify.annotations.Nullable;

/** An API's operations with their routes, effects and inputs worked out once. */
public final class Catalog {
    private final Api api;
    private final Map<String, Endpoint> byName = new LinkedHashMap<>();
    private final Map<String, List<Endpoint>> byShape = new HashMap<>();

    private final Map<String, Set<String>> pathsByLiteral = new HashMap<>();
    private volatile @Nullable Kinds kinds;

    public Catalog(Api api) {
        this.api = api;
        Map<String, Route> routes = new HashMap<>();
        api.operations().forEach(operation -> routes.computeIfAbsent(operation.path(), Route::of));
        Set<String> shapes = routes.values().stream().map(Route::shape).collect(Collectors.toSet());
        for (String path : routes.keySet()) {
            String[] segments = path.split("/");
            for (int i = 0; i < segments.length; i++) {
                pathsByLiteral
                        .computeIfAbsent(
                                segments.length + " " + i + " " + segments[i].toLowerCase(Locale.ROOT),
                                key -> new TreeSet<>())
                        .add(path);
            }
        }
        for (Operation operation : api.operations()) {
            Route route = Objects.requireNonNull(routes.get(operation.path()));
            boolean hasItems = shapes.contains(route.shape() + "/{}") || shapes.contains(route.shape() + "/{}/{}");
            Effect effect = Effect.of(operation, route, hasItems);
            Route read = hasItems
                            || (effect != Effect.QUERY
                                    && effect != Effect.CREATE
                                    && !route.variables().isEmpty())
                            || !operation.method().equals("POST")
                    ? route
                    : Procedure.of(route)
                            .filter(procedure -> effect != Effect.CREATE || procedure.verb() == Verb.CREATE)
                            .map(procedure -> procedure.applyTo(route, effect))
                            .orElse(route);
            Endpoint endpoint = new Endpoint(operation, read, effect);
            byName.put(endpoint.name(), endpoint);
            byShape.computeIfAbsent(read.shape(), shape -> new ArrayList<>()).add(endpoint);
        }
    }

    public Kinds kinds() {
        Kinds known = kinds;
        if (known == null) {
            known = new Kinds(this);
            kinds = known;
        }
        return known;
    }

    public Api api() {
        return api;
    }

    public Collection<Endpoint> endpoints() {
        return Collections.unmodifiableCollection(byName.values());
    }

    public Endpoint get(String name) {
        Endpoint endpoint = byName.get(name);
        if (endpoint == null) {
            throw new UserError("the document has no operation " + name);
        }
        return endpoint;
    }

    public List<Endpoint> at(String shape) {
        return byShape.getOrDefault(shape, List.of());
    }

    /** Whether no operation makes, lists or reads what a path variable names, as with a namespace that exists once it is used. */
    public boolean implicit(Route.Variable variable) {
        return at(variable.collection()).isEmpty() && at(variable.slot()).isEmpty();
    }

    /** Whether it writes the one record that a GET of the same path reads, with no variable to say whose. */
    public boolean setsGlobally(Endpoint endpoint) {
        return (endpoint.effect() == Effect.UPDATE || endpoint.effect() == Effect.ACTION)
                && endpoint.route().variables().isEmpty()
                && endpoint.operation().body().isPresent()
                && at(endpoint.route().shape() + "/{}").isEmpty()
                && at(endpoint.route().shape(), "GET").isPresent();
    }

    /** The path that a call would reach in place of its own, because a value spells one of that path's literal segments. */
    public Optional<String> shadowing(Endpoint endpoint, Call call) {
        String[] own = endpoint.operation().path().split("/");
        for (int i = 0; i < own.length; i++) {
            if (own[i].matches("\\{[^}]+}")) {
                String value = call.value(Input.path(own[i].substring(1, own[i].length() - 1)))
                        .asText();
                for (String other : pathsByLiteral.getOrDefault(
                        own.length + " " + i + " " + value.toLowerCase(Locale.ROOT), Set.of())) {
                    String[] theirs = other.split("/");
                    if (IntStream.range(0, own.length)
                            .allMatch(j -> own[j].equals(theirs[j])
                                    || (own[j].contains("{")
                                            && (theirs[j].contains("{")
                                                    || call.value(Input.path(own[j].replaceAll("[{}]", "")))
                                                            .asText()
                                                            .equalsIgnoreCase(theirs[j]))))) {
                        return Optional.of(other);
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Of several POSTs at one shape, the one that creates in the plainest way. */
    public Optional<Endpoint> at(String shape, String method) {
        return at(shape).stream()
                .filter(endpoint -> endpoint.operation().method().equals(method))
                .max(Comparator.comparing((Endpoint endpoint) -> endpoint.effect() == Effect.CREATE)
                        .thenComparing(endpoint ->
                                endpoint.route().lastWords().stream().noneMatch(Nouns::manner))
                        .thenComparingInt(
                                endpoint -> endpoint.route().literals().size()));
    }
}
