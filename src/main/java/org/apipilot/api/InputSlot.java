package org.apipilot.api;

/**
 * An input with what the document says of it.
 *
 * @param required whether no valid request lacks it: a body member only if its parents are required too
 * @param owner the name of the schema that holds the member, or empty
 */
public record InputSlot(
        String operation, Input input, Schema schema, boolean required, String description, String owner) {}
