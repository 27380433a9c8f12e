package org.apipilot.check;

/**
 * A problem with its place in the schema, which unlike its place in the value holds no index or map key.
 *
 * @param unexpectedNull whether the value is a null that the schema does not allow
 */
record Mismatch(Problem problem, String schemaLocation, boolean unexpectedNull) {}
