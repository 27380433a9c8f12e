package org.apipilot.report;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.common.Bytes;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;

/** Takes a recorded request apart again. */
public final class Wire {
    private Wire() {}

    public static boolean isForm(String mediaType) {
        return mediaType.toLowerCase(Locale.ROOT).startsWith("application/x-www-form-urlencoded");
    }

    /** The query's names and values, still percent-encoded. */
    public static List<Header> query(Transfer transfer) {
        int mark = transfer.url().indexOf('?');
        return mark < 0 ? List.of() : pairs(transfer.url().substring(mark + 1), "&");
    }

    public static List<Header> cookies(Transfer transfer) {
        return pairs(Header.first(transfer.requestHeaders(), "Cookie").orElse(""), ";\\s*");
    }

    public static List<Header> pairs(String text, String separator) {
        return Stream.of(text.split(separator))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .map(pair -> new Header(pair[0], pair.length > 1 ? pair[1] : ""))
                .toList();
    }

    /** Where the request carried a credential, which is masked in the record. */
    public static List<Input> credentials(Transfer transfer) {
        List<Header> headers = transfer.requestHeaders().stream()
                .filter(header -> !header.name().equalsIgnoreCase("Cookie"))
                .toList();
        return Stream.of(
                        masked(Input.Location.HEADER, headers),
                        masked(Input.Location.QUERY, query(transfer)),
                        masked(Input.Location.COOKIE, cookies(transfer)))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    private static Stream<Input> masked(Input.Location location, List<Header> pairs) {
        return pairs.stream()
                .filter(pair -> pair.value().endsWith(Transfer.MASK))
                .map(pair -> new Input(location, pair.name()));
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    public static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    /** Empty if the bytes are not UTF-8. */
    public static Optional<String> text(Bytes body) {
        return Optional.of(body.text()).filter(text -> Bytes.of(text).equals(body));
    }
}
