package org.apipilot.settings;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.common.UserError;
import org.apipilot.finding.Check;
import org.jspecify.annotations.Nullable;

/**
 * How a session runs. Holds no credentials, since it is stored.
 *
 * @param spec the document's path or URL
 * @param failOn checks that fail a run besides those that always do
 * @param workers how many workflows run at once; only 1 is reproducible
 */
public record Settings(
        String spec,
        String baseUrl,
        Budget budget,
        long seed,
        Safety safety,
        int topK,
        int maxDepth,
        Models models,
        Wire wire,
        Set<Ablation> ablations,
        Set<Check> failOn,
        int workers,
        Policy policy) {

    /**
     * When a run ends; null or 0 sets no bound. A resumed run gets the whole budget again.
     *
     * @param exhaust whether to go on after an iteration that learns nothing
     */
    public record Budget(@Nullable Duration maxTime, long maxRequests, int maxIterations, boolean exhaust) {

        /** Whether any limit is set. */
        public boolean bounded() {
            return maxTime != null || maxRequests > 0 || maxIterations > 0;
        }

        public static final Budget DEFAULT = new Budget(null, 0, 0, false);
    }

    /** What may be changed on the server. */
    public enum Writes {
        NONE,
        OWN,
        ANY
    }

    /** What may be sent. The first three lists hold operation selectors.
     *
     * @param mayUse the kinds whose existing records a write may refer to
     */
    public record Safety(
            Writes writes, List<String> allow, List<String> include, List<String> exclude, List<String> mayUse) {
        public static final Safety DEFAULT = new Safety(Writes.OWN, List.of(), List.of(), List.of());

        public Safety(Writes writes, List<String> allow, List<String> include, List<String> exclude) {
            this(writes, allow, include, exclude, List.of());
        }

        public Safety allowing(String operation) {
            return new Safety(writes, plus(allow, operation), include, exclude, mayUse);
        }

        public Safety using(String kind) {
            return new Safety(writes, allow, include, exclude, plus(mayUse, kind));
        }

        private static List<String> plus(List<String> list, String last) {
            return Stream.concat(list.stream(), Stream.of(last)).distinct().toList();
        }
    }

    /**
     * Which models to use.
     *
     * @param llm an Ollama model's name, {@link #AUTO} or {@link #OFF}
     * @param embedding an Ollama model's name, or {@link #BUNDLED}
     * @param allowCloud the user's consent to a model that Ollama forwards to another host
     */
    public record Models(String llm, String ollamaUrl, String embedding, boolean allowCloud, Asking asking) {
        public static final String AUTO = "auto";
        public static final String OFF = "off";
        public static final String BUNDLED = "bundled";
        public static final Models DEFAULT = new Models(AUTO, "http://127.0.0.1:11434", BUNDLED, false);
        public static final Models NO_LLM = DEFAULT.withLlm(OFF);

        public Models {
            // Format 1 does not say how to ask.
            asking = Objects.requireNonNullElse(asking, Asking.DEFAULT);
        }

        public Models(String llm, String ollamaUrl, String embedding, boolean allowCloud) {
            this(llm, ollamaUrl, embedding, allowCloud, Asking.DEFAULT);
        }

        public Models withLlm(String name) {
            return new Models(name, ollamaUrl, embedding, allowCloud, asking);
        }

        public Models at(String url) {
            return new Models(llm, url, embedding, allowCloud, asking);
        }

        public Models with(Asking next) {
            return new Models(llm, ollamaUrl, embedding, allowCloud, next);
        }
    }

    /**
     * How the language model is asked.
     *
     * @param timeout for one answer, loading the model included
     * @param free whether it sees whole operations in place of shortlists
     * @param prompts a folder of prompts that replace the bundled ones, or empty
     * @param again whether to pass over the answers that other sessions cached
     */
    public record Asking(Duration timeout, boolean free, String prompts, boolean again) {
        public static final Asking DEFAULT = new Asking(Duration.ofMinutes(10), false, "", false);
    }

    /** Limits on each request. A rate of 0 is unlimited. */
    public record Wire(Duration timeout, long maxResponseBytes, double requestsPerSecond) {
        public static final Wire DEFAULT = new Wire(Duration.ofSeconds(10), 4L << 20, 0);
    }

    /** Parts of the method that can be switched off to measure them. */
    public enum Ablation {
        NO_STRUCTURE,
        NO_EMBEDDINGS,
        NO_VALIDATION,
        NO_REFINEMENT,
        ANY_2XX_VALIDATES
    }

    public Settings {
        policy = Objects.requireNonNullElse(policy, Policy.NONE);

        if (topK < 1 || maxDepth < 1 || workers < 1) {
            throw new UserError("top-k, depth and workers must each be at least 1");
        }
    }

    public static Settings of(String spec, String baseUrl) {
        return new Settings(
                spec,
                baseUrl,
                Budget.DEFAULT,
                1,
                Safety.DEFAULT,
                3,
                5,
                Models.DEFAULT,
                Wire.DEFAULT,
                Set.of(),
                Set.of(),
                1,
                Policy.NONE);
    }

    public boolean refines() {
        return !has(Ablation.NO_REFINEMENT);
    }

    public boolean has(Ablation ablation) {
        return ablations.contains(ablation);
    }

    public Settings withBaseUrl(String url) {
        return new Settings(
                spec, url, budget, seed, safety, topK, maxDepth, models, wire, ablations, failOn, workers, policy);
    }

    public Settings withSeed(long next) {
        return new Settings(
                spec, baseUrl, budget, next, safety, topK, maxDepth, models, wire, ablations, failOn, workers, policy);
    }

    public Settings withWorkers(int next) {
        return new Settings(
                spec, baseUrl, budget, seed, safety, topK, maxDepth, models, wire, ablations, failOn, next, policy);
    }

    public Settings with(Budget next) {
        return new Settings(
                spec, baseUrl, next, seed, safety, topK, maxDepth, models, wire, ablations, failOn, workers, policy);
    }

    public Settings with(Safety next) {
        return new Settings(
                spec, baseUrl, budget, seed, next, topK, maxDepth, models, wire, ablations, failOn, workers, policy);
    }

    public Settings with(Models next) {
        return new Settings(
                spec, baseUrl, budget, seed, safety, topK, maxDepth, next, wire, ablations, failOn, workers, policy);
    }

    public Settings with(Wire next) {
        return new Settings(
                spec, baseUrl, budget, seed, safety, topK, maxDepth, models, next, ablations, failOn, workers, policy);
    }

    public Settings with(Policy next) {
        return new Settings(
                spec, baseUrl, budget, seed, safety, topK, maxDepth, models, wire, ablations, failOn, workers, next);
    }

    public Settings without(Ablation... parts) {
        return new Settings(
                spec,
                baseUrl,
                budget,
                seed,
                safety,
                topK,
                maxDepth,
                models,
                wire,
                Set.of(parts),
                failOn,
                workers,
                policy);
    }
}
