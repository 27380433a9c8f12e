package org.apipilot.execute;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.event.Obstacle;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.infer.StructuralInference;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.settings.Generator;
import org.apipilot.wording.Meaning;
import org.jspecify.annotations.Nullable;

/** One go at binding all of a request's inputs. */
final class RequestBinding {
    private static final double TRUSTED_SCORE = 0.6;

    interface Factory {
        RequestBinding of(Endpoint form, Template template, RequestOptions options);
    }

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final RequestBuilder builder;
    private final Generators generators;
    private final Binder binder;
    private final RecordBodies records;
    private final RequestRunner runner;

    private final Endpoint form;
    private final Template template;
    private final RequestOptions options;
    private final Map<String, Anchor> pins;
    private final Set<String> hinted = new HashSet<>();
    private Draft draft;
    private @Nullable Value first;

    RequestBinding(
            Catalog catalog,
            EdgeGraph graph,
            RequestBuilder builder,
            Generators generators,
            Binder binder,
            RecordBodies records,
            RequestRunner runner,
            Endpoint form,
            Template template,
            RequestOptions options) {
        this.catalog = catalog;
        this.graph = graph;
        this.builder = builder;
        this.generators = generators;
        this.binder = binder;
        this.records = records;
        this.runner = runner;

        this.form = form;
        this.template = template;
        this.options = options;
        this.pins = new LinkedHashMap<>(options.pins());
        this.draft = builder.start(form, template).following(options.after());
    }

    /** The value that was chosen first, and so settled the others. */
    Optional<Value> lead() {
        return Optional.ofNullable(first);
    }

    /** The inputs whose values a trial, a repair or the tester chose. */
    Set<Input> chosenOnPurpose() {
        return Stream.of(
                        options.through().keySet(),
                        template.fixed().keySet(),
                        generators.of(form.name()).keySet())
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
    }

    Preparation complete() {
        // The deepest value settles its ancestors, unless one edge is on trial: then its value leads.
        List<Input> path = new ArrayList<>(
                form.route().variables().stream().map(Route.Variable::input).toList());
        Collections.reverse(path);
        Map<Input, Value> early = new LinkedHashMap<>();
        if (options.through().size() == 1) {
            Input lead = options.through().keySet().iterator().next();
            if (path.remove(lead)) {
                path.add(0, lead);
            } else {
                Optional<Value> value = choose(lead);
                if (value.isEmpty()) {
                    return Blocked.wanting(lead);
                }
                early.put(lead, value.get());
                // The body's own id and the path's name one record.
                if (lead.equals(Input.body("/id")) && form.route().endsInVariable()) {
                    pins.putIfAbsent(
                            form.route().deepest().orElseThrow().kind(),
                            new Anchor(
                                    value.get().text(),
                                    value.get(),
                                    value.get().owner().orElse(null)));
                }
            }
        }
        for (Input input : path) {
            if (!bindInPath(input)) {
                return Blocked.wanting(input);
            }
            if (draft.call().value(input).isMissingNode()) {
                draft = builder.generate(form, template, draft, input);
            }
        }
        Optional<Blocked> unprepared = runPrelude();
        if (unprepared.isPresent()) {
            return unprepared.get();
        }
        List<Input> settled = draft.links().stream().map(Link::input).toList();
        draft = builder.adjust(form, template, records.lay(form, template, draft, pins));
        for (Input input : references()) {
            boolean asRead =
                    draft.linked(input).isPresent() && !template.linked().contains(input);
            if (!settled.contains(input)
                    && !asRead
                    && !bindElsewhere(
                            input, Optional.ofNullable(early.get(input)).or(() -> choose(input)))) {
                return Blocked.wanting(input);
            }
        }
        return new Ready(draft);
    }

    private boolean bindInPath(Input input) {
        Route.Variable variable = form.route().variable(input).orElseThrow();
        if (!fromPool(input)) {
            return true;
        }
        Optional<Value> value = choose(input);
        Anchor pin = pins.get(variable.kind());
        if (value.isPresent()) {
            draft = draft.with(new Link(input, value.get()), value.get().as(form.slot(input)));
            if (form.effect() == Effect.UPDATE
                    && form.route().endsInVariable()
                    && form.route().deepest().orElseThrow().equals(variable)) {
                hinted.add(value.get().text());
            }
            pins.putIfAbsent(
                    variable.kind(),
                    new Anchor(
                            value.get().text(), value.get(), value.get().owner().orElse(null)));
            return true;
        }
        boolean implicit = form.effect() == Effect.CREATE
                && form.route().deepest().orElseThrow().equals(variable)
                && catalog.implicit(variable);
        if (pin != null
                && (pin.value() == null || implicit)
                && !options.through().containsKey(input)) {
            draft = draft.with(draft.call().with(input, TextNode.valueOf(pin.text())));
            return true;
        }
        boolean clientChosen = form.effect().changes()
                && form.effect() != Effect.DELETE
                && form.route().endsInVariable()
                && form.route().deepest().orElseThrow().equals(variable)
                && catalog.at(variable.collection(), "POST").isEmpty()
                && (!variable.attribute().equals("id") || form.effect() == Effect.UPDATE);
        boolean unsupplied = graph.into(form.name()).stream()
                .noneMatch(edge -> input.equals(edge.key().input()));
        return !options.through().containsKey(input) && (options.invent() || clientChosen || implicit || unsupplied);
    }

