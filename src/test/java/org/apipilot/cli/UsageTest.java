package org.apipilot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apipilot.demo.DemoServer;
import org.apipilot.session.Setting;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class UsageTest {
    @TempDir
    Path home;

    @AutoClose
    private final ClosedPort closed = new ClosedPort();

    private Outcome apipilot(Object... args) {
        return Outcome.of(home, args);
    }

    @Test
    void whatCannotRunGivesOneLineAndLeavesNoSession() throws IOException {
        Path spec = Files.writeString(home.resolve("demo.yaml"), DemoServer.document());
        Path session = home.resolve("s.apipilot");
        List<Object> flags = List.of("--url", closed.url(), "--llm", "off", "--session", session);

        apipilot("run", home.resolve("missing.yaml"), flags).assertRefused("no such file");
        apipilot("run", Files.writeString(home.resolve("other.yaml"), "a: b"), flags)
                .assertRefused("OpenAPI");
        apipilot("run", spec, flags).assertRefused("cannot reach " + closed.url());
        apipilot("run", spec, "--llm", "off").assertRefused("--url is needed");
        apipilot("run", "--resume").assertRefused("--resume needs --session");
        apipilot("run", "--demo", "--llm", "off", "--session", spec).assertRefused("add --resume");
        apipilot("run", "--demo", "--llm", "off", "--faults", "gremlins").assertRefused("faults takes one of");
        apipilot("run", "--demo", "--llm", "off", "--max-time", "soon").assertRefused("max-time takes a time");
        apipilot("run", "--fail-on", "valid_refused", "invalid_accepted", home.resolve("late.yaml"), flags)
                .assertRefused("late.yaml");
        apipilot("export", spec, "--format", "pdf").assertRefused("format takes one of html");
        apipilot("replay", spec).assertRefused("not an APIPilot session");
        apipilot("rnu").assertRefused("neither a command nor a session file");

        assertThat(session).doesNotExist();
        assertThat(spec).hasContent(DemoServer.document());
    }

    @Test
    void aWordBeforeACommandNeverStartsIt() {
        assertThat(apipilot("help", "run").out()).startsWith("Usage: apipilot run");
        apipilot("hlep", "run", "--demo", Outcome.NO_MODELS).assertRefused("the command must come first");
    }

    @Test
    void theRestOfAnUnquotedHeaderIsNotEchoed() {
        Outcome outcome = apipilot("run", "api.yaml", "-H", "Authorization:", "Bearer", "s3cret");

        outcome.assertRefused("quote any value");
        assertThat(outcome.err()).doesNotContain("s3cret");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void withNoDisplayItPointsToTheDemo() {
        apipilot().assertRefused("./apipilot run --demo");
    }

    @Test
    void helpCompletionAndTheManualKnowEveryFlag() throws IOException {
        List<String> flags = Stream.of(Setting.values())
                .filter(setting -> setting != Setting.SPEC)
                .map(setting -> "--" + setting.key())
                .toList();

        assertThat(apipilot("run", "--help").out()).contains(flags).contains("Examples:");
        assertThat(apipilot("completion").out()).contains(flags).contains("complete -F");
        assertThat(Files.readString(Path.of("docs/command-line.md"))).contains(flags);
        assertThat(apipilot("--version").out()).startsWith("APIPilot Workbench ");
    }

    @Test
    void foreignTextCannotDriveTheTerminalAndNoColorIsObeyed() {
        Function<Map<String, String>, String> printed = environment -> {
            StringWriter out = new StringWriter();
            new Terminal(new PrintWriter(out), new PrintWriter(out), true, environment)
                    .print(Terminal.Style.RED, "a\033[2J\r\nb\u009b\007");
            return out.toString().strip();
        };

        assertThat(printed.apply(Map.of())).isEqualTo("\033[31ma[2J b\033[0m");
        assertThat(printed.apply(Map.of("NO_COLOR", "1"))).isEqualTo("a[2J b");
    }
}
