package org.apipilot.llm;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apipilot.api.Api;
import org.apipilot.common.UserError;
import org.apipilot.event.ModelCall;
import org.apipilot.settings.Settings;

/** Chooses the language model for a run. */
public final class Advisors {
    /** About the most that a laptop runs well. */
    private static final long COMFORTABLE_BYTES = 6L << 30;

    private static final String WITHOUT = "; carrying on with rules and embeddings.";

    private Advisors() {}

    /**
     * The advisor that the settings ask for; empty if there is to be none. If a model that answered before can no
     * longer be asked, its recorded answers still serve.
     *
     * @param notices takes what the user should know about the choice, before this returns
     * @param arrived is called on the advisor's thread when there is advice to poll
     * @throws UserError if a named model is missing or cloud-backed without consent, or the prompts cannot be read
     */
    public static Optional<Advisor> open(
            Api api, Settings.Models settings, KnownAnswers known, Consumer<String> notices, Runnable arrived) {
        if (settings.llm().equalsIgnoreCase(Settings.Models.OFF)) {
            return Optional.empty();
        }
        boolean auto = settings.llm().equalsIgnoreCase(Settings.Models.AUTO);
        Optional<String> earlier = known.recorded().stream()
                .filter(call -> !call.reply().isEmpty())
                .map(ModelCall::model)
                .filter(name -> auto || Ollama.sameModel(name, settings.llm()))
                .reduce((first, last) -> last);
        Prompts prompts = Prompts.load(settings.asking().prompts());
        Ollama ollama;
        OllamaModel model;
        try {
            ollama = new Ollama(settings.ollamaUrl());
            List<OllamaModel> installed = ollama.models();
            model = auto && earlier.isEmpty()
                    ? pick(installed, notices)
                    : chatModel(Ollama.named(earlier.orElse(settings.llm()), installed, settings.allowCloud()));
        } catch (UserError e) {
            if (earlier.isPresent()) {
                notices.accept("Using only the recorded answers of " + earlier.get() + ": " + e.getMessage() + ".");
                return Optional.of(new BackgroundAdvisor(
                        api, prompts, new Answers(earlier.get(), known.recorded(), null), null, arrived));
            }
            if (!auto) {
                throw e;
            }
            notices.accept("No language model: " + e.getMessage() + WITHOUT);
            return Optional.empty();
        }
        prompts.replaced().forEach(file -> notices.accept("Using the prompt " + file + "."));
        Path folder = known.cache();
        AnswerCache cache = folder == null
                ? null
                : new AnswerCache(folder, model.digest(), !settings.asking().again());
        OllamaChat chat =
                new OllamaChat(ollama.http(), model.name(), settings.asking().timeout());
        return Optional.of(
                new BackgroundAdvisor(api, prompts, new Answers(model.name(), known.recorded(), cache), chat, arrived));
    }

    /** The largest local chat model that is comfortable, else the smallest. A cloud model must be named. */
    private static OllamaModel pick(List<OllamaModel> installed, Consumer<String> notices) {
        List<OllamaModel> local = installed.stream()
                .filter(model -> !model.cloud() && !model.embedding())
                .toList();
        String listed = installed.stream()
                .map(model -> model.name() + (model.cloud() ? " (cloud)" : model.embedding() ? " (embedding)" : ""))
                .collect(Collectors.joining(", "));
        Comparator<OllamaModel> bySize = Comparator.comparingLong(OllamaModel::bytes);
        OllamaModel chosen = local.stream()
                .filter(model -> model.bytes() <= COMFORTABLE_BYTES)
                .max(bySize)
                .or(() -> local.stream().min(bySize))
                .orElseThrow(() ->
                        new UserError("Ollama has no local chat model" + (listed.isEmpty() ? "" : ", only " + listed)));
        notices.accept("Using the language model " + chosen.name()
                + (installed.size() == 1 ? "." : ". Ollama has " + listed + "; choose with --llm."));
        return chosen;
    }

    private static OllamaModel chatModel(OllamaModel model) {
        if (model.embedding()) {
            throw new UserError(model.name() + " is an embedding model; name it with --embedding-model, not --llm");
        }
        return model;
    }
}
