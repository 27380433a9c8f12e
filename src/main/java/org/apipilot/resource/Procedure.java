package org.apipilot.resource;

import java.util.List;
import java.util.Optional;
import org.apipilot.api.Route;
import org.apipilot.common.Words;
import org.apipilot.wording.Nouns;
import org.apipilot.wording.Verb;

/** An operation whose path ends in its verb, as in {@code /createUser}, {@code /users.list} or {@code /user/delete}. */
record Procedure(Verb verb, String noun) {
    static Optional<Procedure> of(Route route) {
        List<String> words = route.lastWords();
        if (route.endsInVariable() || words.isEmpty()) {
            return Optional.empty();
        }
        int size = words.size();
        if (size == 1) {
            List<String> literals = route.literals();
            String before = literals.size() > 1
                    ? Words.key(literals.get(literals.size() - 2)).replaceFirst("^(api|rest|v\\d+)$", "")
                    : "";
            return Verb.of(words.get(0)).map(verb -> new Procedure(verb, before));
        }
        int first = Nouns.batch(words.get(0)) ? 1 : 0;
        Optional<Procedure> verbLast =
                Verb.of(words.get(size - 1)).map(verb -> new Procedure(verb, noun(words.subList(first, size - 1))));
        // In /search.delete the last word is the verb: a write must not pass for a read.
        return verbLast.filter(procedure -> procedure.verb == Verb.DELETE)
                .or(() -> Verb.of(words.get(first))
                        .map(verb -> new Procedure(verb, noun(words.subList(first + 1, size)))))
                .or(() -> verbLast);
    }

    private static String noun(List<String> words) {
        int by = words.indexOf("by");
        return Words.key(
                String.join(" ", (by < 0 ? words : words.subList(0, by))).replaceFirst("^all ", ""));
    }

    /** The route as one of its noun, so that it reads like any other operation on that kind. */
    Route applyTo(Route route, Effect effect) {
        if (noun.isEmpty()
                || noun.equals(route.resource())
                || (!route.variables().isEmpty()
                        && route.parent().endsWith("}")
                        && route.lastWords().size() == 1)) {
            return route;
        }
        String collection = route.parent().endsWith("/" + noun) ? route.parent() : route.parent() + "/" + noun;
        String shape = effect == Effect.CREATE ? collection : collection + "/" + route.resource();
        return new Route(shape, noun, route.variables(), false, route.literals());
    }
}
