package org.apipilot.llm;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.event.ModelCall;

/** The instructions for each role: the bundled ones, or a folder's in their place. */
final class Prompts {
    private static final int MAX_FILE_BYTES = Prompt.MAX_BYTES / 2;

    private final Map<ModelCall.Role, Prompt> byRole = new EnumMap<>(ModelCall.Role.class);

    private Prompts() {}

    /**
     * @param folder empty for the bundled prompts alone
     * @throws UserError if the folder holds no prompt, or one that cannot be used
     */
    static Prompts load(String folder) {
        Prompts prompts = new Prompts();
        for (ModelCall.Role role : ModelCall.Role.values()) {
            Path own = Path.of(folder, name(role) + ".txt");
            boolean replaced = !folder.isEmpty() && Files.exists(own);
            // Both ways to ask for edges have the same reply.
            String schema = name(role == ModelCall.Role.PROPOSE_EDGES ? ModelCall.Role.JUDGE_EDGES : role);
            // A checkout with other line ends must still find its recorded answers.
            String instructions = (replaced ? read(own) : resource(name(role) + ".txt")).replace("\r\n", "\n");
            prompts.byRole.put(
                    role,
                    new Prompt(
                            role, replaced ? own.toString() : "", instructions, resource(schema + ".schema.json"), ""));
        }
        if (!folder.isEmpty() && prompts.replaced().isEmpty()) {
            throw new UserError("--prompts: " + folder
                    + (Files.isDirectory(Path.of(folder)) ? " holds none of " : " is no folder with any of ")
                    + Stream.of(ModelCall.Role.values())
                            .map(role -> name(role) + ".txt")
                            .collect(Collectors.joining(", ")));
        }
        return prompts;
    }

    /** The role's prompt, with no data yet. */
    Prompt of(ModelCall.Role role) {
        return Objects.requireNonNull(byRole.get(role));
    }

    /** The user's files that stand in for bundled prompts. */
    List<String> replaced() {
        return byRole.values().stream()
                .map(Prompt::file)
                .filter(file -> !file.isEmpty())
                .toList();
    }

    private static String name(ModelCall.Role role) {
        return Words.label(role).replace('_', '-');
    }

    private static String read(Path file) {
        try {
            if (!Files.isRegularFile(file)) {
                throw new UserError("the prompt " + file + " is no file");
            }
            if (Files.size(file) > MAX_FILE_BYTES) {
                throw new UserError("the prompt " + file + " leaves no room for the question: keep it to "
                        + MAX_FILE_BYTES + " bytes");
            }
            String text = Files.readString(file).replace("\uFEFF", "");
            if (text.isBlank()) {
                throw new UserError("the prompt " + file + " is empty");
            }
            return text;
        } catch (CharacterCodingException e) {
            throw new UserError("the prompt " + file + " is not UTF-8 text", e);
        } catch (IOException e) {
            throw new UserError("cannot read the prompt " + file, e);
        }
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Prompts.class.getResourceAsStream("/prompts/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
