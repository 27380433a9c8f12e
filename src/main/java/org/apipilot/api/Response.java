package org.apipilot.api;

import java.util.List;
import java.util.Map;

/**
 * A documented response.
 *
 * @param status a code, a range such as {@code 2XX}, or {@code default}
 */
public record Response(
        String status, String description, List<Media> content, Map<String, Schema> headers, List<Link> links) {
    /** One value that a declared link passes to the operation of that name. */
    public record Link(String name, Field field, String target, Input input) {}

    public boolean success() {
        return status.startsWith("2");
    }
}
