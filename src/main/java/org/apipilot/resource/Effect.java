package org.apipilot.resource;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Operation;
import org.apipilot.api.Route;
import org.apipilot.common.Words;
import org.apipilot.wording.Nouns;
import org.apipilot.wording.Verb;

/** What an operation does to the server, as far as its method and wording tell. */
public enum Effect {
    READ,
    /** A POST that only asks, such as a search. */
    QUERY,
    CREATE,
    UPDATE,
    ACTION,
    DELETE;

    /** Whether it alters or removes something that exists. */
    public boolean changes() {
        return this == UPDATE || this == ACTION || this == DELETE;
    }

    public boolean writes() {
        return this != READ && this != QUERY;
    }

    /** @param hasItems whether the document has a path for single items below this one */
    static Effect of(Operation operation, Route route, boolean hasItems) {
        if (operation.reads()) {
            return READ;
        }
        List<String> last = route.lastWords();
        if (operation.method().equals("DELETE") || (!route.endsInVariable() && !hasItems && Verb.DELETE.among(last))) {
            return DELETE;
        }
        if (!operation.method().equals("POST")) {
            return UPDATE;
        }
        List<String> summary = Words.stems(operation.summary().isBlank() ? operation.id() : operation.summary());
        Optional<Procedure> procedure = hasItems ? Optional.empty() : Procedure.of(route);
        boolean documentsCreation = operation.documents(201);
        if (!documentsCreation && asks(route, summary, procedure, hasItems)) {
            return QUERY;
        }
        if (route.endsInVariable() || last.isEmpty()) {
            return ACTION;
        }
        Procedure named = procedure
                .filter(found -> !found.noun().isEmpty() && route.variables().isEmpty())
                .orElse(null);
        String noun = last.get(last.size() - 1);
        if (hasItems || noun.equals("create") || (named != null && named.verb() == Verb.CREATE)) {
            return CREATE;
        }
        if (named != null && named.verb() == Verb.UPDATE && !documentsCreation) {
            return UPDATE;
        }
        boolean plural = !Words.singular(noun).equals(noun);
        boolean topLevel = route.variables().isEmpty();
        boolean saysSo = documentsCreation
                || (!summary.isEmpty() && List.of("create", "register").contains(summary.get(0)));
        return !Nouns.settings(noun) && ((saysSo && (plural || topLevel)) || (plural && topLevel)) ? CREATE : ACTION;
    }

    /** Only the end of the path and the summary's verb count, and any word for a write outweighs them. */
    private static boolean asks(Route route, List<String> summary, Optional<Procedure> procedure, boolean hasItems) {
        Optional<Verb> said = summary.stream().findFirst().flatMap(Verb::of);
        boolean joined = summary.contains("and") || summary.contains("or");
        if (said.filter(verb -> !verb.reads()).isPresent()
                || (joined && Stream.of(Verb.CREATE, Verb.UPDATE, Verb.DELETE).anyMatch(verb -> verb.among(summary)))
                || (!hasItems && (Verb.CREATE.among(route.lastWords()) || Verb.UPDATE.among(route.lastWords())))) {
            return false;
        }
        List<String> literals = route.literals();
        List<String> last = route.lastWords();
        boolean plural =
                !last.isEmpty() && !Words.key(last.get(last.size() - 1)).equals(last.get(last.size() - 1));
        boolean belowQuery = !hasItems
                && !route.endsInVariable()
                && plural
                && literals.size() > 1
                && Verb.LIST.among(List.of(literals.get(literals.size() - 2)));
        // Words such as search and login are nouns too, as in /login-attempts and /saved-search.
        boolean verbInPath = procedure
                .filter(found -> found.verb().reads())
                .filter(found -> last.size() == 1
                        || summary.isEmpty()
                        || !literals.get(literals.size() - 1).matches(".*[-_].*")
                        || Stream.of(Verb.GET, Verb.LIST, Verb.ASK).anyMatch(verb -> verb.among(summary)))
                .filter(found ->
                        found.verb() != Verb.ASK || !plural || last.get(0).equals("count"))
                .isPresent();
        return said.isPresent() || belowQuery || verbInPath;
    }
}
