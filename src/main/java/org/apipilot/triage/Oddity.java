package org.apipilot.triage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.api.Operation;
import org.apipilot.common.Json;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Upload;

/** What is unusual about a request, of the sorts that one guard in front of many operations would turn away. */
enum Oddity {
    NO_BODY("a body that is missing or null"),
    NULL_ITEM("a list that holds null"),
    NEGATIVE_PARAMETER("a negative number in a parameter"),
    HUGE_PARAMETER("a huge number in a parameter"),
    LONG_TEXT("a very long text"),
    CONTROL_CHARACTER("a control character in a text");

    private static final int LONG = 255;

    private final String words;

    Oddity(String words) {
        this.words = words;
    }

    String words() {
        return words;
    }

    /** Empty for an ordinary request, and for one that is odd in several ways, of which any may be to blame. */
    static Optional<Oddity> onlyOneIn(Operation operation, Call call) {
        List<Oddity> shown =
                Stream.of(values()).filter(oddity -> oddity.in(operation, call)).toList();
        return shown.size() == 1 ? Optional.of(shown.get(0)) : Optional.empty();
    }

    private boolean in(Operation operation, Call call) {
        return switch (this) {
            case NO_BODY -> operation.body().isPresent() && call.body().isNull();
            case NULL_ITEM ->
                anywhere(call, value -> Json.elements(value).stream().anyMatch(JsonNode::isNull) && value.isArray());
            case NEGATIVE_PARAMETER -> inParameter(call, value -> value.isNumber() && value.asDouble() < 0);
            case HUGE_PARAMETER ->
                inParameter(call, value -> value.isNumber() && value.asDouble() >= Integer.MAX_VALUE);
            case LONG_TEXT ->
                anywhere(call, value -> value.isTextual() && value.asText().length() > LONG);
            case CONTROL_CHARACTER ->
                anywhere(
                        call,
                        value -> value.isTextual() && value.asText().chars().anyMatch(c -> c < '\t'));
        };
    }

    /** Numbers in a path are ids, which may be of any size. */
    private static boolean inParameter(Call call, Predicate<JsonNode> odd) {
        return call.parameters().entrySet().stream()
                .anyMatch(sent -> !sent.getKey().inPath() && odd.test(sent.getValue()));
    }

    private static boolean anywhere(Call call, Predicate<JsonNode> odd) {
        return within(call.body(), odd) || call.parameters().values().stream().anyMatch(value -> within(value, odd));
    }

    private static boolean within(JsonNode value, Predicate<JsonNode> odd) {
        return Upload.from(value).isEmpty()
                && (odd.test(value) || value.valueStream().anyMatch(member -> within(member, odd)));
    }
}
