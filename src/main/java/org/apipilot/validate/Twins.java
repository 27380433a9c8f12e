package org.apipilot.validate;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.InputSlot;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Exchange;

/** Members of one record that have the same value, as a name has that defaults to the id. Either may be what works. */
record Twins(Pool pool, RequestRunner runner) {
    /** Whether the record that held the value has it in another member too. */
    static boolean beside(Value value) {
        return members(value).size() > 1;
    }

    /** The same, also for a bare value such as a {@code Location}, whose record only a read shows. */
    boolean has(Value value) {
        return !of(value).isEmpty();
    }

    /** Creates a record like the value's own, but with a value of its own for the twin that was left to the server. */
    Optional<Sent> createWithout(Value value) {
        Set<String> twins = of(value);
        return value.owner()
                .flatMap(record -> record.creator().inputs().stream()
                        .map(InputSlot::input)
                        .filter(input -> RequestBuilder.topLevel(input)
                                && twins.contains(input.leaf())
                                && record.trace().draft().call().value(input).isMissingNode())
                        // The id is the one that the other defaults to.
                        .min(Comparator.comparing(input -> input.leaf().equalsIgnoreCase("id")))
                        .map(twin -> runner.run(
                                record.creator(),
                                RequestOptions.plain()
                                        .by(runner.template(record.creator()).makingUnique(twin))
                                        .under(parents(record)),
                                Exchange.Purpose.SUPPLY)))
                .flatMap(Attempt::sent)
                .filter(Sent::succeeded);
    }

    private static Map<String, Anchor> parents(OwnRecord record) {
        Map<String, Anchor> parents = new LinkedHashMap<>(record.trace().context());
        parents.values().removeIf(anchor -> record.equals(anchor.owned()));
        return parents;
    }

    private Set<String> of(Value value) {
        Stream<Value> asRead = value.owner().stream()
                .filter(record -> !Rivals.mayCollide(value) && members(value).isEmpty())
                .flatMap(record ->
                        Stream.of(Role.READ, Role.LIST).flatMap(role -> record.kind().operations(role).stream()))
                .flatMap(reader -> pool.fields(reader.name()).stream()
                        .flatMap(field -> pool.values(reader.name(), field).stream()))
                .filter(read -> read.text().equals(value.text()));
        return Stream.concat(Stream.of(value), asRead)
                .map(Twins::members)
                .filter(names -> names.size() > 1)
                .findFirst()
                .orElse(Set.of());
    }

    private static Set<String> members(Value value) {
        return value.field().part() != Field.Part.BODY || value.field().hyperlink()
                ? Set.of()
                : value.record().properties().stream()
                        .filter(member -> member.getValue().equals(value.json()))
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet());
    }
}
