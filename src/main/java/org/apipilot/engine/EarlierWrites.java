package org.apipilot.engine;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Finding;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Trace;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kinds;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;

/** Finds the earlier write without which a 5xx does not happen, so that its reproducer works on a fresh server too. */
final class EarlierWrites {
    private static final int REMEMBERED = 400;
    private static final int MAX_SUSPECTS = 6;

    private record Write(Trace trace, String kind, boolean invalid, boolean odd) {}

    /** @param worked the operation's last success before it failed */
    private record Scene(Trace failed, Optional<Trace> worked, List<Write> suspects) {}

    private final Kinds kinds;
    private final BiPredicate<Finding, Script> shows;
    private final Predicate<OwnRecord> delete;
    private final Deque<Write> writes = new ArrayDeque<>();
    private final Map<String, Trace> lastSuccess = new HashMap<>();
    private final Map<String, Scene> scenes = new HashMap<>();

    /**
     * @param shows sends a script, and tells whether it shows the finding
     * @param delete deletes a record, and tells whether it is gone
     */
    EarlierWrites(Kinds kinds, BiPredicate<Finding, Script> shows, Predicate<OwnRecord> delete) {
        this.kinds = kinds;
        this.shows = shows;
        this.delete = delete;
    }

    /** A write that answered 5xx may have been stored all the same. */
    void observe(Endpoint endpoint, Sent sent, boolean invalid) {
        if (sent.succeeded()) {
            lastSuccess.put(endpoint.name(), sent.trace());
        }
        if (endpoint.effect().writes() && (sent.succeeded() || sent.status() == 500)) {
            writes.addFirst(new Write(
                    sent.trace(),
                    kinds.of(endpoint).name(),
                    invalid,
                    sent.exchange().purpose() == Exchange.Purpose.VARIANT));
            if (writes.size() > REMEMBERED) {
                writes.removeLast();
            }
        }
    }

    /** Notes what led up to a finding's exchange. */
    void failed(String finding, Endpoint endpoint, Trace failed) {
        Optional<Trace> worked = Optional.ofNullable(lastSuccess.get(endpoint.name()));
        String kind = kinds.of(endpoint).name();
        scenes.put(
                finding,
                new Scene(
                        failed,
                        worked,
                        writes.stream()
                                .filter(write -> write.trace().id() < failed.id()
                                        && (sameRecord(write.trace(), failed)
                                                || write.trace().id()
                                                        >= worked.map(Trace::id).orElse(0L)))
                                .sorted(Comparator.comparing((Write write) ->
                                                !write.kind().equals(kind) && !sameRecord(write.trace(), failed))
                                        .thenComparing(write -> !write.invalid())
                                        .thenComparing(write -> !write.odd()))
                                .limit(4L * MAX_SUSPECTS)
                                .toList()));
    }

    /** The finding with the write that it needs, or with a word on the state that it needs; empty if it needs neither. */
    Optional<Finding> explain(Finding finding) {
        Scene scene = scenes.get(finding.id());
        if (scene == null) {
            return Optional.empty();
        }
        Finding explained = finding.reproduced() == 0
                ? onFreshRecords(finding, scene)
                : spoilt(finding, scene) ? onTheWholeServer(finding, scene) : finding.dependingOn("");
        scenes.remove(finding.id());
        return Optional.of(explained).filter(changed -> !changed.equals(finding));
    }

    /** Whether a request that used to work now fails in the same way. */
    private boolean spoilt(Finding finding, Scene scene) {
        return scene.worked()
                .filter(worked ->
                        worked.equals(lastSuccess.get(finding.operation())) && shows.test(finding, worked.script()))
                .isPresent();
    }

    /** The rerun made its own records, which lacked what had been done to the first ones. */
    private Finding onFreshRecords(Finding finding, Scene scene) {
        List<Trace> suspects = scene.suspects().stream()
                .map(Write::trace)
                .filter(write -> sameRecord(write, scene.failed())
                        || write.created().filter(OwnRecord::gone).isPresent())
                .limit(MAX_SUSPECTS)
                .toList();
        for (Trace suspect : suspects) {
            if (shows.test(finding, script(List.of(suspect), scene))) {
                return after(finding, suspect, scene).rerun(true);
            }
        }
        return suspects.size() > 1 && shows.test(finding, script(suspects, scene))
                ? finding.with(script(suspects, scene))
                        .rerun(true)
                        .dependingOn("It fails only after the earlier writes in its reproducer.")
                : finding.dependingOn(
                        "It did not show again on fresh records, so it depends on earlier state or on chance.");
    }

    /** The write at fault is the one whose record must go for the operation to work again. */
    private Finding onTheWholeServer(Finding finding, Scene scene) {
        Script control = scene.worked().orElseThrow().script();
        for (Write suspect : scene.suspects()) {
            if (record(suspect.trace())
                            .filter(record -> !record.gone() && delete.test(record))
                            .isPresent()
                    && !shows.test(finding, control)) {
                return after(finding, suspect.trace(), scene);
            }
        }
        List<Trace> likeliest =
                scene.suspects().stream().limit(MAX_SUSPECTS).map(Write::trace).toList();
        return finding.with(script(likeliest, scene))
                .dependingOn("It depends on earlier state: a request that had worked now fails too."
                        + (likeliest.isEmpty() ? "" : " The reproducer holds the likeliest writes, unconfirmed."));
    }

    private static Finding after(Finding finding, Trace write, Scene scene) {
        return finding.with(script(List.of(write), scene))
                .dependingOn("It fails only after the " + write.operation() + " in its reproducer.");
    }

    private static Script script(List<Trace> before, Scene scene) {
        return Trace.script(
                Stream.concat(Stream.of(scene.failed()), before.stream()).toList());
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
