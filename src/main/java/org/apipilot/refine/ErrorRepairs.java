package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.event.Lesson;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.infer.StructuralInference;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Upload;
import org.apipilot.wording.Meaning;

/** The changes that an error response itself suggests, the likeliest first. */
final class ErrorRepairs extends Changes {
    private static final int MAX_OFFERED = 4;
    private static final Pattern NAMED_AS_MISSING = Pattern.compile(
            "(?i)(?:missing|provide|specify)(?: required)?(?: an?)?(?: (?:field|parameter|property|key)s?)?:? ([a-z][\\w-]{2,30})|([a-z][\\w-]{2,30}) (?:is|are|was) (?:required|missing|mandatory)");

    private static final Pattern NO_NAME =
            Pattern.compile("(?i)(field|parameter|param|value|body|this|that|which)s?|propert(y|ies)");

    ErrorRepairs(Repairs.Means means, Endpoint form, Candidate tried, Sent failure) {
        super(means, form, tried, failure);
    }

    List<Candidate> list() {
        int status = failure.status();
        boolean bodiless = !failure.exchange().call().hasBody()
                && !form.operation().reads()
                && error.text().matches("(?is).*\\b(body|json|content|payload)\\b.*");
        if (status == 415
                || bodiless
                || error.text().matches("(?is).*(content.type|media.type|multipart|body is missing).*")
                || (error.text().matches("(?is).*deseriali[sz]e.*")
                        && error.blamed(form).isEmpty())) {
            otherForms();
        }
        if (status == 404 || status == 410) {
            preludes(true);
            otherValues();
        }
        otherFiles();
        List<List<Candidate>> byInput = new ArrayList<>();
        int before = candidates.size();
        List<ErrorResponse.Blame> blamed = error.blamed(form);
        if (template.base() == Template.Base.ENABLED
                && status != 404
                && blamed.stream().noneMatch(blame -> !sent(blame.slot().input()))) {
            change(
                    template.from(template.form(), Template.Base.NAMED),
                    null,
                    Lesson.Cause.SCHEMA_VIOLATION,
                    "refuses some feature being switched on");
        }
        everythingMissing(blamed);
        // A body that is one bare value has no name to be blamed by.
        everythingDangling(
                blamed.isEmpty() && failure.exchange().call().body().isValueNode()
                        ? List.of(new ErrorResponse.Blame(form.slot(Input.body("")), error.text()))
                        : blamed);
        quotedChoices();
        boolean knownOneMissing =
                blamed.stream().anyMatch(blame -> !sent(blame.slot().input()));
        if (!knownOneMissing) {
            undocumented(blamed);
        }
        for (ErrorResponse.Blame blame : blamed) {
            int start = candidates.size();
            repair(blame.slot(), blame.statement());
            byInput.add(List.copyOf(candidates.subList(start, candidates.size())));
            candidates.subList(start, candidates.size()).clear();
        }
        // Each blamed input gets its best guess before any gets its third.
        byInput.forEach(some -> candidates.addAll(some.subList(0, Math.min(2, some.size()))));
        if (knownOneMissing) {
            undocumented(blamed);
        }
        byInput.forEach(some -> candidates.addAll(some.subList(Math.min(2, some.size()), some.size())));
        if (error.saysDuplicate() && candidates.size() == before) {
            sentStrings().forEach(this::makeUnique);
        }
        if (status == 409
                || status == 412
                || status == 423
                || !form.operation().body().isPresent()) {
            preludes(false);
        }
        return List.copyOf(candidates);
    }

    List<Candidate> ofLuck() {
        List<ErrorResponse.Blame> blames = error.blamed(form);
        if (error.saysDuplicate()) {
            List<Input> blamed =
                    blames.stream().map(blame -> blame.slot().input()).toList();
            sentStrings().stream()
                    .sorted(Comparator.comparing(input -> !blamed.contains(input)))
                    .forEach(this::makeUnique);
            return List.copyOf(candidates);
        }
        everythingDangling(blames);
        // Each failure turns the next try to another source.
        return candidates.get(0).equals(tried) ? List.of() : Collections.nCopies(MAX_OFFERED, candidates.get(0));
    }

    private void makeUnique(Input input) {
        change(template.makingUnique(input), input, Lesson.Cause.SCHEMA_VIOLATION, "needs a value that is not in use");
    }

