package org.apipilot.execute;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Pointers;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Meaning;

/** Puts whole records into bodies: the one being updated, one to imitate, or one referred to. */
public final class RecordBodies {
    /** What an envelope says beside its record, under names that a record may use too. */
    private static final Set<String> STATUS_MEMBERS = Set.of("status", "code", "message");

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final Pool pool;
    private final RequestBuilder builder;
    private final RecordReads reads;

    RecordBodies(Catalog catalog, EdgeGraph graph, Pool pool, RequestBuilder builder, RecordReads reads) {
        this.catalog = catalog;
        this.graph = graph;
        this.pool = pool;
        this.builder = builder;
        this.reads = reads;
    }

    /** Bases the body on an existing record if the template says so, and makes an update's id the path's. */
    Draft lay(Endpoint form, Template template, Draft draft, Map<String, Anchor> pins) {
        if (!draft.call().hasBody()) {
            return draft;
        }
        if (template.base() == Template.Base.COPY) {
            return existing(form, pins)
                    .map(record -> builder.overlay(form, template, draft, record, true))
                    .orElse(draft);
        }
        Draft laid = template.base() == Template.Base.AS_READ
                ? read(form, draft)
                        .map(sent -> asRead(form, template, draft, sent))
                        .orElse(draft)
                : draft;
        return form.effect() == Effect.UPDATE && form.route().endsInVariable() ? mirror(form, laid) : laid;
    }

    /** Links an input, and makes the members beside it agree with the record that the value came from. */
    Draft refer(Endpoint form, Template template, Draft start, Input input, Value value) {
        Draft draft = start;
        boolean wholeBody = input.equals(Input.body("/id")) && template.base() == Template.Base.AS_READ;
        if (wholeBody) {
            draft = builder.overlay(form, template, draft, value.record(), false);
        }
        JsonNode typed = value.as(form.slot(input));
        draft = builder.set(form, draft, input, typed).with(new Link(input, value), typed);
        String holder = input.inBody() ? Pointers.parent(input.name()) : "";
        if ((holder.isEmpty() && !wholeBody) || !Meaning.of(input.leaf()).kind().isEmpty()) {
            return draft;
        }
        for (Map.Entry<String, JsonNode> member : value.record().properties()) {
            Input beside = Input.body(Pointers.child(holder, member.getKey()));
            boolean sent = !draft.call().value(beside).isMissingNode()
                    || (member.getKey().equals("name") && form.input(beside).isPresent());
            if (sent && !beside.equals(input) && !member.getValue().isNull()) {
                draft = draft.with(draft.call().with(beside, member.getValue()));
                if (identifying(form, member.getKey(), member.getValue())) {
                    draft = link(form, draft, beside, value.beside(member.getKey()));
                }
            }
        }
        return draft;
    }

    private Optional<Sent> read(Endpoint form, Draft draft) {
        return catalog.at(form.route().shape(), "GET").flatMap(reader -> reads.current(form, draft, false));
    }

    private Draft asRead(Endpoint form, Template template, Draft start, Sent read) {
        String envelope = envelope(form, read.exchange().json());
        Draft draft = builder.overlay(
                form, template, start, Pointers.get(read.exchange().json(), envelope), false);
        for (Value value : read.values()) {
            String pointer = value.at().name().startsWith(envelope + "/")
                    ? value.at().name().substring(envelope.length())
                    : "";
            boolean shallow = value.at().part() == Field.Part.BODY
                    && !value.field().hyperlink()
                    && Pointers.segments(pointer).size() <= 2;
            if (shallow
                    && !pointer.isEmpty()
                    && (identifying(form, value.field().leaf(), value.json()) || mayRefer(value))
                    && draft.call().value(Input.body(pointer)).equals(value.json())) {
                draft = link(form, draft, Input.body(pointer), value);
            }
        }
        return draft;
    }

    /** Where an answer holds its record: under one member that the request does not have, or else at the root. */
    public static String envelope(Endpoint form, JsonNode answer) {
        Set<String> taken = form.slot(Input.body("")).schema().properties().keySet();
        if (answer.properties().stream()
                .anyMatch(member -> taken.contains(member.getKey()) && !STATUS_MEMBERS.contains(member.getKey()))) {
            return "";
        }
        return answer.properties().stream()
                .filter(member -> member.getValue().isObject() && taken.stream().anyMatch(member.getValue()::has))
                .map(member -> Pointers.child("", member.getKey()))
                .findFirst()
                .orElse("");
    }

    /** Whatever its name, a number, a link, a code or a list's item may refer to another record. */
    private static boolean mayRefer(Value value) {
        return value.json().isIntegralNumber()
                || value.field().name().endsWith("/*")
                || value.text().contains("/")
                || (Meaning.distinctive(value.text()) && value.text().chars().anyMatch(Character::isDigit));
    }

    /** Whether a member would differ on another server, and so must be bound anew on replay. */
    private static boolean identifying(Endpoint form, String member, JsonNode value) {
        Meaning meaning = Meaning.of(member);
        return (value.isTextual() || value.isIntegralNumber())
                && (meaning.isId()
                        || meaning.identifies(form.route().resource())
                        || member.equalsIgnoreCase("version"));
    }

    private Draft mirror(Endpoint form, Draft draft) {
        Route.Variable last = form.route().deepest().orElseThrow();
        JsonNode value = draft.call().value(last.input());
        for (String member : List.of(last.input().name(), last.attribute())) {
            Input input = Input.body(Pointers.child("", member));
            if (!member.isEmpty()
                    && form.input(input).isPresent()
                    && draft.linked(input).isEmpty()) {
                Optional<Value> linked = draft.linked(last.input());
                return linked.isPresent()
                        ? link(form, draft, input, linked.get())
                        : draft.with(draft.call().with(input, value));
            }
        }
        return draft;
    }

    private Draft link(Endpoint form, Draft draft, Input input, Value value) {
        Link link = new Link(input, value);
        return graph.barred(link.edge(form.name()))
                ? draft.with(draft.call().without(input))
                : draft.with(link, value.as(form.slot(input)));
    }

    /** A record of the kind that the operation creates, from the same parents if possible. */
    private Optional<JsonNode> existing(Endpoint form, Map<String, Anchor> pins) {
        List<Value> listed = catalog.at(form.route().shape(), "GET").stream()
                .flatMap(list -> pool.fields(list.name()).stream()
                        .filter(field -> field.part() == Field.Part.BODY
                                && Pointers.parent(field.name()).endsWith("*"))
                        .min(Comparator.comparingInt(field -> field.name().length()))
                        .stream()
                        .flatMap(field -> pool.values(list.name(), field).stream()))
                .filter(value -> value.live() && value.owner().isEmpty())
                .toList();
        List<Value> near = listed.stream()
                .filter(value -> value.trace().context().entrySet().stream()
                        .limit(1)
                        .allMatch(
                                above -> above.getValue().sameAs(pins.getOrDefault(above.getKey(), above.getValue()))))
                .toList();
        List<Value> choices = near.isEmpty() ? listed : near;
        return choices.isEmpty() ? Optional.empty() : Optional.of(choices.get(0).record());
    }
}
