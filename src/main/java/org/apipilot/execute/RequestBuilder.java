package org.apipilot.execute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Media;
import org.apipilot.api.Parameter;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.generate.Hint;
import org.apipilot.generate.Values;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Generator;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Upload;
import org.apipilot.wording.InputNames;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.ValueWords;

/** Makes up the values of a request by a template. What comes from the pool is bound afterwards. */
public final class RequestBuilder {

    private final Values values;
    private final Generators generators;
    private final Random random;

    public RequestBuilder(Values values, Generators generators, Random random) {
        this.values = values;
        this.generators = generators;
        this.random = random;
    }

    public static Hint hint(Endpoint form, InputSlot slot) {
        return new Hint(slot.input().leaf(), slot.description(), form.route().resource());
    }

    /** A whole request with nothing from the pool. */
    public Draft unbound(Endpoint form, Template template) {
        Draft draft = start(form, template);
        for (Route.Variable variable : form.route().variables()) {
            draft = generate(form, template, draft, variable.input());
        }
        return adjust(form, template, draft);
    }

    /** The required parameters and the body's base. The path is left open, since the pool mostly fills it. */
    Draft start(Endpoint form, Template template) {
        Draft draft = Draft.of(Call.to(form.name()));
        for (Parameter parameter : form.operation().parameters()) {
            if (parameter.required() && !parameter.input().inPath()) {
                draft = generate(form, template, draft, parameter.input());
            }
        }
        Optional<Media> media = form.operation().body();
        if (media.isEmpty() || template.base() == Template.Base.NONE) {
            return draft;
        }
        Hint hint = hint(form, form.slot(Input.body("")));
        List<JsonNode> examples = media.get().examples();
        JsonNode body = switch (template.base()) {
            case FULL -> values.full(media.get().schema(), hint);
            case EXAMPLE ->
                values.byStrategy(
                        Generator.Strategy.EXAMPLE,
                        examples.isEmpty()
                                ? media.get().schema()
                                : media.get()
                                        .schema()
                                        .with(Json.object()
                                                .set("examples", Json.array().addAll(examples))),
                        hint);
            case NONE, MINIMAL, NAMED, ENABLED, AS_READ, COPY ->
                values.minimal(media.get().schema(), hint);
        };
        draft = draft.with(draft.call().withBody(media.get().type(), body));
        for (InputSlot slot : form.inputs()) {
            Input input = slot.input();
            if (!topLevel(input)) {
                continue;
            }
            boolean present = !draft.call().value(input).isMissingNode();
            if (isOwnId(input) && present && form.effect() != Effect.QUERY) {
                // A made-up id could be an existing record's, which an upsert would overwrite.
                draft = slot.required()
                        ? renew(form, template, draft, input)
                        : draft.with(draft.call().without(input));
            } else if (template.base() == Template.Base.ENABLED && isSwitch(slot)) {
                draft = set(form, draft, input, BooleanNode.TRUE);
            } else if (names(form, slot)
                    && (present
                            || (template.base() != Template.Base.MINIMAL
                                    && template.base() != Template.Base.EXAMPLE))) {
                draft = renew(form, template, present ? draft : generate(form, template, draft, input), input);
            }
        }
        return draft;
    }

    /** Lays an existing record over the body, as far as the request's schema takes its members. */
    Draft overlay(Endpoint form, Template template, Draft draft, JsonNode record, boolean copy) {
        Schema schema = form.slot(Input.body("")).schema();
        if (!record.isObject() || !draft.call().body().isObject()) {
            return draft;
        }
        Call call = draft.call();
        for (Map.Entry<String, JsonNode> member : record.properties()) {
            Input input = Input.body(Pointers.child("", member.getKey()));
            Schema declared = schema.properties().get(member.getKey());
            boolean taken = declared == null
                    ? schema.properties().isEmpty()
                    : !declared.readOnly()
                            && !(declared.type() == Schema.Type.OBJECT
                                    && member.getValue().isArray());
            boolean identity = isOwnId(input) || draft.unique().contains(input);
            if (taken
                    && !member.getValue().isNull()
                    && !(copy && identity)
                    && !member.getValue().asText().equals(Transfer.MASK)) {
                call = call.with(input, member.getValue());
            }
        }
        Draft laid = draft.with(call);
        for (Input input : draft.unique()) {
            // A name that the record lacks must not be slipped into an update.
            if (!copy
                    && input.inBody()
                    && laid.unique().contains(input)
                    && !form.slot(input).required()
                    && !record.isEmpty()) {
                laid = laid.with(laid.call().without(input));
            }
        }
        Optional<InputSlot> harmless = form.inputs().stream()
                .filter(slot -> topLevel(slot.input())
                        && slot.schema().type() == Schema.Type.STRING
                        && ValueWords.DESCRIPTIVE.contains(
                                Words.key(slot.input().leaf())))
                .findFirst();
        return harmless.isPresent()
                ? generate(form, template, laid, harmless.get().input())
                : laid;
    }

