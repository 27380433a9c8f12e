package org.apipilot.suite;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.report.Flow;
import org.apipilot.report.Flow.Step;
import org.apipilot.report.Wire;
import org.apipilot.traffic.Alias;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;

/** One request as a chain of REST Assured calls: the recorded one, with variables where values flow. */
final class RequestCode {
    private static final Pattern PATH_PART = Pattern.compile("\\{([^{}]+)}|[^{]+|\\{");
    private static final Pattern PLAIN_PATH = Pattern.compile("(/([\\w.~-]|\\{[\\w.-]+})+)+/?|/");
    private static final Set<String> METHODS = Set.of("GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS");
    private static final Set<String> USUAL_ACCEPT = Set.of("*/*", "application/json, */*;q=0.1");

    private final Step step;
    private final Transfer sent;
    private final MethodBody method;
    private final Project project;
    private final List<String> calls = new ArrayList<>();

    private RequestCode(Step step, MethodBody method, Project project) {
        this.step = step;
        this.method = method;
        this.project = project;
        sent = step.recorded().transfer();
    }

    static List<String> of(Step step, MethodBody method, Project project) {
        return new RequestCode(step, method, project).chain();
    }

    private List<String> chain() {
        if (sent.header("Content-Type").orElse("").contains("event-stream")) {
            throw new Flow.Inexpressible("its answer is a stream without end");
        }
        Call call = step.call();
        calls.add(call.anonymous() ? "anonymous()" : call.otherUser() ? "otherUser()" : "api()");
        List<String> target = plainTarget().orElse(null);
        boolean encoded = target == null;
        if (target == null) {
            calls.add("urlEncodingEnabled(false)");
            target = List.of(encodedTarget());
        }
        List<Input> credentials = Wire.credentials(sent);
        headers(credentials);
        pairs(Wire.query(sent), Input.Location.QUERY, credentials, "queryParam", encoded);
        // The others came with a CSRF token or a login.
        pairs(
                Wire.cookies(sent).stream()
                        .filter(cookie -> !call.value(new Input(Input.Location.COOKIE, cookie.name()))
                                .isMissingNode())
                        .toList(),
                Input.Location.COOKIE,
                credentials,
                "cookie",
                true);
        if (call.hasBody()) {
            calls.addAll(new BodyCode(step, method, project).calls());
        }
        calls.add(
                METHODS.contains(sent.method())
                        ? Java.call(sent.method().toLowerCase(Locale.ROOT), target)
                        : Java.call(
                                "request",
                                Stream.concat(Stream.of(Java.literal(sent.method())), target.stream())
                                        .toList()));
        return calls;
    }

    private void headers(List<Input> credentials) {
        for (Header header : sent.requestHeaders()) {
            Input input = new Input(Input.Location.HEADER, header.name());
            String name = header.name().toLowerCase(Locale.ROOT);
            if (project.isCsrfToken(step, header)) {
                calls.add(Java.call(
                        "spec", Java.call("csrf", Java.literal(header.name()), Java.literal(project.csrfSource()))));
            } else if (step.idempotencyKey()
                    .filter(key -> key.name().equalsIgnoreCase(name))
                    .isPresent()) {
                calls.add(Java.call(
                        "header", Java.literal(header.name()), Java.call("fresh", Java.literal(header.value()))));
            } else if (name.equals("accept")) {
                if (!USUAL_ACCEPT.contains(header.value())) {
                    calls.add(Java.call("accept", Java.literal(header.value())));
                }
            } else if (!credentials.contains(input) && !name.equals("content-type") && !name.equals("cookie")) {
                calls.add(Java.call("header", Java.literal(header.name()), method.sent(step, input, header.value())));
            }
        }
    }

    private void pairs(
            List<Header> pairs, Input.Location location, List<Input> credentials, String call, boolean encoded) {
        Set<Input> seen = new HashSet<>();
        for (Header pair : pairs) {
            Input input = new Input(location, Wire.decode(pair.name()));
            if (credentials.contains(new Input(location, pair.name()))
                    || (Alias.in(pair.value()) && !step.sources().containsKey(input))) {
                continue;
            }
            String text = Wire.decode(pair.value());
            String value = seen.add(input) ? method.sent(step, input, text) : method.text(step, text);
            calls.add(
                    !encoded
                            ? Java.call(call, Java.literal(input.name()), value)
                            : Java.call(
                                    call,
                                    Java.literal(pair.name()),
                                    value.equals(Java.literal(text))
                                            ? Java.literal(pair.value())
                                            : Java.call("encode", value)));
        }
    }

