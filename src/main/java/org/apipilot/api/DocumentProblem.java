package org.apipilot.api;

/**
 * Something that the OpenAPI specification does not allow in the document. Most cost a run nothing.
 *
 * @param place such as {@code paths.'/pets'(get).responses}; empty if it concerns the whole document
 */
public record DocumentProblem(String place, String message) {
    @Override
    public String toString() {
        return place.isEmpty() ? message : place + ": " + message;
    }
}
