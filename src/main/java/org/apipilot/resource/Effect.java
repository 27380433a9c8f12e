package org.apipilot.resource;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apipilot.api.Operation;
import org.apipilot.api.Route;
import org.apipilot.common.Words;

/** What an operation does to the server, as far as its method and wording tell. */
public enum Effect {
    READ,
    /** A POST that only asks, such as a search. */
    QUERY,
    CREATE,
    UPDATE,
    ACTION,
    DELETE;

    private static final Set<String> ASKING =
            Set.of("search", "query", "find", "count", "lookup", "preview", "authenticate", "login", "evaluate");
    private static final Set<String> REMOVING =
            Set.of("delete", "remove", "purge", "clear", "drop", "truncate", "destroy", "prune", "erase");
    private static final Set<String> SINGLETONS =
            Set.of("setting", "config", "configuration", "preference", "option", "property");
    private static final Set<String> MAKING = Set.of("create", "register");

    /** Whether it alters or removes something that exists. */
    public boolean changes() {
        return this == UPDATE || this == ACTION || this == DELETE;
    }

    /** @param hasItems whether the document has a path for single items below this one */
    static Effect of(Operation operation, Route route, boolean hasItems) {
        if (operation.reads()) {
            return READ;
        }
        List<String> last = route.lastWords();
        boolean removes = !route.endsInVariable() && last.stream().anyMatch(REMOVING::contains);
        if (operation.method().equals("DELETE") || removes) {
            return DELETE;
        }
        if (!operation.method().equals("POST")) {
            return UPDATE;
        }
        String verb = Words.stems(operation.summary().isBlank() ? operation.id() : operation.summary()).stream()
                .findFirst()
                .orElse("");
        boolean asks = ASKING.contains(verb)
                || route.literals().stream()
                        .anyMatch(segment -> Words.of(segment).stream().limit(1).anyMatch(ASKING::contains));
        boolean documentsCreation = operation.responses().stream()
                .anyMatch(response -> response.status().equals("201"));
        boolean saysItAsks = !documentsCreation
                && (ASKING.contains(verb) || verb.equals("get") || verb.equals("list"))
                && !(operation.summary() + operation.id())
                        .toLowerCase(Locale.ROOT)
                        .contains("create");
        if ((saysItAsks || (asks && !hasItems)) && !REMOVING.contains(verb)) {
            return QUERY;
        }
        if (route.endsInVariable() || last.isEmpty()) {
            return ACTION;
        }
        String noun = last.get(last.size() - 1);
        if (hasItems || noun.equals("create")) {
            return CREATE;
        }
        if (SINGLETONS.contains(Words.singular(noun))) {
            return ACTION;
        }
        boolean plural = !Words.singular(noun).equals(noun);
        boolean topLevel = route.variables().isEmpty();
        return (documentsCreation && (plural || topLevel))
                        || (MAKING.contains(verb) && (plural || topLevel))
                        || (plural && topLevel)
                ? CREATE
                : ACTION;
    }
}
