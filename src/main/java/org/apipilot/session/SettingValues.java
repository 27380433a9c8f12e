package org.apipilot.session;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.settings.CheckRule;
import org.apipilot.settings.Policy;
import org.apipilot.settings.Settings;
import org.apipilot.settings.Settings.Ablation;

/** Turns the texts of {@link Setting}s into {@link Settings}, and back. */
record SettingValues(Map<Setting, List<String>> texts) {
    private static final int MAX_WORKERS = 256;

    Optional<String> text(Setting setting) {
        return list(setting).flatMap(values -> values.stream().findFirst());
    }

    Optional<List<String>> list(Setting setting) {
        return Optional.ofNullable(texts.get(setting));
    }

    Optional<Boolean> on(Setting setting) {
        return read(setting, (name, text) -> Units.choice(name, text, List.of(true, false), String::valueOf));
    }

    Settings applyTo(Settings base) {
        Settings.Safety safety = base.safety();
        Settings.Models models = base.models();
        Settings.Wire wire = base.wire();
        return new Settings(
                text(Setting.SPEC).orElse(base.spec()),
                text(Setting.URL).orElse(base.baseUrl()),
                budget(base.budget()),
                read(Setting.SEED, (name, text) -> Units.whole(name, text, Long.MIN_VALUE, Long.MAX_VALUE))
                        .orElse(base.seed()),
                new Settings.Safety(
                        read(Setting.WRITES, (name, text) -> Units.choice(name, text, Settings.Writes.class))
                                .orElse(safety.writes()),
                        list(Setting.ALLOW).orElse(safety.allow()),
                        list(Setting.INCLUDE).orElse(safety.include()),
                        list(Setting.EXCLUDE).orElse(safety.exclude()),
                        list(Setting.MAY_USE).orElse(safety.mayUse())),
                count(Setting.TOP_K, Integer.MAX_VALUE).orElse(base.topK()),
                count(Setting.MAX_DEPTH, Integer.MAX_VALUE).orElse(base.maxDepth()),
                new Settings.Models(
                        text(Setting.LLM).orElse(models.llm()),
                        text(Setting.OLLAMA_URL).orElse(models.ollamaUrl()),
                        text(Setting.EMBEDDING_MODEL).orElse(models.embedding()),
                        on(Setting.ALLOW_CLOUD_MODEL).orElse(models.allowCloud()),
                        asking(models.asking())),
                new Settings.Wire(
                        read(Setting.TIMEOUT, Units::duration).orElse(wire.timeout()),
                        read(Setting.MAX_RESPONSE_BYTES, Units::bytes).orElse(wire.maxResponseBytes()),
                        read(Setting.RATE_LIMIT, Units::perSecond).orElse(wire.requestsPerSecond())),
                choices(Setting.ABLATE, List.of(Ablation.values()), SettingValues::label)
                        .orElse(base.ablations()),
                choices(Setting.FAIL_ON, List.of(Check.values()), Words::label).orElse(base.failOn()),
                count(Setting.WORKERS, MAX_WORKERS).orElse(base.workers()),
                policy(base.policy()));
    }

    private Policy policy(Policy base) {
        Optional<String> baseline = text(Setting.BASELINE);
        return new Policy(
                rules(Setting.SKIP_CHECK).orElse(base.skip()),
                rules(Setting.WARN_ON).orElse(base.warn()),
                baseline.orElse(base.baseline()),
                baseline.isPresent() ? null : base.known());
    }

    private Optional<List<CheckRule>> rules(Setting setting) {
        return list(setting)
                .map(values -> values.stream()
                        .map(value -> value.split("=", 2))
                        .map(parts -> new CheckRule(
                                Units.choice(setting.key(), parts[0], Check.class),
                                parts.length == 1 ? "" : parts[1].strip()))
                        .toList());
    }

    private Settings.Asking asking(Settings.Asking base) {
        return new Settings.Asking(
                read(Setting.LLM_TIMEOUT, Units::duration).orElse(base.timeout()),
                on(Setting.FREE_PROPOSALS).orElse(base.free()),
                text(Setting.PROMPTS)
                        .map(folder ->
                                Path.of(folder).toAbsolutePath().normalize().toString())
                        .orElse(base.prompts()),
                on(Setting.ASK_AGAIN).orElse(base.again()));
    }

