package org.apipilot.ui.setup;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.apipilot.api.Api;
import org.apipilot.api.DocumentProblem;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.engine.Engine;
import org.apipilot.event.Obstacle;
import org.apipilot.http.Connection;
import org.apipilot.session.Access;
import org.apipilot.session.Folders;
import org.apipilot.session.Futures;
import org.apipilot.session.Inference;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.Session;
import org.apipilot.session.Setting;
import org.apipilot.session.TakeOver;
import org.apipilot.settings.Settings;
import org.apipilot.ui.state.Background;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** The settings of a new session, or of the open one. */
public final class SetupViewModel {
    /** Whether an operation will be sent, and if not, why. */
    record Row(String operation, Optional<Obstacle> withheld) {
        Badge badge() {
            return withheld.map(why -> new Badge(
                            Texts.of(why.kind()),
                            why.kind() == Obstacle.Kind.HELD ? Badge.Tone.INFO : Badge.Tone.PLAIN))
                    .orElse(new Badge("Tested", Badge.Tone.GOOD));
        }
    }

    private record Plan(List<Row> rows, String summary) {}

    final SettingTexts texts = new SettingTexts();
    final AccessModel access;
    final ModelChoices models;
    final ObjectProperty<Badge> document = new SimpleObjectProperty<>(Badge.NONE);

    /** The reader's warnings, then the problems that swagger-parser finds. */
    final ObservableList<String> documentNotes = FXCollections.observableArrayList();

    final ObjectProperty<String> operation = new SimpleObjectProperty<>();
    final StringProperty error = new SimpleStringProperty("");
    final BooleanProperty busy = new SimpleBooleanProperty();

    private final Background background;
    private final Derived<Plan> plan;
    private final Optional<Workspace> open;
    private Optional<Api> api;
    private int loads;

    private SetupViewModel(ProjectFile project, Optional<Workspace> open, Background background) {
        this.background = background;
        this.open = open;
        texts.fill(project);
        access = new AccessModel(texts, background);
        models = new ModelChoices(texts, background);
        plan = new Derived<>(background, new Plan(List.of(), ""));
        api = open.map(workspace -> workspace.now().api());
        Stream.of(Setting.WRITES, Setting.ALLOW, Setting.INCLUDE, Setting.EXCLUDE)
                .forEach(setting -> texts.of(setting).subscribe(this::replan));
        if (!models.chosen().get().equals(Settings.Models.OFF)) {
            models.refresh();
        }
    }

    public static SetupViewModel forNew(ProjectFile project, Background background) {
        SetupViewModel model = new SetupViewModel(project, Optional.empty(), background);
        model.loadDocument();
        return model;
    }

    public static SetupViewModel forOpen(Workspace workspace) {
        SetupViewModel model = new SetupViewModel(
                ProjectFile.of(workspace.session().settings(), null, Connection.DEFAULT),
                Optional.of(workspace),
                workspace.background());
        model.replan();
        return model;
    }

    boolean isNew() {
        return open.isEmpty();
    }

    ObservableValue<List<Row>> operations() {
        return plan.value().map(Plan::rows);
    }

    ObservableValue<String> operationsSummary() {
        return plan.value().map(Plan::summary);
    }

    Settings.Writes writes() {
        return ProjectFile.EMPTY
                .with(Setting.WRITES, texts.lines(Setting.WRITES))
                .applyTo(Settings.of("", ""))
                .safety()
                .writes();
    }

    void loadDocument() {
        if (texts.lines(Setting.SPEC).isEmpty()) {
            return;
        }
        int attempt = ++loads;
        ProjectFile project = texts.freeze();
        Supplier<Access> given = access.freeze();
        document.set(new Badge("Reading the document…", Badge.Tone.PLAIN));
        background.run(
                () -> Inference.load(project.applyTo(Settings.of("", "")), given.get()),
                loaded -> {
                    String warnings = loaded.warnings().isEmpty()
                            ? ""
                            : Texts.count(loaded.warnings().size(), "warning");
                    loaded(
                            attempt,
                            Optional.of(loaded),
                            new Badge(
                                    Texts.join(
                                            Words.clip(loaded.title() + " " + loaded.version(), 80),
                                            Texts.count(loaded.operations().size(), "operation"),
                                            warnings),
                                    Badge.Tone.GOOD));
                },
                message -> loaded(attempt, Optional.empty(), new Badge(message, Badge.Tone.BAD)));
    }

