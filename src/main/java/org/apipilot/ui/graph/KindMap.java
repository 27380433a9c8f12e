package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Words;
import org.apipilot.graph.Claim;
import org.apipilot.graph.ClaimKey;
import org.apipilot.graph.EdgeKey;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.ClaimTree;

/** The API as a person would draw it: a box for each kind, and a line where a claim leads from one kind to another. */
final class KindMap {
    /** How many operations all boxes together list before they only count them. */
    private static final int LINES = 100;

    private static final int FEWEST_LINES = 3;
    private static final int MOST_LINES = 9;
    private static final int LINES_IN_FOCUS = 28;

    private static final Comparator<ClaimRow> BEST_FIRST =
            Comparator.comparing(Look::of).thenComparing(ClaimRow::claim, ClaimTree.UNBLOCKING_FIRST);

    private record Ends(String from, String to) {}

    private final Catalog catalog;
    private final List<Kind> kinds;

    KindMap(Api api) {
        catalog = new Catalog(api);
        kinds = catalog.kinds().all().stream()
                .filter(kind -> !kind.roles().isEmpty())
                .toList();
    }

    /** @param focus the one kind to show with its neighbours; empty for all kinds */
    List<Vertex> vertices(String focus, List<Claim> claims) {
        if (focus.isEmpty()) {
            int lines = Math.min(MOST_LINES, LINES / Math.max(1, kinds.size()));
            return kinds.stream()
                    .map(kind -> box(kind, lines < FEWEST_LINES ? 0 : lines))
                    .toList();
        }
        Set<String> near = new LinkedHashSet<>(Set.of(focus));
        claims.stream()
                .flatMap(claim -> ends(claim).stream())
                .filter(ends -> ends.from().equals(focus) || ends.to().equals(focus))
                .forEach(ends -> near.addAll(List.of(ends.from(), ends.to())));
        return kinds.stream()
                .filter(kind -> near.contains(kind.name()))
                .map(kind -> box(kind, kind.name().equals(focus) ? LINES_IN_FOCUS : 0))
                .toList();
    }

    /** The claims between each two kinds, merged into one line. In focus, only that kind's lines. */
    List<Link> links(String focus, List<Vertex> vertices, List<Claim> claims) {
        Set<String> drawn = vertices.stream().map(Vertex::id).collect(Collectors.toSet());
        Map<Ends, List<ClaimRow>> parallel = new LinkedHashMap<>();
        for (Claim claim : claims) {
            ends(claim).stream()
                    .filter(ends ->
                            !ends.from().equals(ends.to()) && drawn.contains(ends.from()) && drawn.contains(ends.to()))
                    .filter(ends -> focus.isEmpty()
                            || ends.from().equals(focus)
                            || ends.to().equals(focus))
                    .forEach(ends -> parallel.computeIfAbsent(ends, unused -> new ArrayList<>())
                            .add(ClaimRow.of(claim)));
        }
        List<Link> links = new ArrayList<>();
        parallel.forEach((ends, rows) -> {
            rows.sort(BEST_FIRST);
            links.add(new Link(
                    ends.from(), ends.to(), rows, label(rows), parent(ends.to()).equals(Optional.of(ends.from()))));
        });
        return links;
    }

    /** The claims that begin or end at each kind, its own keys among them. */
    Map<String, List<ClaimRow>> claimsByKind(List<Claim> claims) {
        Map<String, List<ClaimRow>> byKind = new LinkedHashMap<>();
        claims.stream()
                .map(ClaimRow::of)
                .sorted(BEST_FIRST)
                .forEach(row -> ends(row.claim()).stream()
                        .flatMap(ends -> Stream.of(ends.from(), ends.to()))
                        .distinct()
                        .forEach(kind -> byKind.computeIfAbsent(kind, unused -> new ArrayList<>())
                                .add(row)));
        return byKind;
    }

