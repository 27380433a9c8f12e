package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.behaviour.rule.Leaves;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.behaviour.rule.Mark;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Value;
import org.apipilot.wording.Meaning;

/**
 * A record made for an experiment.
 *
 * @param seen the read that showed it, or the create if it cannot be read alone
 * @param key the value that addresses it
 * @param written the members that its create was given on purpose
 */
record Specimen(Subject subject, Sent created, Sent seen, Optional<Value> key, Layout layout, List<InputSlot> written) {
    boolean readable() {
        return seen.id() != created.id();
    }

    JsonNode record() {
        return Pointers.get(seen.exchange().json(), layout.root());
    }

    JsonNode sent(Input input) {
        return created.exchange().call().value(input);
    }

    JsonNode read(Input input) {
        return Pointers.get(seen.exchange().json(), layout.place(input));
    }

    /** The members that came back as they were written. Only these are watched: the server may move any other by itself. */
    List<Input> kept() {
        return written.stream()
                .map(InputSlot::input)
                .filter(input -> !Likeness.absent(read(input)) && Likeness.alike(sent(input), read(input)))
                .toList();
    }

    /** The member of its record that tells it from all others: a name made up for it, or else its key. */
    Optional<String> keyMember() {
        Map<String, JsonNode> leaves = Leaves.of(record());
        return key.stream()
                .flatMap(value -> leaves.keySet().stream()
                        .filter(place -> Pointers.get(record(), place).asText().equals(value.text()))
                        .filter(place -> Meaning.of(Pointers.leaf(place))
                                        .identifies(subject.kind().name())
                                && Pointers.segments(place).size() == 1)
                        .sorted(Comparator.comparing(place ->
                                !Pointers.leaf(place).equals(value.field().leaf()))))
                .findFirst()
                .or(this::nameMember);
    }

    /** A member whose text was made up for this record alone. */
    Optional<String> nameMember() {
        return created.draft().unique().stream()
                .filter(input -> input.inBody()
                        && sent(input).isTextual()
                        && read(input).asText().equalsIgnoreCase(sent(input).asText()))
                .map(input -> layout.place(input).substring(layout.root().length()))
                .findFirst();
    }

    /** The ways to know it in a list, whose items may hold only some of its members. */
    List<Mark> marks() {
        return Stream.of(nameMember(), keyMember())
                .flatMap(Optional::stream)
                .distinct()
                .map(member -> new Mark(Field.body(layout.root() + member), member))
                .toList();
    }
}
