package org.apipilot.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.regex.Pattern;
import org.apipilot.common.Pointers;

/** The places in a body, as a schema fault's message names them: {@code body:/items/*}{@code /id}. */
public final class Places {
    private static final String PREFIX = "body:";
    private static final Pattern PLACE = Pattern.compile(PREFIX + "(/[^\\s,:]*)");
    private static final Pattern INDEX = Pattern.compile("/\\d+(?=/|$)");

    private Places() {}

    static String name(String pointer) {
        return pointer.isEmpty() ? "the body" : PREFIX + INDEX.matcher(pointer).replaceAll("/*");
    }

    /** The pointers that a text names. A stored finding keeps them nowhere but in its message. */
    public static List<String> in(String text) {
        return PLACE.matcher(text)
                .results()
                .map(place -> INDEX.matcher(place.group(1)).replaceAll("/*"))
                .toList();
    }

    /** Whether a body has any of the records that a schema fault was found in. */
    public static boolean couldShow(String message, JsonNode body) {
        List<String> places = in(message);
        return places.isEmpty()
                || places.stream()
                        .anyMatch(place ->
                                Pointers.get(body, Pointers.parent(place)).size() > 0);
    }
}
