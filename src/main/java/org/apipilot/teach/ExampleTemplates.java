package org.apipilot.teach;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Media;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Forms;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.Template;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Proposal;
import org.apipilot.infer.StructuralInference;
import org.apipilot.learn.Example;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Call;
import org.apipilot.wording.Meaning;

/** Turns one request into a template, by which the engine can make any number like it. */
public final class ExampleTemplates {
    private static final Input BODY = Input.body("");

    private final Forms forms;
    private final RequestBuilder builder;
    private final EdgeGraph graph;

    public ExampleTemplates(Forms forms, RequestBuilder builder, EdgeGraph graph) {
        this.forms = forms;
        this.builder = builder;
        this.graph = graph;
    }

    /** The request with fresh names, and with the engine's own choice of the records that it refers to. */
    Template general(Endpoint endpoint, Example example) {
        Call call = example.call();
        Template template = contents(endpoint, example);
        Endpoint form = forms.get(endpoint, template);
        for (Input input : call.parameters().keySet()) {
            if (graph.usable(endpoint.name(), input).isEmpty() && !(input.inPath() && subject(endpoint, input))) {
                template = template.fixing(input, call.value(input));
            } else if (!input.inPath()) {
                template = endpoint.slot(input).required()
                                || flows(example, input)
                                || StructuralInference.refers(form, form.slot(input))
                        ? template.including(input)
                        : template.fixing(input, call.value(input));
            }
        }
        for (Input name : builder.unbound(form, Template.of(template.form(), Template.Base.NAMED))
                .unique()) {
            if (name.inBody() && call.value(name).isValueNode() && !flows(example, name) && !repeatsPath(call, name)) {
                template = template.makingUnique(name);
            }
        }
        for (Example.Flow flow : example.flows()) {
            template = flow.input().inPath() || repeatsPath(call, flow.input())
                    ? template
                    : template.linking(flow.input());
        }
        return template;
    }

    /** The same, but a value that did not come from an earlier answer stays as it is, although it may name a record. */
    Template literal(Endpoint endpoint, Example example) {
        Template template = general(endpoint, example);
        for (InputSlot slot : forms.get(endpoint, template).inputs()) {
            Input input = slot.input();
            boolean changed = input.inPath()
                    && subject(endpoint, input)
                    && !graph.usable(endpoint.name(), input).isEmpty();
            if (example.call().value(input).isValueNode()
                    && !flows(example, input)
                    && !template.unique().contains(input)
                    && !changed
                    && !repeatsPath(example.call(), input)
                    && (input.inPath() || !graph.usable(endpoint.name(), input).isEmpty())) {
                template = template.fixing(input, example.call().value(input));
            }
        }
        return template;
    }

    /** The same without fresh names, for a name that turns out not to be the client's to choose. */
    Template exact(Endpoint endpoint, Example example) {
        Template template = literal(endpoint, example);
        for (Input name : template.unique()) {
            template = template.fixing(name, example.call().value(name));
        }
        return template;
    }

    private Template contents(Endpoint endpoint, Example example) {
        Call call = example.call();
        List<Endpoint> all = forms.of(endpoint);
        int form = IntStream.range(0, all.size())
                .filter(index ->
                        all.get(index).operation().body().map(Media::type).equals(Optional.of(call.mediaType())))
                .findFirst()
                .orElse(0);
        List<Input> members = call.body().properties().stream()
                .map(member -> Input.body(Pointers.child("", member.getKey())))
                .toList();
        Template template;
        if (endpoint.effect() == Effect.UPDATE && members.stream().anyMatch(member -> repeatsPath(call, member))) {
            // The whole record goes back, so its key must be that of the record in hand.
            template = Template.of(form, Template.Base.AS_READ);
            for (Input member : members) {
                template =
                        repeatsPath(call, member) || all.get(form).input(member).isEmpty()
                                ? template
                                : template.fixing(member, call.value(member));
            }
        } else if (call.hasBody()) {
            template = Template.of(form, Template.Base.MINIMAL).fixing(BODY, call.body());
        } else {
            template = Template.of(form, example.open().contains(BODY) ? Template.Base.MINIMAL : Template.Base.NONE);
        }
        for (Input input : example.open()) {
            template = input.inPath() ? template : template.including(input);
        }
        return template;
    }

    /** Whether the path variable names the record that the operation changes. */
    private static boolean subject(Endpoint endpoint, Input input) {
        return endpoint.effect().changes()
                && endpoint.route()
                        .deepest()
                        .filter(last -> last.input().equals(input))
                        .isPresent();
    }

    private static boolean flows(Example example, Input input) {
        return example.flows().stream().anyMatch(flow -> flow.input().equals(input));
    }

    private static boolean repeatsPath(Call call, Input member) {
        return member.inBody()
                && !Meaning.of(member.leaf()).attribute().isEmpty()
                && RequestBuilder.topLevel(member)
                && call.parameters().entrySet().stream()
                        .anyMatch(parameter -> parameter.getKey().inPath()
                                && Json.text(parameter.getValue()).equals(Json.text(call.value(member))));
    }

    /** Proposes the edges along which the example's values came. */
    void proposeEdges(Endpoint endpoint, Example example, String reason) {
        for (Example.Flow flow : example.flows()) {
            if (!flow.source().equals(endpoint.name())) {
                graph.propose(Edge.proposed(
                        new EdgeKey(flow.source(), flow.field(), endpoint.name(), flow.input()),
                        Edge.Type.IDENTIFIER,
                        Proposal.of(Origin.TESTER, 0.9, reason),
                        endpoint.slot(flow.input()).required()));
            }
        }
    }
}
