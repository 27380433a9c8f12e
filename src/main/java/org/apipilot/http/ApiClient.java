package org.apipilot.http;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.HttpUrl;
import org.apipilot.api.Operation;
import org.apipilot.common.Bytes;
import org.apipilot.common.UserError;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Transport;

/** Sends calls to the API under test, and to no other origin. */
public final class ApiClient implements Transport {
    private static final int MAX_WAITS = 4;
    private static final Duration FIRST_WAIT = Duration.ofMillis(500);
    /** For all the waits of one call together. */
    private static final Duration MAX_WAIT = Duration.ofSeconds(60);

    /** A longer wait may be one operation's own limit, and is first tried as that. */
    private static final Duration LONG_WAIT = Duration.ofSeconds(10);

    private final HttpUrl base;
    private final boolean hasCredentials;
    private final long maxResponseBytes;
    private final Requests requests;
    private final Line line;
    private final Authenticator authenticator;
    private final Refusals refusals;
    private final Pacer pacer;
    /** Operations for which waiting did not help, and so is not tried until they answer otherwise. */
    private final Set<String> throttled = ConcurrentHashMap.newKeySet();

    /** For operations that were told to wait long, the {@link System#nanoTime} at which they may be sent again. */
    private final Map<String, Long> closedUntil = new ConcurrentHashMap<>();

    private final AtomicBoolean lastWasRefused = new AtomicBoolean();
    private volatile boolean everAnswered;

    /** Sends nothing, and logs in only when the first call needs it. */
    public ApiClient(String baseUrl, Credentials credentials, Connection connection, Settings.Wire limits) {
        if (limits.maxResponseBytes() < 1) {
            throw new UserError("the cap on a response must be at least 1 byte");
        }
        base = Urls.parse(baseUrl);
        hasCredentials = !credentials.isEmpty();
        maxResponseBytes = limits.maxResponseBytes();
        requests = new Requests(base);
        line = new Line(connection, limits.timeout());
        line.client(base);
        authenticator = new Authenticator(base, credentials, line);
        refusals = new Refusals(credentials);
        pacer = new Pacer(limits.requestsPerSecond());
    }

    @Override
    public List<Transfer> send(Operation operation, Call call) {
        Long opens = closedUntil.get(operation.name());
        if (opens != null && opens - System.nanoTime() > 0) {
            return List.of(unsent(operation, "the server's rate limit for this operation has not passed"));
        }
        Outgoing request;
        try {
            request = requests.build(operation, call);
        } catch (Unsendable e) {
            return List.of(unsent(operation, String.valueOf(e.getMessage())));
        }
        boolean identified = hasCredentials && !call.anonymous();
        List<Transfer> transfers = new ArrayList<>(1);
        Backoff backoff = new Backoff();
        boolean renewed = false;
        String note = "";
        while (pacer.awaitTurn()) {
            Authenticator.Pass pass = identified ? authenticator.current() : null;
            Transfer transfer = transfer(request, pass == null ? authenticator.ordinary() : pass.grants(), note);
            transfers.add(transfer);
            if (transfer.status() != 429) {
                throttled.remove(operation.name());
                lastWasRefused.set(false);
            } else if (backoff.pause(operation, transfer)) {
                note = "sent again after a 429";
                continue;
            }
            if (pass != null && transfer.status() == 401 && !renewed && refusals.loginMayHelp(operation, pass.age())) {
                authenticator.renew(pass);
                renewed = true;
                note = "sent again after a new login";
                continue;
            }
            if (identified) {
                refusals.note(operation, transfer.status());
            }
            break;
        }
        return transfers.isEmpty() ? List.of(unsent(operation, "the run was stopped")) : transfers;
    }

    /** The waits of one call that is answered 429. */
    private final class Backoff {
        private int waits;
        private Duration left = MAX_WAIT;

        /** Holds back every thread's next request; false if the call has waited enough. */
        boolean pause(Operation operation, Transfer refused) {
            if (waits == MAX_WAITS || left.isZero() || throttled.contains(operation.name())) {
                throttled.add(operation.name());
                return false;
            }
            Duration asked = refused.header("Retry-After")
                    .flatMap(value -> Pacer.retryAfter(value, Instant.now()))
                    .orElse(FIRST_WAIT.multipliedBy(1L << waits));
            Duration wait = asked.compareTo(left) < 0 ? asked : left;
            // A delete always waits, since tidying up has no later chance.
            if (!lastWasRefused.getAndSet(true)
                    && wait.compareTo(LONG_WAIT) > 0
                    && !operation.method().equals("DELETE")) {
                closedUntil.put(operation.name(), System.nanoTime() + wait.toNanos());
                return false;
            }
            pacer.pause(wait);
            left = left.minus(wait);
            waits++;
            return true;
        }
    }

    private Transfer transfer(Outgoing request, List<Grant> grants, String note) {
        Instant startedAt = Instant.now();
        long started = System.nanoTime();
        Reply reply =
                line.send(request.with(grants, Grant::value), maxResponseBytes).noting(note);
        long millis = (System.nanoTime() - started) / 1_000_000;
        if (reply.tlsFailure() && !everAnswered) {
            throw new UserError(reply.detail());
        }
        if (reply.status() != 0) {
            everAnswered = true;
        }
        Masker masker = authenticator.masker();
        Outgoing shown = request.with(grants, Grant::masked);
        return new Transfer(
                shown.method(),
                masker.mask(shown.url().toString()),
                masker.mask(shown.headers()),
                masker.mask(shown.body()),
                reply.outcome(),
                reply.status(),
                masker.mask(reply.headers()),
                reply.outcome() == Transfer.Outcome.ANSWERED ? masker.mask(reply.body()) : masker.maskCut(reply.body()),
                masker.mask(reply.detail()),
                startedAt,
                millis);
    }

    private Transfer unsent(Operation operation, String reason) {
        String url = Urls.shown(base).replaceAll("/+$", "") + operation.path();
        return new Transfer(
                operation.method(),
                url,
                List.of(),
                Bytes.EMPTY,
                Transfer.Outcome.UNSENDABLE,
                0,
                List.of(),
                Bytes.EMPTY,
                reason,
                Instant.now(),
                0);
    }

    /**
     * Logs in and sends one GET to the base URL.
     *
     * @return a sentence for the tester
     * @throws UserError if the login fails, nothing answers, or the credentials are refused
     */
    public String testConnection() {
        Transfer transfer = transfer(
                new Outgoing("GET", base, List.of(new Header("Accept", "*/*")), Bytes.EMPTY),
                authenticator.current().grants(),
                "");
        if (transfer.status() == 0) {
            throw new UserError(transfer.detail());
        }
        if (transfer.status() == 401 && hasCredentials) {
            throw new UserError(Urls.shown(base) + " answered 401: it does not accept the credentials");
        }
        String meaning = switch (transfer.status()) {
            case 401 -> ": it wants credentials";
            case 403, 404, 405 -> ", which is usual for a base URL";
            default -> transfer.status() / 100 == 3 ? ", a redirect, which is never followed" : "";
        };
        return "Connected. " + Urls.shown(base) + " answered " + transfer.status() + meaning + ".";
    }

    @Override
    public boolean reachable() {
        return line.accepts(base);
    }

    @Override
    public boolean hasCredentials() {
        return hasCredentials;
    }

    @Override
    public boolean identifiesTester(String value) {
        return authenticator.identifies(value);
    }

    /** Also ends any wait or request in progress. */
    @Override
    public void close() {
        pacer.close();
        line.close();
    }
}
