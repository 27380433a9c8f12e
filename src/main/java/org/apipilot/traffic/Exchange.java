package org.apipilot.traffic;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.wording.Meaning;

/**
 * A call, why it was made, and its transfer.
 *
 * @param id counts from 1 within a session
 * @param note what is special about the call, such as the rule that it breaks; may be empty
 */
public record Exchange(
        long id,
        Purpose purpose,
        Expectation expectation,
        String note,
        Call call,
        List<Binding> bindings,
        Transfer transfer) {
    private static final int MAX_BARE_TEXT = 200;

    /** Why a request was sent. */
    public enum Purpose {
        REACH,
        SUPPLY,
        TRIAL,
        CONTROL,
        WORKFLOW,
        VARIANT,
        PROBE,
        REPRODUCE,
        REPLAY,
        MANUAL,
        CLEAN_UP
    }

    public String operation() {
        return call.operation();
    }

    /** The status to reason with: for a refusal inside a 200, the one that it stands for. The transfer has the wire's. */
    public int status() {
        return succeeded() ? transfer.status() : transfer.meaning();
    }

    public boolean succeeded() {
        return transfer.meaning() / 100 == 2;
    }

    /** The response body as JSON, or a missing node. */
    public JsonNode json() {
        return transfer.responseBody().json();
    }

    /** The value that this exchange gives for a field, or a missing node. */
    public JsonNode value(Field field) {
        return switch (field.part()) {
            case BODY ->
                field.name().isEmpty() && json().isMissingNode() ? bareText() : Pointers.get(json(), field.name());
            case REQUEST -> call.value(Input.parse(field.name()));
            case HEADER ->
                transfer.header(field.name())
                        .map(text -> field.equals(Field.LOCATION) ? Hyperlinks.lastSegment(text) : text)
                        .filter(text -> !text.isEmpty())
                        .<JsonNode>map(TextNode::valueOf)
                        .orElse(Json.missing());
        };
    }

    /** A body that is nothing but an identifier, in plain text. */
    private JsonNode bareText() {
        String text = transfer.responseBody().size() > MAX_BARE_TEXT
                ? ""
                : transfer.responseBody().text().strip();
        return text.matches("[\\w.:/@+=~-]+") && Meaning.distinctive(text) ? TextNode.valueOf(text) : Json.missing();
    }
}
