package org.apipilot.session;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.engine.Command;
import org.apipilot.event.ModelCall;
import org.apipilot.http.Connection;
import org.apipilot.http.Credentials;
import org.apipilot.learn.Recording;
import org.apipilot.learn.Recordings;
import org.apipilot.report.Decisions;
import org.apipilot.report.WholeFile;
import org.apipilot.report.Yaml;
import org.apipilot.settings.Settings;
import org.apipilot.spec.Documents;
import org.jspecify.annotations.Nullable;

/** Settings that CI and the window share: a YAML file whose keys are the command line's flags. Holds no credentials. */
public final class ProjectFile {
    public static final String NAME = "apipilot.yaml";
    public static final ProjectFile EMPTY = new ProjectFile(Map.of());

    private final SettingValues values;

    private ProjectFile(Map<Setting, List<String>> texts) {
        values = new SettingValues(texts);
    }

    /** Paths in the file are relative to it. */
    public static ProjectFile read(Path file) {
        JsonNode root = Documents.readStrictly(file);
        try {
            if (!root.isObject() && !root.isNull()) {
                throw new UserError("it must hold settings, such as 'max-time: 60s'");
            }
            ProjectFile project = EMPTY;
            for (Map.Entry<String, JsonNode> entry : root.properties()) {
                Setting setting = Arrays.stream(Setting.values())
                        .filter(known -> known.key().equals(entry.getKey()))
                        .findFirst()
                        .orElseThrow(() -> new UserError("there is no setting '" + entry.getKey() + "'"));
                project = project.with(setting, parse(setting, entry.getValue(), file));
            }
            project.applyTo(Settings.of("", ""));
            return project;
        } catch (UserError | InvalidPathException e) {
            throw new UserError(file + ": " + e.getMessage(), e);
        }
    }

    private static List<String> parse(Setting setting, JsonNode value, Path file) {
        List<JsonNode> items = value.isArray() && setting.kind().repeats() ? Json.elements(value) : List.of(value);
        if (items.stream().anyMatch(item -> item.isContainerNode() || item.isNull())) {
            throw new UserError(
                    setting.key() + " takes " + (setting.kind().repeats() ? "a list of texts" : "one value"));
        }
        return items.stream()
                .map(JsonNode::asText)
                .map(text -> isPath(setting, text) ? file.resolveSibling(text).toString() : text)
                .toList();
    }

    private static boolean isPath(Setting setting, String text) {
        return setting.kind().locates() && !Addresses.isUrl(text);
    }

    public static ProjectFile of(Settings settings, @Nullable Path authFile, Connection connection) {
        Map<Setting, List<String>> texts = SettingValues.of(Addresses.storable(settings));
        BiConsumer<Setting, Optional<?>> put =
                (setting, value) -> value.ifPresent(given -> texts.put(setting, List.of(given.toString())));
        put.accept(Setting.AUTH, Optional.ofNullable(authFile));
        put.accept(Setting.CA_CERT, Optional.ofNullable(connection.caCertificate()));
        put.accept(Setting.CLIENT_CERT, Optional.ofNullable(connection.clientCertificate()));
        put.accept(Setting.CLIENT_KEY, Optional.ofNullable(connection.clientKey()));
        put.accept(Setting.INSECURE, Optional.of(connection.insecure()).filter(insecure -> insecure));
        put.accept(
                Setting.PROXY, Optional.ofNullable(connection.proxy()).map(proxy -> proxy.replaceFirst("[^/]*@", "")));
        return new ProjectFile(texts);
    }

    /** With one setting replaced, as by a flag. */
    public ProjectFile with(Setting setting, List<String> texts) {
        Map<Setting, List<String>> changed = new EnumMap<>(Setting.class);
        changed.putAll(values.texts());
        changed.put(setting, List.copyOf(texts));
        return new ProjectFile(changed);
    }

    /** With whatever the other file sets in place of this one's. */
    public ProjectFile under(ProjectFile other) {
        ProjectFile merged = this;
        for (Map.Entry<Setting, List<String>> set : other.values.texts().entrySet()) {
            merged = merged.with(set.getKey(), set.getValue());
        }
        return merged;
    }

