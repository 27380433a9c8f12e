package org.apipilot.api;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import org.apipilot.common.Pointers;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;

/** Where a request takes a value: {@code path:id}, {@code query:page}, {@code body:/category/id}. */
public record Input(Location location, String name) {
    /** The parts of a request. */
    public enum Location {
        PATH,
        QUERY,
        HEADER,
        COOKIE,
        BODY
    }

    public Input {
        if (location == Location.BODY && !name.isEmpty() && !name.startsWith("/")) {
            throw new UserError("a body input is a JSON pointer, such as body:/" + name);
        }
    }

    public static Input path(String name) {
        return new Input(Location.PATH, name);
    }

    public static Input body(String pointer) {
        return new Input(Location.BODY, pointer);
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Input parse(String text) {
        for (Location location : Location.values()) {
            String prefix = Words.label(location) + ":";
            if (text.startsWith(prefix)) {
                return new Input(location, text.substring(prefix.length()));
            }
        }
        throw new UserError(
                "'" + text + "' is not an input: it must start with path:, query:, header:, cookie: or body:");
    }

    public boolean inBody() {
        return location == Location.BODY;
    }

    public boolean inPath() {
        return location == Location.PATH;
    }

    /** The parameter's or member's own name. */
    public String leaf() {
        return inBody() ? Pointers.leaf(name) : name;
    }

    /** As a sentence names it: "the query parameter page", "the body member category.id". */
    public String inWords() {
        return switch (location) {
            case PATH -> "the path variable " + name;
            case QUERY -> "the query parameter " + name;
            case HEADER -> "the header " + name;
            case COOKIE -> "the cookie " + name;
            case BODY ->
                name.isEmpty()
                        ? "the body"
                        : "the body member "
                                + String.join(".", Pointers.segments(name)).replaceAll("\\.?\\*", "[]");
        };
    }

    @JsonValue
    @Override
    public String toString() {
        return Words.label(location) + ":" + name;
    }
}
