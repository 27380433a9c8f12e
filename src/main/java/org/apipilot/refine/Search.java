package org.apipilot.refine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * The search for a request that one operation accepts. A change is built on only if it draws an error not seen
 * before, which is the sign of having got further.
 */
public final class Search {
    private static final int MAX_ROTATIONS = 5;
    private static final int MAX_DENIALS = 2;
    private static final int MAX_POSTPONEMENTS = 8;

    private final Deque<Candidate> leads = new ArrayDeque<>();
    private final Deque<Candidate> guesses = new ArrayDeque<>();
    private final Set<Template> tried = new HashSet<>();
    private final Set<String> heard = new HashSet<>();
    private final Set<Call> refused = new HashSet<>();
    private final List<Candidate> postponed = new ArrayList<>();
    private int postponements;
    private int rotations;
    private int denials;
    private boolean timedOut;
    private @Nullable Sent last;
    private @Nullable Sent furthest;
    private Candidate furthestCandidate;

    public Search(Candidate first) {
        leads.add(first);
        furthestCandidate = first;
    }

    /** The next thing to try. It stays next until it is {@link #failed} or {@link #skip skipped}. */
    public Optional<Candidate> next() {
        for (Deque<Candidate> candidates : List.of(leads, guesses)) {
            while (!candidates.isEmpty()
                    && (candidates.element().rotate()
                            ? rotations >= MAX_ROTATIONS
                            : tried.contains(candidates.element().template()))) {
                candidates.remove();
            }
            if (!candidates.isEmpty() && denials < MAX_DENIALS) {
                return Optional.of(candidates.element());
            }
        }
        return Optional.empty();
    }

    /** Whether this very request has been refused, so that an idea which only leads to it again is not worth sending. */
    public boolean refused(Call call) {
        return refused.contains(call);
    }

    /** Sets an idea aside that lacks a value, until {@link #resume} is called. */
    public void postpone(Candidate candidate) {
        if (leads.contains(candidate) && !candidate.rotate() && postponements++ < MAX_POSTPONEMENTS) {
            postponed.add(candidate);
        }
        skip(candidate);
    }

    /** Puts the postponed ideas first in line, and tells whether there were any. */
    public boolean resume() {
        boolean any = !postponed.isEmpty();
        postponed.forEach(candidate -> tried.remove(candidate.template()));
        pushFront(leads, postponed);
        postponed.clear();
        return any;
    }

    public void skip(Candidate candidate) {
        if (!leads.remove(candidate)) {
            guesses.remove(candidate);
        }
        tried.add(candidate.template());
        rotations += candidate.rotate() ? 1 : 0;
    }

    /** @param repairs null if nothing is to be learnt from failures */
    public void failed(Candidate candidate, Sent failure, @Nullable Repairs repairs) {
        if (failure.exchange().transfer().outcome() == Transfer.Outcome.TIMED_OUT && !timedOut) {
            // A server that is still warming up has refused nothing, so the same request gets one more try.
            timedOut = true;
            return;
        }
        boolean lead = leads.contains(candidate);
        skip(candidate);
        last = failure;
        int status = failure.status();
        if (status == 400 || status == 422) {
            refused.add(failure.exchange().call());
        }
        denials += status == 405 || status == 501 ? MAX_DENIALS : status == 401 || status == 403 ? 1 : 0;
        if (!heard.add(new ErrorResponse(failure.exchange()).signature())) {
            if (candidate.rotate()) {
                (status == 404 || lead ? leads : guesses).addLast(candidate);
            } else if (lead && repairs != null) {
                pushFront(leads, repairs.otherSources());
            }
            return;
        }
        // A guess may as well have made things worse, so what follows from it waits its turn.
        boolean further = furthest == null
                || (status != 404
                        && (repairs == null || !repairs.wrongForm())
                        && (furthest.status() == 404 || (lead && (repairs == null || repairs.specific()))));
        if (further) {
            furthest = failure;
            furthestCandidate = candidate;
        }
        if (repairs != null && further) {
            pushFront(leads, repairs.pointedAt());
            pushFront(guesses, repairs.guesses());
        } else if (repairs != null) {
            List<Candidate> pointed = repairs.pointedAt();
            int promising = repairs.specific() ? Math.min(2, pointed.size()) : 0;
            leads.addAll(pointed.subList(0, promising));
            guesses.addAll(pointed.subList(promising, pointed.size()));
        }
    }

    /** Reads the nearest miss again, for the references that new edges can now supply. */
    public void reconsider(Repairs repairs) {
        pushFront(
                leads,
                repairs.pointedAt().stream()
                        .filter(candidate -> !candidate
                                .template()
                                .linked()
                                .equals(furthestCandidate.template().linked()))
                        .toList());
    }

    /** Puts a model's advice first. */
    public void suggest(UnaryOperator<Candidate> change) {
        leads.addFirst(change.apply(furthestCandidate));
        denials = 0;
    }

    public Optional<Sent> last() {
        return Optional.ofNullable(last);
    }

    /** The failure that seems nearest to success. */
    public Optional<Sent> furthest() {
        return Optional.ofNullable(furthest);
    }

    public Candidate furthestCandidate() {
        return furthestCandidate;
    }

    public boolean untouched() {
        return tried.isEmpty();
    }

    private static void pushFront(Deque<Candidate> candidates, List<Candidate> first) {
        for (int i = first.size() - 1; i >= 0; i--) {
            candidates.addFirst(first.get(i));
        }
    }
}
