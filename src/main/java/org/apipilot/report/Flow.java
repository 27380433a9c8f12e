package org.apipilot.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.graph.Workflow;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.ExchangeLog;
import org.apipilot.traffic.Script;

/** A successful workflow run as other tools need it: each step with the source of every value that must not be repeated as recorded. */
record Flow(Workflow workflow, List<Step> steps) {
    /** Where an input gets its value. */
    sealed interface Source {}

    /**
     * From the response to an earlier step.
     *
     * @param cut what the input takes of a link in the body
     */
    record Answer(int step, Field at, Cut cut) implements Source {}

    /** The part of a value that is passed on. */
    enum Cut {
        ALL,
        BEFORE_TEMPLATE,
        LAST_SEGMENT
    }

    /** Made up in this or an earlier step, to be unlike any other. */
    record Fresh(int step, Input input) implements Source {}

    /** @param number counts from 1 */
    record Step(int number, Operation operation, Exchange recorded, Map<Input, Source> sources) {
        Call call() {
            return recorded.call();
        }
    }

    /** A format has no way to say what a workflow does. */
    static final class Inexpressible extends RuntimeException {
        private static final long serialVersionUID = 1;

        Inexpressible(String reason) {
            super(reason);
        }
    }

    /**
     * The workflows that a format could express.
     *
     * @param leftOut for each of the others, a line that says why not
     */
    record Translation(ArrayNode workflows, List<String> leftOut) {
        String description(String introduction) {
            return leftOut.isEmpty() ? introduction : introduction + "\n\nLeft out:\n" + String.join("\n", leftOut);
        }
    }

    static Translation translate(Results results, ExchangeLog log, Function<Flow, JsonNode> format) {
        Translation translation = new Translation(Json.array(), new ArrayList<>());
        for (WorkflowRun run : results.successfulRuns()) {
            try {
                translation.workflows().add(format.apply(of(run, results.api(), log)));
            } catch (Inexpressible e) {
                translation
                        .leftOut()
                        .add("- " + run.workflow().id() + ", to "
                                + Text.markup(run.workflow().target()) + ": " + e.getMessage());
            }
        }
        if (translation.workflows().isEmpty()) {
            throw new UserError(
                    translation.leftOut().isEmpty()
                            ? "no workflow has succeeded in this session, so there is none to export"
                            : "this format can express none of the session's workflows: "
                                    + translation.leftOut().get(0).substring(2));
        }
        return translation;
    }

    private static Flow of(WorkflowRun run, Api api, ExchangeLog log) {
        Map<Long, Step> byExchange = new LinkedHashMap<>();
        for (Script.Step step : run.script().steps()) {
            int number = byExchange.size() + 1;
            Map<Input, Source> sources = new LinkedHashMap<>();
            step.unique().forEach(input -> sources.put(input, new Fresh(number, input)));
            for (Binding binding : step.bindings()) {
                Optional.ofNullable(byExchange.get(binding.exchange()))
                        .flatMap(earlier -> source(earlier, binding, step.call().value(binding.input())))
                        .ifPresent(source -> sources.put(binding.input(), source));
            }
            sources.keySet().removeIf(input -> step.call().value(input).isMissingNode());
            Exchange recorded =
                    log.find(step.exchange()).orElseThrow(() -> new Inexpressible("its traffic is not in the session"));
            byExchange.put(
                    step.exchange(), new Step(number, api.operation(step.call().operation()), recorded, sources));
        }
        return new Flow(run.workflow(), List.copyOf(byExchange.values()));
    }

    /** A value of an earlier request comes from wherever that request had it; none if it was a constant. */
    private static Optional<Source> source(Step earlier, Binding binding, JsonNode sent) {
        if (binding.at().part() != Field.Part.REQUEST) {
            String given = earlier.recorded().value(binding.at()).asText();
            String taken = (sent.isArray() ? sent.path(0) : sent).asText();
            Cut cut = !binding.field().hyperlink() || given.equals(taken)
                    ? Cut.ALL
                    : Hyperlinks.withoutTemplate(given).equals(taken) ? Cut.BEFORE_TEMPLATE : Cut.LAST_SEGMENT;
            return Optional.of(new Answer(earlier.number(), binding.at(), cut));
        }
        return Stream.of(binding.at(), binding.field())
                .map(field -> earlier.sources().get(Input.parse(field.name())))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Unique among all workflows, since Postman's variables and some readers of Arazzo know no scope. */
    String stepId(int number) {
        return "step" + number + "_" + workflow.id();
    }

    /** The fields of a step's response that later steps use, each under a name fit for a variable. */
    Map<Field, String> outputs(int step) {
        Map<Field, String> outputs = new LinkedHashMap<>();
        for (Step later : steps) {
            for (Source source : later.sources().values()) {
                if (source instanceof Answer answer && answer.step() == step && !outputs.containsKey(answer.at())) {
                    outputs.put(answer.at(), unused(name(answer.at().leaf()), outputs.values()));
                }
            }
        }
        return outputs;
    }

    /** Letters, digits and underscores only, since the name goes into scripts and expressions. */
    static String name(String text) {
        String name = text.replaceAll("[^A-Za-z0-9]+", "_");
        return name.matches("[A-Za-z].*") ? name : "value" + name;
    }

    static String unused(String name, Collection<String> taken) {
        return taken.contains(name) ? name + "_" + (taken.size() + 1) : name;
    }
}
