package org.apipilot.refine;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
import org.apipilot.model.Route;
import org.apipilot.model.Schema;
import org.apipilot.model.Words;
import org.apipilot.pool.Value;

/** The changes that are worth a try when an error response gives no lead. */
final class Guesses extends Changes {
    private static final int MAX_GUESSED_INPUTS = 10;

    Guesses(Repairs.Means means, Endpoint form, Idea tried, Sent failure) {
        super(means, form, tried, failure);
    }

    List<Idea> list() {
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
}
