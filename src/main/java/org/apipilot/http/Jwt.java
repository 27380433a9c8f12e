package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apipilot.common.Json;

/** Reads what a JSON Web Token says of itself. Nothing is verified, and any other token says nothing. */
final class Jwt {
    private static final List<String> IDENTITY_CLAIMS =
            List.of("sub", "preferred_username", "username", "email", "azp", "client_id", "sid");

    private Jwt() {}

    static JsonNode claims(String token) {
        String[] parts = token.split("\\.", -1);
        return parts.length == 3 ? Json.parse(decode(parts[1])) : Json.missing();
    }

    static Optional<Instant> expiry(String token) {
        JsonNode seconds = claims(token).path("exp");
        return seconds.isNumber() && Math.abs(seconds.asDouble()) < Instant.MAX.getEpochSecond()
                ? Optional.of(Instant.ofEpochSecond(seconds.asLong()))
                : Optional.empty();
    }

    static Set<String> identities(String token) {
        JsonNode claims = claims(token);
        Set<String> identities = new HashSet<>(pathSegments(claims.path("iss").asText("")));
        IDENTITY_CLAIMS.forEach(claim -> identities.add(claims.path(claim).asText("")));
        identities.remove("");
        return identities;
    }

    /** The segments of a URL's path, among which an identity provider names the tenant. */
    static List<String> pathSegments(String url) {
        String path = url.replaceFirst("^\\w+://[^/]*", "").split("[?#]", 2)[0];
        return path.contains("/")
                ? Arrays.stream(path.split("/"))
                        .filter(segment -> !segment.isEmpty())
                        .map(Urls::decode)
                        .toList()
                : List.of();
    }

    /** The text in either base64 alphabet; empty if it is in neither. */
    static String decode(String base64) {
        try {
            return new String(
                    Base64.getDecoder().decode(base64.replace('-', '+').replace('_', '/')), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }
}
