package org.apipilot.http;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.apipilot.api.Media;
import org.apipilot.common.Bytes;
import org.apipilot.traffic.Header;

/** A request ready for the wire. */
record Outgoing(String method, HttpUrl url, List<Header> headers, Bytes body) {
    private static final Pattern TOKEN = Pattern.compile("[!#$%&'*+.^_`|~0-9A-Za-z-]+");

    static boolean isHeaderName(String name) {
        return TOKEN.matcher(name).matches();
    }

    static boolean isHeaderValue(String value) {
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if ((c < ' ' && c != '\t') || c == 0x7F) {
                return false;
            }
        }
        return true;
    }

    boolean reads() {
        return method.equals("GET") || method.equals("HEAD") || method.equals("OPTIONS");
    }

    Outgoing to(HttpUrl target) {
        return new Outgoing(method, target, headers, body);
    }

    /** With the grants added, each replacing whatever was generated under its name. */
    Outgoing with(List<Grant> grants, Function<Grant, String> value) {
        if (grants.isEmpty()) {
            return this;
        }
        HttpUrl target = url;
        List<Header> lines = new ArrayList<>(headers);
        for (Grant grant : grants) {
            switch (grant.location()) {
                case QUERY ->
                    target = target.newBuilder()
                            .removeAllQueryParameters(grant.name())
                            .addEncodedQueryParameter(
                                    Urls.encode(grant.name()),
                                    Urls.encode(value.apply(grant)).replace("%2A", "*"))
                            .build();
                case COOKIE -> {
                    Stream<String> others = Header.first(lines, "Cookie").stream()
                            .flatMap(line -> Arrays.stream(line.split("; ")))
                            .filter(pair -> !pair.startsWith(grant.name() + "="));
                    replace(
                            lines,
                            "Cookie",
                            Stream.concat(others, Stream.of(grant.name() + "=" + value.apply(grant)))
                                    .collect(Collectors.joining("; ")));
                }
                default -> {
                    // A fixed Content-Type must not mislabel a form or drop a multipart boundary.
                    if (!grant.name().equalsIgnoreCase("Content-Type")
                            || Header.first(lines, "Content-Type")
                                    .filter(Media::isJson)
                                    .isPresent()) {
                        replace(lines, grant.name(), value.apply(grant));
                    }
                }
            }
        }
        return new Outgoing(method, target, lines, body);
    }

    private static void replace(List<Header> lines, String name, String value) {
        lines.removeIf(line -> line.name().equalsIgnoreCase(name));
        lines.add(new Header(name, value));
    }
}
