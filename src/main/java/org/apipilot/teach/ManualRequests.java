package org.apipilot.teach;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.check.Checks;
import org.apipilot.common.Json;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.infer.StructuralInference;
import org.apipilot.learn.Example;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;
import org.apipilot.wording.Meaning;

/** Sends what the tester wrote. A request that succeeds becomes its operation's template. */
public final class ManualRequests {
    private static final int MAX_KEPT = 200;

    private final Catalog catalog;
    private final RequestDrafts drafts;
    private final PooledValues pooled;
    private final ExampleTemplates templates;
    private final Sender sender;
    private final WriteGuard guard;
    private final OperationHistory history;
    private final Checks checks;
    private final Map<Long, Sent> sent = new LinkedHashMap<>();

    public ManualRequests(
            Catalog catalog,
            RequestDrafts drafts,
            PooledValues pooled,
            ExampleTemplates templates,
            Sender sender,
            WriteGuard guard,
            OperationHistory history,
            Checks checks) {
        this.catalog = catalog;
        this.drafts = drafts;
        this.pooled = pooled;
        this.templates = templates;
        this.sender = sender;
        this.guard = guard;
        this.history = history;
        this.checks = checks;
    }

    /** @param anyway whether the write mode and the holds are waived for this one request */
    public Outcome send(Script.Step step, boolean anyway) {
        Endpoint endpoint = catalog.get(step.call().operation());
        Draft draft = linked(endpoint, drafts.withFreshNames(endpoint, step), step.bindings());
        Supplier<Attempt> sending = () -> sender.send(endpoint, draft, Exchange.Purpose.MANUAL);
        Attempt attempt = anyway ? guard.waiving(draft.call(), sending) : sending.get();
        if (!(attempt instanceof Sent answer)) {
            return new Outcome.NotSent(((Blocked) attempt).obstacle());
        }
        sent.put(answer.id(), answer);
        if (sent.size() > MAX_KEPT) {
            sent.remove(sent.keySet().iterator().next());
        }
        if (answer.succeeded() && !step.call().anonymous()) {
            learn(endpoint, answer);
        }
        Exchange exchange = answer.exchange();
        return new Outcome.Answered(
                exchange,
                new Script.Step(
                        answer.id(),
                        exchange.call(),
                        exchange.bindings(),
                        answer.draft().unique(),
                        answer.status()),
                checks.inspect(endpoint.operation(), exchange));
    }

    /** Finds where each value came from: where the tester picked it, or else where the pool has it for that input. */
    private Draft linked(Endpoint endpoint, Draft start, List<Binding> picked) {
        Draft draft = start;
        Set<Input> inputs =
                new LinkedHashSet<>(picked.stream().map(Binding::input).toList());
        endpoint.inputs().stream()
                .map(InputSlot::input)
                .filter(input -> start.call().value(input).isValueNode()
                        && !start.unique().contains(input))
                .forEach(inputs::add);
        for (Input input : inputs) {
            JsonNode given = start.call().value(input);
            String text = Json.text(given.isArray() ? given.path(0) : given);
            boolean names = input.inPath()
                    || Meaning.distinctive(text)
                    || StructuralInference.refers(endpoint, endpoint.slot(input));
            Optional<Value> source = Stream.concat(
                            picked.stream()
                                    .filter(binding -> binding.input().equals(input))
                                    .flatMap(binding -> find(binding).stream()),
                            names ? pooled.fitting(endpoint, input).stream() : Stream.empty())
                    .filter(value -> value.text().equals(text) || value.whole().equals(text))
                    .findFirst();
            draft = source.isPresent() ? draft.with(new Link(input, source.get()), given) : draft;
        }
        return draft;
    }

    private Optional<Value> find(Binding binding) {
        Sent source = sent.get(binding.exchange());
        return source == null
                ? pooled.find(binding)
                : source.values(binding.field()).stream()
                        .filter(value -> value.at().equals(binding.at()))
                        .findFirst()
                        .or(() -> Optional.of(
                                Value.at(source.exchange(), source.trace(), binding.field(), binding.at())));
    }

    private void learn(Endpoint endpoint, Sent success) {
        Example example = new Example(
                success.draft().call(),
                List.of(),
                success.draft().links().stream()
                        .map(link -> new Example.Flow(
                                link.input(),
                                link.value().source(),
                                link.value().field()))
                        .toList(),
                List.of());
        templates.proposeEdges(endpoint, example, "A request by the tester passed this value on.");
        Template template = templates.literal(endpoint, example);
        for (Input input : success.draft().unique()) {
            template = template.makingUnique(input);
        }
        history.succeeded(
                endpoint,
                template.after(
                        history.template(endpoint.name()).map(Template::prelude).orElse(List.of())),
                success.trace(),
                true);
    }

    /** The steps, each preceded by the requests that gave it values from the pool, so that they run on any server. */
    Script withSources(List<Script.Step> steps) {
        Map<Long, Script.Step> all = new LinkedHashMap<>();
        for (Script.Step step : steps) {
            Stream.ofNullable(sent.get(step.exchange()))
                    .flatMap(known -> known.draft().links().stream())
                    .filter(link -> step.bindings().contains(link.binding())
                            && !all.containsKey(link.binding().exchange()))
                    .forEach(link -> link.value()
                            .trace()
                            .script()
                            .steps()
                            .forEach(source -> all.putIfAbsent(source.exchange(), source)));
            List<Binding> bindings = step.bindings().stream()
                    .filter(binding -> all.containsKey(binding.exchange()))
                    .toList();
            all.put(
                    step.exchange(),
                    new Script.Step(
                            step.exchange(), step.call(), bindings, step.unique(), step.status(), step.assertions()));
        }
        return new Script(List.copyOf(all.values()));
    }
}
