package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;
import org.jspecify.annotations.Nullable;

/** Holds the credentials in force: logs in when first needed, and again shortly before a token runs out. */
final class Authenticator {
    private static final double RENEW_AT = 0.8;
    private static final int TICKETS_MASKED = 4;
    private static final int MAX_LOGIN_BYTES = 1 << 20;
    private static final int MAX_QUOTED = 160;
    private static final Duration RETRY_FAILED_RENEWAL = Duration.ofSeconds(2);

    /** The grants in force, with the {@link System#nanoTime} of their login and the nanoseconds they are good for. */
    record Pass(List<Grant> grants, long since, long goodFor) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - since);
        }
    }

    private final HttpUrl base;
    private final Credentials credentials;
    private final Line line;
    private final List<Grant> ordinary;
    private final Set<String> identities = ConcurrentHashMap.newKeySet();
    private final Deque<Login.Ticket> tickets = new ArrayDeque<>();
    private final Csrf csrf;
    private volatile Masker masker;
    private @Nullable Pass pass;

    Authenticator(HttpUrl base, Credentials credentials, Line line) {
        this.base = base;
        this.credentials = credentials;
        this.line = line;
        this.ordinary =
                credentials.grants().stream().filter(grant -> !grant.secret()).toList();
        this.masker = masker(credentials, List.of());
        this.csrf = new Csrf(credentials.grants());
        remember(credentials.identities());
    }

    /** What is sent even on an anonymous call. */
    List<Grant> ordinary() {
        return ordinary;
    }

    boolean logsIn() {
        return credentials.login().isPresent();
    }

    Csrf csrf() {
        return csrf;
    }

    Masker masker() {
        return masker;
    }

    boolean identifies(String value) {
        return identities.contains(value.toLowerCase(Locale.ROOT));
    }

    synchronized Pass current() {
        if (pass == null || System.nanoTime() - pass.since() > pass.goodFor()) {
            pass = credentials
                    .login()
                    .map(this::logIn)
                    .orElseGet(() -> new Pass(credentials.grants(), System.nanoTime(), Long.MAX_VALUE));
        }
        return pass;
    }

    /** Logs in again, unless another thread has done so since that pass was taken. */
    synchronized void renew(Pass refused) {
        if (refused.equals(pass)) {
            credentials.login().ifPresent(login -> pass = logIn(login));
        }
    }

    private Pass logIn(Login login) {
        Outgoing request = login.request(base);
        if (Urls.sameOrigin(request.url(), base)) {
            // A gateway before the API may want its fixed headers on the login too.
            List<Header> own = request.headers();
            request = request.with(
                    credentials.grants().stream()
                            .filter(grant -> Header.first(own, grant.name()).isEmpty())
                            .toList(),
                    Grant::value);
        }
        long started = System.nanoTime();
        Reply reply = line.send(request, MAX_LOGIN_BYTES);
        boolean answered = reply.outcome() == Transfer.Outcome.ANSWERED;
        if (pass != null && (!answered || reply.status() == 429 || reply.status() >= 500)) {
            // A server that is down is the run's to wait for; the old token may yet serve.
            return new Pass(pass.grants(), System.nanoTime(), RETRY_FAILED_RENEWAL.toNanos());
        }
        if (!answered || reply.status() >= 400) {
            throw new UserError("the login at " + Urls.shown(request.url()) + " failed: "
                    + (answered ? "it answered " + reply.status() + complaint(reply) : masker.mask(reply.detail())));
        }
        Login.Ticket ticket = login.ticket(request.url(), reply);
        csrf.observe(request, reply);
        tickets.addFirst(ticket);
        if (tickets.size() > TICKETS_MASKED) {
            tickets.removeLast();
        }
        masker = masker(credentials, tickets);
        ticket.secrets().forEach(secret -> remember(Jwt.identities(secret)));
        Duration lifetime = ticket.lifetime();
        return new Pass(
                Stream.concat(credentials.grants().stream(), ticket.grants().stream())
                        .toList(),
                started,
                lifetime == null ? Long.MAX_VALUE : (long) (lifetime.toNanos() * RENEW_AT));
    }

    private String complaint(Reply reply) {
        JsonNode body = masker.mask(reply.body()).json();
        return Stream.of("error_description", "detail", "message", "error", "title")
                .map(member -> body.path(member)
                        .asText("")
                        .replaceAll("[\\p{Cc}\\s]+", " ")
                        .strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .map(text -> " (" + text.substring(0, Math.min(text.length(), MAX_QUOTED)) + ")")
                .orElse("");
    }

    private void remember(Set<String> names) {
        names.stream().filter(name -> !name.isEmpty()).forEach(name -> identities.add(name.toLowerCase(Locale.ROOT)));
    }

    private static Masker masker(Credentials credentials, Collection<Login.Ticket> tickets) {
        Set<String> secrets = new HashSet<>(credentials.secrets());
        List<Grant> grants = new ArrayList<>(credentials.grants());
        for (Login.Ticket ticket : tickets) {
            secrets.addAll(ticket.secrets());
            grants.addAll(ticket.grants());
        }
        return new Masker(
                secrets,
                grants.stream().filter(Grant::secret).map(Grant::name).collect(Collectors.toSet()),
                credentials.identities());
    }
}
