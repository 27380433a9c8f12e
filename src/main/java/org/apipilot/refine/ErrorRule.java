package org.apipilot.refine;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Pointers;
import org.apipilot.event.Lesson;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Template;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Upload;
import org.apipilot.wording.ErrorMentions;
import org.apipilot.wording.ErrorPhrase;
import org.apipilot.wording.Meaning;

/** The repairs that an error response itself suggests, in the order in which they are tried. */
enum ErrorRule implements RepairRule {
    WRONG_BODY_TYPE {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            boolean lacksBody = !failure.exchange.call().hasBody()
                    && !failure.form.operation().reads()
                    && failure.error.says(ErrorPhrase.ABOUT_THE_BODY);
            boolean applies = failure.statusIn(415)
                    || lacksBody
                    || failure.error.says(ErrorPhrase.WRONG_MEDIA_TYPE)
                    || (failure.error.says(ErrorPhrase.CANNOT_DESERIALISE) && failure.blamed.isEmpty());
            return applies ? failure.otherForms() : Stream.empty();
        }
    },
    /** A write to the same path may have to come first, or another record be named. */
    NOT_FOUND {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            String shape = failure.form.route().shape();
            return !failure.statusIn(404, 410)
                    ? Stream.empty()
                    : Stream.concat(
                            failure.preludes(
                                    before -> before.route().shape().equals(shape) && before.effect() != Effect.CREATE),
                            failure.otherValues());
        }
    },
    WRONG_FILE_TYPE {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            return failure.form.inputs().stream()
                    .map(InputSlot::input)
                    .filter(input -> Upload.from(failure.value(input)).isPresent())
                    .flatMap(input ->
                            ErrorMentions.extensions(failure.error.text() + " "
                                            + failure.form.operation().description())
                                    .stream()
                                    // An empty archive is well-formed whatever the server expects inside it.
                                    .sorted(Comparator.comparing(extension -> !extension.equals("zip")))
                                    .limit(Repairs.MAX_PER_RULE)
                                    .map(extension -> failure.change(
                                            failure.template.fixing(
                                                    input,
                                                    failure.means
                                                            .file(extension)
                                                            .toJson()),
                                            input,
                                            Lesson.Cause.SCHEMA_VIOLATION,
                                            "takes a ." + extension + " file")));
        }
    },
    FEATURE_REFUSED {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            Template template = failure.template;
            return template.base() != Template.Base.ENABLED
                            || failure.statusIn(NO_ANSWER, 404)
                            || failure.blamesAnAbsentInput()
                    ? Stream.empty()
                    : Stream.of(failure.change(
                            template.from(template.form(), Template.Base.NAMED),
                            null,
                            Lesson.Cause.SCHEMA_VIOLATION,
                            "refuses a record with every feature switched on"));
        }
    },
    /** Servers often list all that is missing at once. */
    SEVERAL_MISSING {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            List<Input> missing = failure.blamed.stream()
                    .filter(blame ->
                            !failure.carried(blame.slot().input()) && ErrorPhrase.MISSING.in(blame.statement()))
                    .map(blame -> blame.slot().input())
                    .toList();
            Candidate all = failure.tried;
            for (Input input : missing) {
                all = all.then(
                        all.template().including(input),
                        failure.lesson(
                                input,
                                Lesson.Cause.DOCUMENT_DISAGREES,
                                "is needed, though the document calls it optional"));
            }
            return missing.size() > 1 && !failure.error.says(ErrorPhrase.ONE_OF_SEVERAL)
                    ? Stream.of(all)
                    : Stream.empty();
        }
    },
    /** Links, all at once, the made-up values by which the server found nothing. */
    DANGLING_REFERENCES {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            Endpoint form = failure.form;
            // A body that is one bare value has no name to be blamed by.
            List<ErrorResponse.Blame> blamed =
                    failure.blamed.isEmpty() && failure.value(Input.body("")).isValueNode()
                            ? List.of(new ErrorResponse.Blame(form.slot(Input.body("")), failure.error.text()))
                            : failure.blamed;
            Candidate all = failure.tried;
            for (ErrorResponse.Blame blame : blamed) {
                InputSlot slot = ErrorResponse.itemOf(form, blame.slot());
                if (ErrorPhrase.NOT_FOUND.in(blame.statement())
                        && slot.schema().scalar()
                        && slot.schema().allowed().isEmpty()
                        && !slot.input().inPath()
                        && failure.carried(slot.input())
                        && !failure.linked(slot.input())) {
                    failure.means.proposeSources(form, slot, ErrorMentions.sought(blame.statement()));
                    all = failure.means.hasSource(form, slot) ? failure.link(all, slot.input()) : all;
                }
            }
            return all.equals(failure.tried) ? Stream.empty() : Stream.of(all);
        }
    },
    /** Nothing was found because nothing was named: documents of RPC APIs mark no key as required. */
    UNSENT_KEY {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            if (!failure.error.says(ErrorPhrase.NOT_FOUND)
                    || !failure.form.route().variables().isEmpty()) {
                return Stream.empty();
            }
            List<String> sought = ErrorMentions.sought(failure.error.text());
            return failure.form.inputs().stream()
                    .filter(slot -> RequestBuilder.topLevel(slot.input())
                            && !failure.carried(slot.input())
                            && Meaning.of(slot.input().leaf()).isId())
                    .limit(2)
                    .flatMap(slot -> {
                        failure.means.proposeSources(failure.form, slot, sought);
                        return failure.include(slot, true);
                    });
        }
    },
    /** A quoted word may be an allowed value of an input that the message does not name. */
    QUOTED_CHOICE {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            return ErrorMentions.quoted(failure.error.text()).stream()
                    .map(TextNode::valueOf)
                    .flatMap(choice -> failure.form.inputs().stream()
                            .filter(slot -> slot.schema().allowed().contains(choice))
                            .map(InputSlot::input)
                            .filter(input -> !failure.carried(input)
                                    && (!input.inBody() || failure.carried(Input.body(Pointers.parent(input.name())))))
                            .limit(1)
                            .map(input -> failure.fix(input, choice)));
        }
    },
    /** Each blamed input gets its two best repairs before any gets its third. */
    BLAMED_INPUTS {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            List<List<Candidate>> byInput = failure.blamed.stream()
                    .map(blame -> Stream.of(InputRule.values())
                            .flatMap(rule -> rule.repairs(failure, blame.slot(), blame.statement()))
                            .distinct()
                            .toList())
                    .toList();
            Stream<Candidate> best =
                    byInput.stream().flatMap(repairs -> repairs.stream().limit(2));
            Stream<Candidate> undocumented = new UndocumentedInputs().repairs(failure);
            return Stream.concat(
                    failure.blamesAnAbsentInput()
                            ? Stream.concat(best, undocumented)
                            : Stream.concat(undocumented, best),
                    byInput.stream().flatMap(repairs -> repairs.stream().skip(2)));
        }
    },
    /** What is taken may be a text, or one of the allowed values. */
    UNNAMED_DUPLICATE {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            return failure.error.says(ErrorPhrase.DUPLICATE) && failure.blamed.isEmpty()
                    ? Stream.concat(
                            failure.reusedTexts().map(failure::makeUnique),
                            failure.form.inputs().stream()
                                    .filter(slot -> failure.carried(slot.input())
                                            && slot.schema().allowed().size() > 1)
                                    .flatMap(slot -> failure.alternatives(slot, 2)))
                    : Stream.empty();
        }
    },
    /** The record may already be in the state that a documented word asks for. */
    OTHER_DOCUMENTED_WORD {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            if (!failure.statusIn(409) || failure.form.effect() == Effect.CREATE) {
                return Stream.empty();
            }
            return failure.form.inputs().stream()
                    .filter(slot -> !slot.input().inPath()
                            && !failure.linked(slot.input())
                            && failure.means.alternatives(failure.form, slot).contains(failure.value(slot.input())))
                    .flatMap(slot -> failure.alternatives(slot, 2))
                    .limit(Repairs.MAX_PER_RULE);
        }
    },
    WRONG_STATE {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            return (failure.statusIn(409, 412, 423)
                                    && !(failure.error.says(ErrorPhrase.NOT_FOUND) && failure.blamesAnAbsentInput()))
                            || failure.form.operation().body().isEmpty()
                    ? failure.preludes(before -> true)
                    : Stream.empty();
        }
    };

    private static final int NO_ANSWER = 0;
}
