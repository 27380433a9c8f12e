package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Media;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;
import org.apipilot.event.Lesson;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.infer.StructuralInference;
import org.apipilot.pool.Link;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.jspecify.annotations.Nullable;

/** The changes that can be made to a request that failed, gathered as ideas. */
abstract sealed class Changes permits ErrorRepairs, BlindRepairs {
    final Repairs.Means means;
    final Endpoint form;
    final Candidate tried;
    final Template template;
    final Sent failure;
    final ErrorResponse error;
    final List<Candidate> candidates = new ArrayList<>();

    Changes(Repairs.Means means, Endpoint form, Candidate tried, Sent failure) {
        this.means = means;
        this.form = form;
        this.tried = tried;
        this.template = tried.template();
        this.failure = failure;
        this.error = new ErrorResponse(failure.exchange());
    }

    final void include(InputSlot slot, boolean blamed) {
        Input input = slot.input();
        boolean refers = slot.schema().scalar() && StructuralInference.refers(form, slot);
        InputSlot item = input.inBody()
                ? form.slot(Input.body(input.name() + (slot.schema().type() == Schema.Type.ARRAY ? "/*" : "/id")))
                : slot;
        if (!slot.schema().scalar()
                && form.input(item.input()).isPresent()
                && StructuralInference.refers(form, item)
                && means.linkable(form, item)) {
            link(item.input());
        }
        if (refers && means.linkable(form, slot)) {
            link(input);
        }
        change(
                template.inventing(input),
                input,
                Lesson.Cause.DOCUMENT_DISAGREES,
                "is needed, though the document calls it optional");
        if (blamed && !refers && slot.schema().scalar() && means.linkable(form, slot)) {
            link(input);
        }
    }

    final void otherForms() {
        List<Endpoint> forms = means.forms(form);
        for (int i = 0; i < forms.size(); i++) {
            Template.Base base = template.base() == Template.Base.AS_READ ? template.base() : Template.Base.NAMED;
            Optional<Media> media = forms.get(i).operation().body();
            if (i != template.form() && media.isPresent()) {
                String shape = media.get().schema().type() == Schema.Type.ARRAY ? "a list in " : "";
                candidates.add(Candidate.first(template)
                        .then(
                                Template.of(i, base).after(template.prelude()),
                                lesson(
                                        null,
                                        Lesson.Cause.DOCUMENT_DISAGREES,
                                        "takes its body as " + shape
                                                + media.get().type())));
            }
        }
    }

    final void otherValues() {
        if (!failure.draft().links().isEmpty()) {
            Link link = failure.draft().links().get(0);
            candidates.add(tried.rotating(lesson(
                    link.input(),
                    link.value().preferred() ? Lesson.Cause.INVALID_RESOURCE_VALUE : Lesson.Cause.FAULTY_MAPPING,
                    "did not take " + Words.clip(link.value().text(), 40) + " from "
                            + link.value().source() + " " + link.value().field())));
        }
    }

    final void preludes(boolean samePathOnly) {
        for (Endpoint before : means.preludes(form, error.text())) {
            boolean samePath = before.route().shape().equals(form.route().shape());
            if (!template.prelude().contains(before.name())
                    && template.prelude().size() < 2
                    && (!samePathOnly || (samePath && before.effect() != Effect.CREATE))) {
                change(
                        template.after(Stream.concat(template.prelude().stream(), Stream.of(before.name()))
                                .toList()),
                        null,
                        Lesson.Cause.MISSING_CONTEXT,
                        "needs " + before.name() + " first");
            }
        }
    }

    final void alternatives(InputSlot slot, int most) {
        JsonNode sent = failure.exchange().call().value(slot.input());
        means.alternatives(form, slot).stream()
                .filter(value -> !value.equals(sent))
                .limit(most)
                .forEach(value -> fix(slot.input(), value));
    }

    final boolean sent(Input input) {
        return !failure.exchange().call().value(input).isMissingNode();
    }

    final void fix(Input input, JsonNode value) {
        change(
                template.fixing(input, value),
                input,
                Lesson.Cause.SCHEMA_VIOLATION,
                "takes " + Words.clip(value.toString(), 60));
    }

    final void link(Input input) {
        change(template.linking(input), input, Lesson.Cause.MISSING_CONTEXT, "needs a value from another operation");
    }

    final void omit(Input input) {
        change(template.omitting(input), input, Lesson.Cause.DOCUMENT_DISAGREES, "must be left out");
    }

    final void change(Template next, @Nullable Input input, Lesson.Cause cause, String change) {
        candidates.add(tried.then(next, lesson(input, cause, change)));
    }

    final Lesson lesson(@Nullable Input input, Lesson.Cause cause, String change) {
        return new Lesson(
                form.name(),
                input,
                cause,
                (input == null ? "The operation" : input.toString()) + " " + change + ".",
                List.of(failure.id()),
                false);
    }
}
