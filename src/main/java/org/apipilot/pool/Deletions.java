package org.apipilot.pool;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Kinds;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Call;

/** Which operations delete a record of the session's, and which records a successful delete took. */
public final class Deletions {
    private final Catalog catalog;
    private final Ownership ownership;
    private final Pool pool;

    Deletions(Catalog catalog, Ownership ownership, Pool pool) {
        this.catalog = catalog;
        this.ownership = ownership;
        this.pool = pool;
    }

    /** The operations that delete one record of a creator's by its key, those of its own collection first. */
    public List<Endpoint> deleters(Endpoint creator) {
        Route route = creator.route();
        Optional<Endpoint> exact = route.endsInVariable()
                ? catalog.at(route.shape(), "DELETE")
                : catalog.at(route.shape() + "/{}", "DELETE")
                        .or(() -> catalog.at(route.shape() + "/{}/{}", "DELETE")
                                .filter(deleter ->
                                        catalog.at(route.shape() + "/{}").isEmpty()));
        if (exact.isPresent()) {
            return List.of(exact.get());
        }
        Kinds kinds = catalog.kinds();
        List<Kind> parents = route.variables().stream().map(kinds::at).toList();
        return kinds.role(creator) == Role.ACTION
                ? List.of()
                : kinds.of(creator).operations(Role.DELETE).stream()
                        .filter(deleter -> catalog.kinds().keyInput(deleter).isPresent())
                        .filter(deleter -> deleter.route().variables().stream()
                                .map(kinds::at)
                                .allMatch(kind -> parents.contains(kind)
                                        || kind.equals(kinds.of(creator))
                                        || deleter.route().shape().startsWith(route.shape())))
                        .toList();
    }

    void note(Endpoint deleter, Trace trace) {
        Route route = deleter.route();
        Call call = trace.draft().call();
        Input key = catalog.kinds().role(deleter) == Role.DELETE
                ? catalog.kinds().keyInput(deleter).orElse(null)
                : null;
        if (key != null && !key.inPath() && !call.value(key).isMissingNode()) {
            ownership
                    .named(catalog.kinds().of(deleter), key, Json.text(call.value(key)), trace.contextTexts())
                    .ifPresent(ownership::removed);
            return;
        }
        if (!route.endsInVariable() && (key == null || !key.inPath())) {
            if (deleter.operation().method().equals("DELETE")
                    && !call.hasBody()
                    && call.parameters().size() == route.variables().size()) {
                removeAll(record -> record.collection().equals(route.shape()), trace);
            }
            return;
        }
        Route.Variable last = route.deepest().orElseThrow();
        Anchor anchor = Objects.requireNonNull(trace.context().get(last.kind()));
        OwnRecord own = anchor.owned();
        if (own != null
                && (last.collection().equals(own.collection())
                        || (key != null && own.kind().equals(catalog.kinds().of(deleter))))) {
            // Under another parent a delete may succeed and do nothing.
            if (own.liesUnder(trace.contextTexts())) {
                ownership.removed(own);
            }
            return;
        }
        if (anchor.value() != null
                && catalog.get(anchor.value().source()).route().shape().startsWith(last.collection())) {
            pool.setAside(anchor.value());
        }
        // What was put at this very path, such as a membership, has gone too.
        removeAll(record -> record.creator().route().shape().equals(route.shape()), trace);
    }

    private void removeAll(Predicate<OwnRecord> which, Trace under) {
        ownership.live().stream()
                .filter(which)
                .filter(record -> record.trace().contextTexts().equals(under.contextTexts()))
                .forEach(ownership::removed);
    }
}
