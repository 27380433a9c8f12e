package org.apipilot.check;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.api.Operation;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;

/** An answer does not show the server's call stack. */
final class StackTraceCheck implements ExchangeCheck {
    private static final int MAX_LENGTH = 50_000;

    /** One frame as each runtime prints it. */
    private static final Map<String, Pattern> FRAMES = Map.of(
            "JVM",
                    Pattern.compile(
                            "[\\w$]\\.[\\w$<>]{1,80}\\([\\w$]{1,80}\\.(java|kt|scala|groovy):\\d+\\)|\"fileName\" ?: ?\"\\w{1,80}\\.java\""),
            "Python", Pattern.compile("File (\\\\?\"|&quot;)[^\"\\n]{1,200}\\.py(\\\\?\"|&quot;), line \\d+"),
            "JavaScript", Pattern.compile("at [^\\n]{0,200}?\\.[cm]?[jt]s:\\d+:\\d+"),
            ".NET", Pattern.compile("\\.cs:line \\d+|at (System|Microsoft)\\.[\\w.`<>]{1,200}\\("),
            "PHP", Pattern.compile("#\\d+ \\S{1,200}\\.php\\(\\d+\\)"),
            "Go", Pattern.compile("\\.go:\\d+ \\+0x|goroutine \\d+ \\[running]"),
            "Ruby", Pattern.compile("\\.rb:\\d+:in "));

    private static final Set<String> DEBUG_MEMBERS =
            Set.of("stack", "trace", "stack trace", "stacktrace", "traceback", "backtrace", "debug");

    @Override
    public List<Fault> inspect(Operation operation, Exchange exchange) {
        String text = exchange.status() >= 400
                ? exchange.transfer().responseBody().text()
                : undocumentedDebugging(operation, exchange);
        String head = text.substring(0, Math.min(text.length(), MAX_LENGTH));
        return FRAMES.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(runtime -> runtime.getValue().matcher(head).find()
                        && !runtime.getValue()
                                .matcher(exchange.call().body().toString())
                                .find())
                .limit(1)
                .map(runtime -> Fault.of(
                        Check.STACK_TRACE,
                        exchange,
                        "",
                        "The answer shows " + Words.withArticle(runtime.getKey()) + " stack trace."))
                .toList();
    }

    /** A successful answer may hold a trace on purpose, as a failed job's record does. The document then says so. */
    private static String undocumentedDebugging(Operation operation, Exchange exchange) {
        Set<String> documented = StatusCheck.describingBody(operation, exchange).stream()
                .flatMap(response -> response.content().stream())
                .flatMap(media -> media.schema().properties().keySet().stream())
                .collect(Collectors.toSet());
        return exchange.json().properties().stream()
                .filter(member ->
                        !documented.contains(member.getKey()) && DEBUG_MEMBERS.contains(Words.key(member.getKey())))
                .map(member -> member.getValue().toString())
                .collect(Collectors.joining("\n"));
    }
}
