package org.apipilot.safety;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.api.Route;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.event.Obstacle;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Role;
import org.apipilot.settings.Settings;
import org.apipilot.wording.Danger;
import org.apipilot.wording.Meaning;

/** Which operations are not sent at all, and what the tester has released. */
public final class Holds {
    private final Catalog catalog;
    private final Settings.Writes writes;
    private final Set<Kind> mayUse = new HashSet<>();
    private final List<Selector> allow;
    private final List<Selector> include;
    private final List<Selector> exclude;
    private final Map<String, Optional<Obstacle>> decided = new HashMap<>();

    /** @throws UserError for a selector that matches nothing, since a mistyped exclusion would protect nothing */
    public Holds(Catalog catalog, Settings.Safety safety) {
        this.catalog = catalog;
        Api api = catalog.api();
        safety.mayUse()
                .forEach(name -> mayUse.add(catalog.kinds()
                        .named(name)
                        .orElseThrow(() ->
                                new UserError("--may-use '" + name + "' names no kind of record; the kinds are "
                                        + Words.clip(
                                                catalog.kinds().all().stream()
                                                        .map(kind -> kind.name().replace(' ', '-'))
                                                        .sorted()
                                                        .collect(Collectors.joining(", ")),
                                                400)))));
        writes = safety.writes();
        allow = selectors(api, "--allow", safety.allow());
        include = selectors(api, "--include", safety.include());
        exclude = selectors(api, "--exclude", safety.exclude());
    }

    private static List<Selector> selectors(Api api, String flag, List<String> texts) {
        List<Selector> selectors = texts.stream().map(Selector::parse).toList();
        for (Selector selector : selectors) {
            if (api.operations().stream().noneMatch(selector::matches)) {
                throw new UserError(
                        flag + " '" + selector.text()
                                + "' matches no operation; give a name such as 'GET /items/{id}', or method:, path:, tag: or id: and a pattern");
            }
        }
        return selectors;
    }

    public Optional<Obstacle> on(Endpoint endpoint) {
        return decided.computeIfAbsent(endpoint.name(), name -> decide(endpoint));
    }

    /** Holds an operation for the rest of the run, since it has changed a record that was not the session's. */
    public void add(Endpoint endpoint, String reason) {
        if (!allowed(endpoint)) {
            decided.put(
                    endpoint.name(),
                    Optional.of(new Obstacle(Obstacle.Kind.HELD, reason, "Use --allow '" + endpoint.name() + "'.")));
        }
    }

    Settings.Writes writes() {
        return writes;
    }

    public boolean mayUse(Kind kind) {
        return mayUse.contains(kind);
    }

    /** Whether the tester named the operation with {@code --allow}. */
    public boolean allowed(Endpoint endpoint) {
        return any(allow, endpoint.operation());
    }

    private Optional<Obstacle> decide(Endpoint endpoint) {
        Operation operation = endpoint.operation();
        if (any(exclude, operation) || (!include.isEmpty() && !any(include, operation))) {
            return Optional.of(new Obstacle(Obstacle.Kind.EXCLUDED, "It is left out by --include or --exclude.", ""));
        }
        if (writes == Settings.Writes.NONE && !operation.reads()) {
            return Optional.of(new Obstacle(Obstacle.Kind.HELD, "The write mode is none.", "Use --writes own."));
        }
        Optional<String> reason = danger(endpoint)
                .filter(danger -> !dependsOnTarget(endpoint, danger))
                .map(Danger::description)
                .or(() -> changesCaller(endpoint)
                        ? Optional.of("a change of the tester's own account")
                        : Optional.empty());
        return reason.filter(any -> !allowed(endpoint))
                .map(danger -> new Obstacle(
                        Obstacle.Kind.HELD, "It looks like " + danger + ".", "Use --allow '" + endpoint.name() + "'."));
    }

    Optional<Danger> danger(Endpoint endpoint) {
        Route route = endpoint.route();
        // Some servers log out or shut down on a GET, but reading about such things is harmless.
        return endpoint.effect().writes()
                ? Danger.mentionedIn(Words.key(String.join(" ", route.literals()) + " "
                        + endpoint.operation().id()))
                : Danger.namedBy(route.endsInVariable() ? "" : Words.key(String.join(" ", route.lastWords())));
    }

    /** Restarting a job of our own is harmless, and so is emptying one collection of a disposable server at the end. The guard decides those by their values. */
    private boolean dependsOnTarget(Endpoint endpoint, Danger danger) {
        Route route = endpoint.route();
        boolean namesRecord = !route.variables().isEmpty()
                || endpoint.inputs().stream()
                        .anyMatch(slot -> slot.required()
                                && Meaning.of(slot.input().leaf()).isId());
        boolean oneCollection = writes == Settings.Writes.ANY
                && danger == Danger.RESET
                && route.literals().size() > 1
                && catalog.at(route.parent(), "GET").isPresent()
                && !Danger.aboutCaller(route.literals());
        return endpoint.effect().changes() && danger != Danger.IMPERSONATION && (namesRecord || oneCollection);
    }

    /** A path such as {@code /user} is the caller's own, unless users are a kind that the operation picks from by a key. */
    private boolean changesCaller(Endpoint endpoint) {
        Role role = catalog.kinds().role(endpoint);
        boolean picksRecord = (role == Role.UPDATE || role == Role.DELETE)
                && catalog.kinds().of(endpoint).has(Role.CREATE)
                && !endpoint.inputs().isEmpty();
        return endpoint.effect().changes()
                && endpoint.route().variables().isEmpty()
                && Danger.aboutCaller(endpoint.route().literals())
                && !picksRecord;
    }

    private static boolean any(List<Selector> selectors, Operation operation) {
        return selectors.stream().anyMatch(selector -> selector.matches(operation));
    }
}
