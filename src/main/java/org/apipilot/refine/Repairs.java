package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.execute.Composer;
import org.apipilot.execute.Recipe;
import org.apipilot.execute.Sent;
import org.apipilot.infer.StructuralInference;
import org.apipilot.model.Effect;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Input;
import org.apipilot.model.InputSlot;
import org.apipilot.model.Json;
import org.apipilot.model.Lesson;
import org.apipilot.model.Meaning;
import org.apipilot.model.Media;
import org.apipilot.model.Pointers;
import org.apipilot.model.Route;
import org.apipilot.model.Schema;
import org.apipilot.model.Upload;
import org.apipilot.model.Words;
import org.apipilot.pool.Link;
import org.apipilot.pool.Value;
import org.jspecify.annotations.Nullable;

/** Thinks of what to change after one failure: first what the error points at, then what has helped elsewhere. */
public final class Repairs {
    private static final int MAX_OFFERED = 4;
    private static final int MAX_GUESSED_INPUTS = 10;
    private static final Pattern NAMED_AS_MISSING = Pattern.compile(
            "(?i)(?:missing|provide|specify)(?: required)?(?: an?)?(?: (?:field|parameter|property|key))?:? ([a-z][\\w-]{2,30})|([a-z][\\w-]{2,30}) (?:is|are|was) (?:required|missing|mandatory)");

    /** What repairs draw on. */
    public interface Means {
        List<Endpoint> forms(Endpoint endpoint);

        /** Whether edges lead to the input, looking for more now that it matters. */
        boolean linkable(Endpoint form, InputSlot slot);

        /** Values for the input from the document, a model, or requests that worked, the likeliest first. */
        List<JsonNode> alternatives(Endpoint form, InputSlot slot);

        /** Operations that have succeeded and might bring about a state that this one needs. */
        List<Endpoint> preludes(Endpoint endpoint, String complaint);

        Upload file(String extension);
    }

    private final Means means;
    private final Endpoint form;
    private final Idea tried;
    private final Recipe recipe;
    private final Sent failure;
    private final Complaint complaint;
    private final List<Idea> ideas = new ArrayList<>();

    public Repairs(Means means, Endpoint form, Idea tried, Sent failure) {
        this.means = means;
        this.form = form;
        this.tried = tried;
        this.recipe = tried.recipe();
        this.failure = failure;
        this.complaint = new Complaint(failure.exchange());
    }

    /** Whether the response points at an input, as a server does that has understood the rest. */
    public boolean specific() {
        return !complaint.blamed(form).isEmpty() || Complaint.saysMissing(complaint.text());
    }

    /** The changes that the response itself suggests, the likeliest first. */
    public List<Idea> pointedAt() {
        ideas.clear();
        int status = failure.status();
        boolean bodiless = !failure.exchange().call().hasBody()
                && !form.operation().reads()
                && complaint.text().matches("(?is).*\\b(body|json|content|payload)\\b.*");
        if (status == 415
                || bodiless
                || complaint.text().matches("(?is).*(content.type|media.type|multipart|body is missing).*")
                || (complaint.text().matches("(?is).*deseriali[sz]e.*")
                        && complaint.blamed(form).isEmpty())) {
            otherForms();
        }
        if (status == 404 || status == 410) {
            preludes(true);
            otherValues();
        }
        otherFiles();
        List<List<Idea>> byInput = new ArrayList<>();
        int before = ideas.size();
        List<Complaint.Blame> blamed = complaint.blamed(form);
        if (recipe.base() == Recipe.Base.ENABLED
                && status != 404
                && blamed.stream().noneMatch(blame -> !sent(blame.slot().input()))) {
            change(
                    recipe.from(recipe.form(), Recipe.Base.NAMED),
                    null,
                    Lesson.Cause.SCHEMA_VIOLATION,
                    "refuses some feature being switched on");
        }
        everythingMissing(blamed);
        boolean knownOneMissing =
                blamed.stream().anyMatch(blame -> !sent(blame.slot().input()));
        if (!knownOneMissing) {
            undocumented();
        }
        for (Complaint.Blame blame : blamed) {
            int start = ideas.size();
            repair(blame.slot(), blame.statement());
            byInput.add(List.copyOf(ideas.subList(start, ideas.size())));
            ideas.subList(start, ideas.size()).clear();
        }
        // Each blamed input gets its best guess before any gets its third.
        byInput.forEach(some -> ideas.addAll(some.subList(0, Math.min(2, some.size()))));
        if (knownOneMissing) {
            undocumented();
        }
        byInput.forEach(some -> ideas.addAll(some.subList(Math.min(2, some.size()), some.size())));
        if (Rules.duplicate(complaint.text()) && ideas.size() == before) {
            sentStrings()
                    .forEach(input -> change(
                            recipe.makingUnique(input),
                            input,
                            Lesson.Cause.SCHEMA_VIOLATION,
                            "needs a value that is not in use"));
        }
        if (status == 409
                || status == 412
                || status == 423
                || !form.operation().body().isPresent()) {
            preludes(false);
        }
        return List.copyOf(ideas);
    }

