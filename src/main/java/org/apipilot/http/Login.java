package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Pointers;
import org.apipilot.common.UserError;
import org.apipilot.traffic.Header;
import org.jspecify.annotations.Nullable;

/**
 * A request that yields credentials. An OAuth 2 grant is one too.
 *
 * @param url absolute, or relative to the API's origin
 * @param token null when only cookies are wanted
 */
record Login(
        String method,
        String url,
        List<Header> headers,
        Payload payload,
        @Nullable Token token,
        boolean cookies) {
    private static final Pattern USER_FIELD =
            Pattern.compile("(?i).*(user(_?name)?|login|e?mail|client_?id|account|tenant|realm|identifier)|name");
    private static final Pattern PLAIN_FIELD =
            Pattern.compile("(?i)grant_type|scope|audience|resource|remember.*|accept.*|content-type");

    /**
     * Where a token is found and how it is sent.
     *
     * @param template holds {@code {token}}
     */
    record Token(Field from, Input.Location location, String name, String template) {
        static final String PLACEHOLDER = "{token}";

        static Token bearer(Field from) {
            return new Token(from, Input.Location.HEADER, "Authorization", "Bearer " + PLACEHOLDER);
        }

        String find(Reply reply) {
            if (from.part() == Field.Part.HEADER) {
                return Header.first(reply.headers(), from.name()).orElse("");
            }
            JsonNode json = reply.body().json();
            return (from.name().isEmpty() && !json.isTextual() && !json.isContainerNode()
                            ? reply.body().text()
                            : Pointers.get(json, from.name()).asText(""))
                    .strip();
        }

        Grant grant(String found) {
            // A response header often has the scheme already.
            String prefix = template.substring(0, template.indexOf(PLACEHOLDER));
            return new Grant(
                    location,
                    name,
                    template.replace(PLACEHOLDER, found.startsWith(prefix) ? found.substring(prefix.length()) : found),
                    true);
        }
    }

    /** What one login gave. The lifetime is null where the server states none. */
    record Ticket(
            List<Grant> grants,
            Set<String> secrets,
            @Nullable Duration lifetime) {
        @Override
        public String toString() {
            return grants.toString();
        }
    }

    /** This login as credentials. Whatever it sends is secret, unless its name says that it is the user or a setting. */
    Credentials credentials() {
        Set<String> secrets = new HashSet<>();
        Set<String> identities = new HashSet<>(Jwt.pathSegments(url));
        BiConsumer<String, String> sort = (name, value) -> {
            if (USER_FIELD.matcher(name).matches()) {
                identities.add(value);
            } else if (!PLAIN_FIELD.matcher(name).matches()) {
                secrets.add(value);
            }
        };
        JsonNode json = payload.content().json();
        members("", json, sort);
        String form =
                (json.isContainerNode() ? "" : payload.content().text()) + "&" + url.replaceFirst("^[^?]*\\??", "");
        Arrays.stream(form.split("&"))
                .map(field -> field.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> sort.accept(Urls.decode(pair[0]), Urls.decode(pair[1])));
        for (Header header : headers) {
            Credentials sent = Credentials.header(header.name(), header.value());
            secrets.addAll(sent.secrets());
            identities.addAll(sent.identities());
        }
        return new Credentials(List.of(), this, secrets, identities);
    }

    private static void members(String name, JsonNode node, BiConsumer<String, String> visitor) {
        if (node.isTextual() || node.isNumber()) {
            visitor.accept(name, node.asText());
        }
        node.properties().forEach(member -> members(member.getKey(), member.getValue(), visitor));
    }

    Outgoing request(HttpUrl base) {
        HttpUrl target = base.newBuilder().encodedPath("/").query(null).build().resolve(url);
        if (target == null) {
            throw new UserError("the login's URL is neither a path nor an http or https URL");
        }
        List<Header> lines = new ArrayList<>(headers);
        if (Header.first(lines, "Accept").isEmpty()) {
            lines.add(new Header("Accept", "application/json, */*;q=0.1"));
        }
        if (!payload.contentType().isEmpty()
                && Header.first(lines, "Content-Type").isEmpty()) {
            lines.add(new Header("Content-Type", payload.contentType()));
        }
        return new Outgoing(method, target, lines, payload.content());
    }

    Ticket ticket(HttpUrl target, Reply reply) {
        List<Grant> grants = new ArrayList<>();
        Set<String> secrets = new HashSet<>();
        Duration lifetime = null;
        if (cookies) {
            reply.headers().stream()
                    .filter(header -> header.name().equalsIgnoreCase("Set-Cookie"))
                    .map(header -> Cookie.parse(target, header.value()))
                    .filter(cookie -> cookie != null && !cookie.value().isEmpty())
                    .forEach(cookie ->
                            grants.add(new Grant(Input.Location.COOKIE, cookie.name(), cookie.value(), true)));
            if (grants.isEmpty()) {
                throw new UserError(
                        "the login at " + Urls.shown(target) + " answered " + reply.status() + " but set no cookie");
            }
        }
        if (token != null) {
            String found = token.find(reply);
            if (found.isEmpty()) {
                List<String> members = reply.body().json().properties().stream()
                        .map(Map.Entry::getKey)
                        .limit(10)
                        .toList();
                throw new UserError("the login at " + Urls.shown(target) + " answered " + reply.status()
                        + " with no token at " + token.from()
                        + (members.isEmpty() ? "" : "; its body has " + String.join(", ", members)));
            }
            grants.add(token.grant(found));
            secrets.add(found);
            lifetime = lifetime(reply.body().json(), token.grant(found).token());
        }
        grants.forEach(grant -> secrets.add(grant.token()));
        return new Ticket(grants, secrets, lifetime);
    }

    /** Prefers spans to points in time, since the server's clock may differ from ours. */
    private static @Nullable Duration lifetime(JsonNode body, String token) {
        long seconds =
                body.path(body.has("expires_in") ? "expires_in" : "expiresIn").asLong();
        JsonNode claims = Jwt.claims(token);
        if (seconds <= 0 && claims.has("exp")) {
            seconds = claims.path("exp").asLong()
                    - claims.path("iat").asLong(Instant.now().getEpochSecond());
        }
        return seconds > 0 ? Duration.ofSeconds(Math.min(seconds, Integer.MAX_VALUE)) : null;
    }

    @Override
    public String toString() {
        return "Login[" + method + "]";
    }
}
