package org.apipilot.api;

/**
 * A field with what the document says of it.
 *
 * @param owner the name of the schema that holds the member, or empty
 */
public record FieldSlot(String operation, Field field, Schema schema, String description, String owner) {}
