package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.report.Flow;
import org.apipilot.report.Traffic;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.wording.Meaning;

/**
 * What a session's traffic shows of how writes can be read back and undone. A test asserts only what was seen to hold,
 * so that it passes on the server that was recorded.
 */
final class Observations {
    private static final int RECORDS_FOLLOWED = 2_000;
    private static final int EXAMPLES_KEPT = 4;

    /** A read or a deletion, and the create whose record it addressed. */
    record FollowUp(long request, long create) {}

    private record Pair(String write, String read) {}

    /** The last successful write to a record that has not been read since. */
    private record Unread(Exchange write, Map<String, JsonNode> before) {}

    private final Catalog catalog;
    private final Map<String, Long> fastest = new HashMap<>();
    private final Map<String, Exchange> plainestRead = new HashMap<>();
    private final Map<Pair, List<FollowUp>> followUps = new LinkedHashMap<>();
    private final Map<Pair, Map<String, String>> kept = new HashMap<>();
    private final Map<Pair, Set<String>> altered = new HashMap<>();
    private final Map<Pair, Set<Integer>> afterDeletion = new HashMap<>();
    private final Map<String, Map<String, JsonNode>> widestChange = new HashMap<>();

    private final Map<String, Set<Integer>> successes = new HashMap<>();
    private final Map<String, Set<JsonNode>> inSuccesses = new HashMap<>();
    private final Map<String, Set<JsonNode>> inHiddenRefusals = new TreeMap<>();
    private final Set<String> seenEmpty = new HashSet<>();
    private boolean lags;

    private final Map<Long, Long> jobs = new HashMap<>();
    private final Map<String, Boolean> missed = recent();
    private final Map<Long, String> writes = new HashMap<>();
    private final Map<Long, Exchange> unreadCreates = recent();
    private final Map<String, Unread> unread = recent();
    private final Map<String, Boolean> written = recent();
    private final Map<String, Map<String, JsonNode>> states = recent();

    Observations(Catalog catalog, Traffic traffic) {
        this.catalog = catalog;
        traffic.forEach(this::observe);
    }

