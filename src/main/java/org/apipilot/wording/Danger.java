package org.apipilot.wording;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.common.Words;

/** Operations whose wording warns of more than a change to a record. */
public enum Danger {
    SHUTDOWN("a shutdown or restart", "shutdown|shut down|restart|reboot|halt|poweroff|power off|quit"),
    RESET("a reset", "reset|wipe"),
    IMPERSONATION("a change of who is logged in", "impersonate|impersonation|switch user|sudo"),
    LOGOUT("a logout", "logout|log out|logoff|signout|sign out");

    private static final Set<String> SELF =
            Set.of("me", "self", "myself", "my", "account", "profile", "user", "current-user", "whoami");
    private static final Pattern CREDENTIAL = Pattern.compile("\\b(password|credential|session|token|api key)\\b");

    private final String description;
    private final Pattern pattern;

    Danger(String description, String words) {
        this.description = description;
        this.pattern = Pattern.compile("\\b(" + words + ")\\b");
    }

    public String description() {
        return description;
    }

    public static Optional<Danger> mentionedIn(String words) {
        return Stream.of(values())
                .filter(danger -> danger.pattern.matcher(words).find())
                .findFirst();
    }

    public static Optional<Danger> namedBy(String words) {
        return Stream.of(values())
                .filter(danger -> danger.pattern.matcher(words).matches())
                .findFirst();
    }

    /** Whether a path with these literal segments is about whoever is logged in. */
    public static boolean aboutCaller(List<String> literals) {
        return literals.stream().anyMatch(segment -> SELF.contains(segment.toLowerCase(Locale.ROOT)))
                || CREDENTIAL.matcher(Words.key(String.join(" ", literals))).find();
    }
}
