package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.spec.Documents;
import org.apipilot.traffic.Header;

/** Reads an auth file, in our own format or that of Web Fuzzing Commons. */
final class AuthFile {
    static final String FORM = "application/x-www-form-urlencoded";
    static final String JSON = "application/json";

    private static final Pattern VARIABLE = Pattern.compile("\\$(\\$?)\\{(\\w+)(?::-([^}]*))?}");

    private AuthFile() {}

    static Credentials read(Path file, Map<String, String> environment) {
        // A guess at a password's encoding, or between two values, could lock the account.
        JsonNode tree = Documents.readStrictly(file);
        try {
            Credentials credentials = tree.has("auth")
                    ? CommonsAuth.read(new Section("", expand(CommonsAuth.firstUser(tree), environment)))
                    : own(new Section("", expand(tree, environment)));
            if (credentials.grants().isEmpty() && credentials.isEmpty()) {
                throw new UserError("the file holds no credentials");
            }
            return credentials;
        } catch (UserError e) {
            throw new UserError(file + ": " + e.getMessage(), e);
        }
    }

    /** Done after parsing, so that a variable's value cannot change the file's structure. */
    private static JsonNode expand(JsonNode node, Map<String, String> environment) {
        if (node.isArray()) {
            return Json.array()
                    .addAll(Json.elements(node).stream()
                            .map(item -> expand(item, environment))
                            .toList());
        }
        if (node.isObject()) {
            ObjectNode copy = Json.object();
            node.properties().forEach(member -> copy.set(member.getKey(), expand(member.getValue(), environment)));
            return copy;
        }
        if (!node.isTextual()) {
            return node;
        }
        return TextNode.valueOf(VARIABLE.matcher(node.asText()).replaceAll(match -> {
            String value = match.group(1).isEmpty()
                    ? environment.getOrDefault(match.group(2), match.group(3))
                    : match.group().substring(1);
            if (value == null) {
                throw new UserError("the environment variable " + match.group(2) + " is not set");
            }
            return Matcher.quoteReplacement(value);
        }));
    }

    private static Credentials own(Section root) {
        root.only("headers", "basic", "bearer", "apiKey", "oauth2", "login");
        if (root.has("oauth2") && root.has("login")) {
            throw root.error("may hold oauth2 or login, not both");
        }
        Credentials all = headers(root.at("headers"));
        if (root.has("basic")) {
            Section basic = root.at("basic").only("username", "password");
            all = all.plus(Credentials.basic(basic.text("username"), basic.text("password", "")));
        }
        if (root.has("bearer")) {
            all = all.plus(Credentials.bearer(root.filled("bearer")));
        }
        for (Section key : root.at("apiKey").items()) {
            key.only("in", "name", "value");
            all = all.plus(Credentials.apiKey(key.location("in"), key.text("name"), key.filled("value")));
        }
        if (root.has("oauth2")) {
            all = all.plus(oauth2(root.at("oauth2")).credentials());
        }
        return root.has("login") ? all.plus(login(root.at("login")).credentials()) : all;
    }

    static Credentials headers(Section section) {
        return section.pairs().stream()
                .map(header -> Credentials.header(header.name(), header.value()))
                .reduce(Credentials.NONE, Credentials::plus);
    }

    /** RFC 6749, sections 4.3 and 4.4. */
    private static Login oauth2(Section oauth) {
        oauth.only(
                "tokenUrl",
                "grant",
                "clientId",
                "clientSecret",
                "clientAuth",
                "username",
                "password",
                "scope",
                "parameters");
        String grant = oauth.has("grant") || !oauth.has("username")
                ? oauth.choice("grant", "client_credentials", "password")
                : "password";
        ObjectNode form = Json.object().put("grant_type", grant);
        if (grant.equals("password")) {
            form.put("username", oauth.text("username")).put("password", oauth.text("password"));
        }
        List<Header> headers = new ArrayList<>();
        if (oauth.choice("clientAuth", "basic", "body").equals("basic") && oauth.has("clientSecret")) {
            headers.add(new Header(
                    "Authorization",
                    Credentials.basicValue(
                            Urls.encode(oauth.text("clientId")), Urls.encode(oauth.text("clientSecret")))));
        } else if (oauth.has("clientId") || grant.equals("client_credentials")) {
            form.put("client_id", oauth.text("clientId"));
            if (oauth.has("clientSecret")) {
                form.put("client_secret", oauth.text("clientSecret"));
            }
        }
        if (oauth.has("scope")) {
            form.put(
                    "scope",
                    oauth.at("scope").items().stream()
                            .map(scope -> scope.node().asText())
                            .collect(Collectors.joining(" ")));
        }
        oauth.at("parameters").pairs().forEach(pair -> form.put(pair.name(), pair.value()));
        return new Login(
                "POST",
                oauth.text("tokenUrl"),
                headers,
                payload(FORM, form),
                Login.Token.bearer(Field.body("/access_token")),
                false);
    }

    private static Login login(Section login) {
        login.only("url", "method", "headers", "json", "form", "body", "contentType", "token", "cookies");
        Payload payload = Payload.NONE;
        if (login.has("json") || login.has("form")) {
            payload = login.has("json")
                    ? payload(login.text("contentType", JSON), login.at("json").node())
                    : payload(FORM, login.at("form").node());
        } else if (login.has("body")) {
            payload = new Payload(login.text("contentType"), Bytes.of(login.text("body")));
        }
        Login.Token token = null;
        if (login.at("token").node().isTextual()) {
            token = Login.Token.bearer(field(login, "token"));
        } else if (login.has("token")) {
            Section rule = login.at("token").only("from", "in", "name", "template");
            String name = rule.location("in") == Input.Location.HEADER
                    ? rule.text("name", "Authorization")
                    : rule.text("name");
            String usual = name.equalsIgnoreCase("Authorization") ? "Bearer {token}" : "{token}";
            token = new Login.Token(field(rule, "from"), rule.location("in"), name, template(rule, "template", usual));
        }
        boolean cookies = login.node().path("cookies").asBoolean();
        if (token == null && !cookies) {
            throw login.error("needs 'token', or 'cookies: true'");
        }
        return new Login(
                method(login, "method", payload),
                login.text("url"),
                login.at("headers").pairs(),
                payload,
                token,
                cookies);
    }

    private static Field field(Section section, String key) {
        String written = section.text(key);
        if (!written.matches("/.*|body:(/.*)?|header:.+")) {
            throw section.at(key)
                    .error("must be a JSON pointer such as /token, or header:NAME, or body: for the whole body");
        }
        return written.startsWith("/") ? Field.body(written) : Field.parse(written);
    }

    static String template(Section section, String key, String usual) {
        String template = section.text(key, usual);
        if (!template.contains(Login.Token.PLACEHOLDER)) {
            throw section.at(key).error("must hold " + Login.Token.PLACEHOLDER);
        }
        return template;
    }

    static String method(Section section, String key, Payload payload) {
        String method = section.choice(key, "POST", "GET", "PUT", "PATCH", "DELETE");
        if (method.equals("GET") && payload.content().size() > 0) {
            throw section.at(key).error("is GET, which cannot carry a body");
        }
        return method;
    }

    static Payload payload(String type, JsonNode value) {
        return new Payload(
                type,
                Bytes.of(
                        value.isTextual()
                                ? value.asText()
                                : Media.isJson(type) ? value.toString() : Payload.form(value, Json.missing())));
    }
}
