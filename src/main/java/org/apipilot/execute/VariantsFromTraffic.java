package org.apipilot.execute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Filters;
import org.apipilot.wording.Meaning;

/** The variants that draw on what the server has shown, and so get past its lookups into the code behind them. */
public final class VariantsFromTraffic {
    private static final int MAX_FLAGS = 4;
    private static final int MAX_CHILDREN = 3;

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final Pool pool;
    private final OperationHistory history;
    private final RequestBuilder builder;
    private final RequestRunner runner;
    private final RecordSorts sorts;

    public VariantsFromTraffic(
            Catalog catalog,
            EdgeGraph graph,
            Pool pool,
            OperationHistory history,
            RequestBuilder builder,
            RequestRunner runner,
            RecordSorts sorts) {
        this.catalog = catalog;
        this.graph = graph;
        this.pool = pool;
        this.history = history;
        this.builder = builder;
        this.runner = runner;
        this.sorts = sorts;
    }

    public List<Variant> of(Endpoint form) {
        List<Variant> variants = new ArrayList<>();
        if (!form.effect().writes()) {
            variants.addAll(filters(form));
        } else if (form.effect() == Effect.UPDATE) {
            variants.addAll(otherReferences(form));
        } else if (form.effect() == Effect.DELETE && form.route().endsInVariable()) {
            variants.add(Variant.ofDraft(
                    Variant.Kind.REALISTIC, "a record with records below it", draft -> withDescendants(form, draft)));
        }
        for (RecordSorts.Sort sort : sorts.all(form)) {
            variants.add(new Variant(
                    Variant.Kind.REALISTIC,
                    "a record " + sort.how(),
                    options -> sorts.record(sort, form)
                            .map(record -> along(
                                    options, form, new Link(sort.variable().input(), record)))
                            .orElse(options),
                    UnaryOperator.identity()));
        }
        return variants;
    }

    /** Each filter with a value that a listed record has, and then each flag beside the first of those. */
    private List<Variant> filters(Endpoint form) {
        List<Value> listed = listed(form);
        List<Variant> variants = new ArrayList<>();
        List<InputSlot> inputs = form.inputs().stream()
                .filter(slot -> !slot.required() && (!slot.input().inBody() || RequestBuilder.topLevel(slot.input())))
                .toList();
        for (InputSlot slot : inputs) {
            String name = slot.input().leaf();
            listed.stream()
                    .filter(value -> slot.schema().type() != Schema.Type.BOOLEAN
                            && slot.schema().allowed().isEmpty()
                            && Filters.filtersOn(name, value.field().leaf()))
                    .findFirst()
                    .ifPresent(example -> variants.add(Variant.ofDraft(
                            Variant.Kind.REALISTIC,
                            slot.input() + ": a listed record's value",
                            draft -> filtered(form, draft, slot, example))));
        }
        variants.stream()
                .findFirst()
                .ifPresent(filter -> inputs.stream()
                        .filter(slot -> slot.schema().type() == Schema.Type.BOOLEAN)
                        .limit(MAX_FLAGS)
                        .forEach(flag -> Stream.of(BooleanNode.TRUE, BooleanNode.FALSE)
                                .forEach(value -> variants.add(Variant.ofDraft(
                                        Variant.Kind.REALISTIC,
                                        flag.input() + ": beside a real filter",
                                        draft -> builder.set(
                                                form, filter.draft().apply(draft), flag.input(), value))))));
        inputs.stream()
                .filter(slot -> Filters.takesMemberName(slot.input().leaf())
                        && slot.schema().allowed().isEmpty())
                .forEach(slot -> listed.stream()
                        .map(value -> value.field().leaf())
                        .distinct()
                        .limit(2)
                        .map(TextNode::valueOf)
                        .forEach(member -> variants.add(Variant.ofDraft(
                                Variant.Kind.REALISTIC,
                                slot.input() + ": a member's name",
                                draft -> builder.set(
                                        form,
                                        draft,
                                        slot.input(),
                                        slot.schema().type() == Schema.Type.ARRAY
                                                ? Json.array().add(member)
                                                : member)))));
        return variants;
    }

