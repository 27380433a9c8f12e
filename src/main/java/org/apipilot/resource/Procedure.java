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

        int first = size > 1 && Nouns.batch(words.get(0)) ? 1 : 0;
        Optional<Procedure> verbLast = Verb.of(words.get(size - 1))
                .map(verb -> new Procedure(verb, noun(route, words.subList(first, size - 1))));
        // In /search.delete the last word is the verb: a write must not pass for a read.
        return verbLast.filter(procedure -> procedure.verb == Verb.DELETE)
                .or(() -> Verb.of(words.get(first))
                        .map(verb -> new Procedure(verb, noun(route, words.subList(first + 1, size)))))
                .or(() -> verbLast);
    }

    /** The words beside the verb, up to any that say how it works; or else the segment before, as in {@code /users/createWithList}. */
    private static String noun(Route route, List<String> words) {
        List<String> named =
                words.stream().takeWhile(word -> !Nouns.manner(word)).toList();
        List<String> literals = route.literals();
        if (named.isEmpty() && literals.size() > 1) {
            return Words.key(literals.get(literals.size() - 2)).replaceFirst("^(api|rest|v\\d+)$", "");
        }
        return Words.key(String.join(" ", named).replaceFirst("^all ", ""));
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
