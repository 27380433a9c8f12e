package org.apipilot.pool;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Route;
import org.apipilot.common.Pointers;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Listing;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;

/**
 * Learns by which key each path finds a record of ours. A record may have a global id, a local number and a card number,
 * and two paths may count differently, so a write by the wrong one would hit somebody else's record.
 */
public final class Addressing {
    private static final int MAX_READS = 9;

    /** A read that shows whether a number finds the record that it came from. */
    public record Question(Endpoint reader, Draft draft, OwnRecord owned, Value number) {}

    private final Catalog catalog;
    private final Map<String, Field> confirmed = new HashMap<>();
    private final Map<String, Field> elsewhere = new HashMap<>();
    private final Set<String> refuted = new HashSet<>();
    private final Map<String, Integer> reads = new HashMap<>();

    Addressing(Catalog catalog) {
        this.catalog = catalog;
    }

    public static boolean isNumber(String text) {
        return !text.isEmpty() && text.length() < 20 && text.chars().allMatch(Character::isDigit);
    }

    /** Whether a member of a create's answer might be the number that addresses the record. */
    boolean mayAddress(Endpoint creator, Value value) {
        Field known = confirmed.get(creator.name());
        if (known != null) {
            return known.equals(value.field());
        }
        return value.field().part() == Field.Part.BODY
                && value.json().isIntegralNumber()
                && Pointers.segments(value.field().name()).size() == 1
                && !Meaning.of(value.field().leaf()).isId()
                && !value.trace().draft().call().body().has(value.field().leaf());
    }

    /** Whether the text, one of the resource's names, is what this path variable takes. */
    boolean addresses(OwnRecord owned, Route.Variable variable, String text) {
        Field shown = elsewhere.get(place(owned, variable));
        if (shown != null) {
            return owned.names().stream()
                    .anyMatch(name -> name.field().equals(shown) && name.text().equals(text));
        }
        if (!variable.collection().equals(owned.collection()) && !unreadableTwin(owned, variable)) {
            return false;
        }
        List<Value> numbers = numbers(owned);
        if (!isNumber(text)) {
            return owned.names().stream()
                    .filter(name -> name.text().equals(text))
                    .anyMatch(name -> isAddress(name)
                            || variable.attribute().isEmpty()
                            || List.of("id", variable.attribute())
                                    .contains(Meaning.of(name.field().leaf()).attribute()));
        }
        Field known = confirmed.get(owned.creator().name());
        Optional<Value> address = numbers.stream()
                .filter(Addressing::isAddress)
                .findFirst()
                .or(() -> numbers.stream()
                        .filter(name -> name.field().equals(known))
                        .findFirst());
        if (address.isEmpty()) {
            // With no read to settle it, the names have to do.
            List<Value> unrefuted = numbers.stream()
                    .filter(name -> !refuted.contains(key(owned, name))
                            && !Meaning.of(name.field().leaf()).attribute().isEmpty())
                    .toList();
            address = unrefuted.stream()
                    .filter(name -> Meaning.of(name.field().leaf()).attribute().equals(variable.attribute()))
                    .findFirst()
                    .or(() -> unrefuted.size() == 1 && List.of("", "id").contains(variable.attribute())
                            ? Optional.of(unrefuted.get(0))
                            : Optional.empty());
        }
        return address.filter(name -> name.text().equals(text)).isPresent();
    }

    /** With no read to tell, a path of the same kind serves the records of that kind's only create. */
    private boolean unreadableTwin(OwnRecord owned, Route.Variable variable) {
        return catalog.kinds().at(variable).equals(owned.kind())
                && owned.kind().operations(Role.CREATE).equals(List.of(owned.creator()))
                && catalog.at(variable.slot(), "GET").isEmpty()
                && (catalog.at(owned.collection() + "/{}").isEmpty()
                        || variable.segment().equals(owned.creator().route().resource()));
    }

    /** The reads that would settle how a new record is addressed; none once that is known for its create. */
    public List<Question> questions(OwnRecord owned) {
        return Stream.concat(atHome(owned).stream(), atOtherPaths(owned).stream())
                .toList();
    }

    private List<Question> atOtherPaths(OwnRecord owned) {
        List<Question> questions = new ArrayList<>();
        List<Kind> parents = owned.creator().route().variables().stream()
                .map(catalog.kinds()::at)
                .toList();
        for (Endpoint reader : owned.kind().operations(Role.READ)) {
            List<Route.Variable> variables = reader.route().variables();
            if (reader.route().endsInVariable()
                    && !variables.get(variables.size() - 1).collection().equals(owned.collection())
                    && variables.subList(0, variables.size() - 1).stream()
                            .map(catalog.kinds()::at)
                            .allMatch(parents::contains)) {
                Set<String> seen = new HashSet<>();
                owned.names().stream()
                        .filter(name -> !Ownership.particular(owned, name.text()) && seen.add(name.text()))
                        .map(name -> question(reader, owned, name))
                        .filter(this::open)
                        .forEach(questions::add);
            }
        }
        return questions;
    }

