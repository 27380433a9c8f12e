package org.apipilot.traffic;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;

/**
 * A request as values, before it is put on the wire. Its JSON values are not to be changed.
 *
 * @param mediaType the body's; empty when no body is sent
 * @param body a JSON null when no body is sent; files in it are {@link Upload}s
 * @param anonymous whether the tester's credentials are left out
 * @param otherUser whether the second user's credentials take the place of the tester's
 */
public record Call(
        String operation,
        Map<Input, JsonNode> parameters,
        String mediaType,
        JsonNode body,
        boolean anonymous,
        boolean otherUser) {
    /** An address as the server gave it, such as a {@code Location}. A GET that has one goes there, and not to its operation's path. */
    public static final Input LINK = Input.path("@link");

    public Call(String operation, Map<Input, JsonNode> parameters, String mediaType, JsonNode body, boolean anonymous) {
        this(operation, parameters, mediaType, body, anonymous, false);
    }

    public Call {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        body = mediaType.isEmpty() || body.isMissingNode() ? NullNode.getInstance() : body;
    }

    public static Call to(String operation) {
        return new Call(operation, Map.of(), "", NullNode.getInstance(), false);
    }

    public boolean hasBody() {
        return !mediaType.isEmpty();
    }

    /** The input's value, or a missing node. */
    public JsonNode value(Input input) {
        if (input.inBody()) {
            return hasBody() ? Pointers.get(body, input.name()) : Json.missing();
        }
        return parameters.getOrDefault(input, Json.missing());
    }

    /** With the input set, or left out if the value is a missing node. */
    public Call with(Input input, JsonNode value) {
        if (input.inBody()) {
            JsonNode changed = Pointers.with(hasBody() ? body : Json.missing(), input.name(), value);
            return withBody(changed.isMissingNode() ? "" : hasBody() ? mediaType : "application/json", changed);
        }
        Map<Input, JsonNode> changed = new LinkedHashMap<>(parameters);
        if (value.isMissingNode()) {
            changed.remove(input);
        } else {
            changed.put(input, value);
        }
        return new Call(operation, changed, mediaType, body, anonymous, otherUser);
    }

    public Call without(Input input) {
        return with(input, Json.missing());
    }

    public Call withBody(String type, JsonNode value) {
        return new Call(operation, parameters, type, value, anonymous, otherUser);
    }

    public Call withoutCredentials() {
        return new Call(operation, parameters, mediaType, body, true);
    }

    public Call asOtherUser() {
        return new Call(operation, parameters, mediaType, body, false, true);
    }
}
