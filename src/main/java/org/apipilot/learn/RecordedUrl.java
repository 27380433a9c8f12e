package org.apipilot.learn;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.traffic.Header;

/** A URL's decoded parts. Tools save URLs that no strict parser takes, such as <code>{{base}}/pets/:id</code>. */
record RecordedUrl(String origin, List<String> segments, List<Header> query) {
    private static final Pattern PARTS =
            Pattern.compile("(?s)(?:[a-zA-Z][\\w+.-]*://)?(?:[^/?#]*@)?([^/?#]*)([^?#]*)(?:\\?([^#]*))?.*");

    static RecordedUrl parse(String text) {
        Matcher parts = PARTS.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalStateException("every part of the pattern is optional");
        }
        return new RecordedUrl(
                parts.group(1),
                Stream.of(parts.group(2).split("/"))
                        .filter(segment -> !segment.isEmpty())
                        .map(segment -> decode(segment.replace("+", "%2B")))
                        .toList(),
                pairs(Objects.requireNonNullElse(parts.group(3), "")));
    }

    /** The pairs of a query or a form. */
    static List<Header> pairs(String encoded) {
        return Stream.of(encoded.split("&"))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .map(pair -> new Header(decode(pair[0]), pair.length == 2 ? decode(pair[1]) : ""))
                .toList();
    }

    static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }
}
