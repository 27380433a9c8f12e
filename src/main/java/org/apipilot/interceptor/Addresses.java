package org.apipilot.interceptor;

import java.util.List;
import java.util.function.Function;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Interceptor;
import org.apipilot.execute.RecordReads;
import org.apipilot.execute.Request;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Addressing;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;

/** Reads a new record back by each of its keys, until it is known which one each path takes. */
public final class Addresses implements Interceptor {
    private final Ownership ownership;
    private final RecordReads reads;

    public Addresses(Ownership ownership, RecordReads reads) {
        this.ownership = ownership;
        this.reads = reads;
    }

    @Override
    public Attempt intercept(Request request, Function<Request, Attempt> next) {
        Attempt attempt = next.apply(request);
        if (attempt instanceof Sent sent) {
            sent.trace().created().filter(own -> !own.gone()).ifPresent(this::settle);
        }
        return attempt;
    }

    public void settle(OwnRecord own) {
        Addressing addressing = ownership.addressing();
        for (Addressing.Question question : addressing.questions(own)) {
            if (addressing.open(question)
                    && question.draft().links().stream().noneMatch(link -> reads.barred(link, question.reader()))) {
                reads.send(Request.probe(
                                question.reader(),
                                question.draft().following(List.of(own.trace())),
                                "to learn which key addresses a new record",
                                true))
                        .ifPresent(answer -> addressing.answer(question, answer.exchange()));
            }
        }
    }
}
