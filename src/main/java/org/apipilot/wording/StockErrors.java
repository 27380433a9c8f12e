package org.apipilot.wording;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Words;

/** The phrases with which servers answer any failure, and which so tell nothing about this one. */
public final class StockErrors {
    private static final Set<String> WORDS = Set.copyOf(Words.stems("""
            a an the this that it its is was has have been be we our you your there of on in at to for with and or if
            while during by more see check consult contact try again later please sorry oops whoops something went wrong
            internal server service application system unknown unexpected unhandled uncaught generic general fatal
            error exception failure failed problem issue occurred happened encountered persists condition
            log detail information message status code http timestamp path trace id reference administrator support
            process processing handle handling complete unable could not cannot request bad invalid validation
            unprocessable entity content java lang runtime null pointer none available
            """));

    private StockErrors() {}

    /** A message, whose statements are parted by semicolons, without those made of such words alone. */
    public static String without(String message) {
        return Stream.of(message.split("; "))
                .filter(statement -> !Words.stems(statement).stream()
                        .allMatch(word -> WORDS.contains(word) || word.chars().anyMatch(Character::isDigit)))
                .collect(Collectors.joining("; "));
    }
}
