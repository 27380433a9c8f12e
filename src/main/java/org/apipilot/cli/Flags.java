package org.apipilot.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.stream.Stream;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.http.Credentials;
import org.apipilot.llm.OllamaAddress;
import org.apipilot.session.Access;
import org.apipilot.session.ProjectFile;
import org.apipilot.session.Setting;
import org.apipilot.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that stand for {@link Setting}s, laid over the project file. */
final class Flags {
    private final Terminal terminal;
    private final Map<Setting, OptionSpec> options = new EnumMap<>(Setting.class);

    private final OptionSpec headers = OptionSpec.builder("-H", "--header")
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("'Name: value'")
            .description("A header for every request. It is treated as a secret.")
            .build();
    private final OptionSpec config = OptionSpec.builder("--config")
            .type(Path.class)
            .paramLabel("FILE")
            .description("A project file of settings, which flags override.")
            .build();

    Flags(Terminal terminal, Collection<Setting> settings) {
        this.terminal = terminal;
        settings.forEach(setting -> options.put(setting, option(setting)));
    }

    CommandLine addTo(Object command) {
        CommandSpec spec =
                CommandSpec.forAnnotatedObject(command).addOption(config).addOption(headers);
        options.values().forEach(spec::addOption);
        return new CommandLine(spec);
    }

    private static OptionSpec option(Setting setting) {
        OptionSpec.Builder option = OptionSpec.builder("--" + setting.key())
                .description(setting.description() + (setting.kind().repeats() ? " Repeatable." : ""));
        if (setting.kind() == Setting.Kind.SWITCH) {
            return option.type(Boolean.class).arity("0").build();
        }
        option.paramLabel(setting.label());
        if (setting == Setting.FAIL_ON) {
            option.parameterConsumer(Flags::takeChecks).paramLabel("CHECK...");
        }
        if (setting.kind().repeats()) {
            return option.type(List.class).auxiliaryTypes(String.class).build();
        }
        return option.type(setting.kind() == Setting.Kind.FILE ? Path.class : String.class)
                .build();
    }

    /** Takes checks only while they are checks, so that the document may follow them. */
    @SuppressWarnings("JdkObsolete") // The library's own type.
    private static void takeChecks(Stack<String> remaining, ArgSpec option, CommandSpec command) {
        if (remaining.isEmpty()) {
            throw new CommandLine.ParameterException(command.commandLine(), "--fail-on takes at least one check");
        }
        List<String> checks = new ArrayList<>(texts(option));
        do {
            checks.add(remaining.pop());
        } while (!remaining.isEmpty()
                && Stream.of(Check.values())
                        .map(Words::label)
                        .anyMatch(remaining.peek().replace('-', '_')::equals));
        option.setValue(checks);
    }

    private static List<String> texts(ArgSpec option) {
        Object value = option.getValue();
        return value == null
                ? List.of()
                : value instanceof List<?> values
                        ? values.stream().map(String::valueOf).toList()
                        : List.of(value.toString());
    }

    /** For a command that is given a session or the demo: only a project file that is named counts. */
    ProjectFile project() {
        ProjectFile project = texts(config).stream()
                .findFirst()
                .map(Path::of)
                .map(ProjectFile::read)
                .orElse(ProjectFile.EMPTY);
        return overlay(project);
    }

    /** With no document named, the project file in the working folder says which. */
    ProjectFile project(@Nullable String spec) {
        Path usual = Path.of(ProjectFile.NAME);
        ProjectFile project = spec != null
                ? project().with(Setting.SPEC, List.of(spec))
                : texts(config).isEmpty() && Files.exists(usual) ? overlay(ProjectFile.read(usual)) : project();
        if (project.text(Setting.SPEC).isEmpty()) {
            throw new UserError("name an OpenAPI document, as a file or a URL, or set 'spec' in " + ProjectFile.NAME);
        }
        return project;
    }

    private ProjectFile overlay(ProjectFile base) {
        ProjectFile project = base;
        for (Map.Entry<Setting, OptionSpec> option : options.entrySet()) {
            List<String> given = texts(option.getValue());
            // One more exclusion must not let through what the file keeps out.
            List<String> kept = option.getKey() == Setting.EXCLUDE ? base.texts(Setting.EXCLUDE) : List.of();
            project = given.isEmpty()
                    ? project
                    : project.with(
                            option.getKey(),
                            Stream.concat(kept.stream(), given.stream()).toList());
        }
        return project;
    }

    /** The settings of a new session. */
    Settings settings(ProjectFile project) {
        return project.applyTo(Settings.of("", "").with(OllamaAddress.defaults(terminal.environment())));
    }

    Access access(ProjectFile project) {
        Credentials credentials =
                Credentials.of(texts(headers), project.authFile().orElse(null), terminal.environment());
        return new Access(
                credentials, project.otherUser(terminal.environment()), project.connection(), project.referenceRoots());
    }
}
