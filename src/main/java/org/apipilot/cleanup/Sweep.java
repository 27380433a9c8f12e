package org.apipilot.cleanup;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Pointers;
import org.apipilot.execute.RecordReads;
import org.apipilot.interceptor.Journal;
import org.apipilot.pool.Draft;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Listing;
import org.apipilot.resource.Role;
import org.apipilot.safety.Census;
import org.apipilot.safety.Sample;
import org.apipilot.traffic.Call;
import org.apipilot.wording.InputNames;

/** Looks through the API's lists for records that the session's writes left, whatever those writes were answered. */
public final class Sweep {
    /** One list, and the writes whose records it would show. */
    private record Place(Endpoint list, Draft request, List<Journal.Write> writes) {}

    /**
     * What the lists showed.
     *
     * @param found records that were not known to be there, now the session's
     * @param absent writes whose record a whole list does not show
     * @param present the known records that a list shows
     */
    record Result(List<OwnRecord> found, Set<Long> absent, Set<OwnRecord> present) {}

    private final Catalog catalog;
    private final Ownership ownership;
    private final Census census;
    private final RecordReads reads;

    public Sweep(Catalog catalog, Ownership ownership, Census census, RecordReads reads) {
        this.catalog = catalog;
        this.ownership = ownership;
        this.census = census;
        this.reads = reads;
    }

    /** @param unknown the ids of the writes whose outcome is not known */
    Result search(List<Journal.Write> writes, Set<Long> unknown) {
        Result result = new Result(new ArrayList<>(), new HashSet<>(), new HashSet<>());
        for (Place place : places(writes, unknown)) {
            reads.longestPage(place.list(), place.request(), "to see what the session has left", true)
                    .ifPresent(sent -> search(place, sent.exchange().json(), unknown, result));
        }
        return result;
    }

    private Collection<Place> places(List<Journal.Write> writes, Set<Long> unknown) {
        Map<Call, Place> places = new LinkedHashMap<>();
        Map<String, List<Place>> known = new HashMap<>();
        for (Journal.Write write : writes) {
            boolean stored = unknown.contains(write.id())
                    || write.trace().created().filter(ownership::isLive).isPresent();
            List<String> parents = write.creator().route().variables().stream()
                    .limit(write.creator().route().variables().size()
                            - (write.creator().route().endsInVariable() ? 1L : 0L))
                    .map(variable ->
                            write.trace().draft().call().value(variable.input()).asText())
                    .toList();
            known.computeIfAbsent(
                            write.creator().name() + stored + parents,
                            key -> lists(write, stored).stream()
                                    .flatMap(list ->
                                            reads
                                                    .under(
                                                            list,
                                                            write.creator(),
                                                            Draft.of(write.trace()
                                                                    .draft()
                                                                    .call()))
                                                    .stream()
                                                    .map(draft -> places.computeIfAbsent(
                                                            draft.call(),
                                                            call -> new Place(list, draft, new ArrayList<>()))))
                                    .toList())
                    .forEach(place -> place.writes().add(write));
        }
        return places.values();
    }

    /** The list at the write's own path, else one of its kind. A kind with none, as {@code POST /register} has, may be another's. */
    private List<Endpoint> lists(Journal.Write write, boolean stored) {
        Kind kind = catalog.kinds().of(write.creator());
        String collection = write.creator().route().endsInVariable()
                ? write.creator().route().parent()
                : write.creator().route().shape();
        boolean parentStands = write.trace().stands()
                && (stored
                        || write.trace().status() / 100 == 2
                        || write.trace().draft().unique().stream().noneMatch(Input::inPath));
        Optional<Endpoint> own = kind.operations(Role.LIST).stream()
                .filter(list -> list.route().variables().isEmpty()
                        || (parentStands && list.route().shape().equals(collection)))
                .min(Comparator.comparing(list -> !list.route().shape().equals(collection)));
        if (own.isPresent()
                || !stored
                || kind.has(Role.LIST)
                || write.markers().isEmpty()
                || !write.creator().route().variables().isEmpty()) {
            return own.stream().toList();
        }
        return census.samples().stream()
                .filter(sample -> sample.kind().has(Role.CREATE)
                        && sample.list().route().variables().isEmpty())
                .map(Sample::list)
                .toList();
    }

