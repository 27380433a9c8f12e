package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Parameter;
import org.apipilot.api.ResourceNames;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Header;

/** Turns calls into requests below one base URL. */
final class Requests {
    private static final Pattern VARIABLE = Pattern.compile("\\{([^{}]+)}");
    private static final Pattern DOT_SEGMENT =
            Pattern.compile("(?i)(^|/|\\\\|%2F|%5C)(\\.|%2E){1,2}($|/|\\\\|;|%2F|%5C)");
    private static final Pattern ONLY_SLASHES = Pattern.compile("/*");
    private static final Pattern MEDIA_RANGE = Pattern.compile("[\\w.+-]+/[\\w.+*-]+(\\s*;\\s*[\\w-]+=[\\w.-]+)*");
    private static final Pattern PLAIN_COOKIE = Pattern.compile("[!-~&&[^\",;\\\\]]*");
    private static final Set<String> FRAMING_HEADERS =
            Set.of("host", "content-length", "transfer-encoding", "connection", "upgrade");

    private final HttpUrl base;
    private final String basePath;
    private final Map<String, String> accepts = new ConcurrentHashMap<>();

    Requests(HttpUrl base) {
        this.base = base;
        this.basePath = base.encodedPath().replaceAll("/+$", "");
    }

    /** @throws Unsendable if HTTP cannot carry the call */
    Outgoing build(Operation operation, Call call) {
        JsonNode link = operation.method().equals("GET") ? call.value(Call.LINK) : Json.missing();
        // Some documents tell operations on one path apart by a query or a fragment.
        String[] target =
                expand(operation, call, link.isTextual()).split("#", 2)[0].split("\\?", 2);
        // OkHttp drops tabs and line breaks from a path, which could leave a dot segment.
        if (DOT_SEGMENT.matcher(target[0]).find() || target[0].chars().anyMatch(c -> c < ' ')) {
            throw new Unsendable("a path with a . or .. segment or a control character would reach another route");
        }
        List<String> query = new ArrayList<>();
        if (base.encodedQuery() != null) {
            query.add(base.encodedQuery());
        }
        if (target.length == 2) {
            query.add(target[1]);
        }
        List<Header> headers = new ArrayList<>();
        headers.add(new Header("Accept", accepts.computeIfAbsent(operation.name(), name -> accept(operation))));
        List<String> cookies = new ArrayList<>();
        call.parameters().forEach((input, value) -> {
            switch (input.location()) {
                case QUERY -> query.addAll(pairs(operation, input, value, Urls::encode));
                case COOKIE ->
                    cookies.addAll(pairs(
                            operation,
                            input,
                            value,
                            text -> PLAIN_COOKIE.matcher(text).matches() ? text : Urls.encode(text)));
                case HEADER ->
                    headers.add(header(input.name(), single(operation, input, value, UnaryOperator.identity())));
                default -> {}
            }
        });
        if (!cookies.isEmpty()) {
            headers.add(header("Cookie", String.join("; ", cookies)));
        }
        Payload payload = Payload.NONE;
        if (call.hasBody()) {
            if (operation.method().equals("GET") || operation.method().equals("HEAD")) {
                throw new Unsendable(Words.withArticle(operation.method()) + " cannot carry a body");
            }
            payload = payload(operation, call);
            headers.add(header("Content-Type", payload.contentType()));
        }
        HttpUrl url = base.newBuilder()
                .encodedPath(operation.delivery().below(basePath) + target[0])
                .encodedQuery(query.isEmpty() ? null : String.join("&", query))
                .fragment(null)
                .build();
        return new Outgoing(
                operation.method(), link.isTextual() ? linked(url, link.asText()) : url, headers, payload.content());
    }

    private HttpUrl linked(HttpUrl from, String link) {
        HttpUrl url = from.resolve(link);
        if (url == null || !Urls.sameOrigin(url, base)) {
            throw new Unsendable("the link leads to another origin");
        }
        return url;
    }

