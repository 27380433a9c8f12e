package org.apipilot.engine;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.behaviour.rule.Leaves;
import org.apipilot.check.Messages;
import org.apipilot.common.Words;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Finding;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Trace;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;

/** Finds the earlier write without which a 5xx does not happen, so that its reproducer works on a fresh server too. */
final class EarlierWrites {
    private static final int REMEMBERED = 600;
    private static final int MAX_SUSPECTS = 16;
    private static final int MAX_UNCONFIRMED = 5;
    private static final int SHORTEST_QUOTE = 8;

    /** @param words those of its members' names */
    private record Write(Trace trace, String kind, Set<String> words, boolean invalid, boolean odd) {}

    /** @param suspects the likeliest first */
    private record Scene(Trace failed, String message, List<Trace> suspects) {}

    private final Catalog catalog;
    private final Sender sender;
    private final BiPredicate<Finding, Script> shows;
    private final Consumer<OwnRecord> delete;
    private final Deque<Write> writes = new ArrayDeque<>();
    private final Map<String, Trace> lastSuccess = new HashMap<>();
    private final Map<String, Scene> scenes = new HashMap<>();

    /** @param shows sends a script, deletes what it made, and tells whether it showed the finding */
    EarlierWrites(Catalog catalog, Sender sender, BiPredicate<Finding, Script> shows, Consumer<OwnRecord> delete) {
        this.catalog = catalog;
        this.sender = sender;
        this.shows = shows;
        this.delete = delete;
    }

    /** A write that answered 500 may have been stored all the same. */
    void observe(Endpoint endpoint, Sent sent, boolean invalid) {
        Exchange exchange = sent.exchange();
        if (sent.succeeded() && !exchange.call().otherUser() && endpoint.effect() != Effect.DELETE) {
            lastSuccess.put(endpoint.name(), sent.trace());
        }
        if (endpoint.effect().writes() && (sent.succeeded() || sent.status() == 500)) {
            Set<String> words = Leaves.of(exchange.call().body()).keySet().stream()
                    .flatMap(pointer -> Words.stems(pointer).stream())
                    .collect(Collectors.toSet());
            writes.addFirst(new Write(
                    sent.trace(),
                    catalog.kinds().of(endpoint).name(),
                    words,
                    invalid,
                    exchange.purpose() == Exchange.Purpose.VARIANT));
            if (writes.size() > REMEMBERED) {
                writes.removeLast();
            }
        }
    }

    /** Notes what led up to a finding's exchange. */
    void failed(String finding, Sent failed) {
        String kind =
                catalog.kinds().of(catalog.get(failed.exchange().operation())).name();
        long worked = Optional.ofNullable(lastSuccess.get(failed.exchange().operation()))
                .map(Trace::id)
                .orElse(0L);
        String message = Messages.of(failed.exchange()).toLowerCase(Locale.ROOT);
        List<String> said = Words.stems(Messages.of(failed.exchange()));
        ToIntFunction<Write> likelihood = write -> (sameRecord(write.trace(), failed.trace())
                        ? 6
                        : record(write.trace()).isPresent() ? 4 : 0)
                + (quoted(write.trace(), message) ? 20 : 0)
                + (write.trace().id() > worked ? 3 : 0)
                + (write.kind().equals(kind) ? 2 : 0)
                + (write.invalid() ? 2 : write.odd() ? 1 : 0)
                + 2
                        * (int) Math.min(
                                2, write.words().stream().filter(said::contains).count());
        scenes.put(
                finding,
                new Scene(
                        failed.trace(),
                        message,
                        writes.stream()
                                .filter(write -> write.trace().id() < failed.id())
                                .map(write -> Map.entry(write.trace(), likelihood.applyAsInt(write)))
                                .sorted(Map.Entry.<Trace, Integer>comparingByValue()
                                        .reversed())
                                .limit(MAX_SUSPECTS)
                                .map(Map.Entry::getKey)
                                .toList()));
    }

