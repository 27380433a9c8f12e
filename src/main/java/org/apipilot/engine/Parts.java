package org.apipilot.engine;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apipilot.check.Checks;
import org.apipilot.check.SchemaValidator;
import org.apipilot.execute.Composer;
import org.apipilot.execute.Forms;
import org.apipilot.execute.Generators;
import org.apipilot.execute.Performer;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Track;
import org.apipilot.generate.Values;
import org.apipilot.model.Api;
import org.apipilot.model.Catalog;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Event;
import org.apipilot.model.Json;
import org.apipilot.model.Settings;
import org.apipilot.model.Snapshot;
import org.apipilot.plan.EdgeGraph;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Pool;
import org.apipilot.safety.BulkDeletes;
import org.apipilot.safety.Holds;
import org.apipilot.safety.WriteGuard;

/** The collaborators that the phases of one session share. */
final class Parts {
    final Settings settings;
    final Wiring wiring;
    final Catalog catalog;
    final Random random;
    final Values values;
    final Generators generators = new Generators();
    final SchemaValidator validator = new SchemaValidator();
    final Checks checks = new Checks(validator);
    final EdgeGraph graph;
    final Discovery discovery;
    final Pool pool;
    final Ownership ownership;
    final WriteGuard guard;
    final Track track;
    final Forms forms;
    final Composer composer;
    final Sender sender;
    final Performer performer;
    private final Set<String> warned;

    Parts(Api api, Settings settings, Wiring wiring, Snapshot earlier, Sender.Hooks hooks) {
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
        graph = new EdgeGraph(api, earlier.edges(), wiring.events(), wiring.attended());
        discovery = new Discovery(catalog, graph, settings);
        pool = new Pool(discovery::observe);
        ownership = new Ownership(catalog, pool, wiring.events());
        guard = new WriteGuard(
                new Holds(api, settings.safety()),
                settings.safety().writes(),
                ownership,
                wiring.transport()::identifiesTester,
                new BulkDeletes(catalog, pool)::harmless);
        track = new Track((operation, recipe) -> wiring.events()
                .accept(new Event.Remembered(Resumption.RECIPE + operation, Json.MAPPER.valueToTree(recipe))));
        forms = new Forms(catalog);
        composer = new Composer(values, generators, random);
        sender = new Sender(wiring.transport(), guard, ownership, pool, hooks, lastExchange);
        performer = new Performer(catalog, graph, pool, track, forms, composer, generators, sender, guard, settings);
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
