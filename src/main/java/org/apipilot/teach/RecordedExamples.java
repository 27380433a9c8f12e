package org.apipilot.teach;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apipilot.check.Messages;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.event.Snapshot;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.graph.Origin;
import org.apipilot.infer.Orderings;
import org.apipilot.learn.Example;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;

/** The examples that wait to be tried. Each is sent in the recorded order, and becomes its operation's template if it succeeds. */
public final class RecordedExamples {
    private static final String WAITING = "examples";

    private final Catalog catalog;
    private final EdgeGraph graph;
    private final RequestRunner runner;
    private final ExampleTemplates templates;
    private final BiConsumer<String, Template> startSearchFrom;
    private final Consumer<Event> events;
    private final List<Example> waiting = new ArrayList<>();

    /** @param startSearchFrom told of a template that did not succeed, for repairs to build on */
    public RecordedExamples(
            Catalog catalog,
            EdgeGraph graph,
            RequestRunner runner,
            ExampleTemplates templates,
            BiConsumer<String, Template> startSearchFrom,
            Snapshot earlier,
            Consumer<Event> events) {
        this.catalog = catalog;
        this.graph = graph;
        this.runner = runner;
        this.templates = templates;
        this.startSearchFrom = startSearchFrom;
        this.events = events;
        earlier.memory()
                .getOrDefault(WAITING, Json.array())
                .forEach(stored -> waiting.add(Json.MAPPER.convertValue(stored, Example.class)));
    }

    /** Sends nothing. */
    public void add(List<Example> examples) {
        examples.forEach(example -> templates.proposeEdges(
                catalog.get(example.call().operation()), example, "A recording passed this value on."));
        waiting.addAll(examples);
        remember();
    }

    public List<Example> waiting() {
        return List.copyOf(waiting);
    }

    public void tryOut(Example example) {
        Endpoint endpoint = catalog.get(example.call().operation());
        Template general = templates.general(endpoint, example);
        List<String> failures = new ArrayList<>();
        // What came before it in the recording is taken to matter only if it fails without.
        boolean succeeded = Stream.of(
                        general,
                        general.after(example.after()),
                        templates.literal(endpoint, example),
                        templates.exact(endpoint, example))
                .distinct()
                .anyMatch(template -> succeeds(endpoint, template, failures));
        if (!succeeded) {
            startSearchFrom.accept(endpoint.name(), general);
            events.accept(new Event.Warned(
                    "The recorded " + endpoint.name() + " did not succeed at once. " + failures.get(0)));
        }
        waiting.remove(example);
        if (waiting.isEmpty()) {
            remember();
        }
    }

    private boolean succeeds(Endpoint endpoint, Template template, List<String> failures) {
        Attempt attempt = runner.run(endpoint, RequestOptions.plain().by(template), Exchange.Purpose.REACH);
        if (attempt instanceof Sent sent && sent.succeeded()) {
            template.prelude()
                    .forEach(before -> graph.propose(Orderings.edge(
                            catalog.get(before),
                            endpoint,
                            Origin.TESTER,
                            "A recording has them in this order, and the target failed alone.")));
            return true;
        }
        failures.add(
                attempt instanceof Sent sent
                        ? ("It was answered with " + sent.status() + ". " + Messages.brief(sent.exchange())).strip()
                        : ((Blocked) attempt).obstacle().reason());
        return false;
    }

    private void remember() {
        events.accept(new Event.Remembered(WAITING, Json.MAPPER.valueToTree(waiting)));
    }
}