    /** Empty if it is not set. */
    public List<String> texts(Setting setting) {
        return values.list(setting).orElse(List.of());
    }

    public Optional<String> text(Setting setting) {
        return values.text(setting);
    }

    /** The base with whatever this file sets; {@code Settings.of("", "")} is the base for a new session. */
    public Settings applyTo(Settings base) {
        return values.applyTo(base);
    }

    public Optional<Path> authFile() {
        return path(Setting.AUTH);
    }

    /** The second user's credentials; none if there is no such user. Blocks. */
    public Credentials otherUser(Map<String, String> environment) {
        return Credentials.of(
                texts(Setting.OTHER_HEADER), path(Setting.OTHER_AUTH).orElse(null), environment);
    }

    public Connection connection() {
        return new Connection(
                path(Setting.CA_CERT).orElse(null),
                path(Setting.CLIENT_CERT).orElse(null),
                path(Setting.CLIENT_KEY).orElse(null),
                values.on(Setting.INSECURE).orElse(false),
                text(Setting.PROXY).orElse(null));
    }

    public List<String> referenceRoots() {
        return texts(Setting.ALLOW_REFS);
    }

    /** The model calls of the session that {@code answers-from} names. Blocks. */
    public List<ModelCall> recordedAnswers() {
        return path(Setting.ANSWERS_FROM)
                .map(earlier -> Session.read(earlier).snapshot().modelCalls())
                .orElse(List.of());
    }

    /** Gives a new session the model's answers, proposals, decisions and generators that this file names. Blocks. */
    public TakeOver prepare(Session session) {
        return prepare(session, read -> {});
    }

    /** The same, with the recordings to learn from. Each is told of once it has been read. */
    public TakeOver prepare(Session session, Consumer<Recording> read) {
        List<Recording> recordings = texts(Setting.LEARN).stream()
                .map(file -> Recordings.read(Path.of(file), session.api()))
                .toList();
        recordings.forEach(read);
        List<Command.Configure> generators = path(Setting.GENERATORS)
                .map(file -> GeneratorFile.read(file, session.api()))
                .orElse(List.of());
        TakeOver decisions = TakeOver.of(
                path(Setting.DECISIONS).map(Decisions::read).orElse(new Decisions(List.of())), session.api());
        List<Command.Propose> proposals =
                path(Setting.PROPOSALS).map(file -> ProposalsFile.read(file, session.api())).stream()
                        .toList();
        Futures.await(session.reuse(recordedAnswers()));
        List<Command> commands = Stream.of(generators, proposals, decisions.commands())
                .<Command>flatMap(List::stream)
                .toList();
        if (!commands.isEmpty()) {
            Futures.await(session.handleAll(commands));
        }
        if (!recordings.isEmpty()) {
            Futures.await(session.handleAll(
                    recordings.stream().<Command>map(Command.Learn::new).toList()));
        }
        return decisions;
    }

    private Optional<Path> path(Setting setting) {
        return text(setting).map(Path::of);
    }

    public void write(Path file) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
        ObjectNode root = Json.object();
        values.texts().forEach((setting, texts) -> {
            List<JsonNode> items = texts.stream()
                    .map(text -> isPath(setting, text) ? relative(folder, text) : text)
                    .map(ProjectFile::scalar)
                    .toList();
            root.set(setting.key(), setting.kind().repeats() ? Json.array().addAll(items) : items.get(0));
        });
        WholeFile.write(file, out -> out.write(Yaml.text(root)));
    }

    private static JsonNode scalar(String text) {
        return text.matches("true|false|-?[1-9]\\d*|0") ? Json.parse(text) : TextNode.valueOf(text);
    }

    private static String relative(Path folder, String text) {
        Path path = Path.of(text).toAbsolutePath().normalize();
        return Objects.equals(path.getRoot(), folder.getRoot())
                ? folder.relativize(path).toString().replace(File.separatorChar, '/')
                : path.toString();
    }
}
