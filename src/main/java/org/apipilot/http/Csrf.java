package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Cookie;
import org.apipilot.api.CsrfSource;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.common.Bytes;
import org.apipilot.common.Words;
import org.apipilot.traffic.Header;
import org.apipilot.wording.SecretNames;

/** One user's token against cross-site request forgery, with the cookies that the server binds it to. */
final class Csrf {
    private static final String USUAL_HEADER = "X-CSRF-Token";

    /** SAP's gateways give a token to any read that asks for one. */
    static final Grant FETCH = new Grant(Input.Location.HEADER, USUAL_HEADER, "Fetch", false);

    /** The headers that Angular, Axios and Django pair with their cookies. */
    private static final Map<String, String> HEADER_BY_COOKIE =
            Map.of("xsrf-token", "X-XSRF-TOKEN", "csrftoken", "X-CSRFToken");

    private static final Pattern HEADER_IN_MESSAGE = Pattern.compile("(?i)\\b(?:x-[\\w-]*[cx]srf|[cx]srf-)[\\w-]*");
    private static final Pattern TOKEN = Pattern.compile("[!-~]{8,2048}");
    private static final Set<Integer> FORBIDDEN = Set.of(403, 419);
    private static final int MAX_READ = 4096;

    private final List<Grant> fixed;
    private final Map<String, String> cookies = new LinkedHashMap<>();
    private Set<String> documentedNames = Set.of();
    private String token = "";
    private String header = "";

    Csrf(List<Grant> fixed) {
        this.fixed = fixed;
        fixed.stream()
                .filter(grant -> grant.location() == Input.Location.COOKIE && named(grant.name()))
                .forEach(grant -> takeCookie(grant.name(), grant.value()));
    }

    private boolean testerSendsIt() {
        return fixed.stream().anyMatch(grant -> grant.location() == Input.Location.HEADER && named(grant.name()));
    }

    /** @param names the {@link CsrfSource#words} of the headers that the document asks a token for */
    synchronized void expect(Set<String> names) {
        documentedNames = names;
    }

    private boolean named(String name) {
        return SecretNames.csrf(name)
                || (!documentedNames.isEmpty() && documentedNames.contains(CsrfSource.words(name)));
    }

    /** Whether the operation asks for a token, and none is known. */
    synchronized boolean lacks(Operation operation) {
        return !testerSendsIt()
                && token.isEmpty()
                && !operation.delivery().csrfHeader().isEmpty();
    }

    /** The given credentials, with the token and its cookies where the operation may need them. */
    synchronized List<Grant> added(Operation operation, List<Grant> credentials) {
        String documented = operation.delivery().csrfHeader();
        if (token.isEmpty() || testerSendsIt() || (operation.reads() && documented.isEmpty())) {
            return credentials;
        }
        List<Grant> grants = new ArrayList<>(credentials);
        cookies.forEach((name, value) -> {
            // The session stays the one that the tester gave.
            if (SecretNames.csrf(name)
                    || credentials.stream().noneMatch(grant -> grant.name().equals(name))) {
                grants.add(new Grant(Input.Location.COOKIE, name, value, false));
            }
        });
        String name = !documented.isEmpty() ? documented : header.isEmpty() ? USUAL_HEADER : header;
        grants.add(new Grant(Input.Location.HEADER, name, token, false));
        return grants;
    }

    synchronized List<String> secrets() {
        return token.isEmpty()
                ? List.of()
                : Stream.concat(Stream.of(token), cookies.values().stream()).toList();
    }

    /** Whether the reply may be a refusal for want of a good token. */
    synchronized boolean refused(Operation operation, Reply reply, BooleanSupplier documentHasTokens) {
        if (testerSendsIt()
                || reply.status() / 100 != 4
                || (operation.reads() && operation.delivery().csrfHeader().isEmpty())) {
            return false;
        }
        String said = Words.clip(reply.body().text(), MAX_READ);
        Matcher named = HEADER_IN_MESSAGE.matcher(said);
        if (named.find()) {
            header = named.group();
        }
        return SecretNames.csrf(said)
                || (FORBIDDEN.contains(reply.status())
                        && (!token.isEmpty()
                                || documentHasTokens.getAsBoolean()
                                || reply.headers().stream().anyMatch(line -> SecretNames.csrf(line.name()))));
    }

    /** Takes a token from any answer that gives one. */
    synchronized void observe(Outgoing request, Reply reply) {
        List<Cookie> set = reply.headers().stream()
                .filter(line -> line.name().equalsIgnoreCase("Set-Cookie"))
                .flatMap(line -> Stream.ofNullable(Cookie.parse(request.url(), line.value())))
                .filter(cookie -> !cookie.value().isEmpty() && Outgoing.isHeaderName(cookie.name()))
                .toList();
        boolean gave = false;
        for (Cookie cookie : set) {
            if (SecretNames.csrf(cookie.name())) {
                takeCookie(cookie.name(), cookie.value());
                gave = true;
            }
        }
        for (Header line : reply.headers()) {
            if (named(line.name()) && !line.value().equalsIgnoreCase("Required") && take(line.value())) {
                header = line.name();
                gave = true;
            }
        }
        if (reply.status() / 100 == 2) {
            gave |= takeFromBody(reply.body(), SecretNames.csrf(request.url().encodedPath()));
        }
        // A write that sets a session may be a login as somebody else.
        if (gave && request.reads()) {
            set.forEach(cookie -> cookies.put(cookie.name(), cookie.value()));
        }
    }

    private void takeCookie(String name, String value) {
        if (!value.equals(cookies.put(name, value))
                && take(Urls.decode(value.replace("+", "%2B")))
                && header.isEmpty()) {
            header = HEADER_BY_COOKIE.getOrDefault(name.toLowerCase(Locale.ROOT), "");
        }
    }

    private boolean takeFromBody(Bytes body, boolean tokenRoute) {
        if (body.size() > MAX_READ) {
            return false;
        }
        JsonNode json = body.json();
        if (!json.isContainerNode()) {
            return tokenRoute
                    && take(json.isTextual() ? json.asText() : body.text().strip());
        }
        boolean gave = false;
        for (Map.Entry<String, JsonNode> member :
                (json.path("data").isObject() ? json.path("data") : json).properties()) {
            String name = member.getKey();
            String value = member.getValue().isTextual() ? member.getValue().asText() : "";
            if (name.matches("(?i).*(header|field)_?(name)?")) {
                header = SecretNames.csrf(value) && Outgoing.isHeaderName(value) ? value : header;
            } else if (named(name) || (tokenRoute && name.matches("(?i).*token|value|nonce"))) {
                gave |= take(value);
            }
        }
        return gave;
    }

    private boolean take(String value) {
        boolean usable = TOKEN.matcher(value).matches();
        token = usable ? value : token;
        return usable;
    }
}
