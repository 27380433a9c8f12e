package org.apipilot.cleanup;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.event.OwnResource;
import org.apipilot.execute.Timers;
import org.apipilot.interceptor.Journal;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Value;
import org.apipilot.resource.Role;

/** Deletes what the session created, newest first so that children go before their parents, and lists what stays. */
public final class CleanUp {
    private static final int MAX_SWEEPS = 6;
    private static final String STILL_LISTED = "It is still listed after its deletion.";
    private static final Duration LATE_EFFECT = Duration.ofSeconds(1);

    /** Once failed deletes have taken as long as this many time-outs, none gets a second try. */
    private static final int TIMEOUTS_OF_PATIENCE = 6;

    private final Ownership ownership;
    private final Eraser eraser;
    private final Sweep sweep;
    private final Journal journal;
    private final Timers timers;
    private final Duration patience;
    private final Consumer<Event> events;
    private final Map<OwnRecord, String> stubborn = new LinkedHashMap<>();

    private Duration wasted = Duration.ZERO;

    /** @param timeout that of one request */
    public CleanUp(
            Ownership ownership,
            Eraser eraser,
            Sweep sweep,
            Journal journal,
            Timers timers,
            Duration timeout,
            Consumer<Event> events) {
        this.patience = timeout.multipliedBy(TIMEOUTS_OF_PATIENCE);
        this.ownership = ownership;
        this.eraser = eraser;
        this.sweep = sweep;
        this.journal = journal;
        this.timers = timers;
        this.events = events;
    }

    /** With several workers a parent may come before its child, so {@link #conclude} must follow. */
    public void delete(OwnRecord own) {
        if (!ownership.isLive(own) || (stubborn.containsKey(own) && wasted.compareTo(patience) > 0)) {
            return;
        }
        long began = System.nanoTime();
        eraser.delete(own).ifPresent(why -> {
            stubborn.put(own, why);
            wasted = wasted.plusNanos(System.nanoTime() - began);
        });
    }

    public void atOnce(List<OwnRecord> records) {
        newestFirst(records).forEach(this::delete);
        conclude();
    }

    /** The last {@link #conclude} of a run. It may be cut short and done again, and then deletes what it had found. */
    public void finish() {
        atOnce(ownership.live().stream()
                .filter(own -> !stubborn.containsKey(own))
                .toList());
    }

    /** Looks for what writes of unknown outcome left, tries once more what would not go, and lists what stays. */
    public void conclude() {
        boolean last = ownership.live().stream().allMatch(stubborn::containsKey);
        List<Journal.Write> writes = last ? journal.all() : journal.open();
        Set<Long> unknown = journal.open().stream().map(Journal.Write::id).collect(Collectors.toSet());
        if (journal.open().stream()
                .anyMatch(write -> write.trace().status() == 0 || write.trace().status() == 202)) {
            timers.pause(LATE_EFFECT);
        }
        Sweep.Result seen = sweep(writes, unknown);
        Set<Long> absent = seen.absent();
        newestFirst(stubborn.keySet()).forEach(this::delete);
        Set<OwnRecord> unlisted = writes.stream()
                .filter(write -> absent.contains(write.id()))
                .flatMap(write -> write.trace().created().stream())
                .collect(Collectors.toSet());
        for (OwnRecord own : newestFirst(stubborn.keySet())) {
            boolean readable = own.kind().has(Role.READ)
                    && own.names().stream().anyMatch(name -> name.field().part() != Field.Part.REQUEST);
            if (ownership.isLive(own)
                    && ((!readable && unlisted.contains(own))
                            || (!seen.present().contains(own) && eraser.readsAsGone(own)))) {
                ownership.removed(own);
            }
        }
        stubborn.forEach(ownership::leftBehind);
        stubborn.clear();
        wasted = Duration.ZERO;
        listUnknown(journal.open().stream()
                .filter(write -> !absent.contains(write.id())
                        && write.trace().created().isEmpty()
                        && write.trace().stands())
                .toList());
        if (last) {
            journal.clear();
        } else {
            unknown.forEach(journal::settle);
        }
    }

    /** Deleting what one page shows may bring more into view. */
    private Sweep.Result sweep(List<Journal.Write> writes, Set<Long> unknown) {
        Map<String, Integer> sightings = new HashMap<>();
        for (int round = 1; ; round++) {
            Sweep.Result result = sweep.search(writes, unknown);
            List<OwnRecord> undying = new ArrayList<>();
            boolean deletedBefore = false;
            for (OwnRecord own : result.found()) {
                int seen = sightings.merge(own.kind() + own.names().get(0).text(), 1, Integer::sum);
                deletedBefore |= seen == 2;
                if (seen > 2) {
                    undying.add(own);
                    stubborn.put(own, STILL_LISTED);
                } else {
                    delete(own);
                }
            }
            if (result.found().stream().allMatch(stubborn::containsKey) || round == MAX_SWEEPS) {
                undying.forEach(stubborn::remove);
                undying.forEach(own -> ownership.leftBehind(own, STILL_LISTED));
                return result;
            }
            if (deletedBefore) {
                // The list may lag behind the deletes.
                timers.pause(LATE_EFFECT);
            }
        }
    }

    /** One entry for each operation, as nothing tells how many of its writes took effect. */
    private void listUnknown(List<Journal.Write> writes) {
        writes.stream()
                .filter(write -> write.creator().route().endsInVariable()
                        && !write.markers().isEmpty())
                .forEach(this::deleteByChosenName);
        writes.stream()
                .filter(write -> write.trace().created().isEmpty())
                .collect(Collectors.groupingBy(Journal.Write::creator, LinkedHashMap::new, Collectors.toList()))
                .forEach((creator, group) -> events.accept(new Event.OwnershipChanged(new OwnResource(
                        group.get(0).trace().id(),
                        creator.name(),
                        creator.route().resource(),
                        group.stream()
                                .flatMap(write ->
                                        write.markers().texts().stream().limit(1))
                                .limit(20)
                                .toList(),
                        group.get(0).trace().contextTexts(),
                        OwnResource.State.LEFT_BEHIND,
                        (group.size() == 1 ? "One write" : group.size() + " writes")
                                + " may have stored a record; neither the answer nor a list tells."))));
    }

    private void deleteByChosenName(Journal.Write write) {
        Input input = write.creator().route().deepest().orElseThrow().input();
        Field field = Field.request(input);
        OwnRecord own = ownership.adopt(
                write.creator(),
                write.trace(),
                List.of(new Value(
                        write.trace().draft().call().value(input), field, field, Json.missing(), write.trace())),
                0);
        eraser.delete(own)
                .filter(why -> !eraser.readsAsGone(own))
                .ifPresentOrElse(why -> ownership.leftBehind(own, why), () -> ownership.removed(own));
    }

    /** Gives up on everything, as when the server is gone. Writes of unknown outcome stay in the journal. */
    public void abandon(String why) {
        ownership.live().forEach(own -> ownership.leftBehind(own, why));
    }

    public static List<OwnRecord> newestFirst(Collection<OwnRecord> records) {
        return records.stream()
                .sorted(Comparator.comparingLong(own -> -own.trace().id()))
                .toList();
    }
}
