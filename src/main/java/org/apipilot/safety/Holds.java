package org.apipilot.safety;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.api.Api;
import org.apipilot.api.Operation;
import org.apipilot.api.Route;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.event.Obstacle;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Settings;

/** Decides, from the document and the settings alone, which operations are not sent at all. */
public final class Holds {
    private static final Map<String, Pattern> DANGERS = Collections.unmodifiableMap(new TreeMap<>(Map.of(
            "a shutdown or restart",
            Pattern.compile("\\b(shutdown|shut down|restart|reboot|halt|poweroff|power off|quit)\\b"),
            "a reset",
            Pattern.compile("\\b(reset|wipe)\\b"),
            "a change of who is logged in",
            Pattern.compile("\\b(impersonate|impersonation|switch user|sudo)\\b"),
            "a logout",
            Pattern.compile("\\b(logout|log out|logoff|signout|sign out)\\b"))));
    private static final Set<String> SELF =
            Set.of("me", "self", "myself", "my", "account", "profile", "user", "current-user", "whoami");
    private static final Pattern CREDENTIAL = Pattern.compile("\\b(password|credential|session|token|api key)\\b");

    private final Settings.Writes writes;
    private final List<Selector> allow;
    private final List<Selector> include;
    private final List<Selector> exclude;
    private final Map<String, Optional<Obstacle>> decided = new HashMap<>();

    /** @throws UserError for a selector that matches nothing, since a mistyped exclusion would protect nothing */
    public Holds(Api api, Settings.Safety safety) {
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
        return allowed(endpoint)
                ? Optional.empty()
                : danger(endpoint)
                        .map(danger -> new Obstacle(
                                Obstacle.Kind.HELD,
                                "It looks like " + danger + ".",
                                "Use --allow '" + endpoint.name() + "'."));
    }

    private static Optional<String> danger(Endpoint endpoint) {
        Route route = endpoint.route();
        Operation operation = endpoint.operation();
        String path = Words.key(String.join(" ", route.literals()));
        // Some servers log out or shut down on a GET, but reading about such things is harmless.
        String wording = operation.reads()
                ? (route.endsInVariable() ? "" : route.resource())
                : path + " " + Words.key(operation.id());
        for (Map.Entry<String, Pattern> danger : DANGERS.entrySet()) {
            Matcher matcher = danger.getValue().matcher(wording);
            if (operation.reads() ? matcher.matches() : matcher.find()) {
                return Optional.of(danger.getKey());
            }
        }
        boolean unnamed = route.variables().isEmpty();
        boolean self = route.literals().stream().anyMatch(segment -> SELF.contains(segment.toLowerCase(Locale.ROOT)));
        boolean ownAccount = endpoint.effect().changes()
                && unnamed
                && (self || CREDENTIAL.matcher(path).find());
        return ownAccount ? Optional.of("a change of the tester's own account") : Optional.empty();
    }

    private static boolean any(List<Selector> selectors, Operation operation) {
        return selectors.stream().anyMatch(selector -> selector.matches(operation));
    }
}