    private Settings.Budget budget(Settings.Budget base) {
        return new Settings.Budget(
                read(Setting.MAX_TIME, Units::duration).orElse(base.maxTime()),
                read(Setting.MAX_REQUESTS, (name, text) -> Units.whole(name, text, 1, Long.MAX_VALUE))
                        .orElse(base.maxRequests()),
                count(Setting.MAX_ITERATIONS, Integer.MAX_VALUE).orElse(base.maxIterations()),
                on(Setting.EXHAUST).orElse(base.exhaust()));
    }

    private <T> Optional<T> read(Setting setting, BiFunction<String, String, T> reader) {
        return text(setting).map(text -> reader.apply(setting.key(), text));
    }

    private Optional<Integer> count(Setting setting, int most) {
        return read(setting, (name, text) -> (int) Units.whole(name, text, 1, most));
    }

    private <T> Optional<Set<T>> choices(Setting setting, List<T> choices, Function<T, String> label) {
        return list(setting)
                .map(values -> values.stream()
                        .flatMap(value -> Stream.of(value.split(",")))
                        .map(value -> Units.choice(setting.key(), value, choices, label))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    private static String label(Ablation ablation) {
        return ablation == Ablation.ANY_2XX_VALIDATES
                ? "any-2xx"
                : Words.label(ablation).substring("no_".length());
    }

    /** The settings that differ from the defaults. */
    static Map<Setting, List<String>> of(Settings settings) {
        Map<Setting, List<String>> texts = all(settings);
        all(Settings.of("", "")).forEach(texts::remove);
        return texts;
    }

    private static Map<Setting, List<String>> all(Settings settings) {
        Map<Setting, List<String>> texts = new EnumMap<>(Setting.class);
        BiConsumer<Setting, Object> put = (setting, value) -> texts.put(setting, List.of(value.toString()));
        put.accept(Setting.SPEC, settings.spec());
        put.accept(Setting.URL, settings.baseUrl());
        Optional.ofNullable(settings.budget().maxTime()).ifPresent(time -> put.accept(Setting.MAX_TIME, text(time)));
        put.accept(Setting.MAX_REQUESTS, settings.budget().maxRequests());
        put.accept(Setting.MAX_ITERATIONS, settings.budget().maxIterations());
        put.accept(Setting.EXHAUST, settings.budget().exhaust());
        put.accept(Setting.SEED, settings.seed());
        put.accept(Setting.WRITES, Words.label(settings.safety().writes()));
        texts.put(Setting.ALLOW, settings.safety().allow());
        texts.put(Setting.MAY_USE, settings.safety().mayUse());
        texts.put(Setting.INCLUDE, settings.safety().include());
        texts.put(Setting.EXCLUDE, settings.safety().exclude());
        put.accept(Setting.TOP_K, settings.topK());
        put.accept(Setting.MAX_DEPTH, settings.maxDepth());
        put.accept(Setting.WORKERS, settings.workers());
        texts.put(
                Setting.FAIL_ON,
                settings.failOn().stream().map(Words::label).sorted().toList());
        put.accept(
                Setting.RATE_LIMIT,
                String.format(Locale.ROOT, "%.4f", settings.wire().requestsPerSecond() * 60)
                                .replaceAll("\\.?0+$", "") + "/m");
        texts.put(
                Setting.WARN_ON,
                settings.policy().warn().stream().map(CheckRule::toString).toList());
        texts.put(
                Setting.SKIP_CHECK,
                settings.policy().skip().stream().map(CheckRule::toString).toList());
        put.accept(Setting.BASELINE, settings.policy().baseline());
        put.accept(Setting.TIMEOUT, text(settings.wire().timeout()));
        put.accept(Setting.MAX_RESPONSE_BYTES, settings.wire().maxResponseBytes());
        put.accept(Setting.LLM, settings.models().llm());
        put.accept(Setting.OLLAMA_URL, settings.models().ollamaUrl());
        put.accept(Setting.LLM_TIMEOUT, text(settings.models().asking().timeout()));
        put.accept(Setting.FREE_PROPOSALS, settings.models().asking().free());
        put.accept(Setting.PROMPTS, settings.models().asking().prompts());
        put.accept(Setting.ASK_AGAIN, settings.models().asking().again());
        put.accept(Setting.EMBEDDING_MODEL, settings.models().embedding());
        put.accept(Setting.ALLOW_CLOUD_MODEL, settings.models().allowCloud());
        texts.put(
                Setting.ABLATE,
                settings.ablations().stream().map(SettingValues::label).sorted().toList());
        return texts;
    }

    private static String text(Duration time) {
        return time.toMillisPart() == 0 ? time.toSeconds() + "s" : time.toMillis() + "ms";
    }
}
