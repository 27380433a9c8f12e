package org.apipilot.interceptor;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.common.Pointers;
import org.apipilot.execute.RecordReads;
import org.apipilot.execute.Request;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Timers;
import org.apipilot.pool.Trace;
import org.apipilot.traffic.Until;
import org.apipilot.wording.Readiness;

/** Repeats a read, with growing pauses, while the server is still at work. */
public final class Polling {
    static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(800);

    private final RecordReads reads;
    private final Timers timers;
    /** States that only sound passing, such as an order's {@code pending}. */
    private final Set<String> lasting = new HashSet<>();

    public Polling(RecordReads reads, Timers timers) {
        this.reads = reads;
        this.timers = timers;
    }

    /** The last answer, which passes the test unless the patience ran out. The pauses are counted, not timed, so that a run can be repeated. */
    Optional<Sent> until(Request read, Duration patience, Predicate<Sent> over) {
        Duration waited = Duration.ZERO;
        Duration pause = FIRST_PAUSE;
        Optional<Sent> last = reads.send(read);
        while (last.filter(over.negate()).isPresent() && waited.compareTo(patience) < 0) {
            timers.pause(pause);
            waited = waited.plus(pause);
            pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
            last = reads.send(read);
        }
        return last;
    }

    /** The answer that ends a wait. A state that outlasts it is not waited for again. */
    Optional<Sent> await(Request poll, Duration patience) {
        Optional<Sent> last = until(poll, patience, answer -> !busy(answer));
        boolean over =
                last.filter(answer -> answer.succeeded() && !busy(answer)).isPresent();
        last.filter(this::busy).ifPresent(answer -> lasting.add(stateOf(answer)));
        return over ? last : Optional.empty();
    }

    boolean busy(Sent answer) {
        return (answer.status() == 202 || passing(answer.exchange().json())) && !lasting.contains(stateOf(answer));
    }

    private static String stateOf(Sent answer) {
        return answer.exchange().operation() + " " + state(answer.exchange().json());
    }

    static void completed(Trace write, Sent poll) {
        write.completedBy(poll.trace(), state(poll.exchange().json()).orElse(new Until("", "")));
    }

    /** The member in which an answer gives its state, with that state. */
    static Optional<Until> state(JsonNode answer) {
        Stream<String> holders = Stream.concat(
                Stream.of(""),
                answer.properties().stream()
                        .filter(member -> member.getValue().isObject())
                        .map(member -> Pointers.child("", member.getKey())));
        return holders.flatMap(holder -> Pointers.get(answer, holder).properties().stream()
                        .filter(member -> member.getValue().isBoolean()
                                ? Readiness.flag(member.getKey())
                                : member.getValue().isTextual() && Readiness.state(member.getKey()))
                        .map(member -> new Until(
                                Pointers.child(holder, member.getKey()),
                                member.getValue().asText())))
                .min(Comparator.comparing(state -> !passing(state)));
    }

    static boolean passing(JsonNode answer) {
        return state(answer).filter(Polling::passing).isPresent();
    }

    private static boolean passing(Until state) {
        return state.value().equals("false") || Readiness.passing(state.value());
    }
}
