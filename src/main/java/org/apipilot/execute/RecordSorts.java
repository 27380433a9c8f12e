package org.apipilot.execute;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.generate.Values;
import org.apipilot.graph.EdgeKey;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.RecordStates;

/** Creates records in other states, and of other sorts, than a create's usual request gives. */
public final class RecordSorts {
    private static final int MAX_SORTS = 12;
    private static final int MAX_NAMED = 3;

    /**
     * One way to create the record that a path variable names.
     *
     * @param how in words that follow "a record"
     * @param additive whether such a record can do all that the usual one can
     */
    public record Sort(Route.Variable variable, Endpoint creator, Template template, String how, boolean additive) {}

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final OperationHistory history;
    private final Forms forms;
    private final RequestRunner runner;
    private final Values values;
    private final Map<List<Object>, Sent> made = new HashMap<>();

    public RecordSorts(
            Catalog catalog,
            EdgeGraph graph,
            OperationHistory history,
            Forms forms,
            RequestRunner runner,
            Values values) {
        this.values = values;
        this.catalog = catalog;
        this.graph = graph;
        this.history = history;
        this.forms = forms;
        this.runner = runner;
    }

    /** The sorts that an error message speaks of, for each record in the refused request's path, the innermost first. */
    public List<Sort> namedBy(Endpoint target, Sent refused, String message) {
        List<Sort> sorts = new ArrayList<>();
        for (Route.Variable variable : target.route().variables()) {
            // "No such user" speaks of what is missing, and not of a member of its parent.
            boolean switchesOnly = refused.status() == 404
                    || !target.route().deepest().orElseThrow().equals(variable);
            refused.draft()
                    .linked(variable.input())
                    .ifPresent(record -> creators(variable)
                            .forEach(creator ->
                                    sorts.addAll(0, named(variable, creator, record, message, switchesOnly))));
        }
        return sorts;
    }

    private List<Sort> named(
            Route.Variable variable, Endpoint creator, Value record, String message, boolean switchesOnly) {
        Template usual = usual(variable, creator);
        Call creation = record.owner().map(own -> own.trace().draft().call()).orElse(Call.to(creator.name()));
        List<Sort> single = new ArrayList<>();
        Sort all = new Sort(variable, creator, usual, "", true);
        for (InputSlot slot : members(creator, usual)) {
            Input input = slot.input();
            JsonNode was =
                    creation.value(input).isMissingNode() ? record.record().path(input.leaf()) : creation.value(input);
            Optional<JsonNode> choice = choices(creator, slot).stream()
                    .filter(value ->
                            !switchesOnly && !value.equals(was) && RecordStates.mentioned(value.asText(), message))
                    .findFirst();
            boolean mentioned = RecordStates.mentioned(input.leaf(), message)
                    && !Meaning.of(input.leaf()).identifies(variable.kind());
            UnaryOperator<Sort> change;
            if (choice.isPresent()) {
                change = sort -> with(sort, input, choice.get(), false);
            } else if (mentioned && slot.schema().type() == Schema.Type.BOOLEAN) {
                change = sort -> with(sort, input, BooleanNode.valueOf(!was.asBoolean()), true);
            } else if (mentioned && !switchesOnly && creation.value(input).isMissingNode()) {
                change = sort -> changed(sort, sort.template().including(input), input.leaf(), true);
            } else {
                continue;
            }
            single.add(change.apply(new Sort(variable, creator, usual, "", true)));
            all = change.apply(all);
        }
        return Stream.concat(single.size() > 1 ? Stream.of(all) : Stream.empty(), single.stream())
                .limit(MAX_NAMED)
                .toList();
    }

    /** The sorts that the document describes of the innermost record in a path: by media type, allowed value and flag. */
    public List<Sort> all(Endpoint target) {
        return target.route().deepest().stream()
                .flatMap(variable -> creators(variable)
                        .filter(creator -> !runner.slow(creator))
                        .flatMap(creator -> all(new Sort(variable, creator, usual(variable, creator), "", true))))
                .limit(MAX_SORTS)
                .toList();
    }

