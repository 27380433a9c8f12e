package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apipilot.api.Field;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;
import org.apipilot.wording.Meaning;

/** Finds the recorded item of a list again by what it is, since another server may list it at another index. */
final class ListPicks {
    private static final Pattern LAST_INDEX = Pattern.compile("(.*)/(\\d+)(/.+)");

    private ListPicks() {}

    /** An expression for the answer's value; empty if it is in no list, or nothing but its index marks the item. */
    static Optional<String> of(Scenario scenario, Flow.Answer answer, MethodBody method) {
        Step read = scenario.step(answer.step());
        Matcher place = LAST_INDEX.matcher(answer.at().name());
        JsonNode list = place.matches() ? Pointers.get(read.recorded().json(), place.group(1)) : Json.missing();
        if (!list.isArray()) {
            return Optional.empty();
        }
        JsonNode item = Pointers.get(list, "/" + place.group(2));
        List<Map.Entry<String, JsonNode>> marks = JsonLeaves.members(item).entrySet().stream()
                .filter(member -> member.getValue().isTextual())
                .filter(member -> Json.elements(list).stream()
                                .filter(other ->
                                        Pointers.get(other, member.getKey()).equals(member.getValue()))
                                .count()
                        == 1)
                .sorted(Comparator.comparing(member ->
                        Meaning.of(Pointers.leaf(member.getKey())).attribute().isEmpty()))
                .toList();
        Set<String> madeUp = scenario.madeUpBy(read).keySet();
        Optional<Map.Entry<String, JsonNode>> own = marks.stream()
                .filter(mark -> madeUp.stream().anyMatch(mark.getValue().asText()::contains))
                .findFirst();
        return own.or(() -> marks.stream()
                        .filter(mark ->
                                list.size() > 1 && lasting(mark.getValue().asText()))
                        .findFirst())
                .map(mark -> Java.call(
                        own.isPresent() || scenario.tags().contains(Scenarios.EXISTING_DATA) ? "find" : "findOrFirst",
                        method.answer(read.number()),
                        Java.literal(place.group(1) + "/*" + place.group(3)),
                        Java.literal(mark.getKey()),
                        method.text(read, mark.getValue().asText())));
    }

    static boolean inList(Field field) {
        return field.part() == Field.Part.BODY && field.name().matches(".*/\\d+(/.*)?");
    }

    /** The same field in the item that bears a name which the test made up. The list's other items may be anyone's. */
    static Optional<Field> ownItem(Scenario scenario, Step step, Field field) {
        Matcher place = LAST_INDEX.matcher(field.name());
        JsonNode list = place.matches() ? Pointers.get(step.recorded().json(), place.group(1)) : Json.missing();
        Set<String> madeUp = scenario.madeUpBy(step).keySet();
        List<Integer> own = IntStream.range(0, list.isArray() ? list.size() : 0)
                .filter(i -> JsonLeaves.members(list.get(i)).values().stream()
                        .anyMatch(value -> madeUp.contains(value.asText())))
                .boxed()
                .toList();
        return own.size() == 1
                ? Optional.of(Field.body(place.group(1) + "/" + own.get(0) + place.group(3)))
                : Optional.empty();
    }

    /** Whether another server may well hold the same text. */
    static boolean lasting(String text) {
        return !JsonLeaves.generated(text) && !JsonLeaves.madeUp(text);
    }
}
