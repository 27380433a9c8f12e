package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.common.Words;
import org.apipilot.event.Lesson;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Template;
import org.apipilot.infer.StructuralInference;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.ErrorPhrase;
import org.jspecify.annotations.Nullable;

/** A refused request with its error, read once, and the changes that rules can make to it. */
final class Failure {
    final Means means;
    final Endpoint form;
    final Candidate tried;
    final Template template;
    final Exchange exchange;
    final Draft draft;
    final ErrorResponse error;
    final List<ErrorResponse.Blame> blamed;

    Failure(Means means, Endpoint form, Candidate tried, Exchange exchange, Draft draft) {
        this.means = means;
        this.form = form;
        this.tried = tried;
        this.template = tried.template();
        this.exchange = exchange;
        this.draft = draft;
        this.error = new ErrorResponse(exchange);
        this.blamed = error.blamed(form);
    }

    boolean statusIn(int... statuses) {
        return IntStream.of(statuses).anyMatch(status -> status == exchange.status());
    }

    /** Whether nothing was found at the path, so that no change to the body can help. A 404 may also be about a member. */
    boolean pathNotFound() {
        boolean onlyTheBodyNames =
                form.route().variables().isEmpty() && form.operation().body().isPresent();
        return statusIn(404)
                && !onlyTheBodyNames
                && blamed.stream()
                        .noneMatch(blame -> blame.slot().input().inBody()
                                && Words.of(blame.slot().input().leaf()).size() > 1);
    }

    JsonNode value(Input input) {
        return exchange.call().value(input);
    }

    boolean carried(Input input) {
        return !value(input).isMissingNode();
    }

    boolean linked(Input input) {
        return draft.linked(input).isPresent();
    }

    boolean refers(InputSlot slot) {
        return StructuralInference.refers(form, slot);
    }

    boolean blamesAnAbsentInput() {
        return blamed.stream().anyMatch(blame -> !carried(blame.slot().input()));
    }

    Candidate fix(Input input, JsonNode value) {
        return change(
                template.fixing(input, value),
                input,
                Lesson.Cause.SCHEMA_VIOLATION,
                "takes " + Words.clip(value.toString(), 60));
    }

    Candidate omit(Input input) {
        return change(template.omitting(input), input, Lesson.Cause.DOCUMENT_DISAGREES, "must be left out");
    }

    Candidate makeUnique(Input input) {
        return change(
                template.makingUnique(input), input, Lesson.Cause.SCHEMA_VIOLATION, "needs a value that is not in use");
    }

    Candidate link(Candidate start, Input input) {
        return start.then(
                start.template().linking(input),
                lesson(input, Lesson.Cause.MISSING_CONTEXT, "needs a value from another operation"));
    }

    /** Proposes sources for the input, and takes its value from the pool if it then has any. */
    Stream<Candidate> linkToProposedSource(InputSlot slot) {
        means.proposeSources(form, slot);
        return means.hasSource(form, slot) ? Stream.of(link(tried, slot.input())) : Stream.empty();
    }

    /** The ways to send an input that was absent: as a reference if it may be one, and made up. */
    Stream<Candidate> include(InputSlot slot, boolean blamedIt) {
        Input input = slot.input();
        InputSlot reference = slot.schema().scalar() || !input.inBody()
                ? slot
                : form.slot(Input.body(input.name() + (slot.schema().type() == Schema.Type.ARRAY ? "/*" : "/id")));
        boolean refers =
                (slot.schema().scalar() || form.input(reference.input()).isPresent())
                        && (refers(reference) || (blamedIt && error.says(ErrorPhrase.NOT_FOUND)));
        Stream<Candidate> madeUp = Stream.of(change(
                template.inventing(input),
                input,
                Lesson.Cause.DOCUMENT_DISAGREES,
                "is needed, though the document calls it optional"));
        return refers
                ? Stream.concat(linkToProposedSource(reference), madeUp)
                : Stream.concat(
                        madeUp, blamedIt && slot.schema().scalar() ? linkToProposedSource(slot) : Stream.empty());
    }

    Stream<Candidate> alternatives(InputSlot slot, int most) {
        return means.alternatives(form, slot).stream()
                .filter(value -> !value.equals(value(slot.input())))
                .limit(most)
                .map(value -> fix(slot.input(), value));
    }

    Stream<Candidate> otherForms() {
        List<Endpoint> forms = means.forms(form);
        Template.Base base = template.base() == Template.Base.AS_READ ? template.base() : Template.Base.NAMED;
        return IntStream.range(0, forms.size())
                .filter(other -> other != template.form())
                .boxed()
                .flatMap(other -> forms.get(other).operation().body().stream()
                        .map(media -> Candidate.first(template)
                                .then(
                                        Template.of(other, base).after(template.prelude()),
                                        lesson(
                                                null,
                                                Lesson.Cause.DOCUMENT_DISAGREES,
                                                "takes its body as "
                                                        + (media.schema().type() == Schema.Type.ARRAY
                                                                ? "a list in "
                                                                : "")
                                                        + media.type()))));
    }

    /** The same request with other values from the pool. */
    Stream<Candidate> otherValues() {
        return draft.links().stream()
                .limit(1)
                .map(link -> tried.rotating(lesson(
                        link.input(),
                        link.value().preferred() ? Lesson.Cause.INVALID_RESOURCE_VALUE : Lesson.Cause.FAULTY_MAPPING,
                        "did not take " + Words.clip(link.value().text(), 40) + ", which "
                                + link.value().source() + " gave as "
                                + link.value().field().leaf())));
    }

    /** The same request after another operation on the same record. */
    Stream<Candidate> preludes(Predicate<Endpoint> fitting) {
        return means.preludes(form, error.text()).stream()
                .filter(before -> !template.prelude().contains(before.name())
                        && template.prelude().size() < 2)
                .filter(fitting)
                .map(before -> change(
                        template.after(Stream.concat(template.prelude().stream(), Stream.of(before.name()))
                                .toList()),
                        null,
                        Lesson.Cause.MISSING_CONTEXT,
                        "needs " + before.name() + " first"));
    }

    /** The texts that were made up for the body and may have been used before, the blamed ones first. */
    Stream<Input> reusedTexts() {
        List<Input> named = blamed.stream().map(blame -> blame.slot().input()).toList();
        return form.inputs().stream()
                .map(InputSlot::input)
                .filter(input -> RequestBuilder.topLevel(input)
                        && value(input).isTextual()
                        && form.slot(input).schema().allowed().isEmpty()
                        && !constant(input)
                        && !linked(input)
                        && !draft.unique().contains(input))
                .sorted(Comparator.comparing(input -> !named.contains(input)))
                .limit(Repairs.MAX_PER_RULE);
    }

    /** A word in capitals, even if no list of allowed values says so. A server may store a changed one and choke on it later. */
    private boolean constant(Input input) {
        return value(input).asText().matches("[A-Z_]+")
                && blamed.stream().noneMatch(blame -> blame.slot().input().equals(input));
    }

    Candidate change(Template next, @Nullable Input input, Lesson.Cause cause, String change) {
        return tried.then(next, lesson(input, cause, change));
    }

    Lesson lesson(@Nullable Input input, Lesson.Cause cause, String change) {
        String subject = input == null ? "The operation" : Words.capitalised(input.inWords());
        return new Lesson(
                form.name(),
                input,
                cause,
                subject + " " + change + (change.endsWith("…") ? "" : "."),
                List.of(exchange.id()),
                false);
    }
}