    /** The changes that are worth a try when the response gives no lead. */
    public List<Idea> guesses() {
        ideas.clear();
        boolean notFound = failure.status() == 404;
        if (!notFound) {
            failure.draft().unique().stream()
                    .filter(input -> Composer.topLevel(input)
                            && !form.slot(input).required()
                            && !recipe.include().contains(input)
                            && failure.draft().unique().size() > 1)
                    .forEach(this::omit);
            otherBases();
            references();
        }
        for (Route.Variable variable : form.route().variables()) {
            InputSlot slot = form.slot(variable.input());
            Optional<Value> linked = failure.draft().linked(slot.input());
            if (linked.map(value -> !value.preferred()).orElse(true)) {
                alternatives(slot, 3);
                if (linked.isPresent() && !variable.attribute().equals("id")) {
                    change(
                            recipe.inventing(slot.input()),
                            slot.input(),
                            Lesson.Cause.FAULTY_MAPPING,
                            "takes a made-up value");
                }
            }
        }
        if (failure.exchange().call().body().isArray()
                && !failure.exchange().call().body().isEmpty()) {
            fix(Input.body(""), Json.array());
        }
        preludes(false);
        otherValues();
        if (form.effect() != Effect.READ && !form.route().variables().isEmpty()) {
            Lesson lesson = lesson(null, Lesson.Cause.MISSING_CONTEXT, "needs a resource that was there before");
            ideas.add(tried.then(recipe.underAnyParent(), lesson).rotating(lesson));
        }
        if (!notFound) {
            otherForms();
        }
        form.inputs().stream()
                .filter(slot -> (notFound
                                ? !slot.input().inBody()
                                : Composer.topLevel(slot.input())
                                        || !slot.input().inBody())
                        && !slot.input().inPath())
                .filter(slot -> sent(slot.input())
                        ? slot.schema().allowed().size() > 1
                        : slot.schema().type() != Schema.Type.BOOLEAN
                                && !recipe.omit().contains(slot.input()))
                .sorted(Comparator.comparing(slot -> slot.schema().allowed().isEmpty()
                        && !slot.description().matches("(?is).*(required|must|mandatory).*")))
                .limit(MAX_GUESSED_INPUTS)
                .forEach(slot -> {
                    if (sent(slot.input())) {
                        alternatives(slot, 2);
                    } else {
                        include(slot, false);
                    }
                });
        return List.copyOf(ideas);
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
            change(
                    recipe.makingUnique(input),
                    input,
                    Lesson.Cause.SCHEMA_VIOLATION,
                    "needs a value that is not in use");
        }
        ObjectNode keywords = Rules.keywords(statement, slot.schema());
        if (!keywords.isEmpty() && !input.inPath()) {
            change(
                    recipe.constraining(input, keywords),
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
                && !recipe.linked().contains(input)
                && StructuralInference.refers(form, slot)
                && means.linkable(form, slot)) {
            link(input);
        }
        if (slot.schema().scalar() && !(linked && input.inPath() && failure.status() == 404)) {
            Rules.offered(statement).stream()
                    .filter(text -> !text.equals(value.asText())
                            && form.inputs().stream()
                                    .noneMatch(other ->
                                            Words.key(other.input().leaf()).equals(Words.key(text))))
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
    private void everythingMissing(List<Complaint.Blame> blamed) {
        List<Input> missing = blamed.stream()
                .filter(blame -> !sent(blame.slot().input()) && Complaint.saysMissing(blame.statement()))
                .map(blame -> blame.slot().input())
                .toList();
        if (missing.size() > 1 && !complaint.text().matches("(?is).*\\b(either|or|one of)\\b.*")) {
            Idea all = tried;
            for (Input input : missing) {
                all = all.then(
                        all.recipe().including(input),
                        lesson(
                                input,
                                Lesson.Cause.DOCUMENT_DISAGREES,
                                "is needed, though the document calls it optional"));
            }
            ideas.add(all);
        }
    }

    /** Members and parameters that the server asks for and the document does not know. */
    private void undocumented() {
        String text = complaint.text();
        if (!Complaint.saysMissing(text) || failure.status() == 404) {
            return;
        }
        JsonNode body = failure.exchange().call().body();
        Stream<String> unquoted = NAMED_AS_MISSING
                .matcher(text)
                .results()
                .map(match -> Objects.requireNonNullElse(match.group(1), match.group(2)));
        Stream.concat(Rules.quoted(text).stream(), unquoted)
                .distinct()
                .filter(name -> name.matches("[a-zA-Z][\\w-]*"))
                .filter(name -> !body.toString().contains(name))
                .filter(name -> form.inputs().stream()
                        .noneMatch(slot -> slot.input().leaf().equalsIgnoreCase(name)))
                .limit(2)
                .forEach(name -> {
                    boolean inBody = body.isObject() && !text.matches("(?is).*(query|request) param.*");
                    Input input = inBody
                            ? Input.body(Pointers.child("", name))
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
                            recipe.constraining(
                                    input, keywords.has("type") ? keywords : keywords.put("type", "string")),
                            input,
                            Lesson.Cause.DOCUMENT_DISAGREES,
                            "is needed, though the document lacks it");
                });
    }

    private void include(InputSlot slot, boolean blamed) {
        Input input = slot.input();
        boolean refers = slot.schema().scalar() && StructuralInference.refers(form, slot);
        if (refers && means.linkable(form, slot)) {
            link(input);
        }
        change(
                recipe.inventing(input),
                input,
                Lesson.Cause.DOCUMENT_DISAGREES,
                "is needed, though the document calls it optional");
        if (blamed && !refers && slot.schema().scalar() && means.linkable(form, slot)) {
            link(input);
        }
    }

    /** Sends every optional reference at once. */
    private void references() {
        Idea all = tried;
        for (InputSlot slot : form.inputs()) {
            if ((Composer.topLevel(slot.input()) || !slot.input().inBody())
                    && !sent(slot.input())
                    && StructuralInference.refers(form, slot)
                    && all.changes().size() < tried.changes().size() + 3
                    && means.linkable(form, slot)) {
                all = all.then(
                        all.recipe().linking(slot.input()),
                        lesson(slot.input(), Lesson.Cause.MISSING_CONTEXT, "needs a value from another operation"));
            }
        }
        ideas.add(all);
    }

    private void otherBases() {
        form.operation().body().ifPresent(media -> {
            boolean hasExample =
                    !media.examples().isEmpty() || media.schema().keywords().has("examples");
            for (Recipe.Base base : List.of(
                    Recipe.Base.EXAMPLE,
                    Recipe.Base.COPY,
                    Recipe.Base.NAMED,
                    Recipe.Base.MINIMAL,
                    Recipe.Base.FULL,
                    Recipe.Base.NONE)) {
                boolean applies = switch (base) {
                    case EXAMPLE -> hasExample;
                    case COPY -> form.effect() == Effect.CREATE;
                    case NONE -> !form.operation().bodyRequired() && form.effect() != Effect.CREATE;
                    case NAMED, ENABLED, MINIMAL, FULL, AS_READ -> true;
                };
                if (applies) {
                    change(
                            recipe.from(recipe.form(), base),
                            null,
                            Lesson.Cause.SCHEMA_VIOLATION,
                            "needs another kind of body: " + Words.label(base));
                }
            }
        });
    }

    private void otherForms() {
        List<Endpoint> forms = means.forms(form);
        for (int i = 0; i < forms.size(); i++) {
            Recipe.Base base = recipe.base() == Recipe.Base.AS_READ ? recipe.base() : Recipe.Base.NAMED;
            Optional<Media> media = forms.get(i).operation().body();
            if (i != recipe.form() && media.isPresent()) {
                String shape = media.get().schema().type() == Schema.Type.ARRAY ? "a list in " : "";
                ideas.add(Idea.first(recipe)
                        .then(
                                Recipe.of(i, base).after(recipe.prelude()),
                                lesson(
                                        null,
                                        Lesson.Cause.DOCUMENT_DISAGREES,
                                        "takes its body as " + shape
                                                + media.get().type())));
            }
        }
    }

    private void otherFiles() {
        for (InputSlot slot : form.inputs()) {
            if (Upload.from(failure.exchange().call().value(slot.input())).isPresent()) {
                // An empty archive is well-formed whatever the server expects inside it.
                Rules.extensions(complaint.text() + " " + form.operation().description()).stream()
                        .sorted(Comparator.comparing(extension -> !extension.equals("zip")))
                        .limit(MAX_OFFERED)
                        .forEach(extension -> change(
                                recipe.fixing(
                                        slot.input(), means.file(extension).toJson()),
                                slot.input(),
                                Lesson.Cause.SCHEMA_VIOLATION,
                                "takes a ." + extension + " file"));
            }
        }
    }

    private void otherValues() {
        if (!failure.draft().links().isEmpty()) {
            Link link = failure.draft().links().get(0);
            ideas.add(tried.rotating(lesson(
                    link.input(),
                    link.value().preferred() ? Lesson.Cause.INVALID_RESOURCE_VALUE : Lesson.Cause.FAULTY_MAPPING,
                    "did not take " + Words.clip(link.value().text(), 40) + " from "
                            + link.value().source() + " " + link.value().field())));
        }
    }

    private void preludes(boolean samePathOnly) {
        for (Endpoint before : means.preludes(form, complaint.text())) {
            boolean samePath = before.route().shape().equals(form.route().shape());
            if (!recipe.prelude().contains(before.name())
                    && recipe.prelude().size() < 2
                    && (!samePathOnly || (samePath && before.effect() != Effect.CREATE))) {
                change(
                        recipe.after(Stream.concat(recipe.prelude().stream(), Stream.of(before.name()))
                                .toList()),
                        null,
                        Lesson.Cause.MISSING_CONTEXT,
                        "needs " + before.name() + " first");
            }
        }
    }

    private void alternatives(InputSlot slot, int most) {
        JsonNode sent = failure.exchange().call().value(slot.input());
        means.alternatives(form, slot).stream()
                .filter(value -> !value.equals(sent))
                .limit(most)
                .forEach(value -> fix(slot.input(), value));
    }

    private List<Input> sentStrings() {
        return form.inputs().stream()
                .map(InputSlot::input)
                .filter(input -> Composer.topLevel(input)
                        && failure.exchange().call().value(input).isTextual()
                        && failure.draft().linked(input).isEmpty()
                        && !failure.draft().unique().contains(input))
                .limit(MAX_OFFERED)
                .toList();
    }

    private boolean sent(Input input) {
        return !failure.exchange().call().value(input).isMissingNode();
    }

    private void fix(Input input, JsonNode value) {
        change(
                recipe.fixing(input, value),
                input,
                Lesson.Cause.SCHEMA_VIOLATION,
                "takes " + Words.clip(value.toString(), 60));
    }

    private void link(Input input) {
        change(recipe.linking(input), input, Lesson.Cause.MISSING_CONTEXT, "needs a value from another operation");
    }

    private void omit(Input input) {
        change(recipe.omitting(input), input, Lesson.Cause.DOCUMENT_DISAGREES, "must be left out");
    }

    private void change(Recipe next, @Nullable Input input, Lesson.Cause cause, String change) {
        ideas.add(tried.then(next, lesson(input, cause, change)));
    }

    private Lesson lesson(@Nullable Input input, Lesson.Cause cause, String change) {
        return new Lesson(
                form.name(),
                input,
                cause,
                (input == null ? "The operation" : input.toString()) + " " + change + ".",
                List.of(failure.id()),
                false);
    }
}
