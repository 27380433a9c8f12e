package org.apipilot.validate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.event.Obstacle;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.Forms;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.generate.Values;
import org.apipilot.graph.EdgeKey;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Pool;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.wording.Meaning;

/** Sends the requests that a trial is compared with: alike but for one input. */
public final class Controls {
    private final Catalog catalog;
    private final Pool pool;
    private final Forms forms;
    private final RequestBuilder builder;
    private final RequestRunner runner;
    private final Sender sender;
    private final Values values;
    private final Map<String, Sent> failed = new HashMap<>();

    public Controls(
            Catalog catalog,
            Pool pool,
            Forms forms,
            RequestBuilder builder,
            RequestRunner runner,
            Sender sender,
            Values values) {
        this.catalog = catalog;
        this.pool = pool;
        this.forms = forms;
        this.builder = builder;
        this.runner = runner;
        this.sender = sender;
        this.values = values;
    }

    /** The request with a value that is unlikely to exist. One that was not found serves all rivals whose values look alike. */
    Attempt control(Endpoint target, Draft trial, Input input) {
        JsonNode sent = trial.call().value(input);
        JsonNode item = sent.isArray() ? sent.path(0) : sent;
        // A link's control leads into the same collection, or its form alone would be refused.
        Optional<Value> link = trial.linked(input).filter(linked -> linked.passedWhole(item));
        JsonNode like = link.map(Value::json).orElse(item);
        String key = target.name()
                + input
                + (like.asText().matches("\\d+")
                        ? "number"
                        : like.asText().matches("[0-9a-fA-F-]+")
                                ? "hex" + like.asText().length()
                                : "text");
        Sent known = failed.get(key);
        if (known != null) {
            return known;
        }
        Schema schema = forms.get(target, runner.template(target)).slot(input).schema();
        JsonNode value = link.isPresent()
                ? TextNode.valueOf(Hyperlinks.base(link.get().whole())
                        + values.control(Schema.any(), like).asText())
                : values.control(schema.type() == Schema.Type.ARRAY ? schema.items() : schema, like);
        if (value.isMissingNode()) {
            return new Blocked(new Obstacle(Obstacle.Kind.BLOCKED, "Every value that the schema allows exists.", ""));
        }
        Attempt attempt = sender.send(
                target,
                replaced(target, trial, input, sent.isArray() ? Json.array().add(value) : value, true),
                Exchange.Purpose.CONTROL);
        if (attempt instanceof Sent control && control.status() == 404 && input.inPath()) {
            failed.put(key, control);
        }
        return attempt;
    }

    /** Reads what a write's path names. */
    Optional<Sent> read(Endpoint write, Draft draft) {
        return catalog.at(write.route().shape(), "GET")
                .filter(reader ->
                        reader.operation().path().equals(write.operation().path()))
                .flatMap(reader -> {
                    Call call = builder.unbound(reader, runner.template(reader)).call();
                    for (Route.Variable variable : reader.route().variables()) {
                        call = call.with(variable.input(), draft.call().value(variable.input()));
                    }
                    Draft reading = new Draft(
                            call,
                            List.of(),
                            List.of(),
                            draft.links().stream()
                                    .map(link -> link.value().trace())
                                    .toList());
                    return sender.send(
                                    reader,
                                    reading,
                                    Exchange.Purpose.CONTROL,
                                    Expectation.UNKNOWN,
                                    "to see a delete's effect")
                            .sent();
                });
    }

    /** The request with the input as another request had it. */
    Attempt like(Endpoint target, Draft trial, Input input, Draft model) {
        JsonNode value = model.call().value(input);
        Draft renewed = replaced(target, trial, input, trial.call().value(input), false);
        Draft draft = model.linked(input)
                .map(linked -> renewed.with(new Link(input, linked), value))
                .orElseGet(() -> renewed.with(
                        value.isMissingNode()
                                ? renewed.call().without(input)
                                : renewed.call().with(input, value)));
        return sender.send(
                target, draft, Exchange.Purpose.CONTROL, Expectation.UNKNOWN, "with a value that has worked");
    }

    /** The request with another number in the value's place. */
    Attempt withNumber(EdgeKey edge, Sent trial, long number, String note) {
        Endpoint target = catalog.get(edge.target());
        Input input = edge.requireInput();
        JsonNode value = trial.draft().call().value(input).isNumber()
                ? LongNode.valueOf(number)
                : TextNode.valueOf(Long.toString(number));
        return sender.send(
                target,
                replaced(target, trial.draft(), input, value, false),
                Exchange.Purpose.CONTROL,
                Expectation.UNKNOWN,
                note);
    }

    /** The request with the value's nearest parent exchanged for another that exists. */
    Optional<Sent> underAnotherParent(Endpoint target, Sent trial, Input input) {
        Value child = trial.draft().linked(input).orElseThrow();
        List<Route.Variable> variables = target.route().variables();
        for (int i = variables.size() - 1; i >= 0; i--) {
            Input parentInput = variables.get(i).input();
            Optional<Value> parent = trial.draft().linked(parentInput);
            if (!parentInput.equals(input)
                    && parent.isPresent()
                    && child.trace().context().containsKey(variables.get(i).kind())) {
                return pool.values(parent.get().source(), parent.get().field()).stream()
                        .filter(other -> other.live()
                                && !other.text().equals(parent.get().text())
                                && other.trace()
                                        .contextTexts()
                                        .equals(parent.get().trace().contextTexts()))
                        .findFirst()
                        .map(other -> sender.send(
                                target,
                                trial.draft().with(new Link(parentInput, other), other.as(target.slot(parentInput))),
                                Exchange.Purpose.CONTROL,
                                Expectation.UNKNOWN,
                                "under another parent"))
                        .flatMap(Attempt::sent);
            }
        }
        return Optional.empty();
    }

    private Draft replaced(Endpoint target, Draft trial, Input input, JsonNode value, boolean madeUp) {
        Template template = runner.template(target);
        Draft draft = trial;
        for (Input unique : trial.unique()) {
            draft = builder.renew(forms.get(target, template), template, draft, unique);
        }
        List<Input> inputs = new ArrayList<>(List.of(input));
        // An update repeats the path's id in its body, and would otherwise be refused for the mismatch alone.
        if (input.inPath() && target.route().endsInVariable()) {
            trial.links().stream()
                    .filter(link -> RequestBuilder.topLevel(link.input())
                            && Meaning.of(link.input().leaf())
                                    .identifies(target.route().resource())
                            && link.value().text().equals(Json.text(trial.call().value(input))))
                    .forEach(link -> inputs.add(link.input()));
        }
        for (Input changed : inputs) {
            draft = madeUp
                    ? draft.withUnique(changed, value)
                    : draft.with(draft.call().with(changed, value));
        }
        return draft;
    }
}
