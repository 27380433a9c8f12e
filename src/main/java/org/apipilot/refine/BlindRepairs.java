package org.apipilot.refine;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.event.Lesson;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.infer.StructuralInference;
import org.apipilot.pool.Value;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;

/** The changes that are worth a try when an error response gives no lead. */
final class BlindRepairs extends Changes {
    private static final int MAX_GUESSED_INPUTS = 10;

    BlindRepairs(Repairs.Means means, Endpoint form, Candidate tried, Sent failure) {
        super(means, form, tried, failure);
    }

    List<Candidate> list() {
        boolean notFound = failure.status() == 404;
        if (!notFound) {
            failure.draft().unique().stream()
                    .filter(input -> RequestBuilder.topLevel(input)
                            && !form.slot(input).required()
                            && !template.include().contains(input)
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
                            template.inventing(slot.input()),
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
            candidates.add(tried.then(template.underAnyParent(), lesson).rotating(lesson));
        }
        if (!notFound) {
            otherForms();
        }
        form.inputs().stream()
                .filter(slot -> (notFound
                                ? !slot.input().inBody()
                                : RequestBuilder.topLevel(slot.input())
                                        || !slot.input().inBody())
                        && !slot.input().inPath())
                .filter(slot -> sent(slot.input())
                        ? slot.schema().allowed().size() > 1
                        : slot.schema().type() != Schema.Type.BOOLEAN
                                && !template.omit().contains(slot.input()))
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
        return List.copyOf(candidates);
    }

    /** Sends every optional reference at once. */
    private void references() {
        Candidate all = tried;
        for (InputSlot slot : form.inputs()) {
            if ((RequestBuilder.topLevel(slot.input()) || !slot.input().inBody())
                    && !sent(slot.input())
                    && StructuralInference.refers(form, slot)
                    && all.changes().size() < tried.changes().size() + 3
                    && means.linkable(form, slot)) {
                all = all.then(
                        all.template().linking(slot.input()),
                        lesson(slot.input(), Lesson.Cause.MISSING_CONTEXT, "needs a value from another operation"));
            }
        }
        candidates.add(all);
    }

    private void otherBases() {
        form.operation().body().ifPresent(media -> {
            boolean hasExample =
                    !media.examples().isEmpty() || media.schema().keywords().has("examples");
            for (Template.Base base : List.of(
                    Template.Base.EXAMPLE,
                    Template.Base.COPY,
                    Template.Base.NAMED,
                    Template.Base.MINIMAL,
                    Template.Base.FULL,
                    Template.Base.NONE)) {
                boolean applies = switch (base) {
                    case EXAMPLE -> hasExample;
                    case COPY -> form.effect() == Effect.CREATE;
                    case NONE -> !form.operation().bodyRequired() && form.effect() != Effect.CREATE;
                    case NAMED, ENABLED, MINIMAL, FULL, AS_READ -> true;
                };
                if (applies) {
                    change(
                            template.from(template.form(), base),
                            null,
                            Lesson.Cause.SCHEMA_VIOLATION,
                            "needs another kind of body: " + Words.label(base));
                }
            }
        });
    }
}
