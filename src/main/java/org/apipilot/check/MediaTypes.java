package org.apipilot.check;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.api.Media;

/** Matches a Content-Type against the documented ones. */
final class MediaTypes {
    private MediaTypes() {}

    /** The type without its parameters, in lower case. */
    static String bare(String mediaType) {
        int end = mediaType.indexOf(';');
        return (end < 0 ? mediaType : mediaType.substring(0, end)).strip().toLowerCase(Locale.ROOT);
    }

    /** The closest documented media: the same type, else the same syntax (JSON, XML, YAML), else a wildcard. */
    static Optional<Media> match(List<Media> documented, String actual) {
        String type = bare(actual);
        return first(documented, type::equals)
                .or(() -> first(documented, other -> syntax(other).equals(syntax(type))))
                .or(() -> first(documented, other -> other.endsWith("/*") && type.startsWith(other.replace("*", ""))))
                .or(() -> first(documented, "*/*"::equals));
    }

    private static Optional<Media> first(List<Media> documented, Predicate<String> test) {
        return documented.stream()
                .filter(media -> test.test(bare(media.type())))
                .findFirst();
    }

    private static String syntax(String type) {
        return Stream.of("json", "xml", "yaml")
                .filter(name -> type.endsWith("/" + name) || type.endsWith("+" + name) || type.endsWith("/x-" + name))
                .findFirst()
                .orElse(type);
    }
}
