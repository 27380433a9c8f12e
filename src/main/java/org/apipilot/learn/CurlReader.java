package org.apipilot.learn;

import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Media;
import org.apipilot.common.Json;
import org.apipilot.traffic.Header;

/** Reads curl lines, as typed or as a browser copies them. Other commands between them are passed over. */
final class CurlReader {
    private static final String SHORT_WITH_VALUE = "AbcCdDeEFHKmoPQrTuUwxXyYz";
    private static final Set<String> LONG_WITH_VALUE = Set.of(
            "request",
            "header",
            "data",
            "data-raw",
            "data-ascii",
            "data-binary",
            "data-urlencode",
            "json",
            "form",
            "form-string",
            "upload-file",
            "url",
            "url-query",
            "user",
            "cookie",
            "cookie-jar",
            "output",
            "user-agent",
            "referer",
            "max-time",
            "connect-timeout",
            "proxy",
            "proxy-user",
            "cacert",
            "capath",
            "cert",
            "cert-type",
            "key",
            "key-type",
            "pass",
            "resolve",
            "connect-to",
            "retry",
            "retry-delay",
            "retry-max-time",
            "write-out",
            "oauth2-bearer",
            "aws-sigv4",
            "max-redirs",
            "limit-rate",
            "range",
            "dump-header",
            "noproxy",
            "interface",
            "unix-socket",
            "config",
            "ciphers",
            "trace",
            "trace-ascii");

    private final Attachments files;
    private final List<Header> headers = new ArrayList<>();
    private final List<String> data = new ArrayList<>();
    private final List<Header> query = new ArrayList<>();
    private RecordedBody parts = RecordedBody.empty(RecordedBody.MULTIPART);
    private String method = "";
    private String usualMethod = "GET";
    private String usualType = RecordedBody.FORM;
    private String url = "";
    private String bodyFile = "";
    private boolean dataInQuery;

    private CurlReader(Attachments files) {
        this.files = files;
    }

    static List<RecordedRequest> read(String text, Attachments files) {
        return ShellWords.of(text).stream()
                .map(words -> words.stream()
                        .dropWhile(word -> !word.matches("(?i)(.*[/\\\\(])?curl(\\.exe)?"))
                        .toList())
                .filter(words -> words.size() > 1)
                .flatMap(words ->
                        new CurlReader(files).request(new ArrayDeque<>(words.subList(1, words.size()))).stream())
                .toList();
    }

    private Optional<RecordedRequest> request(Deque<String> words) {
        while (!words.isEmpty()) {
            String word = words.remove();
            if (word.startsWith("--")) {
                String name = word.substring(2);
                option(name, LONG_WITH_VALUE.contains(name) ? Objects.requireNonNullElse(words.poll(), "") : "");
            } else if (word.startsWith("-")) {
                shortOptions(word, words);
            } else if (url.isEmpty() || (!url.contains("/") && word.contains("/"))) {
                url = word;
            }
        }
        RecordedUrl target = RecordedUrl.parse(url);
        query.addAll(0, target.query());
        query.addAll(dataInQuery ? RecordedUrl.pairs(String.join("&", data)) : List.of());
        return Optional.of(new RecordedRequest(
                        !method.isEmpty() ? method : dataInQuery ? "GET" : usualMethod,
                        new RecordedUrl(target.origin(), target.segments(), query),
                        headers,
                        body(),
                        0,
                        "",
                        ""))
                .filter(request -> !url.isEmpty());
    }

    private void shortOptions(String word, Deque<String> rest) {
        for (int i = 1; i < word.length(); i++) {
            String name = word.substring(i, i + 1);
            if (SHORT_WITH_VALUE.contains(name)) {
                option(
                        name,
                        i + 1 < word.length() ? word.substring(i + 1) : Objects.requireNonNullElse(rest.poll(), ""));
                return;
            }
            option(name, "");
        }
    }

    private void option(String name, String value) {
        String[] pair = value.split(name.equals("H") || name.equals("header") ? ":" : "=", 2);
        switch (name) {
            case "X", "request" -> method = value.toUpperCase(Locale.ROOT);
            case "I", "head" -> usualMethod = "HEAD";
            case "G", "get" -> dataInQuery = true;
            case "url" -> url = value;
            case "url-query" -> query.add(new Header(pair[0], pair.length == 2 ? pair[1] : ""));
            case "H", "header" -> headers.add(new Header(pair[0].strip(), pair.length == 2 ? pair[1].strip() : ""));
            // These are noted only so that their values are recognised as credentials elsewhere.
            case "u", "user", "oauth2-bearer" ->
                headers.add(new Header("Authorization", value.substring(value.indexOf(':') + 1)));
            case "b", "cookie" -> headers.add(new Header("Cookie", value));
            case "d", "data", "data-ascii", "data-binary" -> data(value, true);
            case "data-raw" -> data(value, false);
            case "data-urlencode" ->
                data(
                        (pair.length == 2 ? pair[0] + "=" : "")
                                + URLEncoder.encode(pair[pair.length - 1], StandardCharsets.UTF_8),
                        false);
            case "json" -> {
                usualType = "application/json";
                data(value, true);
            }
            case "F", "form", "form-string" ->
                part(pair[0], pair.length == 2 ? pair[1] : "", !name.equals("form-string"));
            case "T", "upload-file" -> {
                usualMethod = "PUT";
                usualType = "";
                bodyFile = value;
            }
            default -> {}
        }
    }

    private void data(String value, boolean mayNameFile) {
        usualMethod = "POST";
        if (mayNameFile && value.startsWith("@")) {
            bodyFile = value.substring(1);
        } else {
            data.add(value);
        }
    }

    private void part(String name, String value, boolean special) {
        usualMethod = "POST";
        String[] pieces = special ? value.split(";\\s*(?=type=|filename=)") : new String[] {value};
        String content = special
                ? pieces[0].replaceFirst("(?s)^([@<]?)\"(.*)\"$", "$1$2").replace("\\\"", "\"")
                : value;
        String type = Stream.of(pieces)
                .skip(1)
                .filter(piece -> piece.startsWith("type="))
                .map(piece -> piece.substring("type=".length()))
                .findFirst()
                .orElse("");
        if (special && (content.startsWith("@") || content.startsWith("<"))) {
            parts = parts.withFile(name, content.substring(1), type, files);
        } else {
            parts = parts.with(
                    name,
                    Media.isJson(type) && Json.parse(content).isContainerNode()
                            ? Json.parse(content)
                            : TextNode.valueOf(content));
        }
    }

    private RecordedBody body() {
        String type = Header.first(headers, "Content-Type").orElse(usualType);
        if (!parts.value().isEmpty() || !parts.lack().isEmpty()) {
            return parts;
        }
        if (!bodyFile.isEmpty()) {
            return bodyFile.equals("-")
                    ? RecordedBody.lacking("its body comes from another command")
                    : RecordedBody.file(type, bodyFile, files);
        }
        return dataInQuery ? RecordedBody.NONE : RecordedBody.of(type, String.join("&", data), files);
    }
}