    private static <K, V> Map<K, V> recent() {
        return new LinkedHashMap<>() {
            private static final long serialVersionUID = 1;

            @Override
            protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
                return size() > RECORDS_FOLLOWED;
            }
        };
    }

    /** The shortest time in which the operation succeeded. */
    Duration fastest(String operation) {
        return Duration.ofMillis(fastest.getOrDefault(operation, 0L));
    }

    /** The statuses with which the operation succeeded. */
    Set<Integer> successes(String operation) {
        return successes.getOrDefault(operation, Set.of());
    }

    /** Whether the read ever answered with an empty list. */
    boolean seenEmpty(String read) {
        return seenEmpty.contains(read);
    }

    /** Whether a new record was ever missing at first, and there a little later. */
    boolean lags() {
        return lags;
    }

    /** On an API that refuses within a 200, the member whose one value tells a success. */
    Optional<Flow.Expected> successMark() {
        return inHiddenRefusals.entrySet().stream()
                .flatMap(member -> {
                    Set<JsonNode> values = inSuccesses.getOrDefault(member.getKey(), Set.of());
                    return values.stream()
                            .filter(value ->
                                    values.size() == 1 && !member.getValue().contains(value))
                            .map(value ->
                                    new Flow.Expected(Field.body(Pointers.child("", member.getKey())), value, null));
                })
                .findFirst();
    }

    /** A successful request of a read, with as few parameters as any. */
    Optional<Exchange> plainestRead(String operation) {
        return Optional.ofNullable(plainestRead.get(operation));
    }

    List<FollowUp> followUps(String create, String operation) {
        return followUps.getOrDefault(new Pair(create, operation), List.of());
    }

    /** The members that always came back as they were written, each with its place in the read's answer. */
    Map<String, String> kept(String write, String read) {
        Pair pair = new Pair(write, read);
        Map<String, String> places = new LinkedHashMap<>(kept.getOrDefault(pair, Map.of()));
        places.keySet().removeAll(altered.getOrDefault(pair, Set.of()));
        return places;
    }

    /** The one status with which the read answered after the deletion, if it always refused. */
    Optional<Integer> statusAfter(String deletion, String read) {
        Set<Integer> seen = afterDeletion.getOrDefault(new Pair(deletion, read), Set.of());
        return seen.stream()
                .filter(status -> seen.size() == 1 && (status == 404 || status == 410))
                .findFirst();
    }

    /** The new values of the one update that was seen to change the most members. */
    Map<String, JsonNode> widestChange(String update) {
        return widestChange.getOrDefault(update, Map.of());
    }

    private void observe(Exchange exchange) {
        if (catalog.api().find(exchange.operation()).isEmpty()
                || exchange.call().anonymous()
                || exchange.call().otherUser()) {
            return;
        }
        Endpoint endpoint = catalog.get(exchange.operation());
        String address = exchange.transfer().url().split("\\?", 2)[0];
        if (exchange.succeeded()) {
            fastest.merge(endpoint.name(), exchange.transfer().millis(), Math::min);
            successes
                    .computeIfAbsent(endpoint.name(), name -> new HashSet<>())
                    .add(exchange.transfer().status());
            noteMembers(exchange, inSuccesses);
        } else if (exchange.transfer().status() / 100 == 2) {
            noteMembers(exchange, inHiddenRefusals);
        }
        Optional<Long> create = addressed(endpoint, exchange);
        if (exchange.succeeded() && ordinary(exchange) && create.isPresent()) {
            List<FollowUp> examples = followUps.computeIfAbsent(
                    new Pair(Objects.requireNonNull(writes.get(create.get())), endpoint.name()),
                    pair -> new ArrayList<>());
            FollowUp example = new FollowUp(exchange.id(), create.get());
            if (exchange.purpose() == Exchange.Purpose.CLEAN_UP) {
                examples.add(0, example);
            } else {
                examples.add(example);
            }
            examples.subList(Math.min(examples.size(), EXAMPLES_KEPT), examples.size())
                    .clear();
        }
        if (endpoint.operation().method().equals("GET")) {
            // What the read of a job gives comes from the write that started the job.
            create.filter(id -> exchange.succeeded()
                            && successes(Objects.requireNonNull(writes.get(id))).contains(202))
                    .ifPresent(id -> jobs.put(exchange.id(), id));
            if (ordinary(exchange)) {
                read(exchange, address, create);
            }
        } else if (endpoint.effect().writes()) {
            written(endpoint, exchange, address, create);
        }
    }

    /** Two values are enough to know that a member varies. */
    private static void noteMembers(Exchange exchange, Map<String, Set<JsonNode>> seen) {
        for (Map.Entry<String, JsonNode> member : exchange.json().properties()) {
            if (member.getValue().isValueNode()
                    && (seen.size() < RECORDS_FOLLOWED || seen.containsKey(member.getKey()))) {
                Set<JsonNode> values = seen.computeIfAbsent(member.getKey(), key -> new HashSet<>());
                if (values.size() < 2) {
                    values.add(member.getValue());
                }
            }
        }
    }

    /** The write that gave the last variable of the request's path, or for a path with none, any of its values. */
    private Optional<Long> addressed(Endpoint endpoint, Exchange exchange) {
        Optional<Input> last = endpoint.route().deepest().map(Route.Variable::input);
        return exchange.bindings().stream()
                .filter(binding -> last.map(binding.input()::equals).orElse(true))
                .map(binding -> jobs.getOrDefault(binding.exchange(), binding.exchange()))
                .filter(writes::containsKey)
                .findFirst();
    }

    private static boolean ordinary(Exchange exchange) {
        return exchange.expectation() != Expectation.REFUSE
                && exchange.purpose() != Exchange.Purpose.VARIANT
                && exchange.purpose() != Exchange.Purpose.REPRODUCE
                && exchange.call().value(Call.LINK).isMissingNode();
    }

    private void written(Endpoint endpoint, Exchange write, String address, Optional<Long> create) {
        if (!write.succeeded() && write.status() < 500) {
            return;
        }
        Map<String, JsonNode> before = states.getOrDefault(
                address, create.map(unreadCreates::get).map(Observations::state).orElse(Map.of()));
        // A write to a part of a record, or an action on it, may change any of its members.
        write.bindings().forEach(binding -> unreadCreates.remove(binding.exchange()));
        for (String above = address; above.contains("/"); above = above.substring(0, above.lastIndexOf('/'))) {
            written.put(above, true);
            missed.remove(above);
            unread.remove(above);
            states.remove(above);
        }
        if (!write.succeeded()) {
            return;
        }
        writes.put(write.id(), endpoint.name());
        if (!ordinary(write)) {
            return;
        }
        if (endpoint.effect() == Effect.CREATE) {
            unreadCreates.put(write.id(), write);
        } else {
            unread.put(address, new Unread(write, before));
            noteChange(write, before, write.json(), "");
            states.put(address, state(write));
        }
    }

    private static Map<String, JsonNode> state(Exchange exchange) {
        return JsonLeaves.members(exchange.json());
    }

    private void read(Exchange read, String address, Optional<Long> create) {
        if (read.status() == 404 && create.isPresent()) {
            missed.put(address, true);
        } else if (read.succeeded() && missed.remove(address) != null) {
            lags = true;
        }
        Unread last = unread.remove(address);
        if (last != null && catalog.get(last.write().operation()).effect() == Effect.DELETE) {
            afterDeletion
                    .computeIfAbsent(new Pair(last.write().operation(), read.operation()), pair -> new HashSet<>())
                    .add(read.transfer().status());
        } else if (read.succeeded() && last != null) {
            noteChange(last.write(), last.before(), read.json(), compare(last.write(), read));
        } else if (read.succeeded() && catalog.kinds().role(catalog.get(read.operation())) == Role.READ) {
            create.map(unreadCreates::remove)
                    .filter(made -> !written.containsKey(address))
                    .ifPresent(made -> compare(made, read));
        }
        if (read.succeeded()) {
            states.put(address, state(read));
            if (read.json().isArray() && read.json().isEmpty()) {
                seenEmpty.add(read.operation());
            }
            if (read.bindings().stream().allMatch(binding -> binding.input().inPath())) {
                plainestRead.merge(
                        read.operation(),
                        read,
                        (known, other) -> other.call().parameters().size()
                                        < known.call().parameters().size()
                                ? other
                                : known);
            }
        }
    }

    /** Notes which members came back, and returns where the answer holds the record. */
    private String compare(Exchange write, Exchange read) {
        Map<String, JsonNode> sent = JsonLeaves.members(write.call().body());
        String root = root(sent, read.json());
        Pair pair = new Pair(write.operation(), read.operation());
        sent.forEach((member, value) -> {
            if (JsonLeaves.same(value, Pointers.get(read.json(), root + member))) {
                kept.computeIfAbsent(pair, key -> new LinkedHashMap<>()).put(member, root + member);
            } else {
                altered.computeIfAbsent(pair, key -> new HashSet<>()).add(member);
            }
        });
        return root;
    }

    /** Where an answer holds the record that was sent: at its root, or in an envelope. */
    static String root(Map<String, JsonNode> sent, JsonNode answer) {
        return Stream.concat(
                        Stream.of(""),
                        answer.properties().stream()
                                .filter(member -> member.getValue().isObject())
                                .map(member -> Pointers.child("", member.getKey())))
                .max(Comparator.comparingLong(root -> sent.entrySet().stream()
                        .filter(member ->
                                JsonLeaves.same(member.getValue(), Pointers.get(answer, root + member.getKey())))
                        .count()))
                .orElse("");
    }

    private void noteChange(Exchange write, Map<String, JsonNode> before, JsonNode after, String root) {
        if (before.isEmpty()) {
            return;
        }
        Map<String, JsonNode> changed = new LinkedHashMap<>();
        JsonLeaves.members(write.call().body()).forEach((member, value) -> {
            boolean bound = write.bindings().stream()
                    .anyMatch(binding -> binding.input().equals(Input.body(member)));
            if (!bound
                    && !Meaning.of(Pointers.leaf(member)).isId()
                    && JsonLeaves.same(value, Pointers.get(after, root + member))
                    && !JsonLeaves.same(value, before.getOrDefault(root + member, Json.missing()))) {
                changed.put(member, value);
            }
        });
        widestChange.merge(write.operation(), changed, (known, other) -> other.size() > known.size() ? other : known);
    }
}
