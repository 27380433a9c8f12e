package org.apipilot.ui.evaluation;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.demo.EvaluationApi;
import org.apipilot.evaluation.Evaluation;
import org.apipilot.evaluation.Scoreboard;
import org.apipilot.llm.Ollama;
import org.apipilot.llm.OllamaModel;
import org.apipilot.report.WholeFile;
import org.apipilot.session.Folders;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.Setting;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Background;
import org.apipilot.ui.state.Texts;

/** Sets an evaluation up, and follows it. It goes on while other pages are in view. */
public final class EvaluationViewModel {
    final StringProperty ollamaUrl = new SimpleStringProperty("");
    final StringProperty seeds = new SimpleStringProperty("");
    final StringProperty prompts = new SimpleStringProperty("");
    final StringProperty timeout = new SimpleStringProperty("");
    final BooleanProperty free = new SimpleBooleanProperty();
    final BooleanProperty again = new SimpleBooleanProperty();
    final ObjectProperty<List<String>> installed = new SimpleObjectProperty<>(List.of());
    final Set<String> chosen = new LinkedHashSet<>();
    final Set<String> apis =
            EvaluationApi.all().stream().map(EvaluationApi::name).collect(Collectors.toCollection(HashSet::new));
    final StringProperty ollama = new SimpleStringProperty("");
    final BooleanProperty running = new SimpleBooleanProperty();
    final DoubleProperty progress = new SimpleDoubleProperty();
    final StringProperty status = new SimpleStringProperty("");
    final StringProperty latest = new SimpleStringProperty("");
    final ObjectProperty<Scoreboard> scores = new SimpleObjectProperty<>(Scoreboard.EMPTY);

    private final Settings.Models defaults;
    private final Folders folders;
    private final Background background;
    private Optional<Evaluation> current = Optional.empty();
    private boolean cancelled;

    public EvaluationViewModel(Settings.Models defaults, Folders folders, Background background) {
        this.defaults = defaults;
        this.folders = folders;
        this.background = background;
        ollamaUrl.set(defaults.ollamaUrl());
    }

    /** Cloud models are left out: they need the consent that the command line can give. */
    void listModels() {
        String url = ollamaUrl.get();
        ollama.set("Asking Ollama…");
        background.run(
                () -> new Ollama(url)
                        .models().stream()
                                .filter(model -> !model.embedding() && !model.cloud())
                                .map(OllamaModel::name)
                                .toList(),
                names -> listed(names, names.isEmpty() ? "Ollama has no local language model." : ""),
                message -> listed(List.of(), Texts.sentence(message) + ". Rules and embeddings can still be scored."));
    }

    private void listed(List<String> names, String remark) {
        chosen.retainAll(names);
        installed.set(names);
        ollama.set(remark);
    }

    void start() {
        Supplier<Evaluation.Plan> plan = freeze();
        running.set(true);
        cancelled = false;
        progress.set(0);
        status.set("Starting…");
        background.run(() -> new Evaluation(plan.get()), this::run, this::failed);
    }

    private void run(Evaluation evaluation) {
        current = Optional.of(evaluation);
        if (cancelled) {
            evaluation.cancel();
        }
        background.run(
                evaluation::run,
                done -> end(cancelled ? "Cancelled. The complete comparisons are shown." : "Done."),
                this::failed);
    }

    private void failed(String message) {
        end("");
        background.notices().error(message);
    }

    private void end(String words) {
        refresh();
        current = Optional.empty();
        running.set(false);
        status.set(words);
        latest.set(String.join(" ", scores.get().warnings()));
    }

    /** For a timer to call while it runs. */
    void refresh() {
        current.ifPresent(evaluation -> {
            Evaluation.Progress now = evaluation.progress();
            progress.set((double) now.done() / now.total());
            status.set(Texts.join(
                    now.done() + " of " + Texts.count(now.total(), "run"),
                    now.doing(),
                    now.model().busy() ? now.model().summary() : ""));
            latest.set(now.model().latest(140));
            if (!evaluation.scores().equals(scores.get())) {
                scores.set(evaluation.scores());
            }
        });
    }

    void cancel() {
        cancelled = true;
        current.ifPresent(Evaluation::cancel);
    }

    void save(Path file, Function<Scoreboard, String> format) {
        Scoreboard shown = scores.get();
        background.perform(
                () -> WholeFile.write(file, out -> out.write(format.apply(shown))), "Saved " + file.getFileName());
    }

    /** What is chosen now, to be checked on any thread. */
    private Supplier<Evaluation.Plan> freeze() {
        ProjectFile typed = ProjectFile.EMPTY;
        for (Map.Entry<Setting, String> field : Map.of(
                        Setting.OLLAMA_URL, ollamaUrl.get(),
                        Setting.PROMPTS, prompts.get(),
                        Setting.LLM_TIMEOUT, timeout.get(),
                        Setting.FREE_PROPOSALS, String.valueOf(free.get()),
                        Setting.ASK_AGAIN, String.valueOf(again.get()))
                .entrySet()) {
            typed = field.getValue().isBlank()
                    ? typed
                    : typed.with(field.getKey(), List.of(field.getValue().strip()));
        }
        ProjectFile project = typed;
        List<String> models = List.copyOf(chosen);
        List<EvaluationApi> cases = EvaluationApi.all().stream()
                .filter(api -> apis.contains(api.name()))
                .toList();
        String count = seeds.get().strip();
        return () -> new Evaluation.Plan(
                models,
                project.applyTo(Settings.of("", "").with(defaults)).models(),
                cases,
                count.isEmpty() ? Evaluation.USUAL_SEEDS : count.matches("\\d{1,6}") ? Integer.parseInt(count) : 0,
                folders.cache());
    }
}