    /** The lines that decide the layout: parents stand before their children, and other kinds before those that name them. */
    List<Link> skeleton(String focus, List<Link> links) {
        Graph graph = new Graph();
        return links.stream()
                .filter(link -> link.structural()
                        || !focus.isEmpty()
                        || (parent(link.to()).isEmpty() && link.look().compareTo(Look.INCONCLUSIVE) < 0))
                .sorted(Comparator.comparing((Link link) -> !link.structural())
                        .thenComparing(Link::look)
                        .thenComparing(
                                link -> link.rows().get(0).claim().key().place().inPath())
                        .thenComparingDouble(link -> -link.rows().get(0).claim().score()))
                .filter(link -> graph.addUnlessCyclic(link.from(), link.to()))
                .toList();
    }

    private static final class Graph {
        private final Map<String, List<String>> next = new LinkedHashMap<>();

        boolean addUnlessCyclic(String from, String to) {
            return !reaches(to, from, new LinkedHashSet<>())
                    && next.computeIfAbsent(from, unused -> new ArrayList<>()).add(to);
        }

        private boolean reaches(String from, String goal, Set<String> seen) {
            return from.equals(goal)
                    || (seen.add(from)
                            && next.getOrDefault(from, List.of()).stream().anyMatch(step -> reaches(step, goal, seen)));
        }
    }

    /**
     * A kind's key in a path reaches everything below it, but is drawn only to the kinds directly below. Another kind's
     * field that fits there refers to the kind that the path names.
     */
    private Set<Ends> ends(Claim claim) {
        String from = catalog.kinds()
                .named(claim.key().kind())
                .filter(kind -> !kind.roles().isEmpty())
                .orElseGet(() ->
                        catalog.kinds().of(catalog.get(claim.edges().get(0).source())))
                .name();
        Set<Ends> ends = new LinkedHashSet<>();
        Set<String> seen = new LinkedHashSet<>();
        for (EdgeKey edge : claim.edges()) {
            if (!seen.add(edge.target())) {
                continue;
            }
            Endpoint target = catalog.get(edge.target());
            String to = catalog.kinds().of(target).name();
            Optional<Kind> named = Optional.ofNullable(edge.input())
                    .flatMap(target.route()::variable)
                    .map(catalog.kinds()::at);
            if (named.isEmpty() || named.get().roles().isEmpty()) {
                ends.add(new Ends(from, to));
            } else if (!named.get().name().equals(from)) {
                ends.add(new Ends(from, named.get().name()));
            } else if (to.equals(from) || nearestOther(target.route(), to).equals(from)) {
                ends.add(new Ends(from, to));
            }
        }
        return ends;
    }

    /** The kind of the last variable in a path that does not name the operation's own kind. */
    private String nearestOther(Route route, String own) {
        return route.variables().stream()
                .map(catalog.kinds()::at)
                .filter(kind -> !kind.name().equals(own) && !kind.roles().isEmpty())
                .map(Kind::name)
                .reduce("", (outer, inner) -> inner);
    }

    private Optional<String> parent(String name) {
        return catalog.kinds().named(name).stream()
                .flatMap(kind -> kind.parents().stream())
                .filter(parent -> kinds.stream().anyMatch(kind -> kind.name().equals(parent)))
                .reduce((outer, inner) -> inner);
    }

    /** Such as {@code id}, {@code id → assignee_id} or {@code id +2}. */
    private static String label(List<ClaimRow> rows) {
        ClaimKey key = rows.get(0).claim().key();
        Input input = key.place().input();
        String words = input == null
                ? "comes first"
                : input.inPath() || input.leaf().isEmpty() || input.leaf().equals(key.field())
                        ? key.field()
                        : key.field() + " → " + input.leaf();
        long alike = rows.stream()
                .filter(row -> Look.of(row) == Look.of(rows.get(0)))
                .count();
        return Words.clip(words, 26) + (alike == 1 ? "" : " +" + (alike - 1));
    }

    private static Vertex box(Kind kind, int lines) {
        List<String> operations = kind.roles().keySet().stream()
                .sorted(Comparator.comparing((Endpoint endpoint) ->
                                Objects.requireNonNull(kind.roles().get(endpoint)))
                        .thenComparingInt(endpoint -> endpoint.name().length()))
                .map(Endpoint::name)
                .toList();
        return Vertex.kind(kind.name(), operations, Math.min(lines, operations.size()), lines == LINES_IN_FOCUS);
    }
}