    /** Applies what has been learnt, and then the tester's generators. */
    Draft adjust(Endpoint form, Template template, Draft start) {
        Draft draft = start;
        for (Input input : template.include()) {
            JsonNode fixed = template.fixed().get(input);
            if (fixed != null) {
                draft = set(form, draft, input, fixed);
            } else if (draft.linked(input).isEmpty()
                    && (draft.call().value(input).isMissingNode()
                            || template.invented().contains(input))) {
                draft = generate(form, template, draft, input);
            }
            InputSlot slot = form.slot(input);
            if (template.unique().contains(input)
                    || (fixed == null
                            && form.effect() == Effect.CREATE
                            && ((topLevel(input) && names(form, slot))
                                    || (input.inBody()
                                            && isOwnId(input)
                                            && !template.linked().contains(input))))) {
                draft = renew(form, template, draft, input);
            }
        }
        for (Input input : template.omit()) {
            draft = draft.with(draft.call().without(input));
        }
        for (Map.Entry<Input, Generator> chosen : generators.of(form.name()).entrySet()) {
            InputSlot slot = form.slot(chosen.getKey());
            if (draft.linked(slot.input()).isEmpty() || chosen.getValue().strategy() != Generator.Strategy.POOL) {
                draft = set(
                        form,
                        draft,
                        slot.input(),
                        generators.value(chosen.getValue(), slot, hint(form, slot), values, random));
            }
        }
        return draft;
    }

    /** Sets an input, first making up the required parts of any object above it that is not there yet. */
    public Draft set(Endpoint form, Draft draft, Input input, JsonNode value) {
        Call call = draft.call();
        if (input.inBody() && !value.isMissingNode()) {
            String type = form.operation().body().map(Media::type).orElse("application/json");
            if (input.name().isEmpty()) {
                boolean lonePart =
                        type.startsWith("multipart/") && Upload.from(value).isPresent();
                return draft.with(call.withBody(type, lonePart ? Json.object().set("file", value) : value));
            }
            Input parent = Input.body(Pointers.parent(input.name()));
            if (!call.value(parent).isContainerNode()) {
                InputSlot above = form.slot(parent);
                call = set(
                                form,
                                draft,
                                parent,
                                above.schema().scalar()
                                        ? Json.object()
                                        : values.minimal(above.schema(), hint(form, above)))
                        .call();
            }
        }
        return draft.with(call.with(input, value));
    }

    /** Gives a unique input a value that it has not had. */
    public Draft renew(Endpoint form, Template template, Draft draft, Input input) {
        InputSlot slot = form.slot(input);
        Schema schema = schema(template, slot);
        JsonNode like = draft.call().value(input);
        JsonNode fresh = like.isNumber()
                        || like.asText().matches("\\d{1,8}")
                        || (input.inPath() && Meaning.of(input.name()).isId())
                ? values.control(schema, like)
                : values.unique(schema, hint(form, slot), like);
        return fresh.isMissingNode() || !schema.allowed().isEmpty() ? draft : draft.withUnique(input, fresh);
    }

    Draft generate(Endpoint form, Template template, Draft draft, Input input) {
        InputSlot slot = form.slot(input);
        Schema schema = schema(template, slot);
        JsonNode value = values.minimal(schema, hint(form, slot));
        if (value.isArray()
                && value.isEmpty()
                && !schema.get("maxItems").asText().equals("0")) {
            value = Json.array().add(values.minimal(schema.items(), hint(form, slot)));
        }
        Draft generated = set(form, draft, input, value);
        // A write must not hit an existing resource by a made-up name.
        return input.inPath() && !form.operation().reads() ? renew(form, template, generated, input) : generated;
    }

    private static Schema schema(Template template, InputSlot slot) {
        JsonNode learnt = template.constraints().get(slot.input());
        return learnt == null ? slot.schema() : slot.schema().with(learnt);
    }

    public static boolean topLevel(Input input) {
        String pointer = input.name();
        return input.inBody()
                && !pointer.isEmpty()
                && !pointer.endsWith("*")
                && (pointer.lastIndexOf('/') == 0 || (pointer.startsWith("/*/") && pointer.lastIndexOf('/') == 2));
    }

    static boolean isSwitch(InputSlot slot) {
        return topLevel(slot.input())
                && slot.schema().type() == Schema.Type.BOOLEAN
                && slot.schema().allowed().isEmpty()
                && !slot.schema().get("deprecated").asBoolean()
                && InputNames.switchesOn(slot.input().leaf());
    }

    private static boolean isOwnId(Input input) {
        String leaf = input.leaf();
        return leaf.equalsIgnoreCase("id") || leaf.equals("_id") || leaf.equalsIgnoreCase("uuid");
    }

    /** Whether a member is a name that the client chooses for the record. */
    private static boolean names(Endpoint form, InputSlot slot) {
        if (form.effect() == Effect.QUERY
                || slot.schema().type() != Schema.Type.STRING
                || slot.schema().binary()
                || !slot.schema().allowed().isEmpty()) {
            return false;
        }
        String name = Words.key(slot.input().leaf());
        String kind = form.route().resource();
        // Beside a plain name, these words are as likely to mean something else.
        boolean ambiguous = name.equals(kind) || name.equals("key") || name.equals("code");
        if (ambiguous && !slot.required() && form.input(Input.body("/name")).isPresent()) {
            return false;
        }
        return ValueWords.NAMING.contains(name)
                || (form.effect() == Effect.CREATE
                        && (name.equals(kind)
                                || name.equals(kind + " name")
                                || (name.equals("code") && slot.required())));
    }
}
