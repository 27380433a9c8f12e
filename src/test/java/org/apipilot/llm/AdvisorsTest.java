package org.apipilot.llm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apipilot.common.UserError;
import org.apipilot.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdvisorsTest {
    private static final long GB = 1L << 30;

    private final StandInOllama ollama = StandInOllama.empty()
            .withModel(new OllamaModel("far:big", 300, true, false))
            .withModel(new OllamaModel("vectors:latest", 5 * GB, false, true));
    private final List<String> notices = new ArrayList<>();

    @AfterEach
    void close() {
        ollama.close();
    }

    private Optional<Advisor> open(String llm, boolean allowCloud) {
        return Advisors.open(
                Library.API,
                new Settings.Models(llm, ollama.url(), Settings.Models.BUNDLED, allowCloud),
                KnownAnswers.NONE,
                notices::add,
                () -> {});
    }

    private String modelAsked(String llm, boolean allowCloud) {
        try (Advisor advisor = open(llm, allowCloud).orElseThrow()) {
            advisor.judge(Library.shortlists(1));
            Library.drain(advisor);
        }
        return ollama.chats().get(0).body().path("model").asText();
    }

    @Test
    void autoPicksTheLargestLocalChatModelThatSuitsALaptopAndListsTheRest() {
        Map.of("tiny:1b", GB, "mid:7b", 4 * GB, "huge:70b", 40 * GB)
                .forEach((name, bytes) -> ollama.withModel(new OllamaModel(name, bytes, false, false)));

        assertThat(modelAsked(Settings.Models.AUTO, false)).isEqualTo("mid:7b");
        assertThat(notices)
                .singleElement()
                .asString()
                .contains("tiny:1b", "huge:70b", "far:big (cloud)", "vectors:latest (embedding)");
    }

    @Test
    void autoNeverPicksACloudModel() {
        assertThat(open(Settings.Models.AUTO, true)).isEmpty();
        assertThat(notices).singleElement().asString().contains("no local chat model");
    }

    @Test
    void withNoOllamaAutoSaysSoOnceAndANamedModelIsAnError() {
        ollama.close();
        assertThat(open(Settings.Models.OFF, false)).isEmpty();
        assertThat(open(Settings.Models.AUTO, false)).isEmpty();
        assertThat(notices).singleElement().asString().contains("no Ollama answers at " + ollama.url());
        assertThatThrownBy(() -> open("mid:7b", false))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("no Ollama answers");
    }

    @Test
    void aMissingModelGivesThePullLine() {
        assertThatThrownBy(() -> open("absent:3b", false))
                .isInstanceOf(UserError.class)
                .hasMessageEndingWith("ollama pull absent:3b");
    }

    @Test
    void aCloudModelNeedsConsent() {
        assertThatThrownBy(() -> open("far:big", false))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("--allow-cloud-model");
        assertThat(ollama.chats()).isEmpty();
        assertThat(modelAsked("far:big", true)).isEqualTo("far:big");
    }

    @Test
    void anEmbeddingModelCannotChat() {
        assertThatThrownBy(() -> open("vectors", false))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("--embedding-model");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            '',                      http://127.0.0.1:11434
            gpu.test,                http://gpu.test:11434
            gpu.test:8080/,          http://gpu.test:8080
            ' "gpu.test/ollama" ',   http://gpu.test:11434/ollama
            0.0.0.0,                 http://127.0.0.1:11434
            :9000,                   http://127.0.0.1:9000
            ::1,                     http://[::1]:11434
            [::]:7,                  http://127.0.0.1:7
            https://gpu.test,        https://gpu.test
            """)
    void ollamaHostIsReadAsOllamaReadsIt(String variable, String address) {
        assertThat(OllamaAddress.parse(
                        OllamaAddress.defaults(Map.of("OLLAMA_HOST", variable)).ollamaUrl()))
                .hasToString(address);
    }

    @Test
    void aPasswordInOllamaHostIsNeitherKeptNorUsed() {
        String url = OllamaAddress.defaults(Map.of("OLLAMA_HOST", "https://ann:s3cret@gpu.test"))
                .ollamaUrl();

        assertThat(url).doesNotContain("s3cret");
        assertThatThrownBy(() -> OllamaAddress.parse(url)).hasMessageContaining("OLLAMA_HOST");
    }

    @Test
    void aBadAddressIsOneClearLine() {
        for (String url : List.of("", "ftp://a.test", "http://a b", "http://ann:pw@a.test", "http://a.test:99999")) {
            assertThatThrownBy(() -> new Ollama(url))
                    .isInstanceOf(UserError.class)
                    .hasMessageContaining("must look like");
        }
        assertThatThrownBy(() -> new Ollama(ollama.url() + "/elsewhere").models())
                .isInstanceOf(UserError.class)
                .hasMessageContaining("404");
        assertThat(new Ollama(ollama.url().replace("http://", "") + "/").models())
                .hasSize(2);
    }
}