    /** One value of each member that the operation's answers have, or those of its kind's lists. */
    private List<Value> listed(Endpoint form) {
        return Stream.concat(
                        Stream.of(form),
                        catalog.kinds().of(form).operations(Role.LIST).stream().limit(2))
                .flatMap(list -> pool.fields(list.name()).stream()
                        .filter(field ->
                                field.part() == Field.Part.BODY && field.name().contains("*") && !field.hyperlink())
                        .sorted(Comparator.comparingInt(
                                field -> Pointers.segments(field.name()).size()))
                        .flatMap(field ->
                                pool.values(list.name(), field).stream().limit(1)))
                .toList();
    }

    private Draft filtered(Endpoint form, Draft draft, InputSlot slot, Value example) {
        return pool.values(example.source(), example.field()).stream()
                .filter(value -> value.live() && sameParents(value, draft))
                .findFirst()
                .map(value -> linked(form, draft, slot, value))
                .orElse(draft);
    }

    private List<Variant> otherReferences(Endpoint form) {
        return form.inputs().stream()
                .filter(slot -> slot.input().inBody()
                        && !Meaning.of(slot.input().name())
                                .identifies(form.route().resource())
                        && graph.usable(form.name(), slot.input()).stream().anyMatch(graph::trusts))
                .map(slot -> Variant.ofDraft(
                        Variant.Kind.REALISTIC,
                        slot.input() + ": another record",
                        draft -> referringElsewhere(form, draft, slot)))
                .toList();
    }

    private Draft referringElsewhere(Endpoint form, Draft draft, InputSlot slot) {
        String current = draft.call().value(slot.input()).asText();
        return graph.usable(form.name(), slot.input()).stream()
                .filter(graph::trusts)
                .flatMap(edge -> pool.values(edge.key().source(), edge.key().requireField()).stream())
                .filter(value ->
                        value.live() && !value.reserved() && !value.text().equals(current) && sameParents(value, draft))
                .max(Comparator.comparing(value -> value.owner().isPresent()))
                .map(value -> linked(form, draft, slot, value))
                .orElse(draft);
    }

    private Draft linked(Endpoint form, Draft draft, InputSlot slot, Value value) {
        Link link = new Link(slot.input(), value);
        return graph.barred(link.edge(form.name()))
                ? draft
                : builder.set(form, draft, slot.input(), value.as(slot)).with(link, value.as(slot));
    }

    private static boolean sameParents(Value value, Draft draft) {
        Set<String> named = draft.call().parameters().values().stream()
                .map(JsonNode::asText)
                .collect(Collectors.toSet());
        return named.containsAll(value.trace().contextTexts().values());
    }

    /** Gives the record that is about to be deleted some children, and each of those a child. */
    private Draft withDescendants(Endpoint form, Draft draft) {
        List<Trace> below = new ArrayList<>();
        draft.linked(form.route().deepest().orElseThrow().input())
                .filter(parent -> parent.owner().filter(OwnRecord::reserved).isPresent())
                .ifPresent(parent -> children(List.of(parent), MAX_CHILDREN).forEach(child -> {
                    below.add(child.trace());
                    children(child.values(), 1).forEach(grandchild -> below.add(grandchild.trace()));
                }));
        return draft.following(below);
    }

    /** Runs the creates that are known to take one of these values. */
    private List<Sent> children(List<Value> parent, int most) {
        List<Sent> children = new ArrayList<>();
        for (Endpoint creator : catalog.endpoints()) {
            Optional<Link> link = history.served(creator.name()).entrySet().stream()
                    .flatMap(served -> parent.stream()
                            .map(value -> new Link(served.getKey(), value))
                            .filter(candidate -> candidate.edge(creator.name()).equals(served.getValue())))
                    .findFirst();
            if (children.size() < most
                    && link.isPresent()
                    && creator.effect() == Effect.CREATE
                    && !runner.slow(creator)
                    && runner.run(creator, along(RequestOptions.plain(), creator, link.get()), Exchange.Purpose.SUPPLY)
                            instanceof Sent sent
                    && sent.succeeded()) {
                sent.trace().created().ifPresent(OwnRecord::reserve);
                children.add(sent);
            }
        }
        return children;
    }

    private RequestOptions along(RequestOptions options, Endpoint target, Link link) {
        return graph.find(link.edge(target.name()))
                .filter(graph::allows)
                .map(edge -> options.along(Map.of(link.input(), edge), Map.of(link.input(), List.of(link.value()))))
                .orElse(options);
    }
}