    /** The finding with the write that it needs, or with a word on the state that it needs; empty if it needs neither. */
    Optional<Finding> explain(Finding finding) {
        Optional<Finding> explained = Optional.ofNullable(scenes.get(finding.id()))
                .flatMap(scene -> finding.reproduced() == 0
                        ? Optional.of(onFreshRecords(finding, scene))
                        : Optional.ofNullable(lastSuccess.get(finding.operation()))
                                .filter(this::failsNow)
                                .map(worked -> onTheWholeServer(finding, scene, worked)));
        scenes.remove(finding.id());
        return explained;
    }

    private boolean failsNow(Trace worked) {
        // Sent again, a create may well fail for being a duplicate.
        return worked.created().isEmpty()
                && worked.stands()
                && sender.send(catalog.get(worked.operation()), worked.draft(), Exchange.Purpose.REPRODUCE)
                        instanceof Sent again
                && again.status() >= 500;
    }

    /** The rerun lacked what had been done before. The suspects are sent with it, and halved for as long as it fails. */
    private Finding onFreshRecords(Finding finding, Scene scene) {
        List<Trace> needed = scene.suspects().stream()
                .filter(write -> (record(write).isPresent() || quoted(write, scene.message()))
                        && catalog.get(write.operation()).effect() != Effect.DELETE)
                .toList();
        if (needed.isEmpty() || !shows.test(finding, script(needed, scene))) {
            return finding.dependingOn(
                    "It did not show again on fresh records, so it depends on earlier state or on chance.");
        }
        while (needed.size() > 1) {
            Optional<List<Trace>> half = Stream.of(
                            needed.subList(0, needed.size() / 2), needed.subList(needed.size() / 2, needed.size()))
                    .filter(some -> shows.test(finding, script(some, scene)))
                    .findFirst();
            if (half.isEmpty()) {
                break;
            }
            needed = half.get();
        }
        return after(finding, needed, scene).rerun(true);
    }

    /** A request that had worked now fails too. The write at fault is the one whose record must go for it to work again. */
    private Finding onTheWholeServer(Finding finding, Scene scene, Trace worked) {
        for (Trace suspect : scene.suspects()) {
            Optional<OwnRecord> record = record(suspect).filter(owned -> !owned.gone());
            record.ifPresent(delete);
            if (record.isPresent() && !failsNow(worked)) {
                return shows.test(finding, script(List.of(suspect), scene))
                        ? after(finding, List.of(suspect), scene)
                        : onFreshRecords(finding, scene);
            }
        }
        List<Trace> likeliest = scene.suspects().stream().limit(MAX_UNCONFIRMED).toList();
        return finding.with(script(likeliest, scene))
                .dependingOn("It depends on earlier state: a request that had worked now fails too."
                        + (likeliest.isEmpty() ? "" : " The reproducer holds the likeliest writes, unconfirmed."));
    }

    private static Finding after(Finding finding, List<Trace> needed, Scene scene) {
        return finding.with(script(needed, scene))
                .dependingOn("It fails only after the earlier "
                        + (needed.size() == 1 ? needed.get(0).operation() : "writes") + " in its reproducer.");
    }

    private static Script script(List<Trace> before, Scene scene) {
        return Trace.script(
                Stream.concat(Stream.of(scene.failed()), before.stream()).toList());
    }

    /** Whether the error repeats a value that only this write sent. */
    private static boolean quoted(Trace write, String message) {
        return Leaves.of(write.draft().call().body()).values().stream()
                .map(value -> value.asText().toLowerCase(Locale.ROOT))
                .anyMatch(text -> text.length() >= SHORTEST_QUOTE && message.contains(text));
    }

    /** The record of ours that a request made, or else the innermost that it is about. */
    private static Optional<OwnRecord> record(Trace trace) {
        return trace.created()
                .or(() -> trace.context().values().stream()
                        .map(Anchor::owned)
                        .filter(Objects::nonNull)
                        .max(Comparator.comparingLong(owned -> owned.trace().id())));
    }

    private static boolean sameRecord(Trace write, Trace failed) {
        return failed.draft().links().stream()
                .flatMap(link -> link.value().owner().stream())
                .anyMatch(owned -> write.context().values().stream().anyMatch(anchor -> owned.equals(anchor.owned())));
    }
}