    private Stream<Sort> all(Sort usual) {
        List<Endpoint> bodies = forms.of(usual.creator());
        Stream<Sort> uploaded = IntStream.range(0, bodies.size())
                .filter(form -> form != usual.template().form()
                        && bodies.get(form).inputs().stream()
                                .anyMatch(slot -> slot.schema().binary()))
                .mapToObj(form -> changed(usual, uploading(form, bodies.get(form)), "an uploaded file", false));
        List<InputSlot> members = members(usual.creator(), usual.template());
        Stream<Sort> chosen = members.stream()
                .flatMap(slot ->
                        choices(usual.creator(), slot).stream().map(value -> with(usual, slot.input(), value, false)));
        Stream<Sort> flagged = members.stream()
                .filter(slot -> slot.schema().type() == Schema.Type.BOOLEAN)
                .map(slot -> with(usual, slot.input(), BooleanNode.valueOf(!RequestBuilder.isSwitch(slot)), false));
        return Stream.of(uploaded, chosen, flagged).flatMap(sorts -> sorts);
    }

    private static Template uploading(int index, Endpoint form) {
        Template template = Template.of(index, Template.Base.NAMED);
        for (InputSlot slot : form.inputs()) {
            template = slot.schema().binary() ? template.including(slot.input()) : template;
        }
        return template;
    }

    private static Sort with(Sort sort, Input input, JsonNode value, boolean additive) {
        return changed(sort, sort.template().fixing(input, value), input.leaf() + " " + value.asText(), additive);
    }

    private static Sort changed(Sort sort, Template template, String what, boolean additive) {
        return new Sort(
                sort.variable(),
                sort.creator(),
                template,
                (sort.how().isEmpty() ? "with " : sort.how() + " and ") + what,
                sort.additive() && additive);
    }

    /** The values that an input allows, or that its description lists if it tells a record's sort. */
    private List<JsonNode> choices(Endpoint creator, InputSlot slot) {
        List<JsonNode> choices = slot.schema().allowed().isEmpty()
                        && RecordStates.names(slot.input().leaf())
                ? values.examples(slot.schema(), RequestBuilder.hint(creator, slot))
                : slot.schema().allowed();
        return choices.size() > 1 ? choices : List.of();
    }

    /** The create, or else the PUT that makes a record under a name that the client chooses. */
    private Stream<Endpoint> creators(Route.Variable variable) {
        List<Endpoint> creates = Stream.concat(
                        catalog.at(variable.collection(), "POST").stream(),
                        catalog.kinds().at(variable).operations(Role.CREATE).stream())
                .filter(creator -> creator.effect() == Effect.CREATE)
                .toList();
        return (creates.isEmpty() ? catalog.at(variable.slot(), "PUT").stream() : creates.stream())
                .filter(creator -> history.reached(creator.name()))
                .limit(1);
    }

    private Template usual(Route.Variable variable, Endpoint creator) {
        Template template = runner.template(creator);
        return creator.route()
                .deepest()
                .filter(last -> last.slot().equals(variable.slot()))
                .map(last -> template.inventing(last.input()))
                .orElse(template);
    }

    private List<InputSlot> members(Endpoint creator, Template template) {
        return forms.get(creator, template).inputs().stream()
                .filter(slot -> RequestBuilder.topLevel(slot.input()))
                .toList();
    }

    /** A record of the sort, by the key that the target takes; empty if the server refuses to create one. */
    public Optional<Value> record(Sort sort, Endpoint target) {
        List<Object> key = List.of(sort.creator().name(), sort.template());
        Sent creation = made.get(key);
        if (creation == null
                || (creation.succeeded() && key(creation, sort, target).isEmpty())) {
            RequestOptions options = RequestOptions.plain().by(sort.template());
            if (!(runner.run(sort.creator(), options, Exchange.Purpose.SUPPLY) instanceof Sent sent)) {
                return Optional.empty();
            }
            creation = sent;
            made.put(key, sent);
            if (!sort.additive()) {
                // Other requests count on records of the usual sort.
                sent.trace().created().ifPresent(OwnRecord::reserve);
            }
        }
        return key(creation, sort, target);
    }

    /** Makes the sort the create's usual one, if nothing is lost by that. */
    public void adopt(Sort sort) {
        Sent creation = made.get(List.of(sort.creator().name(), sort.template()));
        if (sort.additive() && sort.creator().effect() == Effect.CREATE && creation != null && creation.succeeded()) {
            history.succeeded(sort.creator(), sort.template(), creation.trace(), true);
        }
    }

    private Optional<Value> key(Sent creation, Sort sort, Endpoint target) {
        Input input = sort.variable().input();
        EdgeKey served = history.served(target.name()).get(input);
        return creation.values().stream()
                .filter(Value::live)
                .flatMap(value -> graph.find(new Link(input, value).edge(target.name())).filter(graph::allows).stream()
                        .map(edge -> Map.entry(
                                value, edge.score() + (edge.key().equals(served) ? 2 : graph.trusts(edge) ? 1 : 0))))
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
