package org.apipilot.engine;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.behaviour.Experiments;
import org.apipilot.behaviour.Lag;
import org.apipilot.behaviour.Suspicions;
import org.apipilot.check.Checks;
import org.apipilot.check.SchemaValidator;
import org.apipilot.cleanup.CleanUp;
import org.apipilot.cleanup.Eraser;
import org.apipilot.cleanup.Sweep;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.event.Snapshot;
import org.apipilot.execute.Forms;
import org.apipilot.execute.Generators;
import org.apipilot.execute.Interceptor;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RecordReads;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Timers;
import org.apipilot.generate.Values;
import org.apipilot.interceptor.Addresses;
import org.apipilot.interceptor.CensusTaker;
import org.apipilot.interceptor.Guarding;
import org.apipilot.interceptor.Jobs;
import org.apipilot.interceptor.Journal;
import org.apipilot.interceptor.Polling;
import org.apipilot.interceptor.Preconditions;
import org.apipilot.interceptor.SettingsKeeper;
import org.apipilot.interceptor.SlowStarts;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Pool;
import org.apipilot.refine.Candidate;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.AnyWrites;
import org.apipilot.safety.BulkDeletes;
import org.apipilot.safety.Census;
import org.apipilot.safety.Holds;
import org.apipilot.safety.OwnWrites;
import org.apipilot.safety.Uses;
import org.apipilot.safety.WriteGuard;
import org.apipilot.settings.Generator;
import org.apipilot.settings.Settings;
import org.apipilot.teach.ExampleTemplates;
import org.apipilot.teach.ManualRequests;
import org.apipilot.teach.OwnWorkflows;
import org.apipilot.teach.PooledValues;
import org.apipilot.teach.Previews;
import org.apipilot.teach.RecordedExamples;
import org.apipilot.teach.RequestDrafts;
import org.apipilot.traffic.Transport;

/** Builds the objects of one session, and gives each what it uses. Only the engine sees this class. */
final class Assembly {

    final WriteGuard guard;
    final Sender sender;

    final SettingsKeeper settingsKeeper;

    final Warnings warnings;
    final Replays replays;
    final Resumption resumption;
    final Obstacles obstacles;
    final FlakyWrites flakyWrites;
    final ModelAssistance models;
    final Validation validation;
    final WorkflowRunner workflows;
    final Findings findings;
    final PooledValues pooled;
    final RequestDrafts drafts;
    final ManualRequests manual;
    final OwnWorkflows ownWorkflows;
    final Previews previews;
    final Agenda agenda;
    final Tidying tidying;
    final Schedule schedule;
    final Commands commands;

