package org.apipilot.http;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import okhttp3.HttpUrl;
import org.apipilot.api.Fetcher;
import org.apipilot.common.Bytes;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;
import org.jspecify.annotations.Nullable;

/** Fetches documents. Credentials go only to the API's own origin, and a redirect is followed only within an origin. */
public final class DocumentFetcher implements Fetcher {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final int MAX_REDIRECTS = 5;
    private static final List<Header> HEADERS =
            List.of(new Header("Accept", "application/json, application/yaml;q=0.9, */*;q=0.1"));

    private final String baseUrl;
    private final Credentials credentials;
    private final Connection connection;
    private @Nullable Line line;
    private @Nullable Authenticator authenticator;

    /** @param baseUrl the API's; empty if there is none, and then no credentials are sent */
    public DocumentFetcher(String baseUrl, Credentials credentials, Connection connection) {
        this.baseUrl = baseUrl;
        this.credentials = credentials;
        this.connection = connection;
    }

    @Override
    public synchronized byte[] fetch(URI uri) {
        if (line == null) {
            line = new Line(connection, TIMEOUT);
        }
        HttpUrl url = Urls.parse(uri.toString());
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            List<Grant> grants = grants(url, line);
            Reply reply =
                    line.send(new Outgoing("GET", url, HEADERS, Bytes.EMPTY).with(grants, Grant::value), MAX_BYTES);
            HttpUrl next = reply.status() / 100 == 3
                    ? Header.first(reply.headers(), "Location")
                            .map(url::resolve)
                            .orElse(null)
                    : null;
            if (next == null) {
                return content(url, reply, !grants.isEmpty());
            }
            if (!Urls.sameOrigin(url, next)) {
                throw new UserError(Urls.shown(url) + " redirects to another origin; if you trust it, give "
                        + Urls.shown(next) + " instead");
            }
            url = next;
        }
        throw new UserError(Urls.shown(url) + " redirects more than " + MAX_REDIRECTS + " times");
    }

    private List<Grant> grants(HttpUrl url, Line through) {
        if (baseUrl.isBlank() || !Urls.sameOrigin(url, Urls.parse(baseUrl))) {
            return List.of();
        }
        if (authenticator == null) {
            authenticator = new Authenticator(Urls.parse(baseUrl), credentials, through);
        }
        return authenticator.current().grants();
    }

    private byte[] content(HttpUrl url, Reply reply, boolean identified) {
        if (reply.outcome() == Transfer.Outcome.ANSWERED && reply.status() / 100 == 2) {
            return reply.body().toArray();
        }
        String problem =
                reply.outcome() == Transfer.Outcome.ANSWERED ? "it answered " + reply.status() : reply.detail();
        boolean wantsCredentials = !identified && (reply.status() == 401 || reply.status() == 403);
        throw new UserError("cannot fetch " + Urls.shown(url) + ": " + problem
                + (!wantsCredentials
                        ? ""
                        : credentials.isEmpty()
                                ? "; give credentials with -H or --auth"
                                : "; credentials (-H, --auth) are sent only to the origin of --url"));
    }
}
