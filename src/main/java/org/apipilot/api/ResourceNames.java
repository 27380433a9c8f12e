package org.apipilot.api;

/** Full names such as {@code racks/a1}, of which a path like {@code /racks/{rack}} takes only the end. */
public final class ResourceNames {
    private ResourceNames() {}

    /**
     * What a path variable takes of a value: its last segment if the path has spelt all the others, else the whole.
     *
     * @param before the path up to the variable, with earlier variables filled in
     */
    public static String rest(String before, String value) {
        int end = value.lastIndexOf('/') + 1;
        String head = value.substring(0, end);
        return end > 1 && end < value.length() && before.endsWith(head.startsWith("/") ? head : "/" + head)
                ? value.substring(end)
                : value;
    }
}
