package org.apipilot.http;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.apipilot.api.CsrfSource;
import org.apipilot.api.Operation;
import org.apipilot.common.Bytes;
import org.apipilot.common.UserError;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Transport;
import org.jspecify.annotations.Nullable;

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
    private final Authenticator tester;
    private final Authenticator otherUser;
    private final boolean hasOtherUser;
    private final Vault vault;
    private final Outcomes outcomes = new Outcomes();
    private final Refusals refusals;
    private final Pacer pacer;
    /** Operations for which waiting did not help, and so is not tried until they answer otherwise. */
    private final Set<String> throttled = ConcurrentHashMap.newKeySet();

    /** For operations that were told to wait long, the {@link System#nanoTime} at which they may be sent again. */
    private final Map<String, Long> closedUntil = new ConcurrentHashMap<>();

    private final AtomicBoolean lastWasRefused = new AtomicBoolean();
    /** Operations that a new CSRF token did not help. */
    private final Set<String> forbidden = ConcurrentHashMap.newKeySet();

    private volatile List<Operation> allowed = List.of();
    private volatile boolean everAnswered;

    public ApiClient(String baseUrl, Credentials credentials, Connection connection, Settings.Wire limits) {
        this(baseUrl, credentials, Credentials.NONE, connection, limits, new Vault());
    }

    /**
     * Sends nothing, and logs in only when the first call needs it.
     *
     * @param other a second user's credentials
     * @param vault may outlive the client, so that the next one knows the same secrets
     */
    public ApiClient(
            String baseUrl,
            Credentials credentials,
            Credentials other,
            Connection connection,
            Settings.Wire limits,
            Vault vault) {
        if (limits.maxResponseBytes() < 1) {
            throw new UserError("the cap on a response must be at least 1 byte");
        }
        base = Urls.parse(baseUrl);
        hasCredentials = !credentials.isEmpty();
        maxResponseBytes = limits.maxResponseBytes();
        requests = new Requests(base);
        line = new Line(connection, limits.timeout());
        line.client(base);
        tester = new Authenticator(base, credentials, line);
        otherUser = new Authenticator(base, other, line);
        hasOtherUser = !other.isEmpty();
        this.vault = vault;
        refusals = new Refusals(credentials);
        pacer = new Pacer(limits.requestsPerSecond());
    }

    @Override
    public List<Transfer> send(Operation operation, Call call) {
        Long opens = closedUntil.get(operation.name());
        if (opens != null && opens - System.nanoTime() > 0) {
            return List.of(unsent(operation, "the server's rate limit for this operation has not passed"));
        }
        try {
            return new Sending(operation, call).run();
        } catch (Unsendable e) {
            return List.of(unsent(operation, String.valueOf(e.getMessage())));
        } catch (UserError e) {
            if (!call.otherUser()) {
                throw e;
            }
            return List.of(unsent(operation, "the second user could not log in: " + e.getMessage()));
        }
    }

    /** One call, sent again after a 429, a new login, a new CSRF token or a redirect. */
    private final class Sending {
        private final Operation operation;
        private final Call call;
        private final Authenticator user;
        private final boolean identified;
        private final List<Transfer> transfers = new ArrayList<>(1);
        private final Backoff backoff = new Backoff();
        private Outgoing request;

        /** The same request with aliases for its secrets. */
        private Outgoing shown;

        private boolean loggedInAgain;
        private boolean fetchedToken;
        private int hops;

        Sending(Operation operation, Call call) {
            this.operation = operation;
            this.call = call;
            user = call.otherUser() ? otherUser : tester;
            identified = (call.otherUser() ? hasOtherUser : hasCredentials) && !call.anonymous();
            List<Grant> key = Requests.idempotencyKey(operation);
            Call revealed = vault.reveal(call);
            request = requests.build(operation, revealed).with(key, Grant::value);
            shown = revealed.equals(call)
                    ? request
                    : requests.build(operation, call).with(key, Grant::value);
        }

        List<Transfer> run() {
            Optional<String> note = Optional.of("");
            while (note.isPresent() && pacer.awaitTurn()) {
                Authenticator.Pass pass = identified ? user.current() : null;
                List<Grant> credentials = pass == null ? user.ordinary() : pass.grants();
                // The token's cookies may hold a session, which an anonymous call must not have.
                boolean guarded = !call.anonymous();
                if (guarded && user.csrf().lacks(operation) && !forbidden.contains(operation.name())) {
                    fetchToken(credentials);
                }
                List<Grant> grants = guarded ? user.csrf().added(operation, credentials) : credentials;
                Instant startedAt = Instant.now();
                long started = System.nanoTime();
                Reply reply = exchange(request.with(grants, Grant::value), operation.streams())
                        .noting(note.get());
                long millis = (System.nanoTime() - started) / 1_000_000;
                if (guarded) {
                    user.csrf().observe(request, reply);
                    user.csrf().secrets().forEach(vault::keep);
                }
                Transfer transfer = recorded(operation, shown.with(grants, Grant::masked), reply, startedAt, millis);
                transfers.add(transfer);
                note = again(transfer, reply, pass, credentials);
            }
            if (transfers.isEmpty()) {
                return List.of(unsent(operation, "the run was stopped"));
            }
            if (identified && !call.otherUser()) {
                refusals.note(operation, transfers.get(transfers.size() - 1).meaning());
            }
            return transfers;
        }

        /** Prepares to send the request again, and says why; empty if the answer stands. */
        private Optional<String> again(
                Transfer transfer, Reply reply, Authenticator.@Nullable Pass pass, List<Grant> credentials) {
            if (transfer.meaning() == 429) {
                return backoff.pause(operation, transfer) ? Optional.of("sent again after a 429") : Optional.empty();
            }
            throttled.remove(operation.name());
            lastWasRefused.set(false);
            if (!call.anonymous()
                    && !forbidden.contains(operation.name())
                    && user.csrf().refused(operation, reply, this::documentHasTokens)) {
                if (!fetchedToken) {
                    fetchToken(credentials);
                    if (!user.csrf().secrets().isEmpty()) {
                        return Optional.of("sent again with a new CSRF token");
                    }
                }
                forbidden.add(operation.name());
            }
            if (pass != null
                    && transfer.meaning() == 401
                    && !loggedInAgain
                    && (call.otherUser() ? otherUser.logsIn() : refusals.loginMayHelp(operation, pass.age()))) {
                user.renew(pass);
                loggedInAgain = true;
                return Optional.of("sent again after a new login");
            }
            Optional<HttpUrl> target = transfer.meaning() / 100 == 3 && hops++ < Redirects.MAX_HOPS
                    ? Redirects.target(operation, request, reply)
                    : Optional.empty();
            target.ifPresent(url -> {
                request = request.to(url);
                shown = shown.to(url);
            });
            return target.map(url -> "sent again after a " + reply.status());
        }

        private boolean documentHasTokens() {
            return CsrfSource.among(allowed).isPresent();
        }

        /** Like a login, this read is not recorded. */
        private void fetchToken(List<Grant> credentials) {
            fetchedToken = true;
            Optional<Operation> source = CsrfSource.among(allowed)
                    .or(() -> CsrfSource.plainReads(allowed).stream().findFirst());
            if (source.isPresent() && pacer.awaitTurn()) {
                Outgoing read = requests.build(
                                source.get(), Call.to(source.get().name()))
                        .with(credentials, Grant::value)
                        .with(List.of(Csrf.FETCH), Grant::value);
                user.csrf().observe(read, exchange(read, false));
                user.csrf().secrets().forEach(vault::keep);
            }
        }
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

    private Reply exchange(Outgoing request, boolean streams) {
        Reply reply = line.send(request, maxResponseBytes, streams);
        if (reply.tlsFailure() && !everAnswered) {
            throw new UserError(reply.detail());
        }
        if (reply.status() != 0) {
            everAnswered = true;
        }
        return reply;
    }

    /** The only way from the wire to the rest of the program, and so the one place where secrets are masked. */
    private Transfer recorded(Operation operation, Outgoing request, Reply received, Instant startedAt, long millis) {
        Masker first = tester.masker();
        Masker second = otherUser.masker();
        Reply reply = vault.hide(operation, first.mask(second.mask(received)));
        int meaning = outcomes.meaning(operation, received);
        return new Transfer(
                request.method(),
                vault.hide(first.mask(second.mask(request.url().toString()))),
                vault.hide(first.mask(second.mask(request.headers()))),
                vault.hide(first.mask(second.mask(request.body()))),
                reply.outcome(),
                reply.status(),
                reply.headers(),
                reply.body(),
                reply.noting(
                                reply.status() == 200 && meaning != 200
                                        ? "the body is a refusal, taken for a " + meaning
                                        : "")
                        .detail(),
                startedAt,
                millis,
                meaning);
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
        Outgoing request = new Outgoing("GET", base, List.of(new Header("Accept", "*/*")), Bytes.EMPTY);
        Reply answer = exchange(request.with(tester.current().grants(), Grant::value), false);
        if (answer.status() == 0) {
            throw new UserError(tester.masker().mask(answer.detail()));
        }
        if (answer.status() == 401 && hasCredentials) {
            throw new UserError(Urls.shown(base) + " answered 401: it does not accept the credentials");
        }
        String meaning = switch (answer.status()) {
            case 401 -> ": it wants credentials";
            case 403, 404, 405 -> ", which is usual for a base URL";
            default -> answer.status() / 100 == 3 ? ", a redirect" : "";
        };
        return "Connected. " + Urls.shown(base) + " answered " + answer.status() + meaning + ".";
    }

    @Override
    public void permit(List<Operation> operations) {
        allowed = List.copyOf(operations);
        Stream.of(tester, otherUser).forEach(user -> user.csrf().expect(CsrfSource.tokenNames(operations)));
    }

    @Override
    public boolean hasOtherUser() {
        return hasOtherUser;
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
        return tester.identifies(value);
    }

    /** Also ends any wait or request in progress. */
    @Override
    public void close() {
        pacer.close();
        line.close();
    }
}
