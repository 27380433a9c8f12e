package org.apipilot.infer;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** The vectors of slots' texts, each distinct text embedded once. */
final class TextVectors {
    private static final int BATCH = 16;
    /** A description counts for less than a name: many are boilerplate. */
    private static final float MEANING_WEIGHT = 0.6f;

    private final Map<String, float[]> byText = new HashMap<>();
    private final Map<SlotText, float[]> bySlot = new HashMap<>();

    /** Embeds what is not yet known. The model is loaded only if there is any, and released afterwards. */
    void learn(Collection<SlotText> slots, Supplier<Embedder> model) {
        List<String> unknown = slots.stream()
                .flatMap(SlotText::parts)
                .distinct()
                .filter(text -> !byText.containsKey(text))
                .toList();
        if (unknown.isEmpty()) {
            return;
        }
        try (Embedder embedder = model.get()) {
            for (int from = 0; from < unknown.size(); from += BATCH) {
                stopIfInterrupted();
                List<String> batch = unknown.subList(from, Math.min(unknown.size(), from + BATCH));
                List<float[]> vectors = embedder.embed(batch);
                for (int i = 0; i < batch.size(); i++) {
                    byText.put(batch.get(i), unit(vectors.get(i)));
                }
            }
        }
    }

    static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("embedding was interrupted");
        }
    }

    /** The unit vector of a slot whose texts have been learnt. */
    float[] of(SlotText slot) {
        return bySlot.computeIfAbsent(slot, text -> {
            float[] sum = Objects.requireNonNull(byText.get(text.name())).clone();
            float[] meaning = byText.getOrDefault(text.meaning(), new float[0]);
            for (int i = 0; i < Math.min(sum.length, meaning.length); i++) {
                sum[i] += MEANING_WEIGHT * meaning[i];
            }
            return unit(sum);
        });
    }

    static float dot(float[] first, float[] second) {
        float sum = 0;
        for (int i = 0; i < Math.min(first.length, second.length); i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    private static float[] unit(float[] vector) {
        float length = (float) Math.sqrt(dot(vector, vector));
        float[] unit = new float[vector.length];
        for (int i = 0; length > 0 && i < unit.length; i++) {
            unit[i] = vector[i] / length;
        }
        return unit;
    }
}
