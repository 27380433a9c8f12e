package org.apipilot.refine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.common.Pointers;
import org.apipilot.event.Lesson;
import org.apipilot.wording.ErrorMentions;
import org.apipilot.wording.ErrorPhrase;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.StatedConstraints;

/** Adds the members and parameters that the server asks for and the document does not know. */
final class UndocumentedInputs implements RepairRule {
    private static final int MAX_NAMES = 2;

    @Override
    public Stream<Candidate> repairs(Failure failure) {
        String text = failure.error.text();
        if (!ErrorPhrase.MISSING.in(text) || ErrorPhrase.CRASH.in(text) || failure.statusIn(404)) {
            return Stream.empty();
        }
        String body = failure.value(Input.body("")).toString();
        return Stream.concat(
                        ErrorMentions.quoted(text).stream()
                                .map(quoted -> quoted.startsWith("/") ? ErrorResponse.lastName(quoted) : quoted),
                        ErrorMentions.missing(text).stream())
                .distinct()
                .filter(name -> name.matches("[a-zA-Z][\\w-]*") && !body.contains(name))
                .filter(name -> failure.form.inputs().stream()
                        .noneMatch(slot -> slot.input().leaf().equalsIgnoreCase(name)))
                .limit(MAX_NAMES)
                .flatMap(name -> adding(failure, place(failure, name)));
    }

    private static Input place(Failure failure, String name) {
        if (!failure.value(Input.body("")).isObject() || failure.error.says(ErrorPhrase.ABOUT_A_PARAMETER)) {
            return new Input(
                    failure.error.says(ErrorPhrase.ABOUT_A_HEADER) ? Input.Location.HEADER : Input.Location.QUERY,
                    name);
        }
        // What is missing from a map that the document leaves open belongs in that map.
        String holder = failure.blamed.stream()
                .map(ErrorResponse.Blame::slot)
                .filter(slot -> slot.input().inBody()
                        && slot.schema().properties().isEmpty()
                        && failure.value(slot.input()).isObject())
                .map(slot -> slot.input().name())
                .findFirst()
                .orElse("");
        return Input.body(Pointers.child(holder, name));
    }

    private static Stream<Candidate> adding(Failure failure, Input input) {
        // A member named after a kind of record refers to one: by a nested id, or by a bare one.
        Input reference = input.inBody() && Meaning.of(input.leaf()).attribute().isEmpty()
                ? Input.body(input.name() + "/id")
                : input;
        ObjectNode keywords = StatedConstraints.of(failure.error.text(), "any");
        return Stream.concat(
                failure.linkToProposedSource(failure.form.slot(reference)),
                Stream.of(failure.change(
                        failure.template.constraining(
                                input, keywords.has("type") ? keywords : keywords.put("type", "string")),
                        input,
                        Lesson.Cause.DOCUMENT_DISAGREES,
                        "is needed, though the document lacks it")));
    }
}
