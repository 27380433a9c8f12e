package org.apipilot.ui.operations;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Json;
import org.apipilot.engine.Command;
import org.apipilot.settings.Generator;
import org.apipilot.traffic.Upload;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** Edits how one input gets its values, and previews them. */
final class GeneratorModel {

    final ObjectProperty<Generator.Strategy> strategy = new SimpleObjectProperty<>(Generator.Strategy.AUTO);

    /** Fixed values, one on each line. */
    final StringProperty fixed = new SimpleStringProperty("");

    final ObjectProperty<List<JsonNode>> files = new SimpleObjectProperty<>(List.of());
    final BooleanProperty canApply = new SimpleBooleanProperty();

    private final Workspace workspace;
    private final Derived<String> preview;
    private Optional<InputSlot> slot = Optional.empty();
    private Generator applied = Generator.AUTO;

    GeneratorModel(Workspace workspace) {
        this.workspace = workspace;
        preview = new Derived<>(workspace.background(), "");
        Stream.<ObservableValue<?>>of(strategy, fixed, files)
                .forEach(input -> input.addListener((changed, before, after) -> edited()));
    }

    ObservableValue<String> preview() {
        return preview.value();
    }

    static String title(Generator.Strategy strategy) {
        return switch (strategy) {
            case AUTO -> "Automatic";
            case POOL -> "From the pool";
            case EXAMPLE -> "Document's examples";
            case RULE -> "By the schema's rules";
            case REALISTIC -> "Realistic, by name";
            case BOUNDARY -> "Boundary values";
            case MUTATION -> "Mutations";
            case FIXED -> "Fixed values";
            case FILE -> "A file";
            case LLM -> "Asked of the LLM";
            case OMIT -> "Never sent";
        };
    }

    void edit(InputSlot input, Generator generator) {
        slot = Optional.empty();
        applied = generator;
        strategy.set(generator.strategy());
        boolean uploads = generator.strategy() == Generator.Strategy.FILE;
        files.set(uploads ? generator.values() : List.of());
        fixed.set(uploads ? "" : generator.values().stream().map(Json::text).collect(Collectors.joining("\n")));
        slot = Optional.of(input);
        edited();
    }

    void useFile(Path file) {
        workspace.background().run(() -> Upload.read(file), upload -> files.set(List.of(upload.toJson())));
    }

    void apply() {
        slot.ifPresent(
                input -> workspace.submit(new Command.Configure(input.operation(), input.input(), generator(input))));
    }

    private Generator generator(InputSlot input) {
        return new Generator(
                strategy.get(),
                switch (strategy.get()) {
                    case FIXED ->
                        fixed.get()
                                .lines()
                                .filter(line -> !line.isBlank())
                                .map(line -> Texts.typed(line, input.schema()))
                                .toList();
                    case FILE -> files.get();
                    default -> List.of();
                });
    }

    private void edited() {
        slot.ifPresent(input -> {
            Generator generator = generator(input);
            boolean lacking = generator.values().isEmpty()
                    && (generator.strategy() == Generator.Strategy.FIXED
                            || generator.strategy() == Generator.Strategy.FILE);
            canApply.set(!lacking && !generator.equals(applied));
            preview.compute(() -> {
                List<JsonNode> values = lacking
                        ? List.of()
                        : workspace
                                .session()
                                .preview(input.operation(), input.input(), generator)
                                .join();
                return values.isEmpty()
                        ? "No values."
                        : values.stream().map(Texts::value).collect(Collectors.joining("\n"));
            });
        });
    }
}
