package org.apipilot.interceptor;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.common.Words;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Interceptor;
import org.apipilot.execute.RecordReads;
import org.apipilot.execute.Request;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.execute.Timers;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Markers;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Role;
import org.apipilot.safety.Census;
import org.apipilot.safety.Holds;
import org.apipilot.safety.Sample;
import org.apipilot.safety.Use;
import org.apipilot.safety.Uses;
import org.apipilot.wording.InputNames;
import org.apipilot.wording.Members;

/** Reads the existing records before the first write, and again as the run goes, to notice any that change. */
public final class CensusTaker implements Interceptor {
    private static final int MAX_LISTS = 100;
    private static final int WRITES_BETWEEN_COUNTS = 250;
    private static final int WATCHED_WRITES = 3;
    private static final int NAMED = 4;
    private static final Duration QUIET = Duration.ofMillis(300);

    private final Catalog catalog;
    private final Census census;
    private final Uses uses;
    private final Holds holds;
    private final RecordReads reads;
    private final Timers timers;
    private final Consumer<String> warn;
    private final Set<String> sampled = new HashSet<>();
    private final Map<Sample, Set<String>> writesSinceRead = new HashMap<>();
    private final Map<Sample, Set<String>> suspects = new HashMap<>();
    private final Map<String, Integer> watched = new HashMap<>();
    private final Set<String> seenShapes = new HashSet<>();
    private final Set<String> told = new HashSet<>();
    private boolean taken;
    private int writes;

    public CensusTaker(
            Catalog catalog,
            Census census,
            Uses uses,
            Holds holds,
            RecordReads reads,
            Timers timers,
            Consumer<String> warn) {
        this.catalog = catalog;
        this.census = census;
        this.uses = uses;
        this.holds = holds;
        this.reads = reads;
        this.timers = timers;
        this.warn = warn;
    }

    @Override
    public Draft prepare(Endpoint form, Template template, Draft draft, Set<Input> kept) {
        if (form.effect().writes()) {
            sampleFor(form, draft);
        }
        return draft;
    }

    @Override
    public Attempt intercept(Request request, Function<Request, Attempt> next) {
        if (!request.writes() || request.essential()) {
            return next.apply(request);
        }
        Endpoint endpoint = request.endpoint();
        sampleFor(endpoint, request.draft());
        List<Use> carried = uses.of(endpoint, request.draft());
        // A write is checked when it is first sent, when it first refers to another kind, and while it is under
        // suspicion.
        Set<Kind> touched = Stream.concat(
                        Stream.of(catalog.kinds().of(endpoint)),
                        carried.stream().flatMap(use -> Stream.ofNullable(use.kind())))
                .collect(Collectors.toSet());
        String shape = endpoint.name()
                + touched.stream().map(Kind::name).sorted().toList()
                + carried.stream().allMatch(Use::safe);
        boolean suspect = watched.getOrDefault(endpoint.name(), 0) > 0;
        List<Sample> checked = withRecords().stream()
                .filter(sample -> (!seenShapes.contains(shape) && touched.contains(sample.kind()))
                        || (suspect && suspects.getOrDefault(sample, Set.of()).contains(endpoint.name())))
                .toList();
        checked.stream().filter(writesSinceRead::containsKey).forEach(this::recount);
        Attempt attempt = next.apply(request);
        if (!(attempt instanceof Sent sent) || sent.status() / 100 == 4) {
            return attempt;
        }
        seenShapes.add(shape);
        watched.computeIfPresent(endpoint.name(), (name, left) -> left - 1);
        census.samples()
                .forEach(sample -> writesSinceRead
                        .computeIfAbsent(sample, key -> new LinkedHashSet<>())
                        .add(endpoint.name()));
        checked.forEach(sample -> judge(sample, sent, carried));
        if (++writes % WRITES_BETWEEN_COUNTS == 0) {
            withRecords().forEach(this::recount);
        }
        return attempt;
    }

    /** Every list that needs no parent, and the list under a foreign parent that a create is about to add to. */
    private void sampleFor(Endpoint write, Draft draft) {
        if (!taken) {
            for (Kind kind : catalog.kinds().all()) {
                kind.operations(Role.LIST).stream()
                        .filter(list -> list.route().variables().isEmpty())
                        .limit(2)
                        .forEach(list -> sample(list, write, Draft.of(draft.call())));
            }
            taken = true;
        }
        if (write.effect() == Effect.CREATE
                && !write.route().variables().isEmpty()
                && uses.of(write, draft).stream()
                        .noneMatch(use -> use.input().inPath()
                                && (use.safe()
                                        || draft.linked(use.input())
                                                .flatMap(Value::owner)
                                                .isPresent()))) {
            catalog.at(write.route().shape(), "GET").ifPresent(list -> sample(list, write, draft));
        }
    }

    private void sample(Endpoint list, Endpoint write, Draft under) {
        String key = list.name()
                + write.route().variables().stream()
                        .limit(list.route().variables().size())
                        .map(variable -> under.call().value(variable.input()))
                        .toList();
        if (sampled.size() >= MAX_LISTS || sampled.contains(key)) {
            return;
        }
        reads.under(list, write, under)
                .flatMap(plain -> reads.longestPage(list, plain, "to see what exists before any write", false))
                .ifPresent(
                        sent -> census.add(list, sent.draft(), sent.exchange().json()));
        sampled.add(key);
    }

