package org.apipilot.api;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import org.apipilot.common.Pointers;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.wording.Meaning;

/**
 * Where an exchange gives a value: {@code body:/id}, {@code header:Location} or {@code request:body:/name}. A
 * {@code Location} header gives the last segment of its path, and so does a link in the body where an id is wanted.
 */
public record Field(Part part, String name) {
    /** The response body, a response header, or the successful request itself. */
    public enum Part {
        BODY,
        HEADER,
        REQUEST
    }

    public static final Field LOCATION = new Field(Part.HEADER, "Location");

    public static Field body(String pointer) {
        return new Field(Part.BODY, pointer);
    }

    public static Field request(Input input) {
        return new Field(Part.REQUEST, input.toString());
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Field parse(String text) {
        if (text.startsWith("request:")) {
            return request(Input.parse(text.substring("request:".length())));
        }
        if (text.startsWith("header:")) {
            return new Field(Part.HEADER, text.substring("header:".length()));
        }
        if (text.equals("body:") || text.startsWith("body:/")) {
            return body(text.substring("body:".length()));
        }
        throw new UserError("'" + text + "' is not a field: it must start with body:/, header: or request:");
    }

    /** The member's, header's or parameter's own name. */
    public String leaf() {
        return switch (part) {
            case BODY -> Pointers.leaf(name);
            case HEADER -> name;
            case REQUEST -> Input.parse(name).leaf();
        };
    }

    /** Whether it is a link in the body, such as HAL's {@code href}. */
    public boolean hyperlink() {
        return part == Part.BODY && Hyperlinks.at(name);
    }

    /** The plain member that a link or {@code Location} stands for; any other field as it is. */
    public Field asMember() {
        return equals(LOCATION) ? body("/id") : hyperlink() ? body(Hyperlinks.member(name)) : this;
    }

    /** Whether it is a link that an input of text takes whole, since the input asks for no id. */
    public boolean linksWhole(Input input) {
        return hyperlink()
                && !input.inPath()
                && (Hyperlinks.at(input.name()) || !Meaning.of(input.leaf()).isId());
    }

    @JsonValue
    @Override
    public String toString() {
        return Words.label(part) + ":" + name;
    }
}