    /** A key that no request has had, in this run or another; none if the operation takes no key. */
    static List<Grant> idempotencyKey(Operation operation) {
        Parameter key = operation.delivery().idempotencyKey();
        if (key == null) {
            return List.of();
        }
        String uuid = UUID.randomUUID().toString();
        int length = Math.min(
                key.schema().get("maxLength").asInt(Integer.MAX_VALUE),
                Math.max(uuid.length(), key.schema().get("minLength").asInt()));
        String value = length == uuid.length()
                ? uuid
                : uuid.replace("-", "").repeat(length / 32 + 1).substring(0, length);
        return List.of(new Grant(Input.Location.HEADER, key.input().name(), value, false));
    }

    private static Payload payload(Operation operation, Call call) {
        try {
            return Payload.of(operation, call);
        } catch (IllegalArgumentException e) {
            throw new Unsendable("a file in the body is not valid base64");
        }
    }

    /** @param linked whether a link replaces the path, which then needs no values */
    private static String expand(Operation operation, Call call, boolean linked) {
        StringBuilder path = new StringBuilder();
        boolean rest = call.value(Input.path(Parameter.REST)).isValueNode();
        Matcher variable = VARIABLE.matcher(
                rest ? operation.path().replace("/" + Parameter.REST, "/{" + Parameter.REST + "}") : operation.path());
        while (variable.find()) {
            variable.appendReplacement(path, "");
            Input input = Input.path(variable.group(1));
            JsonNode value = call.value(input);
            if (value.isMissingNode() || value.isNull()) {
                if (!linked) {
                    throw new Unsendable(input + " has no value");
                }
                value = TextNode.valueOf("-");
            }
            if (ONLY_SLASHES
                    .matcher(Styles.single("", value, "simple", false, UnaryOperator.identity()))
                    .matches()) {
                throw new Unsendable(input + " is empty, which would reach another route");
            }
            if (value.isTextual()) {
                value = TextNode.valueOf(ResourceNames.rest(Urls.decode(path.toString()), value.asText()));
            }
            boolean spans = operation
                    .parameter(input)
                    .filter(one -> one.style().equals(Parameter.SEGMENTS))
                    .isPresent();
            path.append(single(
                    operation, input, value, spans ? text -> Urls.encode(text).replace("%2F", "/") : Urls::encode));
        }
        return variable.appendTail(path).toString();
    }

    private static String single(Operation operation, Input input, JsonNode value, UnaryOperator<String> escape) {
        Parameter parameter = operation.parameter(input).orElse(null);
        return parameter == null
                ? Styles.single(input.name(), value, "simple", false, escape)
                : Styles.single(
                        input.name(), content(parameter, value), parameter.style(), parameter.explode(), escape);
    }

    private static List<String> pairs(Operation operation, Input input, JsonNode value, UnaryOperator<String> escape) {
        Parameter parameter = operation.parameter(input).orElse(null);
        return parameter == null
                ? Styles.pairs(input.name(), value, "form", true, escape)
                : Styles.pairs(input.name(), content(parameter, value), parameter.style(), parameter.explode(), escape);
    }

    private static JsonNode content(Parameter parameter, JsonNode value) {
        if (parameter.mediaType().isEmpty()) {
            return value;
        }
        return TextNode.valueOf(Media.isJson(parameter.mediaType()) ? Payload.json(value) : Styles.text(value));
    }

    private static Header header(String name, String value) {
        if (!Outgoing.isHeaderName(name) || FRAMING_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
            throw new Unsendable("a call cannot set a header named '" + name + "'");
        }
        if (!Outgoing.isHeaderValue(value)) {
            throw new Unsendable("the header " + name + " cannot hold a control character");
        }
        return new Header(name, value.strip());
    }

    /** The documented types, JSON preferred, and anything else as a last resort so that no 406 hides the operation. */
    private static String accept(Operation operation) {
        List<String> types = operation.responses().stream()
                .filter(response -> response.success() || response.status().equals("default"))
                .flatMap(response -> response.content().stream())
                .map(Media::type)
                .filter(type -> MEDIA_RANGE.matcher(type).matches() && Outgoing.isHeaderValue(type))
                .distinct()
                .toList();
        List<String> json = types.stream().filter(Media::isJson).toList();
        return types.isEmpty() ? "*/*" : String.join(", ", json.isEmpty() ? types : json) + ", */*;q=0.1";
    }
}