    private void search(Place place, JsonNode answer, Set<Long> unknown, Result result) {
        Kind kind = catalog.kinds().of(place.list());
        Optional<Sample> before = census.samples().stream()
                .filter(sample -> sample.list().equals(place.list())
                        && sample.under(place.list(), place.request().call()))
                .findFirst();
        List<Journal.Write> unseen = new ArrayList<>(place.writes());
        List<JsonNode> strangers = new ArrayList<>();
        for (JsonNode item : Listing.items(answer)) {
            Collection<String> keys = Listing.keys(item, kind).values();
            keys.stream()
                    .limit(1)
                    .flatMap(key -> ownership.bearing(key).stream())
                    .filter(own -> own.kind().equals(kind))
                    .forEach(result.present()::add);
            boolean isNew =
                    before.map(sample -> sample.complete() && !sample.had(item)).orElse(false);
            Journal.Write write = place.writes().stream()
                    .filter(candidate -> candidate.markers().in(item)
                            && (unknown.contains(candidate.id())
                                    || before.filter(sample -> sample.had(item)).isEmpty()))
                    .reduce((first, last) -> last)
                    .or(() -> unseen.stream()
                            .filter(candidate -> isNew
                                    && !census.isOwn(item, kind)
                                    && (unknown.contains(candidate.id())
                                            || candidate
                                                    .trace()
                                                    .created()
                                                    .filter(own -> own.names().isEmpty())
                                                    .isPresent())
                                    && catalog.kinds().of(candidate.creator()).equals(kind)
                                    && Listing.repeats(
                                            item,
                                            candidate.trace().draft().call().body()))
                            .findFirst())
                    .orElse(null);
            unseen.removeIf(other -> other.trace().created().stream()
                    .flatMap(own -> own.names().stream())
                    .anyMatch(name -> keys.contains(name.text())));
            if (write == null
                    && !census.isOwn(item, kind)
                    && before.filter(sample -> sample.had(item)).isEmpty()) {
                strangers.add(item);
            }
            if (write != null && !keys.isEmpty()) {
                unseen.removeIf(other -> other.equals(write)
                        && !write.trace().draft().call().body().isArray());
                adopt(write, kind, item).ifPresent(result.found()::add);
            }
        }
        // A new record that nothing explains may be that of any write which bore no mark.
        for (Journal.Write write : Sample.whole(answer) ? unseen : List.<Journal.Write>of()) {
            boolean recognisable = write.trace()
                            .created()
                            .filter(own -> own.names().stream()
                                    .anyMatch(name -> name.field().part() != Field.Part.REQUEST))
                            .isPresent()
                    || strangers.stream()
                            .allMatch(item -> write.trace().draft().unique().stream()
                                    .anyMatch(input -> input.inPath()
                                            || (item.isValueNode()
                                                    ? kind.keys().contains(input.leaf())
                                                    : item.findValue(input.leaf()) != null)));
            if (catalog.kinds().of(write.creator()).equals(kind) && recognisable) {
                result.absent().add(write.id());
            }
        }
    }

    /** Empty if the session knows the record by that key already, or the server shows it as deleted. */
    private Optional<OwnRecord> adopt(Journal.Write write, Kind kind, JsonNode item) {
        Map<String, String> keys = Listing.keys(item, kind);
        String first = keys.values().iterator().next();
        Optional<OwnRecord> earlier = write.trace().created().filter(ownership::isLive);
        if (ownership.bearing(first).stream().anyMatch(own -> own.kind().equals(kind))
                || InputNames.markedDeleted(item)) {
            return Optional.empty();
        }
        earlier.filter(own -> !write.trace().draft().call().body().isArray()).ifPresent(ownership::removed);
        Endpoint creator = catalog.kinds().of(write.creator()).equals(kind)
                ? write.creator()
                : kind.operations(Role.CREATE).get(0);
        List<Value> names = keys.entrySet().stream()
                .map(key -> {
                    Field field = Field.body(key.getKey().isEmpty() ? "/name" : key.getKey());
                    return new Value(Pointers.get(item, key.getKey()), field, field, item, write.trace());
                })
                .toList();
        OwnRecord own = ownership.adopt(
                creator, write.trace().stands() ? write.trace() : write.trace().withoutParents(), names, 0);
        own.reserve();
        own.seenAs(item);
        return Optional.of(own);
    }
}