    private boolean bindElsewhere(Input input, Optional<Value> value) {
        if (value.isPresent()) {
            draft = records.refer(form, template, draft, input, value.get());
            return true;
        }
        Input holder =
                input.inBody() && !RequestBuilder.topLevel(input) ? Input.body(Pointers.parent(input.name())) : input;
        boolean needed = form.slot(holder).required()
                || template.include().contains(input)
                || template.include().contains(holder);
        if (!needed && template.base() == Template.Base.FULL) {
            draft = draft.with(draft.call().without(holder));
        }
        boolean trusted = graph.usable(form.name(), input).stream().anyMatch(edge -> edge.score() >= TRUSTED_SCORE);
        return !options.through().containsKey(input)
                && (!needed
                        || options.invent()
                        || !(trusted || template.linked().contains(input)));
    }

    /** The inputs outside the path that this request sends, or should, and that name something in the pool. */
    private List<Input> references() {
        Set<Input> inputs = new LinkedHashSet<>(options.through().keySet());
        for (Edge edge : graph.into(form.name())) {
            Input input = edge.key().input();
            if (input == null || input.inPath() || inputs.contains(input) || !graph.allows(edge) || !fromPool(input)) {
                continue;
            }
            boolean present = !draft.call().value(input).isMissingNode();
            boolean heldByPresent = input.inBody()
                    && input.name().lastIndexOf('/') > 0
                    && input.leaf().equalsIgnoreCase("id")
                    && draft.call()
                            .value(Input.body(Pointers.parent(input.name())))
                            .isObject()
                    && (form.effect() != Effect.CREATE || !RequestBuilder.topLevel(input));
            boolean addresses = template.base() == Template.Base.AS_READ
                    && form.route().variables().isEmpty()
                    && input.equals(Input.body("/id"));
            boolean chosen = template.linked().contains(input)
                    || generators.of(form.name()).containsKey(input);
            boolean copied = template.base() == Template.Base.AS_READ
                    && !form.route().variables().isEmpty()
                    && input.inBody()
                    && !form.slot(input).required()
                    && !template.include().contains(input)
                    && present;
            if (chosen
                    || (!copied
                            && (present || heldByPresent || addresses)
                            && (graph.trusts(edge) || StructuralInference.refers(form, form.slot(input))))) {
                inputs.add(input);
            }
        }
        return List.copyOf(inputs);
    }

    private boolean fromPool(Input input) {
        Generator generator = generators.of(form.name()).get(input);
        if (options.through().containsKey(input) || generator != null) {
            return generator == null || generator.strategy() == Generator.Strategy.POOL;
        }
        return !template.fixed().containsKey(input)
                && !template.invented().contains(input)
                && !template.unique().contains(input)
                && !template.omit().contains(input);
    }

    private Optional<Value> choose(Input input) {
        Optional<Value> chosen = binder.choose(
                form, form.slot(input), template, first == null ? options : options.avoiding(Set.of()), pins, hinted);
        chosen.ifPresent(value -> {
            first = first == null ? value : first;
            // A reference in a body may lie elsewhere, so it settles only what the path names too.
            value.trace().context().forEach((kind, anchor) -> {
                if (input.inPath() || form.route().hasKind(kind)) {
                    pins.putIfAbsent(kind, anchor);
                }
            });
            value.record().properties().stream()
                    .filter(member -> member.getValue().isValueNode()
                            && !Meaning.of(member.getKey()).kind().isEmpty())
                    .map(member -> member.getValue().asText())
                    .filter(text -> !text.equals(value.text()))
                    .forEach(hinted::add);
        });
        return chosen;
    }

    private Optional<Blocked> runPrelude() {
        for (String name : template.prelude()) {
            if (graph.barred(new EdgeKey(name, null, form.name(), null))) {
                continue;
            }
            Map<String, Anchor> here = new LinkedHashMap<>(pins);
            form.route()
                    .variables()
                    .forEach(variable -> here.putIfAbsent(
                            variable.kind(), new Anchor(Json.text(draft.call().value(variable.input())), null, null)));
            Optional<Sent> sent = runner.serve(catalog.get(name), options.serving(form.name(), here));
            if (sent.isEmpty()) {
                return Optional.of(new Blocked(new Obstacle(
                        Obstacle.Kind.BLOCKED, "It needs " + name + " first, which did not succeed.", "")));
            }
            draft = draft.following(List.of(sent.get().trace()));
        }
        return Optional.empty();
    }
}
