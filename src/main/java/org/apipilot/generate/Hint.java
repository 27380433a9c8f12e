package org.apipilot.generate;

/**
 * What is known of an input besides its schema.
 *
 * @param resource the kind of thing being written, such as "zone"; may be empty
 */
public record Hint(String name, String description, String resource) {
    public static final Hint NONE = new Hint("", "", "");

    public static Hint named(String name) {
        return new Hint(name, "", "");
    }
}
