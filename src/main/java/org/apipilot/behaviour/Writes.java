package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.execute.Generators;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kinds;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Members;

/** Fills a working request with samples, as many as the server takes. */
final class Writes {
    private static final int MAX_MEMBERS = 24;
    private static final int MAX_TRIES = 8;

    /** A write that succeeded, with the members that it was given on purpose. */
    record Write(Sent sent, List<InputSlot> members) {}

    private final Kinds kinds;
    private final RequestRunner runner;
    private final RequestBuilder builder;
    private final Generators generators;
    private final Samples samples;
    private final Map<String, List<InputSlot>> accepted = new HashMap<>();

    Writes(Kinds kinds, RequestRunner runner, RequestBuilder builder, Generators generators, Samples samples) {
        this.kinds = kinds;
        this.runner = runner;
        this.builder = builder;
        this.generators = generators;
        this.samples = samples;
    }

    /**
     * Sends the request with samples in its members. The first time, members that the server refuses are found and left out for good.
     *
     * @param base gives the request without them, anew for each try
     */
    Optional<Write> send(
            Endpoint endpoint, Supplier<Optional<Draft>> base, int variant, Function<Draft, Optional<Sent>> send) {
        Optional<Write> best = Optional.empty();
        Optional<Draft> first = base.get();
        Deque<List<InputSlot>> groups = new ArrayDeque<>(
                first.map(draft -> members(endpoint, draft)).stream().toList());
        List<InputSlot> taken = List.of();
        for (int tries = 0; tries < MAX_TRIES && !groups.isEmpty(); tries++) {
            List<InputSlot> group = groups.remove();
            List<InputSlot> members =
                    Stream.concat(taken.stream(), group.stream()).toList();
            Optional<Sent> sent = (tries == 0 ? first : base.get())
                    .map(draft -> filled(endpoint, draft, members, variant))
                    .flatMap(send);
            if (sent.filter(Sent::succeeded).isPresent()) {
                taken = members;
                best = Optional.of(new Write(sent.get(), members));
                continue;
            }
            // The write guard holds a small number that might be somebody's id.
            if (sent.isEmpty() && samples.enlarge(endpoint)) {
                groups.addFirst(group);
                continue;
            }
            String said = " "
                    + Words.key(sent.map(refused -> Words.clip(
                                    refused.exchange().transfer().responseBody().text(), 2000))
                            .orElse(""))
                    + " ";
            List<InputSlot> unnamed = group.stream()
                    .filter(slot -> !said.contains(" " + Words.key(slot.input().leaf()) + " "))
                    .toList();
            if (unnamed.size() < group.size() && !unnamed.isEmpty()) {
                groups.addFirst(unnamed);
            } else if (group.size() > 1) {
                groups.add(group.subList(0, group.size() / 2));
                groups.add(group.subList(group.size() / 2, group.size()));
            }
        }
        if (best.isEmpty() && first.isPresent()) {
            best = base.get().flatMap(send).filter(Sent::succeeded).map(sent -> new Write(sent, List.of()));
        }
        best.ifPresent(write -> accepted.putIfAbsent(endpoint.name(), write.members()));
        return best;
    }

    /** The members worth a sample: plain data, and neither a reference nor something that the server or the tester sets. */
    List<InputSlot> members(Endpoint endpoint, Draft draft) {
        List<InputSlot> known = accepted.get(endpoint.name());
        if (known != null || !draft.call().body().isObject()) {
            return known == null ? List.of() : known;
        }
        Template template = runner.template(endpoint);
        return endpoint.inputs().stream()
                .filter(slot -> plain(endpoint, slot) && !refers(endpoint, slot))
                .filter(slot -> draft.linked(slot.input()).isEmpty() || endpoint.effect() != Effect.CREATE)
                .filter(slot -> !template.omit().contains(slot.input())
                        && !template.fixed().containsKey(slot.input())
                        && !template.constraints().containsKey(slot.input())
                        && !template.linked().contains(slot.input())
                        && !generators.of(endpoint.name()).containsKey(slot.input()))
                .filter(slot -> inRecord(
                        endpoint, draft, Input.body(Pointers.parent(slot.input().name()))))
                .limit(MAX_MEMBERS)
                .toList();
    }

    /** Whether a member names another record. */
    boolean refers(Endpoint endpoint, InputSlot slot) {
        return Meaning.of(slot.input().leaf()).isId()
                || kinds.namedBy(endpoint, slot.input())
                        .filter(kind -> !kind.name().equals(kinds.of(endpoint).name()))
                        .isPresent();
    }

    Draft filled(Endpoint endpoint, Draft start, List<InputSlot> members, int variant) {
        Draft draft = start;
        for (InputSlot slot : members) {
            JsonNode value = samples.of(endpoint, slot, variant);
            if (!value.isMissingNode()) {
                draft = builder.set(endpoint, draft, slot.input(), value);
                draft = Samples.unique(slot) && !Likeness.date(value) ? draft.withUnique(slot.input(), value) : draft;
            }
        }
        return draft;
    }

    /** The same request with new values for its unique inputs. */
    Draft renewed(Endpoint endpoint, Draft start) {
        Draft draft = start;
        for (Input input : start.unique()) {
            draft = builder.renew(endpoint, runner.template(endpoint), draft, input);
        }
        return draft;
    }

    private static boolean plain(Endpoint endpoint, InputSlot slot) {
        Schema schema = slot.schema();
        Schema value = schema.type() == Schema.Type.ARRAY ? schema.items() : schema;
        String name = slot.input().leaf();
        return slot.input().inBody()
                && !slot.input().name().isEmpty()
                && !slot.input().name().contains("*")
                && value.scalar()
                && value.type() != Schema.Type.ANY
                && !value.binary()
                && !schema.get("deprecated").asBoolean()
                && !Members.bookkeeping(name)
                && !(value.type() != Schema.Type.STRING && Members.placesAmongSiblings(name))
                && !Members.marksDeletion(name)
                && (schema.writeOnly() || !Members.describedAsNotStored(slot.description()))
                && endpoint.route().variables().stream()
                        .noneMatch(
                                variable -> Words.key(variable.input().name()).equals(Words.key(name))
                                        || Words.key(name).equals(variable.attribute()));
    }

    /** Whether an object is the record or a part of it, and not another record that it refers to. */
    private static boolean inRecord(Endpoint endpoint, Draft draft, Input holder) {
        String outermost = Pointers.segments(holder.name()).stream()
                .findFirst()
                .map(name -> Pointers.child("", name))
                .orElse("");
        boolean wrapped = endpoint.slot(Input.body("")).schema().properties().size() == 1
                && draft.call().value(Input.body(outermost)).isObject();
        int depth = Pointers.segments(holder.name()).size() - (wrapped ? 1 : 0);
        return depth <= 0
                || (depth == 1
                        && endpoint.slot(holder).schema().properties().keySet().stream()
                                .noneMatch(name -> Meaning.of(name).isId()));
    }
}
