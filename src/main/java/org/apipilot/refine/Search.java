package org.apipilot.refine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apipilot.execute.Recipe;
import org.apipilot.execute.Sent;
import org.apipilot.model.Call;
import org.jspecify.annotations.Nullable;

/**
 * The search for a request that one operation accepts. A change is built on only if it draws a complaint not heard
 * before, which is the sign of having got further.
 */
public final class Search {
    private static final int MAX_ROTATIONS = 5;
    private static final int MAX_DENIALS = 2;
    private static final int MAX_POSTPONEMENTS = 8;

    private final Deque<Idea> leads = new ArrayDeque<>();
    private final Deque<Idea> guesses = new ArrayDeque<>();
    private final Set<Recipe> tried = new HashSet<>();
    private final Set<String> heard = new HashSet<>();
    private final Set<Call> refused = new HashSet<>();
    private final List<Idea> postponed = new ArrayList<>();
    private int postponements;
    private int rotations;
    private int denials;
    private @Nullable Sent last;
    private @Nullable Sent furthest;
    private Idea furthestIdea;

    public Search(Idea first) {
        leads.add(first);
        furthestIdea = first;
    }

    /** The next thing to try. It stays next until it is {@link #failed} or {@link #skip skipped}. */
    public Optional<Idea> next() {
        for (Deque<Idea> ideas : List.of(leads, guesses)) {
            while (!ideas.isEmpty()
                    && (ideas.element().rotate()
                            ? rotations >= MAX_ROTATIONS
                            : tried.contains(ideas.element().recipe()))) {
                ideas.remove();
            }
            if (!ideas.isEmpty() && denials < MAX_DENIALS) {
                return Optional.of(ideas.element());
            }
        }
        return Optional.empty();
    }

    /** Whether this very request has been refused, so that an idea which only leads to it again is not worth sending. */
    public boolean refused(Call call) {
        return refused.contains(call);
    }

    /** Sets an idea aside that lacks a value, until {@link #resume} is called. */
    public void postpone(Idea idea) {
        if (leads.contains(idea) && !idea.rotate() && postponements++ < MAX_POSTPONEMENTS) {
            postponed.add(idea);
        }
        skip(idea);
    }

    /** Puts the postponed ideas first in line, and tells whether there were any. */
    public boolean resume() {
        boolean any = !postponed.isEmpty();
        postponed.forEach(idea -> tried.remove(idea.recipe()));
        pushFront(leads, postponed);
        postponed.clear();
        return any;
    }

    public void skip(Idea idea) {
        if (!leads.remove(idea)) {
            guesses.remove(idea);
        }
        tried.add(idea.recipe());
        rotations += idea.rotate() ? 1 : 0;
    }

    /** @param repairs null if nothing is to be learnt from failures */
    public void failed(Idea idea, Sent failure, @Nullable Repairs repairs) {
        boolean lead = leads.contains(idea);
        skip(idea);
        last = failure;
        int status = failure.status();
        if (status == 400 || status == 422) {
            refused.add(failure.exchange().call());
        }
        denials += status == 405 || status == 501 ? MAX_DENIALS : status == 401 || status == 403 ? 1 : 0;
        if (!heard.add(new Complaint(failure.exchange()).signature())) {
            if (idea.rotate()) {
                (status == 404 || lead ? leads : guesses).addLast(idea);
            } else if (lead && repairs != null) {
                pushFront(leads, repairs.otherSources());
            }
            return;
        }
        // A guess may as well have made things worse, so what follows from it waits its turn.
        boolean further = furthest == null
                || (status != 404 && (furthest.status() == 404 || (lead && (repairs == null || repairs.specific()))));
        if (further) {
            furthest = failure;
            furthestIdea = idea;
        }
        if (repairs != null && further) {
            pushFront(leads, repairs.pointedAt());
            pushFront(guesses, repairs.guesses());
        } else if (repairs != null) {
            List<Idea> pointed = repairs.pointedAt();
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
                        .filter(idea -> !idea.recipe()
                                .linked()
                                .equals(furthestIdea.recipe().linked()))
                        .toList());
    }

    /** Puts a model's advice first. */
    public void suggest(UnaryOperator<Idea> change) {
        leads.addFirst(change.apply(furthestIdea));
        denials = 0;
    }

    public Optional<Sent> last() {
        return Optional.ofNullable(last);
    }

    /** The failure that seems nearest to success. */
    public Optional<Sent> furthest() {
        return Optional.ofNullable(furthest);
    }

    public Idea furthestIdea() {
        return furthestIdea;
    }

    public boolean untouched() {
        return tried.isEmpty();
    }

    private static void pushFront(Deque<Idea> ideas, List<Idea> first) {
        for (int i = first.size() - 1; i >= 0; i--) {
            ideas.addFirst(first.get(i));
        }
    }
}
