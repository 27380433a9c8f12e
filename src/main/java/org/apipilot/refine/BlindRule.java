package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.event.Lesson;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Template;
import org.apipilot.pool.Value;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.ErrorPhrase;

/** The repairs that are worth a try when the error gives no lead, in the order in which they are tried. */
enum BlindRule implements RepairRule {
    /** Of several optional names, the server may take only one. */
    FEWER_NAMES(false) {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            List<Input> names = failure.draft.unique();
            return names.stream()
                    .filter(input -> names.size() > 1
                            && RequestBuilder.topLevel(input)
                            && !failure.form.slot(input).required()
                            && !failure.template.include().contains(input))
                    .map(failure::omit);
        }
    },
    /** Where the document says nothing of the body, that of a related operation may do. */
    RELATED_BODY(false) {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            Schema schema = failure.form.slot(Input.body("")).schema();
            boolean undescribed = failure.form.operation().body().isPresent()
                    && schema.properties().isEmpty()
                    && schema.branches().isEmpty()
                    && schema.type() != Schema.Type.ARRAY;
            return (undescribed ? failure.means.relatedBodies(failure.form) : List.<JsonNode>of())
                    .stream().limit(2).map(body -> failure.fix(Input.body(""), body));
        }
    },
    OTHER_BASE(false) {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            Endpoint form = failure.form;
            boolean creates = form.effect() == Effect.CREATE;
            return form.operation().body().stream().flatMap(media -> {
                Map<Template.Base, String> bases = new LinkedHashMap<>();
                if (!media.examples().isEmpty() || media.schema().keywords().has("examples")) {
                    bases.put(Template.Base.EXAMPLE, "takes the document's example as its body");
                }
                if (creates) {
                    bases.put(Template.Base.COPY, "takes a copy of an existing record, under a new name");
                }
                bases.put(Template.Base.NAMED, "takes a body with the required members and a name");
                bases.put(Template.Base.MINIMAL, "takes a body with only the required members");
                bases.put(Template.Base.FULL, "needs the optional members of its body too");
                if (!form.operation().bodyRequired() && !creates) {
                    bases.put(Template.Base.NONE, "takes no body");
                }
                return bases.entrySet().stream()
                        .map(base -> failure.change(
                                failure.template.from(failure.template.form(), base.getKey()),
                                null,
                                Lesson.Cause.SCHEMA_VIOLATION,
                                base.getValue()));
            });
        }
    },
    OPTIONAL_REFERENCES(false) {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            Candidate all = failure.tried;
            for (InputSlot slot : failure.form.inputs()) {
                if (outermost(slot)
                        && !failure.carried(slot.input())
                        && failure.refers(slot)
                        && all.changes().size() < failure.tried.changes().size() + MAX_REFERENCES) {
                    failure.means.proposeSources(failure.form, slot);
                    all = failure.means.hasSource(failure.form, slot) ? failure.link(all, slot.input()) : all;
                }
            }
            return Stream.of(all);
        }
    },
    /** A path variable whose pooled value has never worked may take a documented value, or one that the client chooses. */
    OTHER_PATH_VALUES(true) {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            return failure.form.route().variables().stream()
                    .filter(variable -> failure.draft
                            .linked(variable.input())
                            .filter(Value::preferred)
                            .isEmpty())
                    .flatMap(variable -> Stream.concat(
                            failure.alternatives(failure.form.slot(variable.input()), 3),
                            Stream.of(variable.input())
                                    .filter(input -> failure.linked(input)
                                            && !variable.attribute().equals("id"))
                                    .map(input -> failure.change(
                                            failure.template.inventing(input),
                                            input,
                                            Lesson.Cause.FAULTY_MAPPING,
                                            "takes a made-up value"))));
        }
    },
    EMPTY_LIST(true) {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            JsonNode body = failure.value(Input.body(""));
            return body.isArray()
                            && !body.isEmpty()
                            && failure.form
                                            .slot(Input.body(""))
                                            .schema()
                                            .get("minItems")
                                            .asInt()
                                    == 0
                    ? Stream.of(failure.fix(Input.body(""), Json.array()))
                    : Stream.empty();
        }
    },
    OTHER_STATE_OR_RECORD(true) {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            return Stream.concat(failure.preludes(before -> true), failure.otherValues());
        }
    },
    EXISTING_PARENT(true) {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            Lesson lesson =
                    failure.lesson(null, Lesson.Cause.MISSING_CONTEXT, "needs a record that was there before the run");
            return failure.form.effect() == Effect.READ
                            || failure.form.route().variables().isEmpty()
                    ? Stream.empty()
                    : Stream.of(failure.tried
                            .then(failure.template.underAnyParent(), lesson)
                            .rotating(lesson));
        }
    },
    OTHER_FORM(false) {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            return failure.otherForms();
        }
    },
    /** One more input, or another of an input's allowed values; first those that are enumerated or described as needed. */
    ONE_INPUT(true) {
        @Override
        public Stream<Candidate> repairs(Failure failure) {
            return failure.form.inputs().stream()
                    .filter(slot -> outermost(slot)
                            && !slot.input().inPath()
                            && !(slot.input().inBody() && failure.pathNotFound()))
                    .filter(slot -> failure.carried(slot.input())
                            ? slot.schema().allowed().size() > 1
                            : slot.schema().type() != Schema.Type.BOOLEAN
                                    && !failure.template.omit().contains(slot.input()))
                    .sorted(Comparator.comparing(
                            slot -> slot.schema().allowed().isEmpty() && !ErrorPhrase.NEEDED.in(slot.description())))
                    .limit(MAX_GUESSED_INPUTS)
                    .flatMap(slot -> failure.carried(slot.input())
                            ? failure.alternatives(slot, 2)
                            : failure.include(slot, false));
        }
    };

    private static final int MAX_GUESSED_INPUTS = 10;
    private static final int MAX_REFERENCES = 3;

    /** Whether it may help after a 404, which no change to the body does. */
    final boolean afterNotFound;

    BlindRule(boolean afterNotFound) {
        this.afterNotFound = afterNotFound;
    }

    private static boolean outermost(InputSlot slot) {
        return RequestBuilder.topLevel(slot.input()) || !slot.input().inBody();
    }
}
