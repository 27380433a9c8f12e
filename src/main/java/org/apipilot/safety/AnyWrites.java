package org.apipilot.safety;

import java.util.ArrayList;
import java.util.List;
import org.apipilot.common.Words;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;

/** The mode {@code any} may change everything. It changes what others need last, so that the run does not spoil its own ground. */
public final class AnyWrites {
    private final Uses uses;
    private final BulkDeletes bulkDeletes;

    public AnyWrites(Uses uses, BulkDeletes bulkDeletes) {
        this.uses = uses;
        this.bulkDeletes = bulkDeletes;
    }

    /** Whether the write has to wait for more leeway. */
    boolean postponed(Endpoint endpoint, Draft draft, WriteGuard.Leeway leeway) {
        if (leeway == WriteGuard.Leeway.EVERYTHING) {
            return false;
        }
        List<Use> all = uses.of(endpoint, draft);
        List<Use> path = all.stream().filter(use -> use.input().inPath()).toList();
        // Some servers heed the body's id before the path's.
        boolean foreignId = all.stream()
                .anyMatch(use -> use.subject()
                        && !use.safe()
                        && Words.key(use.input().name()).equals("id")
                        && use.input().inBody()
                        && path.stream().noneMatch(inPath -> inPath.text().equals(use.text())));
        if (endpoint.effect() == Effect.CREATE) {
            return foreignId && path.stream().noneMatch(Use::safe);
        }
        if (!path.isEmpty()) {
            return !ownPath(draft, path)
                    || (foreignId
                            && endpoint.route().endsInVariable()
                            && (path.size() == 1 || path.get(0).own() == null));
        }
        boolean namesOwn = all.stream().anyMatch(use -> use.subject() && use.own() != null);
        return foreignId
                || !(namesOwn
                        || (leeway == WriteGuard.Leeway.GLOBAL_CHANGES
                                && (endpoint.effect() != Effect.DELETE || bulkDeletes.harmless(endpoint))));
    }

    /** A path is the session's from the first variable that names its record, or what stems from one, or nothing at all. */
    private boolean ownPath(Draft draft, List<Use> path) {
        List<String> foreignParents = new ArrayList<>();
        for (Use use : path) {
            boolean stemsFromOwn = Meaning.distinctive(use.text())
                    && draft.linked(use.input())
                            .filter(value ->
                                    value.cause().isPresent() || value.owner().isPresent())
                            .isPresent();
            if (use.provenance() == Use.Provenance.IMPROBABLE || stemsFromOwn) {
                return true;
            }
            if (use.own() != null) {
                return use.own().trace().contextTexts().values().containsAll(foreignParents);
            }
            foreignParents.add(use.text());
        }
        return false;
    }
}
