package org.apipilot.ui.setup;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.llm.Ollama;
import org.apipilot.llm.OllamaModel;
import org.apipilot.session.Setting;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Background;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;

/** The language models to choose from, with Ollama's status. */
final class ModelChoices {
    final ObjectProperty<List<OllamaModel>> installed = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Badge> status = new SimpleObjectProperty<>(Badge.NONE);

    private final SettingTexts texts;
    private final Background background;

    ModelChoices(SettingTexts texts, Background background) {
        this.texts = texts;
        this.background = background;
    }

    StringProperty chosen() {
        return texts.of(Setting.LLM);
    }

    /** A blank name leaves the choice to the engine. */
    List<String> names() {
        return Stream.of(
                        Stream.of("", Settings.Models.OFF),
                        installed.get().stream().map(OllamaModel::name),
                        Stream.of(chosen().get()))
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    String describe(String name) {
        return switch (name) {
            case "", Settings.Models.AUTO -> "Automatic: a local model, if Ollama has one";
            case Settings.Models.OFF -> "None: rules and embeddings only";
            default ->
                Texts.join(
                        name,
                        find(name)
                                .map(model ->
                                        model.cloud() ? "runs in the cloud" : "local, " + Texts.bytes(model.bytes()))
                                .orElse("not installed"));
        };
    }

    boolean needsConsent() {
        return find(chosen().get()).filter(OllamaModel::cloud).isPresent();
    }

    void refresh() {
        String url = texts.lines(Setting.OLLAMA_URL).stream().findFirst().orElse(Settings.Models.DEFAULT.ollamaUrl());
        status.set(new Badge("Asking Ollama…", Badge.Tone.PLAIN));
        background.run(
                () -> new Ollama(url)
                        .models().stream().filter(model -> !model.embedding()).toList(),
                models -> {
                    installed.set(models);
                    status.set(
                            models.isEmpty()
                                    ? new Badge(
                                            "Ollama is running, but has no language model. The workbench works without one.",
                                            Badge.Tone.WARN)
                                    : new Badge(
                                            "Ollama is running, with " + Texts.count(models.size(), "language model")
                                                    + ".",
                                            Badge.Tone.GOOD));
                },
                message -> {
                    installed.set(List.of());
                    status.set(new Badge(
                            message.replaceFirst("\\.?$", ".") + " The workbench works without it.", Badge.Tone.PLAIN));
                });
    }

    private Optional<OllamaModel> find(String name) {
        return installed.get().stream()
                .filter(model -> model.name().equals(name))
                .findFirst();
    }
}
