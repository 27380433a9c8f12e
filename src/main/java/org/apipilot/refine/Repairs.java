package org.apipilot.refine;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.ErrorPhrase;

/** What to change after one failure: first what the error points at, then what has helped elsewhere. */
public final class Repairs {
    static final int MAX_PER_RULE = 4;

    private final Failure failure;

    public Repairs(Means means, Endpoint form, Candidate tried, Sent sent) {
        this(means, form, tried, sent.exchange(), sent.draft());
    }

    Repairs(Means means, Endpoint form, Candidate tried, Exchange exchange, Draft draft) {
        failure = new Failure(means, form, tried, exchange, draft);
    }

    /** Whether the body was sent in another form than the first, and the server could not read it. */
    boolean wrongForm() {
        return failure.template.form() > 0 && failure.error.says(ErrorPhrase.UNREADABLE);
    }

    /** Whether the response points at an input, as a server does that has understood the rest. */
    boolean specific() {
        return !wrongForm() && (!failure.blamed.isEmpty() || failure.error.says(ErrorPhrase.MISSING));
    }

    List<Candidate> pointedAt() {
        return by(Stream.of(ErrorRule.values()));
    }

    List<Candidate> guesses() {
        return by(Stream.of(BlindRule.values()).filter(rule -> rule.afterNotFound || !failure.pathNotFound()));
    }

    private List<Candidate> by(Stream<? extends RepairRule> rules) {
        return rules.flatMap(rule -> rule.repairs(failure)).toList();
    }

    /** A pooled value that fares like a made-up one may only have come from the wrong field. */
    List<Candidate> otherSources() {
        boolean blamesPooled = failure.blamed.stream()
                .limit(1)
                .filter(blame -> !ErrorPhrase.MISSING.in(blame.statement()))
                .map(blame -> blame.slot().input())
                .anyMatch(input -> failure.template.linked().contains(input) && failure.linked(input));
        return blamesPooled ? failure.otherValues().toList() : List.of();
    }

    /** For a request that worked by luck: a text that must be new each time, or a made-up value that must be a real one. */
    public List<Candidate> ofLuck() {
        if (failure.error.says(ErrorPhrase.DUPLICATE)) {
            return failure.reusedTexts().map(failure::makeUnique).toList();
        }
        // Each failure turns the next try to another source.
        return ErrorRule.DANGLING_REFERENCES
                .repairs(failure)
                .flatMap(linked -> Collections.nCopies(MAX_PER_RULE, linked).stream())
                .toList();
    }
}
