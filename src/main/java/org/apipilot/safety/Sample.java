package org.apipilot.safety;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Listing;
import org.apipilot.traffic.Call;
import org.apipilot.wording.Paging;

/** The records that one list showed before the session wrote to the server. */
public final class Sample {
    /** Servers end a page at a round number. */
    private static final Set<Integer> PAGE_SIZES = Set.of(10, 12, 15, 20, 24, 25, 30, 40, 50);

    private static final int LONG_LIST = 100;

    /**
     * A sampled record that is not as it was.
     *
     * @param now a missing node if the list no longer shows it
     * @param members those that differ
     */
    public record Change(String key, JsonNode was, JsonNode now, List<String> members) {}

    private final Endpoint list;
    private final Draft request;
    private final Kind kind;
    private final boolean complete;
    private boolean wholeAtLast = true;
    private final Map<String, JsonNode> first = new LinkedHashMap<>();
    private final Map<String, JsonNode> latest = new LinkedHashMap<>();
    private final Set<String> restless = new HashSet<>();

    Sample(Endpoint list, Draft request, Kind kind, JsonNode answer, Predicate<JsonNode> own) {
        this.list = list;
        this.request = request;
        this.kind = kind;
        this.complete = whole(answer);
        Listing.items(answer).stream()
                .filter(own.negate())
                .forEach(record -> first.put(
                        first.containsKey(key(record)) ? key(record) + " (" + first.size() + ")" : key(record),
                        record));
        latest.putAll(first);
    }

    /** Whether an answer seems to be the whole list, and not its first page. */
    public static boolean whole(JsonNode answer) {
        String pointer = Listing.pointer(answer).orElse(null);
        int size = pointer == null ? 0 : Pointers.get(answer, pointer).size();
        return (pointer != null || answer.isObject())
                && size < LONG_LIST
                && !PAGE_SIZES.contains(size)
                && !promisesMore(answer, size, 2);
    }

    private static boolean promisesMore(JsonNode envelope, int size, int depth) {
        return envelope.properties().stream().anyMatch(member -> {
            JsonNode value = member.getValue();
            return (Paging.nextLink(member.getKey())
                            && (value.isTextual() ? !value.asText().isEmpty() : value.asBoolean() || value.isObject()))
                    || (Words.key(member.getKey()).matches("total.*|count") && value.asLong() > Math.max(1, size))
                    || (depth > 1 && promisesMore(value, size, depth - 1));
        });
    }

    public Endpoint list() {
        return list;
    }

    public Draft request() {
        return request;
    }

    public Kind kind() {
        return kind;
    }

    public boolean complete() {
        return complete;
    }

    Collection<JsonNode> records() {
        return first.values();
    }

    public boolean isEmpty() {
        return first.isEmpty();
    }

    /** Whether it was read under the parents that another operation's call names. */
    public boolean under(Endpoint other, Call call) {
        List<Route.Variable> mine = list.route().variables();
        List<Route.Variable> theirs = other.route().variables();
        return mine.size() <= theirs.size()
                && IntStream.range(0, mine.size())
                        .allMatch(i -> request.call()
                                .value(mine.get(i).input())
                                .asText()
                                .equals(call.value(theirs.get(i).input()).asText()));
    }

    /** Whether the record was there at the start. */
    public boolean had(JsonNode record) {
        return first.containsKey(key(record));
    }

    /** How a new answer differs from the one before it, which it replaces. */
    public List<Change> update(JsonNode answer) {
        // A list across parents may hold one key several times, so each record is matched with its nearest likeness.
        Map<String, List<JsonNode>> listed = Listing.items(answer).stream().collect(Collectors.groupingBy(this::key));
        Map<String, JsonNode> now = new HashMap<>();
        first.forEach((key, was) -> listed.getOrDefault(key(was), List.of()).stream()
                .min(Comparator.comparingInt(record -> differing(was, record).size()))
                .ifPresent(record -> now.put(key, record)));
        wholeAtLast = whole(answer);
        List<Change> changes = between(latest, now);
        latest.replaceAll((key, record) -> now.getOrDefault(key, Json.missing()));
        return changes;
    }

    public boolean wholeAtLast() {
        return wholeAtLast;
    }

    /** How the last answer differs from the first. */
    public List<Change> sinceStart() {
        return between(first, latest);
    }

    /** Notes members that change with no write of ours, such as a count of views. */
    public void ignore(List<String> members) {
        restless.addAll(members);
    }

    /** Whether all that differs is known to change by itself. */
    public boolean ignores(Change change) {
        return !change.members().isEmpty() && restless.containsAll(change.members());
    }

    private List<Change> between(Map<String, JsonNode> before, Map<String, JsonNode> after) {
        List<Change> changes = new ArrayList<>();
        before.forEach((key, was) -> {
            JsonNode now = after.getOrDefault(key, Json.missing());
            List<String> members = differing(was, now);
            if (!was.isMissingNode() && (now.isMissingNode() || !members.isEmpty())) {
                changes.add(new Change(key, was, now, now.isMissingNode() ? List.of() : members));
            }
        });
        return changes;
    }

    private List<String> differing(JsonNode was, JsonNode now) {
        return Stream.concat(was.properties().stream(), now.properties().stream())
                .map(Map.Entry::getKey)
                .distinct()
                .filter(member -> !restless.contains(member) && !alike(was.path(member), now.path(member)))
                .toList();
    }

    /** A set comes in any order. */
    private static boolean alike(JsonNode one, JsonNode other) {
        return (one.isArray() && other.isArray())
                ? Set.copyOf(Json.elements(one)).equals(Set.copyOf(Json.elements(other)))
                : one.equals(other);
    }

    private String key(JsonNode record) {
        return Listing.keys(record, kind).values().stream().findFirst().orElseGet(record::toString);
    }
}
