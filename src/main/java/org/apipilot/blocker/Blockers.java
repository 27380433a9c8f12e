package org.apipilot.blocker;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Words;
import org.apipilot.event.Obstacle;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Role;
import org.apipilot.wording.Passwords;

/** Groups uncovered operations by root cause, and words each group. */
public final class Blockers {
    private static final Pattern VARYING = Pattern.compile("'[^']*'|\"[^\"]*\"|\\S*\\d\\S*");

    private final Catalog catalog;
    private final RootCauses causes;
    private final Map<String, Obstacle> obstacles;

    private Blockers(Catalog catalog, Map<String, Obstacle> obstacles) {
        this.catalog = catalog;
        this.causes = new RootCauses(catalog, obstacles);
        this.obstacles = obstacles;
    }

    /**
     * The blocker that holds up most operations comes first. Each operation that is not excluded belongs to exactly one.
     *
     * @param obstacles of every operation that is not covered
     */
    public static List<Blocker> of(Catalog catalog, Map<String, Obstacle> obstacles) {
        return new Blockers(catalog, obstacles).rank();
    }

    private List<Blocker> rank() {
        Map<Endpoint, RootCauses.Root> roots = new LinkedHashMap<>();
        catalog.endpoints().stream()
                .filter(endpoint -> obstacles.containsKey(endpoint.name())
                        && obstacle(endpoint).kind() != Obstacle.Kind.EXCLUDED)
                .forEach(endpoint -> roots.put(endpoint, causes.of(endpoint)));
        Set<Endpoint> awaited = roots.values().stream()
                .filter(root -> root.lacking() != null)
                .flatMap(root -> Stream.ofNullable(root.operation()))
                .collect(Collectors.toSet());
        Map<String, Map<Endpoint, RootCauses.Root>> groups = new LinkedHashMap<>();
        roots.forEach((endpoint, root) -> groups.computeIfAbsent(key(root, awaited), key -> new LinkedHashMap<>())
                .put(endpoint, root));
        return groups.entrySet().stream()
                .map(group -> describe(Words.digest(group.getKey(), 6), group.getValue()))
                .sorted(Comparator.comparingInt(blocker -> -blocker.operations().size()))
                .toList();
    }

    /** Operations that fail in the same words are one cause, unless others wait for what one of them makes. */
    private String key(RootCauses.Root root, Set<Endpoint> awaited) {
        Endpoint operation = root.operation();
        if (operation == null) {
            return "kind " + root.lacking();
        }
        Obstacle obstacle = obstacles.get(operation.name());
        if (obstacle != null && obstacle.kind() == Obstacle.Kind.UNTRIED) {
            return "untried";
        }
        if (obstacle != null && !obstacle.recordKind().isEmpty()) {
            return "use " + obstacle.recordKind();
        }
        if (obstacle != null && shutOut(operation, obstacle)) {
            return "credentials " + obstacle.status();
        }
        return obstacle == null || awaited.contains(operation) || wantsFile(operation, obstacle)
                ? operation.name()
                : obstacle.status() + VARYING.matcher(obstacle.reason()).replaceAll("");
    }

