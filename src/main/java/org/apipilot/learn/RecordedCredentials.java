package org.apipilot.learn;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.common.Json;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.SecretNames;

/** Tells the credentials in a recording, so that none is kept: by their names, their form, or their use as one elsewhere in it. */
final class RecordedCredentials {
    /** A shorter value, such as {@code admin}, is ordinary data too. */
    private static final int SHORTEST_TELLING = 8;

    private static final int MAX_REMEMBERED = 500;
    private static final Pattern JWT = Pattern.compile("eyJ[\\w-]{8,}\\.[\\w-]{8,}\\.");
    private static final Pattern NAMED_VALUE = Pattern.compile("([\\w-]{1,40})[\"']?\\s?[>:=]\\s?[\"']?[^\\s<\"']");

    private final Set<String> schemeNames = new HashSet<>();
    private final Set<String> values = new HashSet<>();

    RecordedCredentials(Api api, List<RecordedRequest> requests) {
        Stream.of(api.bundle().at("/components/securitySchemes"), api.bundle().path("securityDefinitions"))
                .flatMap(schemes -> Json.elements(schemes).stream())
                .forEach(scheme -> schemeNames.add(scheme.path("name").asText().toLowerCase(Locale.ROOT)));
        schemeNames.remove("");
        requests.stream()
                .flatMap(request -> Stream.concat(request.headers().stream(), request.url().query().stream()))
                .filter(pair -> named(pair.name()))
                .flatMap(pair -> pair.name().equalsIgnoreCase("Cookie")
                        ? RecordedUrl.pairs(pair.value().replaceAll(";\\s*", "&")).stream()
                                .filter(cookie -> Meaning.distinctive(cookie.value()))
                        : Stream.of(pair))
                .map(pair -> pair.value().substring(pair.value().lastIndexOf(' ') + 1))
                .filter(value -> value.length() >= SHORTEST_TELLING && !value.startsWith("{{"))
                .distinct()
                .limit(MAX_REMEMBERED)
                .forEach(values::add);
    }

    boolean named(String name) {
        return SecretNames.of(name) != SecretNames.Secrecy.NONE
                || SecretNames.csrf(name)
                || schemeNames.contains(name.toLowerCase(Locale.ROOT));
    }

    boolean in(String text) {
        return JWT.matcher(text).find() || values.stream().anyMatch(text::contains);
    }

    /** For a body that is not taken apart, such as XML. */
    boolean inDocument(String text) {
        return in(text) || NAMED_VALUE.matcher(text).results().anyMatch(pair -> named(pair.group(1)));
    }
}
