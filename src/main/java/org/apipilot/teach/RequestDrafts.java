package org.apipilot.teach;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.execute.Forms;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Template;
import org.apipilot.infer.StructuralInference;
import org.apipilot.pool.Anchor;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Script;

/** The engine's best attempt at a request, for the tester to edit. It uses only what the pool holds, and sends nothing. */
public final class RequestDrafts {
    private final Catalog catalog;
    private final Forms forms;
    private final RequestBuilder builder;
    private final PooledValues pooled;
    private final Function<Endpoint, Template> bestTemplate;
    private final Set<JsonNode> unused = new HashSet<>();

    public RequestDrafts(
            Catalog catalog,
            Forms forms,
            RequestBuilder builder,
            PooledValues pooled,
            Function<Endpoint, Template> bestTemplate) {
        this.catalog = catalog;
        this.forms = forms;
        this.builder = builder;
        this.pooled = pooled;
        this.bestTemplate = bestTemplate;
    }

    public Script.Step of(String operation) {
        Endpoint endpoint = catalog.get(operation);
        Template template = bestTemplate.apply(endpoint);
        Endpoint form = forms.get(endpoint, template);
        Draft draft = builder.unbound(form, template);
        List<Route.Variable> variables = new ArrayList<>(endpoint.route().variables());
        // The deepest value settles its ancestors.
        Collections.reverse(variables);
        Map<String, Anchor> above = new HashMap<>();
        for (Route.Variable variable : variables) {
            Input input = variable.input();
            Anchor settled = above.get(variable.kind());
            Optional<Value> value = settled != null
                    ? Optional.ofNullable(settled.value())
                    : pooled.fitting(endpoint, input).stream().findFirst();
            if (value.isPresent() && (settled != null || !template.fixed().containsKey(input))) {
                value.get().trace().context().forEach(above::putIfAbsent);
                draft = draft.with(new Link(input, value.get()), value.get().as(form.slot(input)));
            } else if (settled != null) {
                draft = draft.with(draft.call().with(input, TextNode.valueOf(settled.text())));
            } else if (!template.fixed().containsKey(input)
                    && form.slot(input).schema().allowed().isEmpty()
                    && catalog.kinds().at(variable).has(Role.LIST)) {
                // A made-up id would only look like a real one.
                draft = draft.with(draft.call().without(input));
            }
        }
        for (InputSlot slot : form.inputs()) {
            Input input = slot.input();
            boolean reference = template.linked().contains(input)
                    || (StructuralInference.refers(form, slot)
                            && !template.fixed().containsKey(input)
                            && !draft.unique().contains(input));
            if (!input.inPath() && reference && draft.call().value(input).isValueNode()) {
                Draft unbound = draft;
                draft = pooled.fitting(endpoint, input).stream()
                        .findFirst()
                        .map(value -> unbound.with(new Link(input, value), value.as(slot)))
                        .orElse(unbound);
            }
        }
        Call call = draft.call();
        draft.unique().forEach(input -> unused.add(call.value(input)));
        return new Script.Step(
                0, call, draft.links().stream().map(Link::binding).toList(), draft.unique(), 0);
    }

    /** Gives each unique input a value that has not been sent. One that the tester was shown is kept, the first time. */
    Draft withFreshNames(Endpoint endpoint, Script.Step step) {
        Draft draft = Draft.of(step.call());
        for (Input input : step.unique()) {
            JsonNode shown = step.call().value(input);
            draft = unused.remove(shown)
                    ? draft.withUnique(input, shown)
                    : builder.renew(endpoint, bestTemplate.apply(endpoint), draft, input);
        }
        return draft;
    }
}
