package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.behaviour.rule.Items;
import org.apipilot.behaviour.rule.Leaves;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Sent;
import org.apipilot.wording.FilterName;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Members;
import org.apipilot.wording.Nouns;

/**
 * A list's first long page, against which its parameters are judged.
 *
 * @param members the places that its records have, or that the document gives them
 * @param key a place at which all its records differ
 */
record Page(Sent sent, Items items, List<String> members, String key) {
    /** Empty if it has too few records to show anything. */
    static Optional<Page> of(ListRequests listing, Sent sent) {
        return Items.in(sent.exchange().json())
                .filter(items -> items.of(sent.exchange()).size() > 1)
                .flatMap(items -> {
                    List<JsonNode> records = items.of(sent.exchange());
                    Stream<String> documented = Layout.documented(listing.lister(), items.pointer() + "/*").stream()
                            .flatMap(schema -> schema.properties().keySet().stream())
                            .map(name -> Pointers.child("", name));
                    List<String> members = Stream.concat(
                                    records.stream().flatMap(record -> Leaves.of(record).keySet().stream()), documented)
                            .distinct()
                            .toList();
                    return members.stream()
                            .filter(member -> !Meaning.of(Pointers.leaf(member))
                                            .attribute()
                                            .isEmpty()
                                    || Members.prose(Pointers.leaf(member)))
                            .filter(member -> items.of(sent.exchange(), member).stream()
                                            .filter(JsonNode::isValueNode)
                                            .distinct()
                                            .count()
                                    == records.size())
                            .max(Comparator.comparing(
                                    member -> Meaning.of(Pointers.leaf(member)).isId()))
                            .map(key -> new Page(sent, items, members, key));
                });
    }

    List<JsonNode> values(String member) {
        return items.of(sent.exchange(), member);
    }

    /** The one member that these words name, by its own name or with those of the objects around it. */
    Optional<String> member(List<String> words) {
        List<String> named = members.stream()
                .filter(member -> !words.isEmpty() && FilterName.subject(member).equals(words))
                .toList();
        List<String> found = named.isEmpty()
                ? members.stream()
                        .filter(member -> !words.isEmpty()
                                && Nouns.envelope(Pointers.leaf(Pointers.parent(member)))
                                && FilterName.subject(Pointers.leaf(member)).equals(words))
                        .toList()
                : named;
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    Field field(int index, String member) {
        return Field.body(items.pointer() + "/" + index + member);
    }
}
