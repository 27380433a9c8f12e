package org.apipilot.cleanup;

import java.time.Duration;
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
    private static final Duration LATE_EFFECT = Duration.ofSeconds(1);

    private final Ownership ownership;
    private final Eraser eraser;
    private final Sweep sweep;
    private final Journal journal;
    private final Timers timers;
    private final Consumer<Event> events;
    private final Map<OwnRecord, String> stubborn = new LinkedHashMap<>();

    public CleanUp(
            Ownership ownership, Eraser eraser, Sweep sweep, Journal journal, Timers timers, Consumer<Event> events) {
        this.ownership = ownership;
        this.eraser = eraser;
        this.sweep = sweep;
        this.journal = journal;
        this.timers = timers;
        this.events = events;
    }

    /** With several workers a parent may come before its child, so {@link #conclude} must follow. */
    public void delete(OwnRecord own) {
        if (ownership.isLive(own)) {
            eraser.delete(own).ifPresent(why -> stubborn.put(own, why));
        }
    }

    public void atOnce(List<OwnRecord> records) {
        newestFirst(records).forEach(this::delete);
        conclude();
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

    /** Deleting what one page shows may bring more into view.  */
    private Sweep.Result sweep(List<Journal.Write> writes, Set<Long> unknown) {
        Map<String, Integer> sightings = new HashMap<>();
        for (int round = 1; ; round++) {
            Sweep.Result result = sweep.search(writes, unknown);
            boolean deletedBefore = false;
            for (OwnRecord own : result.found()) {
                int seen = sightings.merge(own.kind() + own.names().get(0).text(), 1, Integer::sum);
                deletedBefore |= seen == 2;
                if (seen > 2) {
                    stubborn.put(own, "It is still listed after its deletion.");
                } else {
                    delete(own);
                }
            }
            if (result.found().stream().allMatch(stubborn::containsKey) || round == MAX_SWEEPS) {
                stubborn.entrySet().removeIf(entry -> {
                    boolean listed = result.found().contains(entry.getKey())
                            && sightings.getOrDefault(
                                            entry.getKey().kind()
                                                    + entry.getKey()
                                                            .names()
                                                            .get(0)
                                                            .text(),
                                            0)
                                    > 2;
                    if (listed) {
                        ownership.leftBehind(entry.getKey(), entry.getValue());
                    }
                    return listed;
                });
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