    List<Candidate> otherSources() {
        if (error.blamed(form).stream()
                .limit(1)
                .filter(blame -> !ErrorResponse.saysMissing(blame.statement()))
                .map(blame -> blame.slot().input())
                .anyMatch(input -> template.linked().contains(input)
                        && failure.draft().linked(input).isPresent())) {
            otherValues();
        }
        return List.copyOf(candidates);
    }

    private void repair(InputSlot slot, String statement) {
        Input input = slot.input();
        JsonNode value = failure.exchange().call().value(input);
        boolean sent = sent(input);
        boolean linked = failure.draft().linked(input).isPresent();
        if (sent && !input.inPath() && Rules.forbidden(statement) && !slot.required()) {
            omit(input);
        }
        if (sent && Rules.duplicate(statement) && value.isValueNode() && !input.inPath()) {
            makeUnique(input);
        }
        ObjectNode keywords = Rules.keywords(statement, slot.schema());
        if (!keywords.isEmpty() && !input.inPath()) {
            change(
                    template.constraining(input, keywords),
                    input,
                    Lesson.Cause.DOCUMENT_DISAGREES,
                    "must satisfy " + keywords);
        }
        Rules.dates(statement, value.asText()).forEach(date -> fix(input, TextNode.valueOf(date)));
        if (!sent || (value.isContainerNode() && value.isEmpty())) {
            include(slot, true);
        }
        if (linked) {
            otherValues();
        } else if (sent
                && slot.schema().scalar()
                && !template.linked().contains(input)
                && StructuralInference.refers(form, slot)
                && means.linkable(form, slot)) {
            link(input);
        }
        if (slot.schema().scalar() && !(linked && input.inPath() && failure.status() == 404)) {
            Rules.offered(statement).stream()
                    .filter(text -> !text.equals(value.asText())
                            && form.inputs().stream().noneMatch(other -> ErrorResponse.spells(text, other.input())))
                    .map(text -> slot.schema().type() == Schema.Type.STRING
                                    || Json.parse(text).isMissingNode()
                            ? TextNode.valueOf(text)
                            : Json.parse(text))
                    .filter(offered -> offered.isTextual() == (slot.schema().type() == Schema.Type.STRING)
                            || slot.schema().type() == Schema.Type.ANY)
                    .limit(MAX_OFFERED)
                    .forEach(offered -> fix(input, offered));
            if (!linked && sent && means.linkable(form, slot)) {
                link(input);
            }
            alternatives(slot, MAX_OFFERED);
        }
        if (sent && !input.inPath()) {
            if (value.isArray() && !value.isEmpty()) {
                fix(input, Json.array());
            } else if (value.isBoolean()) {
                fix(input, BooleanNode.valueOf(!value.asBoolean()));
            }
            omit(input);
        }
    }

    /** Servers often list all that is missing at once. */
    private void everythingMissing(List<ErrorResponse.Blame> blamed) {
        List<Input> missing = blamed.stream()
                .filter(blame -> !sent(blame.slot().input()) && ErrorResponse.saysMissing(blame.statement()))
                .map(blame -> blame.slot().input())
                .toList();
        if (missing.size() > 1 && !error.text().matches("(?is).*\\b(either|or|one of)\\b.*")) {
            Candidate all = tried;
            for (Input input : missing) {
                all = all.then(
                        all.template().including(input),
                        lesson(
                                input,
                                Lesson.Cause.DOCUMENT_DISAGREES,
                                "is needed, though the document calls it optional"));
            }
            candidates.add(all);
        }
    }

    /** Links, all at once, the made-up values by which the server found nothing. */
    private void everythingDangling(List<ErrorResponse.Blame> blamed) {
        Candidate all = tried;
        for (ErrorResponse.Blame blame : blamed) {
            InputSlot slot = blame.slot().schema().type() == Schema.Type.ARRAY
                            && blame.slot().input().inBody()
                    ? form.slot(Input.body(blame.slot().input().name() + "/*"))
                    : blame.slot();
            Input input = slot.input();
            if (Rules.namesNothing(blame.statement())
                    && slot.schema().scalar()
                    && slot.schema().allowed().isEmpty()
                    && !input.inPath()
                    && sent(input)
                    && failure.draft().linked(input).isEmpty()
                    && means.linkableToAnything(form, slot, Rules.sought(blame.statement()))) {
                all = all.then(
                        all.template().linking(input),
                        lesson(input, Lesson.Cause.MISSING_CONTEXT, "needs a value from another operation"));
            }
        }
        candidates.add(all);
    }

