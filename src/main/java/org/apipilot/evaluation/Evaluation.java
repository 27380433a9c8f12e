package org.apipilot.evaluation;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apipilot.api.Api;
import org.apipilot.common.UserError;
import org.apipilot.demo.EvaluationApi;
import org.apipilot.demo.EvaluationServer;
import org.apipilot.engine.Engine;
import org.apipilot.engine.Wiring;
import org.apipilot.event.Event;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Origin;
import org.apipilot.http.ApiClient;
import org.apipilot.http.Connection;
import org.apipilot.http.Credentials;
import org.apipilot.infer.EmbeddingRetriever;
import org.apipilot.infer.Retriever;
import org.apipilot.llm.Advisor;
import org.apipilot.llm.Advisors;
import org.apipilot.llm.KnownAnswers;
import org.apipilot.llm.ModelWork;
import org.apipilot.settings.Settings;
import org.apipilot.spec.SpecLoader;
import org.apipilot.store.Fold;
import org.apipilot.traffic.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * Runs the engine on each bundled API with each seed: with the rules alone, with the embeddings too, and with each
 * language model besides. One thread runs it, and any may watch or cancel it.
 */
public final class Evaluation {
    public static final String RULES = "rules";
    public static final String EMBEDDINGS = "embeddings";
    public static final int USUAL_SEEDS = 3;
    private static final int MAX_SEEDS = 100;

    private static final Duration GLANCE = Duration.ofMillis(200);

    /**
     * What to evaluate.
     *
     * @param models names as {@code --llm} takes them
     * @param settings where Ollama is, and how it is asked
     * @param cache the application's cache folder; null to use none
     */
    public record Plan(
            List<String> models,
            Settings.Models settings,
            List<EvaluationApi> apis,
            int seeds,
            @Nullable Path cache) {}

    /** @param doing the run under way, in words */
    public record Progress(int done, int total, String doing, ModelWork model) {}

    private final Plan plan;
    private final Retriever retriever;
    private final List<String> models;
    private final List<Scoreboard.Run> runs = new CopyOnWriteArrayList<>();
    private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
    private volatile @Nullable Advisor advisor;
    private volatile String doing = "";
    private volatile boolean cancelled;

    /**
     * Checks the models with Ollama. Blocks.
     *
     * @throws UserError if one of them cannot be used
     */
    public Evaluation(Plan plan) {
        if (plan.seeds() < 1 || plan.seeds() > MAX_SEEDS) {
            throw new UserError("seeds takes a whole number from 1 to " + MAX_SEEDS);
        }
        if (plan.apis().isEmpty()) {
            throw new UserError("choose at least one API");
        }
        this.plan = plan;
        retriever = EmbeddingRetriever.of(plan.settings());
        Api any = load(plan.apis().get(0), 1);
        Set<String> installed = new LinkedHashSet<>();
        for (String name : plan.models()) {
            open(any, name, warnings::add).ifPresent(opened -> {
                installed.add(opened.work().model());
                opened.close();
            });
        }
        models = List.copyOf(installed);
    }

    /** Blocks until all is done or cancelled. */
    public Scoreboard run() {
        for (int seed = 1; seed <= plan.seeds(); seed++) {
            for (EvaluationApi truth : plan.apis()) {
                compare(truth, seed);
            }
        }
        return scores();
    }

    /** The runs so far. */
    public Scoreboard scores() {
        return new Scoreboard(List.copyOf(runs), List.copyOf(warnings));
    }

    public Progress progress() {
        Advisor current = advisor;
        return new Progress(
                runs.size(),
                plan.seeds() * plan.apis().size() * (2 + models.size()),
                doing,
                current == null ? ModelWork.NONE : current.work());
    }

    /** Ends it soon. A comparison that is not complete is dropped, so that all rows rest on the same runs. */
    public void cancel() {
        cancelled = true;
    }

    private void compare(EvaluationApi truth, int seed) {
        if (cancelled) {
            return;
        }
        Api api = load(truth, seed);
        Grader grader = new Grader(truth, api);
        int before = runs.size();
        Snapshot rules = test(RULES, truth, api, seed, null);
        BiConsumer<String, Score> keep =
                (proposer, score) -> runs.add(new Scoreboard.Run(proposer, truth.name(), seed, score));
        long baseline = grader.covered(rules);
        keep.accept(RULES, grader.score(rules, Origin.STRUCTURE, baseline));
        keep.accept(
                EMBEDDINGS, grader.score(test(EMBEDDINGS, truth, api, seed, retriever), Origin.EMBEDDING, baseline));
        for (String model : models) {
            try (Advisor opened = open(api, model, notice -> {}).orElseThrow()) {
                advisor = opened;
                keep.accept(model, grader.score(test(model, truth, api, seed, retriever), Origin.LLM, baseline));
            } finally {
                advisor = null;
            }
        }
        if (cancelled) {
            runs.subList(before, runs.size()).clear();
        }
    }

    private Snapshot test(String proposer, EvaluationApi truth, Api api, int seed, @Nullable Retriever similar) {
        doing = proposer + " on " + truth.name() + ", seed " + seed;
        Fold fold = new Fold();
        Map<Long, Exchange> exchanges = new HashMap<>();
        Consumer<Event> events = event -> {
            if (event instanceof Event.Exchanged sent) {
                exchanges.put(sent.exchange().id(), sent.exchange());
            }
            fold.accept(event);
        };
        try (EvaluationServer server = truth.start(seed);
                ApiClient client =
                        new ApiClient(server.url(), Credentials.NONE, Connection.DEFAULT, Settings.Wire.DEFAULT)) {
            Settings settings = Settings.of(truth.name(), server.url())
                    .withSeed(seed)
                    .with(plan.settings())
                    .with(new Settings.Safety(Settings.Writes.ANY, List.of(), List.of(), List.of()));
            Wiring wiring =
                    new Wiring(client, similar, advisor, id -> Optional.ofNullable(exchanges.get(id)), events, false);
            Engine engine = new Engine(api, settings, wiring, Snapshot.EMPTY);
            // What follows the trials only looks for faults.
            while (!cancelled && engine.phase().compareTo(Phase.PLAN) < 0 && engine.step()) {
                awaitProposals(engine);
            }
        }
        warnings.addAll(fold.snapshot().warnings());
        return fold.snapshot();
    }

    /** The run rests until the model has proposed its edges, so its speed changes no score. It is asked nothing else. */
    private void awaitProposals(Engine engine) {
        Advisor asked = advisor;
        if (asked != null && (asked.work().busy() || asked.work().done() > 0)) {
            while (asked.work().busy() && !cancelled) {
                asked.await(GLANCE);
                engine.takeAdvice();
            }
            asked.cancel();
        }
    }

    private Optional<Advisor> open(Api api, String model, Consumer<String> notices) {
        return Advisors.open(
                api, plan.settings().withLlm(model), new KnownAnswers(List.of(), plan.cache()), notices, () -> {});
    }

    private static Api load(EvaluationApi truth, int seed) {
        return SpecLoader.fromText(truth.name() + ".json", truth.document(seed));
    }
}
