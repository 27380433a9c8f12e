package org.apipilot.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Api;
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

/** The collaborators that the phases of one session share. */
final class Parts {
    final Settings settings;
    final Wiring wiring;
    final Timers timers;
    final Catalog catalog;
    final Random random;
    final Values values;
    final Generators generators = new Generators();
    final SchemaValidator validator = new SchemaValidator(this::warn);
    final Checks checks = new Checks(validator);
    final EdgeGraph graph;
    final Discovery discovery;
    final Pool pool;
    final Ownership ownership;
    final WriteGuard guard;
    final OperationHistory history;
    final Forms forms;
    final RequestBuilder builder;
    final Sender sender;
    final RequestRunner runner;
    final Holds holds;
    final Journal journal;
    final CensusTaker censusTaker;
    final SettingsKeeper settingsKeeper;
    final CleanUp cleanUp;
    private final Set<String> warned;

    Parts(Api api, Settings settings, Wiring wiring, Snapshot earlier, Sender.Hooks hooks, Timers timers) {
        this.timers = timers;
        this.settings = settings;
        this.wiring = wiring;
        long lastExchange = Math.max(
                earlier.requests(),
                earlier.memory().getOrDefault("last-exchange", Json.missing()).asLong());
        warned = new HashSet<>(earlier.warnings());
        catalog = new Catalog(api);
        // A resumed run must not make up the same names again.
        random = new Random(settings.seed() + 1_000_003 * lastExchange);
        values = new Values(random);
        graph = new EdgeGraph(catalog, earlier, wiring.events(), wiring.attended());
        discovery = new Discovery(catalog, graph, settings);
        pool = new Pool(discovery::observe);
        boolean disposable = settings.safety().writes() == Settings.Writes.ANY;
        ownership = new Ownership(catalog, pool, wiring.events(), !disposable);
        holds = new Holds(catalog, settings.safety());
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
                wiring.transport()::identifiesTester);
        history = new OperationHistory((operation, template) -> wiring.events()
                .accept(new Event.Remembered(Resumption.TEMPLATE + operation, Json.MAPPER.valueToTree(template))));
        forms = new Forms(catalog);
        builder = new RequestBuilder(values, generators, random);
        sender = new Sender(wiring.transport(), ownership, pool, hooks, lastExchange);
        runner = new RequestRunner(catalog, graph, pool, history, forms, builder, generators, sender, guard, settings);
        RecordReads reads = new RecordReads(catalog, graph, builder, sender);
        journal = new Journal(ownership, wiring.events());
        censusTaker = new CensusTaker(catalog, census, uses, holds, reads, timers, this::warn);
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
        cleanUp = new CleanUp(
                ownership, eraser, new Sweep(catalog, ownership, census, reads), journal, timers, wiring.events());
        wiring.transport().permit(open().stream().map(Endpoint::operation).toList());
    }

    void emit(Event event) {
        wiring.events().accept(event);
    }

    void warn(String message) {
        if (warned.add(message)) {
            emit(new Event.Warned(message));
        }
    }

    boolean refines() {
        return !settings.has(Settings.Ablation.NO_REFINEMENT);
    }

    /** The operations that may be sent at all. */
    List<Endpoint> open() {
        return catalog.endpoints().stream()
                .filter(endpoint -> guard.hold(endpoint).isEmpty())
                .toList();
    }
}
