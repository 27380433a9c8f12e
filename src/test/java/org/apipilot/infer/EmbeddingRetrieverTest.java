package org.apipilot.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.FieldSlot;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.llm.OllamaModel;
import org.apipilot.llm.Shortlist;
import org.apipilot.llm.StandInOllama;
import org.apipilot.settings.Settings;
import org.apipilot.spec.SpecLoader;
import org.junit.jupiter.api.Test;

class EmbeddingRetrieverTest {
    private static final Api API = SpecLoader.fromText(
            "garage.yaml",
            "{openapi: 3.0.3, info: {title: Garage, version: '1'}, paths: {/jobs: {post: {responses: {}}}}}");
    private static final Schema TEXT = Schema.of(Json.object().put("type", "string"));
    private static final InputSlot WORKER =
            new InputSlot("POST /jobs", Input.body("/technician"), TEXT, true, "Who repairs the car", "");
    private static final InputSlot PLATE =
            new InputSlot("GET /vehicles/{plate}", Input.path("plate"), TEXT, true, "", "");
    private static final List<FieldSlot> FIELDS = Stream.of(
                    fields("GET /vehicles/{plate}/history", "registrationNumber"),
                    fields("GET /vehicles/{plate}", "plate"),
                    fields("GET /vehicles", "registrationNumber", "colour", "boughtAt"),
                    fields("GET /mechanics", "login"),
                    fields("GET /invoices", "currency", "total", "pdfUrl", "taxRate"))
            .flatMap(List::stream)
            .toList();

    private static List<FieldSlot> fields(String operation, String... names) {
        return Stream.of(names)
                .map(name -> new FieldSlot(operation, Field.body("/*/" + name), TEXT, "", ""))
                .toList();
    }

    private static List<Shortlist> shortlists(Retriever retriever, InputSlot... inputs) {
        return retriever.shortlist(
                API,
                List.of(inputs),
                FIELDS,
                (field, input) -> !field.field().leaf().equals("total"));
    }

    private static List<String> names(Shortlist shortlist) {
        return shortlist.entries().stream()
                .map(entry ->
                        entry.field().operation() + " " + entry.field().field().leaf())
                .toList();
    }

    private static Retriever behind(StandInOllama ollama, String model) {
        return EmbeddingRetriever.of(new Settings.Models(Settings.Models.OFF, ollama.url(), model, false));
    }

    @Test
    void theBundledModelFindsFieldsByMeaning() {
        List<Shortlist> found = shortlists(EmbeddingRetriever.of(Settings.Models.NO_LLM), WORKER, PLATE);

        assertThat(names(found.get(0))).hasSize(8).startsWith("GET /mechanics login");
        assertThat(names(found.get(1)))
                .contains("GET /vehicles registrationNumber")
                .doesNotContain("GET /vehicles/{plate} plate", "GET /invoices total");
    }

    @Test
    void anOllamaModelEmbedsEachDistinctTextOnce() {
        try (StandInOllama ollama =
                StandInOllama.empty().withModel(new OllamaModel("vectors:latest", 1, false, true))) {
            Retriever retriever = behind(ollama, "vectors");
            List<Shortlist> first = shortlists(retriever, PLATE, PLATE);

            assertThat(shortlists(retriever, PLATE, PLATE)).isEqualTo(first);
            assertThat(names(first.get(0)).get(0)).startsWith("GET /vehicles ");
            assertThat(ollama.embedded()).contains("vehicle plate").doesNotHaveDuplicates();
        }
    }

    @Test
    void aFieldInsidePackagingBelongsToTheResource() {
        assertThat(fields("GET /vehicles", "metadata/name", "owner/data/name"))
                .extracting(field -> SlotText.of(field).name())
                .containsExactly("vehicle name", "owner name");
    }

    @Test
    void aMissingOrCloudModelIsRefusedBeforeAnyTextIsSent() {
        try (StandInOllama ollama = StandInOllama.empty().withModel(new OllamaModel("far:latest", 1, true, true))) {
            assertThatThrownBy(() -> shortlists(behind(ollama, "absent"), PLATE))
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining("ollama pull absent");
            assertThatThrownBy(() -> shortlists(behind(ollama, "far"), PLATE))
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining("--allow-cloud-model");
            assertThat(ollama.embedded()).isEmpty();
        }
    }

    @Test
    void comparisonsGrowWithTheDocumentNotWithItsSquare() {
        assertThat(comparisons(2000)).isLessThan(12 * comparisons(200));
    }

    private static int comparisons(int resources) {
        List<FieldSlot> fields = new ArrayList<>();
        List<InputSlot> inputs = new ArrayList<>();
        for (int i = 0; i < resources; i++) {
            fields.addAll(fields("GET /r" + i, "id", "name", "kind", "owner", "state"));
            inputs.add(new InputSlot("GET /r" + i + "/{id}", Input.path("id"), TEXT, true, "", ""));
        }
        AtomicInteger compared = new AtomicInteger();
        new EmbeddingRetriever("flat", () -> EmbeddingRetrieverTest::flat)
                .shortlist(API, inputs, fields, (field, input) -> compared.incrementAndGet() % 50 == 0);
        return compared.get();
    }

    private static List<float[]> flat(List<String> texts) {
        return Collections.nCopies(texts.size(), new float[] {1});
    }

    @Test
    void stopsBetweenBatchesWhenInterrupted() {
        AtomicInteger batches = new AtomicInteger();
        Retriever retriever = new EmbeddingRetriever("flat", () -> texts -> {
            batches.incrementAndGet();
            Thread.currentThread().interrupt();
            return flat(texts);
        });
        List<FieldSlot> many = fields(
                "GET /parts", IntStream.range(0, 60).mapToObj(i -> "f" + i).toArray(String[]::new));

        assertThatThrownBy(() -> retriever.shortlist(API, List.of(PLATE), many, (field, input) -> true))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(batches).hasValue(1);
    }
}
