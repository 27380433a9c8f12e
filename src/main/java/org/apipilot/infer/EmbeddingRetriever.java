package org.apipilot.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.apipilot.api.Api;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.InputSlot;
import org.apipilot.llm.OllamaEmbedder;
import org.apipilot.llm.Shortlist;
import org.apipilot.settings.Settings;

/** Shortlists fields by the similarity of their texts to an input's, with the bundled model or one behind Ollama. */
public final class EmbeddingRetriever implements Retriever {
    private static final int ENTRIES = 8;
    // These only order fields of about equal similarity.
    private static final double NEARNESS = 0.15;
    private static final double COLLECTION = 0.1;
    private static final double IDENTIFYING = 0.08;
    private static final double PER_LEVEL = 0.03;
    private static final double CIRCULAR = 0.3;

    private record Ranked(FieldIndex.Entry field, double similarity, double rank) {}

    private final String model;
    private final Supplier<Embedder> embedder;
    private final TextVectors vectors = new TextVectors();

    EmbeddingRetriever(String model, Supplier<Embedder> embedder) {
        this.model = model;
        this.embedder = embedder;
    }

    /** Loads nothing until a shortlist is asked for. */
    public static Retriever of(Settings.Models settings) {
        return settings.embedding().equalsIgnoreCase(Settings.Models.BUNDLED)
                ? new EmbeddingRetriever(BundledEmbedder.NAME, BundledEmbedder::load)
                : new EmbeddingRetriever(settings.embedding(), () -> new OllamaEmbedder(settings)::embed);
    }

    @Override
    public String model() {
        return model;
    }

    /**
     * An input that no field fits gets no shortlist.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    @Override
    public synchronized List<Shortlist> shortlist(
            Api api, List<InputSlot> inputs, List<FieldSlot> fields, BiPredicate<FieldSlot, InputSlot> compatible) {
        FieldIndex index = new FieldIndex(fields);
        List<SlotText> texts = inputs.stream().map(SlotText::of).toList();
        List<List<FieldIndex.Entry>> candidates = new ArrayList<>();
        Set<SlotText> needed = new LinkedHashSet<>();
        for (int i = 0; i < inputs.size(); i++) {
            TextVectors.stopIfInterrupted();
            InputSlot input = inputs.get(i);
            List<FieldIndex.Entry> fitting = index.candidates(input, texts.get(i)).stream()
                    .filter(field ->
                            !field.slot().operation().equals(input.operation()) && compatible.test(field.slot(), input))
                    .toList();
            candidates.add(fitting);
            if (!fitting.isEmpty()) {
                needed.add(texts.get(i));
                fitting.forEach(field -> needed.add(field.text()));
            }
        }
        vectors.learn(needed, embedder);
        List<Shortlist> shortlists = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            TextVectors.stopIfInterrupted();
            if (!candidates.get(i).isEmpty()) {
                shortlists.add(new Shortlist(inputs.get(i), best(inputs.get(i), texts.get(i), candidates.get(i))));
            }
        }
        return shortlists;
    }

    /** The best source of each distinct field, and of those the best few. */
    private List<Shortlist.Entry> best(InputSlot input, SlotText text, List<FieldIndex.Entry> candidates) {
        float[] wanted = vectors.of(text);
        List<String> path = FieldIndex.path(input.operation());
        int position = List.of(input.operation().split("/"))
                        .indexOf("{" + input.input().name() + "}")
                - 1;
        List<String> above = input.input().inPath() && position >= 0 ? path.subList(0, position) : path;
        Map<SlotText, Float> similarities = new HashMap<>();
        Map<String, Ranked> byField = new LinkedHashMap<>();
        for (FieldIndex.Entry field : candidates) {
            double similarity =
                    similarities.computeIfAbsent(field.text(), other -> TextVectors.dot(wanted, vectors.of(other)));
            Ranked ranked =
                    new Ranked(field, similarity, similarity + preference(field, above, above.size() < path.size()));
            byField.merge(
                    field.text().name() + " " + field.slot().field().asMember().leaf(),
                    ranked,
                    (first, second) -> second.rank() > first.rank() ? second : first);
        }
        return byField.values().stream()
                .sorted(Comparator.comparingDouble(Ranked::rank).reversed())
                .limit(ENTRIES)
                .map(ranked ->
                        new Shortlist.Entry(ranked.field().slot(), Math.round(ranked.similarity() * 1000) / 1000.0))
                .toList();
    }

    /**
     * How good a source the field's operation is.
     *
     * @param above the target's path, up to the input if it is a path parameter
     */
    private static double preference(FieldIndex.Entry field, List<String> above, boolean inPath) {
        List<String> source = field.path();
        int shared = 0;
        while (shared < Math.min(source.size(), above.size())
                && source.get(shared).equals(above.get(shared))) {
            shared++;
        }
        double preference = NEARNESS * shared / Math.max(1, Math.max(source.size(), above.size()));
        String operation = field.slot().operation();
        preference -= PER_LEVEL
                * (field.depth() + (operation.startsWith("GET ") ? 0 : operation.startsWith("POST ") ? 0.5 : 2));
        preference += inPath && field.text().identifies() ? IDENTIFYING : 0;
        if (inPath && shared == above.size()) {
            // The collection lists what the parameter names; an operation below it needs that very parameter.
            preference +=
                    source.size() == shared ? COLLECTION : source.get(shared).equals("{}") ? -CIRCULAR : 0;
        }
        return preference;
    }
}
