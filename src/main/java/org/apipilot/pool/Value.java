package org.apipilot.pool;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.event.PoolValue;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** A value that an exchange gave, with the record that held it and the way there. */
public final class Value {
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]*");

    private final JsonNode json;
    private final JsonNode whole;
    private final String text;
    private final Field field;
    private final Field at;
    private final JsonNode record;
    private final Trace trace;
    private @Nullable OwnRecord owner;
    private @Nullable OwnRecord cause;
    private int successes;
    private int failures;
    private boolean setAside;

    public Value(JsonNode json, Field field, Field at, JsonNode record, Trace trace) {
        this.whole = json;
        this.json =
                json.isTextual() && field.hyperlink() ? TextNode.valueOf(Hyperlinks.lastSegment(json.asText())) : json;
        this.text = Json.text(this.json);
        this.field = field;
        this.at = at;
        this.record = record;
        this.trace = trace;
    }

    /** The value at a concrete place in an exchange. */
    public static Value at(Exchange exchange, Trace trace, Field field, Field at) {
        JsonNode record = at.part() == Field.Part.BODY
                ? Pointers.get(exchange.json(), Pointers.parent(at.asMember().name()))
                : exchange.json().isObject() ? exchange.json() : exchange.call().body();
        return new Value(exchange.value(at), field, at, record, trace);
    }

    public JsonNode json() {
        return json;
    }

    public String text() {
        return text;
    }

    /** The text as the response gave it: for a link, more than its last segment. */
    public String whole() {
        return whole.asText();
    }

    public String source() {
        return trace.operation();
    }

    public Field field() {
        return field;
    }

    /** The field with array indexes in place of {@code *}. */
    public Field at() {
        return at;
    }

    /** The object that held it. */
    public JsonNode record() {
        return record;
    }

    public Trace trace() {
        return trace;
    }

    /** The session's resource that it names. */
    public Optional<OwnRecord> owner() {
        return Optional.ofNullable(owner);
    }

    /** A resource of the session's that its record mentions, and so probably stems from. */
    public Optional<OwnRecord> cause() {
        return Optional.ofNullable(cause);
    }

    void relate(@Nullable OwnRecord named, @Nullable OwnRecord mentioned) {
        owner = named;
        cause = mentioned;
    }

    /** The same value as its creation gave it, if the session created it. */
    Value origin() {
        if (owner != null) {
            return owner.names().stream()
                    .filter(name -> name.text.equals(text))
                    .max(Comparator.comparing(name -> name.field.leaf().equals(field.leaf())))
                    .orElse(this);
        }
        // An answer that repeats a reference or a parent is not where the value came from.
        String kind = Meaning.of(field.leaf()).kind();
        Anchor parent = trace.context().get(kind);
        if (parent != null && parent.value() != null && parent.text().equals(text)) {
            return parent.value().origin();
        }
        return trace.draft().links().stream()
                .filter(link -> link.value().text.equals(text)
                        && !kind.isEmpty()
                        && link.input().leaf().equals(field.leaf()))
                .findFirst()
                .map(link -> link.value().origin())
                .orElse(this);
    }

    public boolean live() {
        return !setAside
                && trace.stands()
                && (owner == null || !owner.gone())
                && (cause == null || !cause.gone())
                && trace.created().map(made -> !made.gone()).orElse(true);
    }

    public boolean reserved() {
        return reservations().findAny().isPresent();
    }

    /** The reserved resources that it names, stems from or lies under. */
    public Stream<OwnRecord> reservations() {
        List<OwnRecord> related = new ArrayList<>();
        owner().filter(OwnRecord::reserved).ifPresent(related::add);
        cause().filter(OwnRecord::reserved).ifPresent(related::add);
        for (Anchor anchor : trace.context().values()) {
            if (anchor.owned() != null && anchor.owned().reserved()) {
                related.add(anchor.owned());
            }
        }
        return related.stream();
    }

    /** Another member of the same record. */
    public Value beside(String member) {
        JsonNode sibling = record.path(member);
        if (at.part() == Field.Part.BODY) {
            return new Value(
                    sibling,
                    Field.body(Pointers.child(Pointers.parent(field.asMember().name()), member)),
                    Field.body(Pointers.child(Pointers.parent(at.asMember().name()), member)),
                    record,
                    trace);
        }
        String pointer = Pointers.child("", member);
        Field place =
                record.equals(trace.draft().call().body()) ? Field.request(Input.body(pointer)) : Field.body(pointer);
        return new Value(sibling, place, place, record, trace);
    }

    /** Whether this value, or a sibling in its record, is the text. */
    public boolean answersTo(String name) {
        if (text.equals(name)) {
            return true;
        }
        // Small numbers are siblings by chance.
        if (record.isObject()
                && Meaning.distinctive(name)
                && !(Meaning.distinctive(text) && text.length() == name.length())) {
            for (JsonNode sibling : record) {
                if (sibling.isTextual() && sibling.asText().equals(name)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a request carried this link whole, and not just its last segment. */
    public boolean passedWhole(JsonNode sent) {
        JsonNode item = sent.isArray() ? sent.path(0) : sent;
        return field.hyperlink() && !item.asText().equals(text);
    }

    /** Whether the session made it up for an earlier request, such as a namespace that exists once it is used. */
    public boolean madeUp() {
        if (field.part() != Field.Part.REQUEST || !Markers.improbable(text)) {
            return false;
        }
        Input input = Input.parse(field.name());
        return trace.draft().unique().contains(input)
                || trace.draft().linked(input).filter(Value::madeUp).isPresent();
    }

    public boolean preferred() {
        return successes > 0;
    }

    public void worked() {
        successes++;
        failures = 0;
    }

    /** Notes that a request known to be good did not find it. Returns whether that sets it aside. */
    public boolean missed() {
        setAside |= ++failures >= 3;
        return failures == 3;
    }

    public void setAside() {
        setAside = true;
    }

    public JsonNode as(InputSlot slot) {
        return as(slot.input(), slot.schema());
    }

    /** As the input's type wants it: a header's digits as a number, a number as text. */
    public JsonNode as(Input input, Schema schema) {
        boolean numeric = schema.type() == Schema.Type.INTEGER || schema.type() == Schema.Type.NUMBER;
        if (numeric && json.isTextual() && INTEGER.matcher(text).matches()) {
            return text.length() < 19
                    ? LongNode.valueOf(Long.parseLong(text))
                    : BigIntegerNode.valueOf(new BigInteger(text));
        }
        if (schema.type() == Schema.Type.ARRAY) {
            return Json.array().add(as(input, schema.items().scalar() ? schema.items() : Schema.any()));
        }
        if (field.linksWhole(input) && !numeric && whole.isTextual()) {
            return TextNode.valueOf(Hyperlinks.withoutTemplate(whole.asText()));
        }
        return schema.type() == Schema.Type.STRING && json.isNumber() ? TextNode.valueOf(text) : json;
    }

    PoolValue describe() {
        PoolValue.Standing standing = !live()
                ? PoolValue.Standing.SET_ASIDE
                : preferred() ? PoolValue.Standing.PREFERRED : PoolValue.Standing.UNTRIED;
        return new PoolValue(json, trace.contextTexts(), trace.id(), standing, owner != null);
    }
}
