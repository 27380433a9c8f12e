package org.apipilot.resource;

/** What an operation is to the kind that it is about. */
public enum Role {
    LIST,
    CREATE,
    READ,
    UPDATE,
    DELETE,
    /** Reads a part of a record, or something about the kind, such as a count. */
    VIEW,
    /** Any other write: a change of state, of a part, or of a link to another record. */
    ACTION;

    public boolean writes() {
        return this != LIST && this != READ && this != VIEW;
    }
}
