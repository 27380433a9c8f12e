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
import org.apipilot.infer.StructuralInference;
import org.apipilot.model.Catalog;
import org.apipilot.model.Edge;
import org.apipilot.model.EdgeKey;
import org.apipilot.model.Effect;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Generator;
import org.apipilot.model.Input;
import org.apipilot.model.Json;
import org.apipilot.model.Meaning;
import org.apipilot.model.Obstacle;
import org.apipilot.model.Pointers;
import org.apipilot.model.Route;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Value;
import org.jspecify.annotations.Nullable;

/** One go at binding all of a request's inputs. */
final class Assembly {
    private static final double TRUSTED_SCORE = 0.6;

    /** What an assembly draws on. */
    record Tools(
            Catalog catalog,
            EdgeGraph graph,
            Composer composer,
            Generators generators,
            Binder binder,
            Records records,
            Performer performer) {}

    private final Tools tools;
    private final Endpoint form;
    private final Recipe recipe;
    private final Ask ask;
    private final Map<String, Anchor> pins;
    private final Set<String> hinted = new HashSet<>();
    private Draft draft;
    private @Nullable Value first;

    Assembly(Tools tools, Endpoint form, Recipe recipe, Ask ask) {
        this.tools = tools;
        this.form = form;
        this.recipe = recipe;
        this.ask = ask;
        this.pins = new LinkedHashMap<>(ask.pins());
        this.draft = tools.composer().start(form, recipe).following(ask.after());
    }

    /** The value that was chosen first, and so settled the others. */
    Optional<Value> lead() {
        return Optional.ofNullable(first);
    }

    Preparation complete() {
        // The deepest value settles its ancestors, unless one edge is on trial: then its value leads.
        List<Input> path = new ArrayList<>(
                form.route().variables().stream().map(Route.Variable::input).toList());
        Collections.reverse(path);
        Map<Input, Value> early = new LinkedHashMap<>();
        if (ask.through().size() == 1) {
            Input lead = ask.through().keySet().iterator().next();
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
                draft = tools.composer().generate(form, recipe, draft, input);
            }
        }
        Optional<Blocked> unprepared = runPrelude();
        if (unprepared.isPresent()) {
            return unprepared.get();
        }
        List<Input> settled = draft.links().stream().map(Link::input).toList();
        draft = tools.composer().adjust(form, recipe, tools.records().lay(form, recipe, draft, pins));
        for (Input input : references()) {
            boolean asRead = draft.linked(input).isPresent() && !recipe.linked().contains(input);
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
                && tools.catalog().implicit(variable);
        if (pin != null && (pin.value() == null || implicit) && !ask.through().containsKey(input)) {
            draft = draft.with(draft.call().with(input, TextNode.valueOf(pin.text())));
            return true;
        }
        boolean clientChosen = form.effect().changes()
                && form.effect() != Effect.DELETE
                && form.route().endsInVariable()
                && form.route().deepest().orElseThrow().equals(variable)
                && tools.catalog().at(variable.collection(), "POST").isEmpty()
                && (!variable.attribute().equals("id") || form.effect() == Effect.UPDATE);
        boolean unsupplied = tools.graph().into(form.name()).stream()
                .noneMatch(edge -> input.equals(edge.key().input()));
        return !ask.through().containsKey(input) && (ask.invent() || clientChosen || implicit || unsupplied);
    }

    private boolean bindElsewhere(Input input, Optional<Value> value) {
        if (value.isPresent()) {
            draft = tools.records().refer(form, recipe, draft, input, value.get());
            return true;
        }
        Input holder = input.inBody() && !Composer.topLevel(input) ? Input.body(Pointers.parent(input.name())) : input;
        boolean needed = form.slot(holder).required()
                || recipe.include().contains(input)
                || recipe.include().contains(holder);
        if (!needed && recipe.base() == Recipe.Base.FULL) {
            draft = draft.with(draft.call().without(holder));
        }
        boolean trusted =
                tools.graph().usable(form.name(), input).stream().anyMatch(edge -> edge.score() >= TRUSTED_SCORE);
        return !ask.through().containsKey(input)
                && (!needed || ask.invent() || !(trusted || recipe.linked().contains(input)));
    }

    /** The inputs outside the path that this request sends, or should, and that name something in the pool. */
    private List<Input> references() {
        Set<Input> inputs = new LinkedHashSet<>(ask.through().keySet());
        for (Edge edge : tools.graph().into(form.name())) {
            Input input = edge.key().input();
            if (input == null
                    || input.inPath()
                    || inputs.contains(input)
                    || !EdgeGraph.usable(edge)
                    || !fromPool(input)) {
                continue;
            }
            boolean present = !draft.call().value(input).isMissingNode();
            boolean heldByPresent = input.inBody()
                    && input.name().lastIndexOf('/') > 0
                    && input.leaf().equalsIgnoreCase("id")
                    && draft.call()
                            .value(Input.body(Pointers.parent(input.name())))
                            .isObject()
                    && (form.effect() != Effect.CREATE || !Composer.topLevel(input));
            boolean addresses = recipe.base() == Recipe.Base.AS_READ
                    && form.route().variables().isEmpty()
                    && input.equals(Input.body("/id"));
            boolean chosen = recipe.linked().contains(input)
                    || tools.generators().of(form.name()).containsKey(input);
            boolean copied = recipe.base() == Recipe.Base.AS_READ
                    && !form.route().variables().isEmpty()
                    && input.inBody()
                    && !form.slot(input).required()
                    && !recipe.include().contains(input)
                    && present;
            if (chosen
                    || (!copied
                            && (present || heldByPresent || addresses)
                            && (edge.status().proved() || StructuralInference.refers(form, form.slot(input))))) {
                inputs.add(input);
            }
        }
        return List.copyOf(inputs);
    }

    private boolean fromPool(Input input) {
        Generator generator = tools.generators().of(form.name()).get(input);
        if (ask.through().containsKey(input) || generator != null) {
            return generator == null || generator.strategy() == Generator.Strategy.POOL;
        }
        return !recipe.fixed().containsKey(input)
                && !recipe.invented().contains(input)
                && !recipe.unique().contains(input)
                && !recipe.omit().contains(input);
    }

    private Optional<Value> choose(Input input) {
        Optional<Value> chosen = tools.binder()
                .choose(form, form.slot(input), recipe, first == null ? ask : ask.avoiding(Set.of()), pins, hinted);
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
        for (String name : recipe.prelude()) {
            if (tools.graph().barred(new EdgeKey(name, null, form.name(), null))) {
                continue;
            }
            Map<String, Anchor> here = new LinkedHashMap<>(pins);
            form.route()
                    .variables()
                    .forEach(variable -> here.putIfAbsent(
                            variable.kind(), new Anchor(Json.text(draft.call().value(variable.input())), null, null)));
            Optional<Sent> sent = tools.performer().serve(tools.catalog().get(name), ask.serving(form.name(), here));
            if (sent.isEmpty()) {
                return Optional.of(new Blocked(new Obstacle(
                        Obstacle.Kind.BLOCKED, "It needs " + name + " first, which did not succeed.", "")));
            }
            draft = draft.following(List.of(sent.get().trace()));
        }
        return Optional.empty();
    }
}
