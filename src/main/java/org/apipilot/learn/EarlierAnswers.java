package org.apipilot.learn;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;

/** The latest answers of a recording, in which the values of later requests are looked for. */
final class EarlierAnswers {
    private static final int MAX_ANSWERS = 60;
    private static final int MAX_DEPTH = 5;

    private record Answer(Endpoint endpoint, RecordedRequest request) {}

    private final Deque<Answer> answers = new ArrayDeque<>();

    void add(Endpoint endpoint, RecordedRequest request) {
        answers.addFirst(new Answer(endpoint, request));
        if (answers.size() > MAX_ANSWERS) {
            answers.removeLast();
        }
    }

    /** The answer that gave a value: the create that made it, or else the latest that shows it. */
    Optional<Example.Flow> source(Endpoint target, Input input, String text) {
        boolean names = input.inPath() || !Meaning.of(input.leaf()).attribute().isEmpty();
        if (text.isEmpty()
                || !(names
                        || Placeholders.ONE.matcher(text).matches()
                        || (Meaning.distinctive(text) && !text.contains(" ")))) {
            return Optional.empty();
        }
        return answers.stream()
                .filter(answer -> !answer.endpoint().equals(target))
                .sorted(Comparator.comparing(answer -> answer.endpoint().effect() != Effect.CREATE))
                .flatMap(answer -> fields(answer.request(), text).stream()
                        .filter(field -> Meaning.distinctive(text)
                                || text.startsWith("{{")
                                || sameKind(answer.endpoint(), field, target, input))
                        .map(field -> new Example.Flow(input, answer.endpoint().name(), field)))
                .findFirst();
    }

    /** Small numbers and plain words are equal by chance, so the names must agree too. */
    private static boolean sameKind(Endpoint source, Field field, Endpoint target, Input input) {
        Meaning given = Meaning.of(field.asMember().leaf());
        String offered = given.kind().isEmpty() ? source.route().resource() : given.kind();
        String own = Meaning.of(input.leaf()).kind();
        String wanted = target.route()
                .variable(input)
                .map(Route.Variable::kind)
                .orElse(
                        own.isEmpty() && input.inBody()
                                ? Words.key(Pointers.leaf(Pointers.parent(input.name())))
                                : own);
        return !given.attribute().isEmpty() && offered.equals(wanted);
    }

    private static List<Field> fields(RecordedRequest request, String text) {
        List<Field> fields = new ArrayList<>();
        if (request.answer().contains(text)) {
            collect(Json.parse(request.answer()), "", 0, text, fields);
        }
        fields.sort(
                Comparator.comparingInt(field -> Pointers.segments(field.name()).size()));
        if (!request.location().isEmpty()
                && Hyperlinks.lastSegment(request.location()).equals(text)) {
            fields.add(Field.LOCATION);
        }
        return fields;
    }

    private static void collect(JsonNode node, String pointer, int depth, String text, List<Field> fields) {
        if (node.isValueNode() && node.asText().equals(text)) {
            fields.add(Field.body(pointer));
        } else if (node.isArray() && depth < MAX_DEPTH) {
            node.forEach(item -> collect(item, pointer + "/*", depth + 1, text, fields));
        } else if (depth < MAX_DEPTH) {
            node.properties()
                    .forEach(member -> collect(
                            member.getValue(), Pointers.child(pointer, member.getKey()), depth + 1, text, fields));
        }
    }
}