    /** A quoted word may be an allowed value of an input that the message does not name. */
    private void quotedChoices() {
        for (String word : Rules.quoted(error.text())) {
            JsonNode choice = TextNode.valueOf(word);
            form.inputs().stream()
                    .filter(slot -> slot.schema().allowed().contains(choice)
                            && !sent(slot.input())
                            && (!slot.input().inBody()
                                    || sent(Input.body(
                                            Pointers.parent(slot.input().name())))))
                    .findFirst()
                    .ifPresent(slot -> fix(slot.input(), choice));
        }
    }

    /** Members and parameters that the server asks for and the document does not know. */
    private void undocumented(List<ErrorResponse.Blame> blamed) {
        String text = error.text();
        if (!ErrorResponse.saysMissing(text) || failure.status() == 404) {
            return;
        }
        JsonNode body = failure.exchange().call().body();
        Stream<String> unquoted = NAMED_AS_MISSING
                .matcher(text)
                .results()
                .map(match -> Objects.requireNonNullElse(match.group(1), match.group(2)))
                .filter(name -> !NO_NAME.matcher(name).matches());
        // What is missing from a map that the document leaves open belongs in that map.
        String holder = blamed.stream()
                .map(ErrorResponse.Blame::slot)
                .filter(slot -> slot.input().inBody()
                        && slot.schema().properties().isEmpty()
                        && failure.exchange().call().value(slot.input()).isObject())
                .map(slot -> slot.input().name())
                .findFirst()
                .orElse("");
        Stream.concat(
                        Rules.quoted(text).stream()
                                .map(quoted -> quoted.startsWith("/") ? ErrorResponse.lastName(quoted) : quoted),
                        unquoted)
                .distinct()
                .filter(name -> name.matches("[a-zA-Z][\\w-]*"))
                .filter(name -> !body.toString().contains(name))
                .filter(name -> form.inputs().stream()
                        .noneMatch(slot -> slot.input().leaf().equalsIgnoreCase(name)))
                .limit(2)
                .forEach(name -> {
                    boolean inBody = body.isObject() && !text.matches("(?is).*(query|request) param.*");
                    Input input = inBody
                            ? Input.body(Pointers.child(holder, name))
                            : new Input(
                                    text.matches("(?is).*header.*") ? Input.Location.HEADER : Input.Location.QUERY,
                                    name);
                    // A member named after a resource is a reference to one: by a nested id, or by a bare one.
                    Input reference =
                            inBody && Meaning.of(name).attribute().isEmpty() ? Input.body(input.name() + "/id") : input;
                    if (means.linkable(form, form.slot(reference))) {
                        link(reference);
                    }
                    ObjectNode keywords = Rules.keywords(text, Schema.any());
                    change(
                            template.constraining(
                                    input, keywords.has("type") ? keywords : keywords.put("type", "string")),
                            input,
                            Lesson.Cause.DOCUMENT_DISAGREES,
                            "is needed, though the document lacks it");
                });
    }

    private void otherFiles() {
        for (InputSlot slot : form.inputs()) {
            if (Upload.from(failure.exchange().call().value(slot.input())).isPresent()) {
                // An empty archive is well-formed whatever the server expects inside it.
                Rules.extensions(error.text() + " " + form.operation().description()).stream()
                        .sorted(Comparator.comparing(extension -> !extension.equals("zip")))
                        .limit(MAX_OFFERED)
                        .forEach(extension -> change(
                                template.fixing(
                                        slot.input(), means.file(extension).toJson()),
                                slot.input(),
                                Lesson.Cause.SCHEMA_VIOLATION,
                                "takes a ." + extension + " file"));
            }
        }
    }

    private List<Input> sentStrings() {
        return form.inputs().stream()
                .map(InputSlot::input)
                .filter(input -> RequestBuilder.topLevel(input)
                        && failure.exchange().call().value(input).isTextual()
                        && failure.draft().linked(input).isEmpty()
                        && !failure.draft().unique().contains(input))
                .limit(MAX_OFFERED)
                .toList();
    }
}