    /** The path's template and its values, if REST Assured would fill it in as the run did. */
    private Optional<List<String>> plainTarget() {
        String template = step.template();
        List<Input> variables = variables(template);
        String filled = PATH_PART
                .matcher(template)
                .replaceAll(part -> Matcher.quoteReplacement(
                        part.group(1) == null
                                ? part.group()
                                : Wire.encode(Json.text(step.recorded().call().value(Input.path(part.group(1)))))));
        boolean plain = PLAIN_PATH.matcher(template).matches()
                && Set.copyOf(variables).size() == variables.size()
                && Wire.decode(recordedPath()).equals(Wire.decode(project.basePath() + filled))
                && !filled.contains("%2F")
                && !filled.contains("%7B")
                && step.call().value(Call.LINK).isMissingNode();
        return plain
                ? Optional.of(Stream.concat(
                                Stream.of(Java.literal(template)),
                                variables.stream()
                                        .map(input -> method.sent(
                                                step,
                                                input,
                                                Json.text(step.call().value(input)))))
                        .toList())
                : Optional.empty();
    }

    /** The path as it was on the wire, for styles, slashes and base paths that REST Assured knows nothing of. */
    private String encodedTarget() {
        if (step.sources().get(Call.LINK) instanceof Flow.Answer link) {
            return Java.call("location", method.answer(link.step()));
        }
        String template = step.template().split("[?#]", 2)[0].replaceAll("/\\*+$", "");
        boolean below = recordedPath().startsWith(project.basePath() + "/");
        String path = below ? recordedPath().substring(project.basePath().length()) : recordedPath();
        List<Input> variables = variables(template);
        Matcher places = Stream.of("([^/]*)", "(.*?)")
                .flatMap(variable -> Stream.of("", ".*?")
                        .map(prefix -> prefix
                                + PATH_PART
                                        .matcher(template)
                                        .results()
                                        .map(part -> part.group(1) != null
                                                ? variable
                                                : part.group().matches("[!-~]*") ? Pattern.quote(part.group()) : ".*?")
                                        .collect(Collectors.joining())))
                .flatMap(pattern -> Stream.of(pattern, pattern + "(?:/.*)"))
                .map(pattern -> Pattern.compile(pattern).matcher(path))
                .filter(Matcher::matches)
                .findFirst()
                .orElseThrow(() -> new Flow.Inexpressible("its path does not follow its template"));
        List<String> pieces = new ArrayList<>(below ? List.of() : List.of("origin()"));
        int done = 0;
        for (int i = 0; i < variables.size(); i++) {
            Input input = variables.get(i);
            JsonNode before = step.recorded().call().value(input);
            JsonNode now = step.call().value(input);
            if (!step.sources().containsKey(input) && before.equals(now)) {
                continue;
            }
            String whole = Wire.encode(Json.text(before.isArray() ? before.path(0) : before))
                    .replace("*", "%2A")
                    .replace("%7E", "~");
            String place = places.group(i + 1);
            String segments = whole.replace("%2F", "/");
            String spelt = place.contains(whole)
                    ? whole
                    : place.contains(segments) ? segments : segments.substring(segments.lastIndexOf('/') + 1);
            int at = place.lastIndexOf(spelt);
            if (at < 0) {
                throw new Flow.Inexpressible("one of its path parameters has an unusual style");
            }
            pieces.add(Java.literal(path.substring(done, places.start(i + 1) + at)));
            String value = method.sent(step, input, Json.text(now.isArray() ? now.path(0) : now));
            pieces.add(
                    spelt.equals(whole)
                            ? Java.call("encode", value)
                            : spelt.equals(segments)
                                    ? Java.call("encodeSegments", value)
                                    : Java.call("encode", Java.call("lastSegment", value)));
            done = places.start(i + 1) + at + spelt.length();
        }
        if (done < path.length()) {
            pieces.add(Java.literal(path.substring(done)));
        }
        return String.join(" + ", pieces);
    }

    private static List<Input> variables(String template) {
        return PATH_PART
                .matcher(template)
                .results()
                .filter(part -> part.group(1) != null)
                .map(part -> Input.path(part.group(1)))
                .toList();
    }

    private String recordedPath() {
        return sent.url().split("\\?", 2)[0].replaceFirst("^\\w+://[^/]*", "");
    }
}