    Assembly(Api api, Settings settings, Wiring wiring, Snapshot earlier, Sender.Hooks hooks, Timers timers) {
        Consumer<Event> events = wiring.events();
        Transport transport = wiring.transport();

        long lastExchange = Math.max(
                earlier.requests(),
                earlier.memory().getOrDefault("last-exchange", Json.missing()).asLong());
        warnings = new Warnings(earlier.warnings(), events);
        Generators generators = new Generators();
        SchemaValidator validator = new SchemaValidator(warnings::add);
        Checks checks = new Checks(validator);

        Catalog catalog = new Catalog(api);
        // A resumed run must not make up the same names again.
        Random random = new Random(settings.seed() + 1_000_003 * lastExchange);
        Values values = new Values(random);
        EdgeGraph graph = new EdgeGraph(catalog, earlier, events, wiring.attended());
        Discovery discovery = new Discovery(catalog, graph, settings);
        Pool pool = new Pool(discovery::observe);
        boolean disposable = settings.safety().writes() == Settings.Writes.ANY;
        Ownership ownership = new Ownership(catalog, pool, events, !disposable);
        Holds holds = new Holds(catalog, settings.safety());
        Census census = new Census(catalog, ownership);
        Uses uses = new Uses(catalog, ownership, census);
        OwnWrites ownWrites = new OwnWrites(
                catalog,
                ownership,
                uses,
                holds,
                (operation, input) -> generators
                                .of(operation)
                                .getOrDefault(input, Generator.AUTO)
                                .strategy()
                        == Generator.Strategy.FIXED);
        guard = new WriteGuard(
                catalog,
                holds,
                uses,
                ownWrites,
                new AnyWrites(uses, new BulkDeletes(catalog, pool)),
                transport::identifiesTester);
        OperationHistory history = new OperationHistory((operation, template) -> events.accept(
                new Event.Remembered(Resumption.TEMPLATE + operation, Json.MAPPER.valueToTree(template))));
        Forms forms = new Forms(catalog);
        RequestBuilder builder = new RequestBuilder(values, generators, random);
        sender = new Sender(transport, ownership, pool, hooks, lastExchange);
        RequestRunner runner =
                new RequestRunner(catalog, graph, pool, history, forms, builder, generators, sender, guard, settings);
        RecordReads reads = new RecordReads(catalog, graph, builder, sender);
        Journal journal = new Journal(ownership, events);
        CensusTaker censusTaker = new CensusTaker(catalog, census, uses, holds, reads, timers, warnings::add);
        settingsKeeper = new SettingsKeeper(catalog, guard, reads);
        Polling polling = new Polling(reads, timers);
        Addresses addresses = new Addresses(ownership, reads);
        List<Interceptor> always = List.of(
                new SlowStarts(reads, polling),
                addresses,
                new Jobs(catalog, ownership, census, reads, polling),
                new Preconditions(reads),
                new Guarding(guard, ownWrites, uses, builder),
                settingsKeeper);
        // A disposable server is neither watched nor tidied.
        sender.use(
                disposable
                        ? always
                        : Stream.of(List.of(censusTaker), always, List.of(journal))
                                .<Interceptor>flatMap(List::stream)
                                .toList());
        Eraser eraser = new Eraser(
                catalog.kinds(),
                ownership,
                graph,
                history,
                endpoint -> builder.unbound(forms.get(endpoint, runner.template(endpoint)), runner.template(endpoint)),
                addresses,
                sender);
        CleanUp cleanUp = new CleanUp(
                ownership,
                eraser,
                new Sweep(catalog, ownership, census, reads),
                journal,
                timers,
                settings.wire().timeout(),
                events);
        transport.permit(guard.open().stream().map(Endpoint::operation).toList());
        replays = new Replays(timers, catalog, checks, ownership, builder, sender, runner, cleanUp, transport);
        RepairMeans means =
                new RepairMeans(catalog, values, generators, graph, discovery, pool, guard, history, forms, sender);

        resumption = new Resumption(
                catalog, generators, graph, pool, ownership, history, sender, journal, wiring.log(), events, earlier);
        obstacles = new Obstacles(catalog, guard, history, events, earlier.obstacles());
        Exploration exploration = new Exploration(
                settings, catalog, values, graph, discovery, pool, guard, history, forms, sender, runner, events, means,
                obstacles);
        Successes successes = new Successes();
        Planning planning =
                new Planning(settings, catalog, generators, graph, pool, guard, history, events, successes, earlier);
        findings = new Findings(
                settings,
                catalog,
                validator,
                sender,
                cleanUp,
                transport,
                events,
                warnings,
                replays,
                earlier.findings());
        Suspicions suspicions = new Suspicions();
        Probes probes =
                new Probes(catalog, graph, guard, history, sender, runner, transport, warnings, findings, suspicions);
        pooled = new PooledValues(catalog, graph, pool);
        drafts = new RequestDrafts(catalog, forms, builder, pooled, exploration::bestTemplate);
        ExampleTemplates templates = new ExampleTemplates(forms, builder, graph);
        manual = new ManualRequests(catalog, drafts, pooled, templates, sender, guard, history, checks);
        flakyWrites = new FlakyWrites(settings, catalog, history, forms, runner, means, exploration);
        models = new ModelAssistance(
                settings,
                catalog,
                generators,
                graph,
                discovery,
                guard,
                history,
                runner,
                wiring.retriever(),
                wiring.advisor(),
                events,
                warnings,
                exploration);
        validation = new Validation(
                settings, catalog, values, graph, discovery, pool, history, forms, builder, sender, runner, cleanUp,
                events);
        workflows = new WorkflowRunner(
                settings, catalog, graph, guard, history, sender, runner, events, planning, successes, earlier.runs());

        Experiments experiments = new Experiments(
                catalog.kinds(),
                runner,
                sender,
                builder,
                generators,
                values,
                validator,
                new Lag(timers, api),
                suspicions,
                transport.hasOtherUser());
        Behaviour behaviour = new Behaviour(guard, history, replays, findings, suspicions, catalog, experiments);
        Sampling sampling = new Sampling(
                settings,
                catalog,
                random,
                values,
                generators,
                validator,
                graph,
                pool,
                guard,
                history,
                forms,
                builder,
                sender,
                runner,
                warnings,
                exploration,
                probes);
        RecordedExamples examples = new RecordedExamples(
                catalog,
                graph,
                runner,
                templates,
                (operation, template) -> exploration.suggest(operation, nearest -> Candidate.first(template)),
                earlier,
                events);
        ownWorkflows = new OwnWorkflows(manual, wiring.log(), earlier, events);
        previews = new Previews(catalog, generators, graph, pool, settings.seed());

        agenda = new Agenda(earlier.progress().phase());
        tidying = new Tidying(settings, agenda, ownership, cleanUp, censusTaker);
        schedule = new Schedule(
                settings.budget(),
                agenda,
                guard,
                history,
                discovery,
                obstacles,
                resumption,
                models,
                new Reaching(agenda, guard, examples, exploration, models),
                new Testing(agenda, validation, planning, workflows, sampling, probes, behaviour, findings),
                tidying);
        commands = new Commands(
                catalog,
                new Review(catalog, graph, runner, resumption, exploration, validation, planning),
                new Steering(generators, guard, history, runner, events, warnings, exploration, sampling, examples),
                resumption,
                models,
                workflows,
                ownWorkflows,
                findings);
    }
}
