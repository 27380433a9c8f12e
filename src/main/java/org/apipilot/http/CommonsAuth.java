package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;

/** The auth format of Web Fuzzing Commons, in both its spellings of a token. */
final class CommonsAuth {
    private CommonsAuth() {}

    /** The first entry of {@code auth}, completed from {@code authTemplate}. A run acts as one user. */
    static JsonNode firstUser(JsonNode file) {
        JsonNode user = file.path("auth").path(0);
        if (!user.isObject()) {
            throw new UserError("auth must be a list of at least one user");
        }
        return merged(user, file.path("authTemplate"));
    }

    private static JsonNode merged(JsonNode own, JsonNode template) {
        if (!(own instanceof ObjectNode object)) {
            return own.isMissingNode() || own.isNull() ? template : own;
        }
        ObjectNode all = object.deepCopy();
        template.properties()
                .forEach(member -> all.set(member.getKey(), merged(own.path(member.getKey()), member.getValue())));
        return all;
    }

    static Credentials read(Section user) {
        if (user.has("createUsers")) {
            throw user.at("createUsers").error("is not supported; name a user that exists");
        }
        Credentials fixed = AuthFile.headers(user.at("fixedHeaders"));
        return user.has("loginEndpointAuth")
                ? fixed.plus(login(user.at("loginEndpointAuth")).credentials())
                : fixed;
    }

    private static Login login(Section login) {
        Payload payload = Payload.NONE;
        if (login.has("payloadRaw")) {
            payload = new Payload(login.text("contentType", AuthFile.JSON), Bytes.of(login.text("payloadRaw")));
        } else if (login.has("payloadUserPwd")) {
            Section user = login.at("payloadUserPwd");
            ObjectNode fields = Json.object()
                    .put(user.text("usernameField"), user.text("username"))
                    .put(user.text("passwordField"), user.text("password"));
            payload = AuthFile.payload(login.text("contentType", AuthFile.JSON), fields);
        }
        boolean cookies = login.node().path("expectCookies").asBoolean();
        if (!cookies && !login.has("token")) {
            throw login.error("needs 'token', or 'expectCookies: true'");
        }
        String url = login.text(login.has("externalEndpointURL") ? "externalEndpointURL" : "endpoint");
        return new Login(
                AuthFile.method(login, "verb", payload),
                url,
                login.at("headers").pairs(),
                payload,
                login.has("token") ? token(login.at("token")) : null,
                cookies);
    }

    private static Login.Token token(Section token) {
        if (token.has("extractFromField")) {
            return new Login.Token(
                    pointer(token, "extractFromField"),
                    Input.Location.HEADER,
                    token.text("httpHeaderName", "Authorization"),
                    token.text("headerPrefix", "") + Login.Token.PLACEHOLDER);
        }
        Field from = token.choice("extractFrom", "body", "header").equals("body")
                ? pointer(token, "extractSelector")
                : new Field(Field.Part.HEADER, token.text("extractSelector"));
        return new Login.Token(
                from,
                token.location("sendIn"),
                token.text("sendName", "Authorization"),
                AuthFile.template(token, "sendTemplate", Login.Token.PLACEHOLDER));
    }

    private static Field pointer(Section token, String key) {
        String pointer = token.text(key);
        return Field.body(pointer.isEmpty() || pointer.startsWith("/") ? pointer : "/" + pointer);
    }
}
