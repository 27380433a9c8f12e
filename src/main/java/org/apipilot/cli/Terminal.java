package org.apipilot.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.apipilot.report.Text;
import org.apipilot.session.Folders;

/**
 * Where a command runs.
 *
 * @param interactive whether a person is watching, so that a line can be redrawn
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive, Map<String, String> environment) {
    /** The colours in use, by their ANSI codes. */
    enum Style {
        PLAIN(0),
        BOLD(1),
        FAINT(2),
        RED(31),
        GREEN(32),
        YELLOW(33);

        private final int code;

        Style(int code) {
            this.code = code;
        }
    }

    private static final int USUAL_WIDTH = 80;

    @SuppressWarnings("SystemConsoleNull") // isTerminal covers the later versions.
    static Terminal system() {
        Console console = System.console();
        boolean windows = System.getProperty("os.name").startsWith("Windows");
        Charset charset = windows && console != null ? console.charset() : StandardCharsets.UTF_8;
        return new Terminal(
                new PrintWriter(new FileOutputStream(FileDescriptor.out), true, charset),
                new PrintWriter(new FileOutputStream(FileDescriptor.err), true, charset),
                console != null
                        && isTerminal(console)
                        && !"dumb".equals(System.getenv("TERM"))
                        && (!windows || System.getenv("WT_SESSION") != null),
                System.getenv());
    }

    /** From Java 22 on there is a console even when output is redirected, and a method that tells. */
    private static boolean isTerminal(Console console) {
        try {
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    boolean coloured() {
        return interactive && environment.getOrDefault("NO_COLOR", "").isEmpty();
    }

    int width() {
        String columns = environment.getOrDefault("COLUMNS", "");
        return columns.matches("[1-9]\\d{1,2}") ? Integer.parseInt(columns) : USUAL_WIDTH;
    }

    Folders folders() {
        return Folders.of(System.getProperty("os.name"), environment, Path.of(System.getProperty("user.home")));
    }

    /** Standard output for an export, which is passed on untouched unless a person is watching. */
    PrintWriter data() {
        return !interactive
                ? out
                : new PrintWriter(out) {
                    @Override
                    public void write(String text, int offset, int length) {
                        String printable = Text.printable(text.substring(offset, offset + length));
                        super.write(printable, 0, printable.length());
                    }

                    @Override
                    public void write(char[] text, int offset, int length) {
                        write(new String(text, offset, length));
                    }
                };
    }

    void print(String line) {
        print(Style.PLAIN, line);
    }

    void print(Style style, String line) {
        out.println(styled(style, line));
    }

    /** A line whose start stands out. */
    void print(Style style, String start, String rest) {
        out.println(styled(style, start) + oneLine(rest));
    }

    /** A line that is no part of the result. */
    void note(String line) {
        err.println(oneLine(line));
    }

    void error(String message) {
        err.println(styled(Style.RED, "apipilot: ") + oneLine(message));
    }

    private String styled(Style style, String text) {
        return coloured() && style != Style.PLAIN
                ? "\033[" + style.code + "m" + oneLine(text) + "\033[0m"
                : oneLine(text);
    }

    /** Text from a document or a server must not move the cursor, or pass for a line of ours. */
    private static String oneLine(String text) {
        return Text.printable(text.replaceAll("\\R|\t", " "));
    }
}
