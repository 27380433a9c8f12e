package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Role;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.ExchangeLog;

/** Makes the requests that read or delete what a test wrote, after the pattern of ones that worked in the run. */
final class FollowUps {
    private final Catalog catalog;
    private final Observations observed;
    private final ExchangeLog log;

    FollowUps(Catalog catalog, Observations observed, ExchangeLog log) {
        this.catalog = catalog;
        this.observed = observed;
        this.log = log;
    }

    /** The steps that address a create's record in the given role, the last being the point. Empty if none is known. */
    List<Step> of(Scenario scenario, Step create, Role role) {
        String creator = create.operation().name();
        List<Endpoint> ofKind = catalog.kinds().of(catalog.get(creator)).operations(role);
        Stream<Endpoint> others = role == Role.DELETE
                ? catalog.endpoints().stream().filter(endpoint -> endpoint.effect() == Effect.DELETE)
                : Stream.empty();
        return Stream.concat(ofKind.stream(), others)
                .flatMap(endpoint -> observed.followUps(creator, endpoint.name()).stream())
                .flatMap(example -> log
                        .find(example.request())
                        // A create's answer may name its parent too. Only the run's own clean-up shows what is safe to
                        // delete.
                        .filter(request -> request.purpose() == Exchange.Purpose.CLEAN_UP
                                || ofKind.contains(catalog.get(request.operation())))
                        .flatMap(request ->
                                log.find(example.create()).map(made -> transfer(scenario, create, made, request, true)))
                        .stream())
                .filter(steps -> !steps.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The GET of the address that a step wrote to. */
    Optional<Step> readAt(Scenario scenario, Step write) {
        Route route = catalog.get(write.operation().name()).route();
        return catalog.at(route.shape(), "GET")
                .filter(read ->
                        read.route().variables().size() == route.variables().size())
                .flatMap(read -> observed.plainestRead(read.name()).map(example -> {
                    Call call = example.call();
                    Map<Input, Flow.Source> sources = new LinkedHashMap<>();
                    for (int i = 0; i < route.variables().size(); i++) {
                        Input written = route.variables().get(i).input();
                        Input input = read.route().variables().get(i).input();
                        call = call.with(input, write.call().value(written));
                        Optional.ofNullable(write.sources().get(written))
                                .ifPresent(source -> sources.put(input, source));
                    }
                    return new Step(scenario.nextNumber(), read.operation(), example, call, sources);
                }));
    }

    /**
     * Has a request address the test's record in place of the one that {@code made} created.
     *
     * @param mayRead whether it may bring along a read that it took a value from, such as an ETag or a job
     */
    private List<Step> transfer(Scenario scenario, Step create, Exchange made, Exchange request, boolean mayRead) {
        List<Step> steps = new ArrayList<>();
        Map<Input, Flow.Source> sources = new LinkedHashMap<>();
        Call call = request.call();
        for (Input input : inputs(request)) {
            JsonNode sent = request.call().value(input);
            Optional<Binding> binding = request.bindings().stream()
                    .filter(one -> one.input().equals(input))
                    .findFirst();
            Optional<Binding> own = binding.filter(one -> one.exchange() == made.id());
            if (own.isPresent() && own.get().at().part() != Field.Part.REQUEST) {
                Field at = own.get().at();
                if (at.part() == Field.Part.BODY && ListPicks.inList(at)) {
                    at = ListPicks.ownItem(scenario, create, at).orElse(null);
                }
                if (at == null
                        || (create.recorded().succeeded()
                                && create.recorded().value(at).isMissingNode())) {
                    return List.of();
                }
                Step recorded = new Step(create.number(), create.operation(), made, made.call(), Map.of());
                Flow.Cut cut = Flow.source(recorded, own.get(), sent)
                        .map(source -> ((Flow.Answer) source).cut())
                        .orElseThrow();
                sources.put(input, new Flow.Answer(create.number(), at, cut));
                continue;
            }
            Optional<Input> shared =
                    own.map(one -> Input.parse(one.at().name())).or(() -> sharedWith(made, request, input));
            if (shared.isPresent()) {
                JsonNode value = create.call().value(shared.get());
                Flow.Source source = create.sources().get(shared.get());
                // A constant name that was not refused as taken may be an existing record's.
                if (value.isMissingNode()
                        || (source == null
                                && own.isPresent()
                                && create.recorded().status() != 201)) {
                    return List.of();
                }
                call = call.with(input, value);
                Optional.ofNullable(source).ifPresent(known -> sources.put(input, known));
                continue;
            }
            List<Step> read = binding.filter(one ->
                            mayRead && (!input.inPath() || (made.status() == 202 && !ListPicks.inList(one.at()))))
                    .flatMap(one -> log.find(one.exchange()))
                    .filter(giver -> catalog.get(giver.operation()).operation().reads())
                    .map(giver -> transfer(scenario, create, made, giver, false))
                    .orElse(List.of());
            if (read.isEmpty()) {
                return List.of();
            }
            Step giver = read.get(0);
            steps.add(
                    input.inPath()
                            ? giver.awaiting(
                                    new Flow.Expected(binding.orElseThrow().at(), Json.missing(), null))
                            : giver);
            Flow.source(read.get(0), binding.orElseThrow(), sent).ifPresent(source -> sources.put(input, source));
        }
        steps.add(
                new Step(scenario.nextNumber(), catalog.get(request.operation()).operation(), request, call, sources));
        return steps;
    }

    private static List<Input> inputs(Exchange request) {
        return Stream.concat(
                        request.call().parameters().keySet().stream().filter(Input::inPath),
                        request.bindings().stream().map(Binding::input))
                .distinct()
                .toList();
    }

    /** The create's input that named the same parent. Small ids collide, so the same place in the path comes first. */
    private Optional<Input> sharedWith(Exchange made, Exchange request, Input input) {
        List<Input> theirs = variables(made);
        int place = variables(request).indexOf(input);
        return Stream.concat(
                        place >= 0 && place < theirs.size() ? Stream.of(theirs.get(place)) : Stream.empty(),
                        inputs(made).stream())
                .filter(other -> Json.text(made.call().value(other))
                        .equals(Json.text(request.call().value(input))))
                .findFirst();
    }

    private List<Input> variables(Exchange exchange) {
        return catalog.get(exchange.operation()).route().variables().stream()
                .map(Route.Variable::input)
                .toList();
    }
}
