package org.apipilot.http;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.common.UserError;
import org.jspecify.annotations.Nullable;

/** What the tester adds to requests: fixed values, and at most one way to log in. Never stored, never printed. */
public final class Credentials {
    public static final Credentials NONE = new Credentials(List.of(), null, Set.of(), Set.of());

    /** Headers that are no credentials. Any other is treated as one. */
    private static final Pattern ORDINARY = Pattern.compile(
            "(?i)accept.*|content-.*|user-agent|host|origin|referer|prefer|cache-control|pragma|priority|dnt|sec-.*|upgrade-insecure-requests|x-requested-with|x-forwarded-.*|.*version|.*(request|correlation|trace)-?id");

    /** These come along when a browser's request is pasted, but only the client can know what they must say. */
    private static final Pattern CLIENTS_OWN =
            Pattern.compile("(?i)accept-encoding|content-length|transfer-encoding|connection|keep-alive|te");

    private static final Pattern TENANT = Pattern.compile(
            "(?i).*(tenant|org|organi[sz]ation|account|workspace|project|realm|user|username|client)([-_]?(id|name))?");

    private final List<Grant> grants;
    private final @Nullable Login login;
    private final Set<String> secrets;
    private final Set<String> identities;

    Credentials(List<Grant> grants, @Nullable Login login, Set<String> secrets, Set<String> identities) {
        this.grants = List.copyOf(grants);
        this.login = login;
        this.secrets = Set.copyOf(secrets);
        this.identities = Set.copyOf(identities);
    }

    /**
     * @param headerLines each {@code Name: value}; they win over the file
     * @param environment for {@code ${NAME}} in the file
     */
    public static Credentials of(List<String> headerLines, @Nullable Path authFile, Map<String, String> environment) {
        Credentials all = authFile == null ? NONE : AuthFile.read(authFile, environment);
        for (String line : headerLines) {
            int colon = line.indexOf(':');
            if (colon < 1) {
                throw new UserError("a header must be written 'Name: value'");
            }
            all = all.plus(header(
                    line.substring(0, colon).strip(), line.substring(colon + 1).strip()));
        }
        return all;
    }

    public static Credentials basic(String user, String password) {
        return header("Authorization", basicValue(user, password));
    }

    public static Credentials bearer(String token) {
        return header("Authorization", "Bearer " + token.strip().replaceFirst("(?i)^Bearer +", ""));
    }

    public static Credentials apiKey(Input.Location location, String name, String value) {
        Grant grant = new Grant(location, name, value.strip(), true);
        Set<String> secrets = new HashSet<>(Set.of(grant.token()));
        Set<String> identities = new HashSet<>(Jwt.identities(grant.token()));
        if (grant.value().regionMatches(true, 0, "Basic ", 0, 6)) {
            String[] pair = Jwt.decode(grant.token()).split(":", 2);
            if (pair.length == 2) {
                // Some APIs take a key as the user name, with no password.
                (pair[1].isEmpty() ? secrets : identities).add(pair[0]);
                secrets.add(pair[1]);
                secrets.add(String.join(":", pair));
            }
        }
        return new Credentials(List.of(grant), null, secrets, identities);
    }

    static Credentials header(String name, String value) {
        if (CLIENTS_OWN.matcher(name).matches()) {
            return NONE;
        }
        if (name.equalsIgnoreCase("Cookie")) {
            Credentials all = NONE;
            for (String cookie : value.split(";")) {
                String[] pair = cookie.strip().split("=", 2);
                if (pair.length != 2) {
                    throw new UserError("a Cookie header must be written 'Cookie: name=value; name=value'");
                }
                all = all.plus(apiKey(Input.Location.COOKIE, pair[0], pair[1]));
            }
            return all;
        }
        boolean tenant = TENANT.matcher(name).matches();
        if (tenant || ORDINARY.matcher(name).matches()) {
            return new Credentials(
                    List.of(new Grant(Input.Location.HEADER, name, value, false)),
                    null,
                    Set.of(),
                    tenant ? Set.of(value) : Set.of());
        }
        return apiKey(Input.Location.HEADER, name, value);
    }

    static String basicValue(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
    }

    /** Both together; the other's win where they share a name. */
    public Credentials plus(Credentials other) {
        return new Credentials(
                Stream.concat(grants.stream(), other.grants.stream()).toList(),
                other.login == null ? login : other.login,
                Stream.concat(secrets.stream(), other.secrets.stream()).collect(Collectors.toSet()),
                Stream.concat(identities.stream(), other.identities.stream()).collect(Collectors.toSet()));
    }

    /** Whether nothing here could authenticate a request. */
    public boolean isEmpty() {
        return login == null && grants.stream().noneMatch(Grant::secret);
    }

    List<Grant> grants() {
        return grants;
    }

    Optional<Login> login() {
        return Optional.ofNullable(login);
    }

    Set<String> secrets() {
        return secrets;
    }

    Set<String> identities() {
        return identities;
    }

    @Override
    public String toString() {
        return "Credentials" + grants + (login == null ? "" : " and a login");
    }
}
