package org.apipilot.api;

/**
 * A path, query, header or cookie parameter. Its examples are in its schema's {@code examples}.
 *
 * @param style an OpenAPI 3 style, {@code tabDelimited} or {@link #SEGMENTS}; never empty
 * @param mediaType set when the parameter is described by {@code content}, else empty
 */
public record Parameter(
        Input input,
        boolean required,
        String description,
        Schema schema,
        String style,
        boolean explode,
        String mediaType) {
    /** The style of a path variable that spans several segments, whose slashes are sent as they are. */
    public static final String SEGMENTS = "segments";

    /** Spring's wildcard at the end of a path. In a read it is a variable of this name. */
    public static final String REST = "**";
}