    private static Question question(Endpoint reader, OwnRecord owned, Value name) {
        return new Question(
                reader,
                owned.address(
                        Draft.of(Call.to(reader.name())),
                        reader,
                        reader.route().deepest().orElseThrow().input(),
                        name),
                owned,
                name);
    }

    private List<Question> atHome(OwnRecord owned) {
        List<Value> numbers = numbers(owned);
        String creator = owned.creator().name();
        if (settled(owned)
                || numbers.stream().anyMatch(Addressing::isAddress)
                || numbers.stream().map(Value::text).distinct().count() < 2) {
            return List.of();
        }
        Optional<Endpoint> reader = catalog.at(owned.collection() + "/{}", "GET");
        if (reader.isEmpty() || reads.getOrDefault(creator, 0) >= MAX_READS) {
            return List.of();
        }
        Route.Variable last = reader.get().route().deepest().orElseThrow();
        return numbers.stream()
                .filter(number -> !refuted.contains(key(owned, number)))
                .sorted(Comparator.comparing(
                        number -> !Meaning.of(number.field().leaf()).attribute().equals(last.attribute())))
                .map(number -> question(reader.get(), owned, number))
                .toList();
    }

    /** Whether an earlier answer has not made the question needless. */
    public boolean open(Question question) {
        Route.Variable last = question.reader().route().deepest().orElseThrow();
        String place = place(question.owned(), last);
        return last.collection().equals(question.owned().collection())
                ? !settled(question.owned())
                : !elsewhere.containsKey(place) && reads.getOrDefault(place, 0) < MAX_READS;
    }

    private boolean settled(OwnRecord owned) {
        return confirmed.containsKey(owned.creator().name());
    }

    public void answer(Question question, Exchange answer) {
        OwnRecord owned = question.owned();
        Route.Variable last = question.reader().route().deepest().orElseThrow();
        if (!last.collection().equals(owned.collection())) {
            reads.merge(place(owned, last), 1, Integer::sum);
            boolean sole = owned.names().stream()
                    .noneMatch(other -> other.text().equals(question.number().text())
                            && !isAddress(other)
                            && !isAddress(question.number())
                            && !other.field()
                                    .leaf()
                                    .equals(question.number().field().leaf()));
            JsonNode found = Pointers.get(answer.json(), Listing.recordPointer(answer.json(), owned.kind()));
            if (answer.succeeded()
                    && (sole
                            || Meaning.of(question.number().field().leaf())
                                    .attribute()
                                    .equals(last.attribute()))
                    && (owned.markers().in(found) || (found.size() > 1 && found.equals(owned.state())))) {
                elsewhere.put(place(owned, last), question.number().field());
            }
            return;
        }
        reads.merge(owned.creator().name(), 1, Integer::sum);
        JsonNode record = Pointers.get(
                answer.json(), Pointers.parent(question.number().field().name()));
        List<Value> shown = numbers(owned).stream()
                .filter(number -> record.has(number.field().leaf()))
                .toList();
        if (!answer.succeeded() || shown.isEmpty()) {
            return;
        }
        if (!shown.stream()
                .filter(number ->
                        !Meaning.of(number.field().leaf()).attribute().isEmpty() || number.equals(question.number()))
                .allMatch(number -> record.path(number.field().leaf()).asText().equals(number.text()))) {
            refuted.add(key(owned, question.number()));
        } else if (numbers(owned).stream()
                        .filter(number -> number.text().equals(question.number().text()))
                        .count()
                == 1) {
            confirmed.put(owned.creator().name(), question.number().field());
        }
    }

    /** Whether the server itself gave the name as part of the record's path. */
    private static boolean isAddress(Value name) {
        return name.field().equals(Field.LOCATION) || name.field().hyperlink();
    }

    private static List<Value> numbers(OwnRecord owned) {
        return owned.names().stream().filter(name -> isNumber(name.text())).toList();
    }

    private static String place(OwnRecord owned, Route.Variable variable) {
        return owned.creator().name() + " " + variable.slot();
    }

    private static String key(OwnRecord owned, Value name) {
        return owned.creator().name() + " " + name.field();
    }
}
