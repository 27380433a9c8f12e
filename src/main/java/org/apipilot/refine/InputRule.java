package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.event.Lesson;
import org.apipilot.wording.ErrorMentions;
import org.apipilot.wording.ErrorPhrase;
import org.apipilot.wording.StatedConstraints;

/** The repairs to one input that an error blames, in the order in which they are tried. */
enum InputRule {
    FORBIDDEN {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            return ErrorPhrase.FORBIDDEN.in(statement) && removable(failure, slot) && !slot.required()
                    ? Stream.of(failure.omit(slot.input()))
                    : Stream.empty();
        }
    },
    DUPLICATE {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            return ErrorPhrase.DUPLICATE.in(statement)
                            && removable(failure, slot)
                            && failure.value(slot.input()).isValueNode()
                    ? Stream.of(failure.makeUnique(slot.input()))
                    : Stream.empty();
        }
    },
    STATED_CONSTRAINT {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            ObjectNode keywords =
                    StatedConstraints.of(statement, Words.label(slot.schema().type()));
            return keywords.isEmpty() || slot.input().inPath()
                    ? Stream.empty()
                    : Stream.of(failure.change(
                            failure.template.constraining(slot.input(), keywords),
                            slot.input(),
                            Lesson.Cause.DOCUMENT_DISAGREES,
                            "must " + StatedConstraints.inWords(keywords)));
        }
    },
    /** A date that is wanted earlier, later or in another format. */
    WRONG_DATE {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            String sent = failure.value(slot.input()).asText();
            Optional<String> format = ErrorMentions.dateFormat(statement);
            if (format.isEmpty() && !(sent.matches("\\d{4}-\\d\\d-\\d\\d.*") && ErrorPhrase.WRONG_TIME.in(statement))) {
                return Stream.empty();
            }
            return Stream.of(2095, 2001)
                    .map(year -> OffsetDateTime.of(year, 6, 15, 12, 0, 0, 0, ZoneOffset.UTC))
                    .map(date -> format.map(layout -> DateTimeFormatter.ofPattern(layout, Locale.ROOT)
                                    .format(date))
                            .orElseGet(() -> date.toLocalDate() + sent.substring(10)))
                    .map(date -> failure.fix(slot.input(), TextNode.valueOf(date)));
        }
    },
    ABSENT {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            JsonNode value = failure.value(slot.input());
            return value.isMissingNode() || (value.isContainerNode() && value.isEmpty())
                    ? failure.include(slot, true)
                    : Stream.empty();
        }
    },
    /** Where the server lists what it takes, another pooled value would be refused too. */
    OFFERED_VALUES {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            Schema.Type type = slot.schema().type();
            return (replaceable(failure, slot) ? ErrorMentions.offered(statement) : List.<String>of())
                    .stream()
                            .filter(text ->
                                    !text.equals(failure.value(slot.input()).asText())
                                            && failure.form.inputs().stream()
                                                    .noneMatch(other -> ErrorResponse.spells(text, other.input())))
                            .map(text -> type == Schema.Type.STRING
                                            || Json.parse(text).isMissingNode()
                                    ? TextNode.valueOf(text)
                                    : Json.parse(text))
                            .filter(offered ->
                                    type == Schema.Type.ANY || offered.isTextual() == (type == Schema.Type.STRING))
                            .limit(Repairs.MAX_PER_RULE)
                            .map(offered -> failure.fix(slot.input(), offered));
        }
    },
    WRONG_POOLED_VALUE {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            return failure.linked(slot.input()) ? failure.otherValues() : Stream.empty();
        }
    },
    MADE_UP_REFERENCE {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            return madeUp(failure, slot)
                            && failure.refers(slot)
                            && !failure.template.linked().contains(slot.input())
                    ? failure.linkToProposedSource(slot)
                    : Stream.empty();
        }
    },
    /** It may be a reference although its name does not say so. */
    UNMARKED_REFERENCE {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            return madeUp(failure, slot) ? failure.linkToProposedSource(slot) : Stream.empty();
        }
    },
    KNOWN_VALUES {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            return replaceable(failure, slot) ? failure.alternatives(slot, Repairs.MAX_PER_RULE) : Stream.empty();
        }
    },
    EMPTIED_OR_FLIPPED {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            JsonNode value = failure.value(slot.input());
            return value.isBoolean() || (value.isArray() && !value.isEmpty())
                    ? Stream.of(failure.fix(
                            slot.input(), value.isArray() ? Json.array() : BooleanNode.valueOf(!value.asBoolean())))
                    : Stream.empty();
        }
    },
    LEFT_OUT {
        @Override
        Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement) {
            return removable(failure, slot) ? Stream.of(failure.omit(slot.input())) : Stream.empty();
        }
    };

    /** @param statement the part of the error that speaks of the input */
    abstract Stream<Candidate> repairs(Failure failure, InputSlot slot, String statement);

    private static boolean removable(Failure failure, InputSlot slot) {
        return failure.carried(slot.input()) && !slot.input().inPath();
    }

    private static boolean madeUp(Failure failure, InputSlot slot) {
        return slot.schema().scalar() && failure.carried(slot.input()) && !failure.linked(slot.input());
    }

    /** A pooled key that was not found calls for another record, not for another word. */
    private static boolean replaceable(Failure failure, InputSlot slot) {
        return slot.schema().scalar()
                && !(failure.linked(slot.input()) && slot.input().inPath() && failure.statusIn(404));
    }
}
