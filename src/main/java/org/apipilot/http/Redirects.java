package org.apipilot.http;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import okhttp3.HttpUrl;
import org.apipilot.api.Operation;
import org.apipilot.traffic.Header;

/** Decides which redirects to follow: those that spell the same resource otherwise, on the same origin. */
final class Redirects {
    static final int MAX_HOPS = 3;

    /** After a 302 or 303 a write may have been carried out, and must not be sent again. */
    private static final Set<Integer> UNPROCESSED = Set.of(301, 307, 308);

    private static final Set<Integer> SEE_OTHER = Set.of(302, 303);

    private Redirects() {}

    /** Where to send the same request again; empty if the reply is the answer. */
    static Optional<HttpUrl> target(Operation operation, Outgoing request, Reply reply) {
        if (!UNPROCESSED.contains(reply.status()) && !(request.reads() && SEE_OTHER.contains(reply.status()))) {
            return Optional.empty();
        }
        HttpUrl from = request.url();
        return Header.first(reply.headers(), "Location")
                .map(from::resolve)
                .filter(to -> Urls.sameOrigin(from, to) && sameResource(operation, from, to))
                .map(to -> to.encodedQuery() == null
                        ? to.newBuilder().encodedQuery(from.encodedQuery()).build()
                        : to)
                .filter(to -> !to.equals(from));
    }

    /**
     * Whether only slashes at the end, the case of the literal segments or the base path differ. The guard has judged
     * this operation and these values, so no redirect may change them.
     */
    private static boolean sameResource(Operation operation, HttpUrl from, HttpUrl to) {
        List<String> template =
                segments(List.of(operation.path().split("[?#]", 2)[0].split("/")));
        List<String> old = segments(from.pathSegments());
        List<String> next = segments(to.pathSegments());
        for (int back = 1; back <= Math.min(template.size(), old.size()); back++) {
            String written = template.get(template.size() - back);
            String was = old.get(old.size() - back);
            String is = back <= next.size() ? next.get(next.size() - back) : "";
            boolean version = back == template.size() && back > 1 && written.matches("v\\d+") && is.matches("v\\d+");
            if (!version && !(written.contains("{") ? was.equals(is) : was.equalsIgnoreCase(is))) {
                return false;
            }
        }
        return !template.isEmpty() || old.equals(next);
    }

    private static List<String> segments(List<String> all) {
        return all.stream().filter(segment -> !segment.isEmpty()).toList();
    }
}