    /** A change since the last read puts every write since then under suspicion. */
    private void recount(Sample sample) {
        Set<String> since = Set.copyOf(writesSinceRead.getOrDefault(sample, Set.of()));
        if (!changes(sample, false).isEmpty()) {
            suspects.computeIfAbsent(sample, key -> new TreeSet<>()).addAll(since);
            since.forEach(name -> watched.put(name, WATCHED_WRITES));
        }
    }

    /** For a write between two reads. */
    private void judge(Sample sample, Sent write, List<Use> carried) {
        boolean alone = writesSinceRead.getOrDefault(sample, Set.of()).size() == 1;
        boolean releasedUse =
                carried.stream().anyMatch(use -> !use.safe() && sample.kind().equals(use.kind()));
        List<Sample.Change> changes = changes(sample, false).stream()
                .filter(change -> !releasedUse || !followsFromUse(change))
                .toList();
        if (changes.isEmpty()) {
            return;
        }
        // What goes on changing while this write is not sent is the server's own doing.
        timers.pause(QUIET);
        List<Sample.Change> own = changes(sample, false);
        own.forEach(change -> sample.ignore(change.members()));
        String operation = write.exchange().operation();
        Markers markers = Markers.of(catalog.get(operation), write.draft());

        boolean named = changes.stream()
                .anyMatch(change -> markers.in(change.now())
                        || carried.stream()
                                .anyMatch(use -> !use.safe() && use.text().equals(change.key())));
        if (named || (own.isEmpty() && alone && changes.stream().noneMatch(sample::ignores))) {
            changes.forEach(change -> told.add(sample.kind() + change.key()));
            boolean released = holds.allowed(catalog.get(operation)) || holds.mayUse(sample.kind());
            warn.accept(describe(sample, changes) + " after " + operation + " (request " + write.id() + ")."
                    + (released ? "" : " That operation is held from here on."));
            if (!released) {
                holds.add(catalog.get(operation), "It changed an existing " + sample.kind() + ".");
            }
        }
    }

    /** A parent counts or lists its children, and so differs for as long as one of ours is there. */
    private static boolean followsFromUse(Sample.Change change) {
        return !change.now().isMissingNode()
                && change.members().stream()
                        .allMatch(member -> change.now().path(member).isNumber()
                                || change.now().path(member).isContainerNode());
    }

    private List<Sample.Change> changes(Sample sample, boolean essential) {
        Optional<Sent> read = reads.send(Request.probe(
                        sample.list(), sample.request(), "to see that existing records are unchanged", essential))
                .filter(Sent::succeeded);
        writesSinceRead.remove(sample);
        JsonNode answer = read.map(sent -> sent.exchange().json()).orElse(null);
        return answer == null ? List.of() : real(sample, sample.update(answer), Sample.whole(answer));
    }

    /** A new time stamp or count harms nobody, and a record may only have moved to the next page. */
    private static List<Sample.Change> real(Sample sample, List<Sample.Change> changes, boolean wholeList) {
        return changes.stream()
                .filter(change -> change.now().isMissingNode()
                        ? wholeList && sample.complete() && !change.key().startsWith("{")
                        : !change.members().stream()
                                .allMatch(member -> InputNames.time(member) || Members.bookkeeping(member)))
                .toList();
    }

    /** How many requests {@link #conclude} will send. */
    public int finalReads() {
        return withRecords().size();
    }

    private List<Sample> withRecords() {
        return census.samples().stream().filter(sample -> !sample.isEmpty()).toList();
    }

    /** Reads every sample once more, and tells of each record that is not as it was. */
    public void conclude() {
        for (Sample sample : writes == 0 ? List.<Sample>of() : withRecords()) {
            Set<String> suspected = new TreeSet<>(suspects.getOrDefault(sample, Set.of()));
            Set<String> lately = writesSinceRead.getOrDefault(sample, Set.of());

            if (!changes(sample, true).isEmpty()) {
                suspected.addAll(lately);
            }
            List<Sample.Change> changes = real(sample, sample.sinceStart(), sample.wholeAtLast()).stream()
                    .filter(change -> told.add(sample.kind() + change.key()))
                    .toList();
            if (!changes.isEmpty()) {
                warn.accept(describe(sample, changes) + " during the run, by the server's own doing or another client's"
                        + (suspected.isEmpty()
                                ? "."
                                : ", or by one of these: " + Words.clip(String.join(", ", suspected), 300)));
            }
        }
    }

    private static String describe(Sample sample, List<Sample.Change> changes) {
        String first = changes.stream()
                .limit(NAMED)
                .map(change -> Words.clip(change.key(), 40)
                        + (change.now().isMissingNode()
                                ? " is gone"
                                : " differs in " + Words.clip(String.join(", ", change.members()), 60)))
                .collect(Collectors.joining("; "));
        return "Existing records of the kind " + sample.kind() + " changed (" + first
                + (changes.size() > NAMED ? "; and " + (changes.size() - NAMED) + " more" : "") + ")";
    }
}
