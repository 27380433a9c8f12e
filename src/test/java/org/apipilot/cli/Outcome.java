package org.apipilot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a command printed, and how it ended. */
record Outcome(int status, String out, String err) {
    static final List<String> NO_MODELS = List.of("--llm", "off", "--ablate", "embeddings");

    /** Runs in this process, with all of the user's folders below the given one. A list stands for its items. */
    static Outcome of(Path home, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                new PrintWriter(out), new PrintWriter(err), false, Map.of("APIPILOT_HOME", home.toString()));
        int status = Main.run(terminal, arguments(args));
        return new Outcome(status, out.toString(), err.toString());
    }

    static String[] arguments(Object... args) {
        return Stream.of(args)
                .flatMap(arg -> arg instanceof List<?> items ? items.stream() : Stream.of(arg))
                .map(Object::toString)
                .toArray(String[]::new);
    }

    void assertRefused(String cause) {
        assertThat(err.lines())
                .singleElement()
                .asString()
                .startsWith("apipilot: ")
                .contains(cause);
        assertThat(out).isEmpty();
        assertThat(status).isEqualTo(2);
    }
}