    /** Adds the selected operation to the excluded or the allowed ones, or takes it out again. */
    void toggle(Setting list) {
        if (operation.get() != null) {
            texts.toggle(list, operation.get());
        }
    }

    boolean lists(Setting list) {
        return operation.get() != null && texts.lines(list).contains(operation.get());
    }

    /** Creates the session, and gives it with what came of any decisions that it took over. Sends nothing to the API. */
    void create(Folders folders, BiConsumer<Session, TakeOver> created) {
        ProjectFile project = texts.freeze();
        Supplier<Access> given = access.freeze();
        String name = api.map(Api::title).orElse("session");
        attempt(
                () -> {
                    Settings settings = project.applyTo(Settings.of("", ""));
                    if (settings.spec().isEmpty()) {
                        throw new UserError("choose the OpenAPI document");
                    }
                    AccessModel.checked(settings.baseUrl());
                    Session session = Session.create(folders.newSession(name), settings, given.get(), true);
                    try {
                        return Map.entry(session, project.prepare(session));
                    } catch (RuntimeException e) {
                        session.discard();
                        throw e;
                    }
                },
                made -> created.accept(made.getKey(), made.getValue()));
    }

    void apply(Runnable applied) {
        ProjectFile project = texts.freeze();
        open.ifPresent(workspace -> attempt(
                () -> {
                    Futures.await(workspace.session().change(project.applyTo(Settings.of("", ""))));
                    return project;
                },
                done -> applied.run()));
    }

    /** Saves what is typed for CI to use. Of the credentials, only an auth file's name is kept. */
    void saveProjectFile(Path file) {
        ProjectFile typed = texts.freeze();
        background.perform(
                () -> {
                    ProjectFile clean = ProjectFile.of(
                            typed.applyTo(Settings.of("", "")), typed.authFile().orElse(null), typed.connection());
                    for (Setting setting : List.of(
                            Setting.OTHER_AUTH,
                            Setting.DECISIONS,
                            Setting.GENERATORS,
                            Setting.LEARN,
                            Setting.ANSWERS_FROM,
                            Setting.PROPOSALS,
                            Setting.ALLOW_REFS)) {
                        clean = SettingTexts.in(typed, setting).isEmpty()
                                ? clean
                                : clean.with(setting, SettingTexts.in(typed, setting));
                    }
                    clean.write(file);
                },
                "Saved " + file.getFileName());
    }

    private <T> void attempt(Supplier<T> work, Consumer<T> then) {
        error.set("");
        busy.set(true);
        background.run(
                work,
                result -> {
                    busy.set(false);
                    then.accept(result);
                },
                message -> {
                    busy.set(false);
                    error.set(message);
                });
    }

    private void loaded(int attempt, Optional<Api> loaded, Badge status) {
        if (attempt == loads) {
            api = loaded;
            document.set(status);
            documentNotes.setAll(loaded.map(Api::warnings).orElse(List.of()));
            loaded.ifPresent(read -> background.run(read::problems, problems -> {
                if (attempt == loads) {
                    documentNotes.addAll(
                            problems.stream().map(DocumentProblem::toString).toList());
                }
            }));
            access.servers.set(loaded.map(Api::servers).orElse(List.of()));
            replan();
        }
    }

    private void replan() {
        Optional<Api> known = api;
        Settings.Safety safety = new Settings.Safety(
                writes(), texts.lines(Setting.ALLOW), texts.lines(Setting.INCLUDE), texts.lines(Setting.EXCLUDE));
        plan.compute(() -> known.map(loaded -> plan(loaded, safety)).orElse(new Plan(List.of(), "")));
    }

    /** Held operations come first, since they are the ones that ask for a decision. */
    private static Plan plan(Api api, Settings.Safety safety) {
        try {
            Map<String, Obstacle> withheld = Engine.withheld(api, safety);
            Predicate<Row> held = row -> row.withheld()
                    .filter(why -> why.kind() == Obstacle.Kind.HELD)
                    .isPresent();
            List<Row> rows = api.operations().stream()
                    .map(operation -> new Row(operation.name(), Optional.ofNullable(withheld.get(operation.name()))))
                    .sorted(Comparator.comparing(held.negate()::test))
                    .toList();
            long holds = rows.stream().filter(held).count();
            return new Plan(
                    rows,
                    (rows.size() - withheld.size()) + " tested, " + holds + " held, " + (withheld.size() - holds)
                            + " excluded");
        } catch (UserError e) {
            // As while a selector is half typed.
            return new Plan(List.of(), Texts.sentence(e.getMessage()));
        }
    }
}
