package org.apipilot.session;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.api.Slots;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.engine.Command;
import org.apipilot.settings.Generator;
import org.apipilot.spec.Documents;
import org.apipilot.traffic.Upload;

/** Reads the file in which a tester gives inputs fixed values, files to upload or a strategy. */
final class GeneratorFile {
    private static final List<String> SOURCES = List.of("value", "values", "file", "strategy");

    private GeneratorFile() {}

    /** In the file's order, so that a later entry overrides an earlier one. */
    static List<Command.Configure> read(Path file, Api api) {
        JsonNode entries = Documents.readStrictly(file);
        if (!entries.isArray()) {
            throw new UserError(file + " must hold a list of entries, such as '- {input: query:lang, value: en}'");
        }
        List<Command.Configure> commands = new ArrayList<>();
        for (int index = 0; index < entries.size(); index++) {
            try {
                commands.addAll(commands(entries.path(index), file, api));
            } catch (UserError | InvalidPathException e) {
                throw new UserError(file + ", entry " + (index + 1) + ": " + e.getMessage(), e);
            }
        }
        return commands;
    }

    private static List<Command.Configure> commands(JsonNode entry, Path file, Api api) {
        entry.fieldNames().forEachRemaining(key -> {
            if (!SOURCES.contains(key) && !key.equals("operation") && !key.equals("input")) {
                throw new UserError("there is no key '" + key + "'");
            }
        });
        Generator generator = generator(entry, file);
        if (!entry.has("input") && !entry.has("file")) {
            throw new UserError("it needs an input, such as body:/name or query:*");
        }
        String operationGlob = entry.path("operation").asText("*");
        List<Operation> operations = api.operations().stream()
                .filter(operation -> matches(operationGlob, operation.name()))
                .toList();
        if (operations.isEmpty()) {
            throw new UserError("no operation matches '" + operationGlob + "'");
        }
        List<Command.Configure> commands = operations.stream()
                .flatMap(operation -> inputs(entry, operation).stream()
                        .map(input -> new Command.Configure(operation.name(), input, generator)))
                .toList();
        if (commands.isEmpty()) {
            throw new UserError("no input of '" + operationGlob + "' "
                    + (entry.has("input") ? "matches '" + entry.path("input").asText() + "'" : "takes a file"));
        }
        return commands;
    }

    private static List<Input> inputs(JsonNode entry, Operation operation) {
        List<InputSlot> slots = Slots.inputs(operation);
        if (entry.has("input")) {
            return slots.stream()
                    .map(InputSlot::input)
                    .filter(input -> matches(entry.path("input").asText(), input.toString()))
                    .toList();
        }
        List<Input> binary = slots.stream()
                .filter(slot -> slot.schema().binary())
                .map(InputSlot::input)
                .toList();
        boolean partsUnknown = operation
                .body()
                .filter(body -> body.type().startsWith("multipart/")
                        && body.schema().properties().isEmpty())
                .isPresent();
        return binary.isEmpty() && partsUnknown ? List.of(Input.body("")) : binary;
    }

    private static boolean matches(String glob, String name) {
        return name.matches(Stream.of(glob.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }

    private static Generator generator(JsonNode entry, Path file) {
        List<String> given = SOURCES.stream().filter(entry::has).toList();
        if (given.size() != 1) {
            throw new UserError("it needs exactly one of value, values, file and strategy");
        }
        JsonNode source = entry.path(given.get(0));
        return switch (given.get(0)) {
            case "value" -> new Generator(Generator.Strategy.FIXED, List.of(source));
            case "values" -> {
                if (!source.isArray() || source.isEmpty()) {
                    throw new UserError("values takes a list of at least one value");
                }
                yield new Generator(Generator.Strategy.FIXED, Json.elements(source));
            }
            case "file" ->
                new Generator(
                        Generator.Strategy.FILE,
                        List.of(Upload.read(file.resolveSibling(source.asText()))
                                .toJson()));
            default -> new Generator(Units.choice("strategy", source.asText(), strategies(), Words::label), List.of());
        };
    }

    private static List<Generator.Strategy> strategies() {
        return List.copyOf(EnumSet.complementOf(EnumSet.of(Generator.Strategy.FIXED, Generator.Strategy.FILE)));
    }
}
