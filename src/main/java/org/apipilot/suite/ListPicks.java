package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    private static boolean lasting(String text) {
        return !JsonLeaves.generated(text) && !JsonLeaves.madeUp(text);
    }
}
