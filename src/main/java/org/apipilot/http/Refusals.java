package org.apipilot.http;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import org.apipilot.api.Operation;
import org.apipilot.common.UserError;
import org.jspecify.annotations.Nullable;

/**
 * Tells credentials that have stopped working from operations that answer 401 for reasons of their own, such as a
 * login operation or one for another role.
 */
final class Refusals {
    private static final int PATIENCE = 12;
    private static final int LAPSED_OPERATIONS = 3;
    private static final int SECURED_OPERATIONS = 5;
    private static final Duration FRESH = Duration.ofSeconds(30);

    private final boolean logsIn;
    private final @Nullable Instant fixedExpiry;
    private final Set<String> accepted = new HashSet<>();
    private final Set<String> refused = new HashSet<>();
    private final Set<String> refusedSecured = new HashSet<>();
    /** Operations that once succeeded and have answered 401 since. */
    private final Set<String> lapsed = new HashSet<>();
    /** Operations that have succeeded while others were lapsed. */
    private final Set<String> steady = new HashSet<>();

    private int refusals;
    private int lapses;
    private boolean anyOtherAnswer;
    private boolean securedAnswered;
    private boolean acceptedPastExpiry;

    Refusals(Credentials credentials) {
        logsIn = credentials.login().isPresent();
        fixedExpiry = logsIn
                ? null
                : credentials.grants().stream()
                        .flatMap(grant -> Jwt.expiry(grant.token()).stream())
                        .min(Comparator.naturalOrder())
                        .orElse(null);
    }

    /** Whether a new login could cure a 401: not if the operation has refused a fresh token and this one is young. */
    synchronized boolean loginMayHelp(Operation operation, Duration tokenAge) {
        String name = operation.name();
        return logsIn
                && (!refused.contains(name)
                        || (accepted.contains(name) && !lapsed.contains(name))
                        || tokenAge.compareTo(FRESH) > 0);
    }

    /**
     * Notes the last answer to a call that carried the credentials.
     *
     * @throws UserError once it is plain that they do not work
     */
    synchronized void note(Operation operation, int status) {
        String name = operation.name();
        if (status == 401) {
            refuse(operation);
        } else if (status != 0) {
            anyOtherAnswer = true;
            securedAnswered |= operation.secured();
        }
        if (status / 100 == 2) {
            accepted.add(name);
            // The server may disagree with the token, or with our clock.
            acceptedPastExpiry |= operation.secured() && expired();
            if (lapsed.contains(name)) {
                lapsed.clear();
                steady.clear();
                lapses = 0;
            } else if (!lapsed.isEmpty()) {
                steady.add(name);
            }
        }
    }

    private void refuse(Operation operation) {
        String name = operation.name();
        refusals++;
        refused.add(name);
        if (operation.secured()) {
            refusedSecured.add(name);
        }
        if (accepted.contains(name)) {
            lapses++;
            lapsed.add(name);
            steady.remove(name);
        }
        if (expired() && (!acceptedPastExpiry || (accepted.contains(name) && operation.reads()))) {
            throw new UserError("the token expired at " + fixedExpiry
                    + " and the server answers 401; give a new one, or an --auth file that logs in by itself");
        }
        if (lapses >= PATIENCE
                && lapsed.size() >= Math.min(LAPSED_OPERATIONS, accepted.size())
                && lapsed.size() > steady.size()) {
            throw new UserError(
                    "operations that worked now answer 401"
                            + (logsIn
                                    ? " even after a new login; the account may have been locked or changed"
                                    : ": the credentials have expired or been revoked; give new ones, or an --auth file that logs in by itself"));
        }
        if (refusals >= PATIENCE
                && ((!anyOtherAnswer && refused.size() > 1)
                        || (!securedAnswered && refusedSecured.size() >= SECURED_OPERATIONS))) {
            throw new UserError("the server keeps answering 401: it does not accept "
                    + (logsIn ? "what the login gave; check how the auth file sends it" : "the credentials"));
        }
    }

    private boolean expired() {
        return fixedExpiry != null && Instant.now().isAfter(fixedExpiry);
    }
}