    private Blocker describe(String id, Map<Endpoint, RootCauses.Root> members) {
        List<String> operations = members.keySet().stream().map(Endpoint::name).toList();
        RootCauses.Root root = members.values().stream()
                .collect(Collectors.groupingBy(Function.identity(), LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Comparator.comparing((Map.Entry<RootCauses.Root, Long> entry) ->
                                entry.getKey().lacking() != null)
                        .thenComparing(Map.Entry::getValue))
                .orElseThrow()
                .getKey();
        Kind lacking = root.lacking();
        Endpoint operation = root.operation();
        String count = Words.count(operations.size(), "operation");
        String waiting = count + (operations.size() == 1 ? " waits" : " wait");
        if (operation == null) {
            Kind kind = Objects.requireNonNull(lacking);
            return new Blocker(
                    id,
                    "No " + kind + (kind.has(Role.LIST) ? " exists" : " is known"),
                    waiting + " for one, and no operation is known to make one.",
                    valueOf(kind, members.keySet()),
                    operations);
        }
        Obstacle obstacle = obstacles.get(operation.name());
        if (obstacle != null && obstacle.kind() == Obstacle.Kind.UNTRIED) {
            return new Blocker(
                    id,
                    "The run did not get to everything",
                    waiting + " to be tried.",
                    new Remedy.RunLonger(),
                    operations);
        }
        if (obstacle != null && !obstacle.recordKind().isEmpty()) {
            return new Blocker(
                    id,
                    "Writes need an existing " + obstacle.recordKind(),
                    waiting + " for your permission to refer to one that this session did not create.",
                    new Remedy.MayUse(obstacle.recordKind()),
                    operations);
        }
        if (obstacle != null && shutOut(operation, obstacle)) {
            return new Blocker(
                    id,
                    obstacle.status() == 401
                            ? "The server wants valid credentials"
                            : "These credentials lack a permission",
                    waiting + ". " + sentence(obstacle.reason()),
                    new Remedy.GiveCredentials(),
                    operations);
        }
        if (lacking != null) {
            String state = root.byProduct() || obstacle == null
                    ? RootCauses.file(operation).isPresent() ? "needs a file." : "has not so far."
                    : switch (obstacle.kind()) {
                        case EXCLUDED -> "is excluded.";
                        case HELD -> "is held. " + sentence(obstacle.reason());
                        default ->
                            (wantsFile(operation, obstacle) ? "needs a file. " : "does not succeed. ")
                                    + sentence(obstacle.reason());
                    };
            return new Blocker(
                    id,
                    "No " + lacking + (causes.missing(lacking) ? " exists" : " can be created"),
                    waiting + " for one. " + operation.name() + (root.byProduct() ? " probably" : "")
                            + " makes it, and " + state,
                    remedy(operation, List.of(operation.name())),
                    operations);
        }
        return alone(id, operation, operations);
    }

    /** For operations that nothing else waits for. */
    private Blocker alone(String id, Endpoint first, List<String> operations) {
        Obstacle obstacle = obstacle(first);
        String subject =
                first.name() + (operations.size() == 1 ? " is" : " and " + (operations.size() - 1) + " more are");
        String title = switch (obstacle.kind()) {
            case HELD -> subject + " held for safety";
            case BLOCKED -> subject + " waiting for a value";
            default ->
                wantsFile(first, obstacle)
                        ? first.name() + " needs a file"
                        : subject + (notOffered(obstacle) ? " not offered by the server" : " refused");
        };
        return new Blocker(id, title, sentence(obstacle.reason()), remedy(first, operations), operations);
    }

    private Remedy remedy(Endpoint operation, List<String> alike) {
        Obstacle obstacle = obstacles.get(operation.name());
        if (obstacle != null && obstacle.kind() == Obstacle.Kind.EXCLUDED) {
            return new Remedy.ChangeSettings("Change --include or --exclude.");
        }
        if (obstacle != null && notOffered(obstacle)) {
            return new Remedy.ChangeSettings("Switch the feature on in the server, or leave it out with --exclude.");
        }
        if (obstacle != null && obstacle.kind() == Obstacle.Kind.HELD) {
            if (obstacle.input() != null && obstacle.advice().contains("--generators")) {
                return new Remedy.GiveValue(Map.of(operation.name(), obstacle.input()));
            }
            return obstacle.allowable()
                    ? new Remedy.Allow(alike)
                    : obstacle.advice().contains("--")
                            ? new Remedy.ChangeSettings(obstacle.advice())
                            : new Remedy.RunLonger();
        }
        if (obstacle != null && obstacle.kind() == Obstacle.Kind.BLOCKED && obstacle.input() != null) {
            Map<String, Input> inputs = new LinkedHashMap<>();
            alike.forEach(name -> inputs.put(
                    name, Objects.requireNonNullElse(obstacle(catalog.get(name)).input(), obstacle.input())));
            return new Remedy.GiveValue(inputs);
        }
        return RootCauses.file(operation)
                .filter(input -> obstacle == null || wantsFile(operation, obstacle))
                .<Remedy>map(input -> new Remedy.GiveFile(operation.name(), input))
                .orElse(new Remedy.EditRequest(operation.name()));
    }

    private Remedy valueOf(Kind kind, Set<Endpoint> waiting) {
        Map<String, Input> inputs = new LinkedHashMap<>();
        for (Endpoint endpoint : waiting) {
            endpoint.inputs().stream()
                    .filter(slot -> slot.required() && slot.schema().scalar())
                    .map(InputSlot::input)
                    .filter(input -> catalog.kinds()
                            .namedBy(endpoint, input)
                            .filter(named -> named.name().equals(kind.name()))
                            .isPresent())
                    .findFirst()
                    .ifPresent(input -> inputs.put(endpoint.name(), input));
        }
        return inputs.isEmpty()
                ? new Remedy.EditRequest(waiting.iterator().next().name())
                : new Remedy.GiveValue(inputs);
    }

    private static boolean wantsFile(Endpoint operation, Obstacle obstacle) {
        return obstacle.kind() == Obstacle.Kind.REFUSED
                && obstacle.status() != 404
                && !notOffered(obstacle)
                && RootCauses.file(operation).isPresent();
    }

    private static boolean notOffered(Obstacle obstacle) {
        return obstacle.status() == 405 || obstacle.status() == 501;
    }

    /** A login's own 401 is about its body, not about the tester's credentials. */
    private static boolean shutOut(Endpoint operation, Obstacle obstacle) {
        return obstacle.status() == 403
                || (obstacle.status() == 401
                        && operation.inputs().stream()
                                .noneMatch(slot -> slot.required()
                                        && Passwords.names(slot.input().leaf())));
    }

    private Obstacle obstacle(Endpoint endpoint) {
        return Objects.requireNonNull(obstacles.get(endpoint.name()));
    }

    private static String sentence(String text) {
        return text.matches("(?s).*[.!?…]") ? text : text + ".";
    }
}
