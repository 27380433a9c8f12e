package org.apipilot.api;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.wording.Meaning;

/** Links in a response body, as HAL, JSON:API, JSON-LD and OData write them. */
public final class Hyperlinks {
    private static final Set<String> HOLDERS = Set.of("_links", "links");
    private static final List<String> OWN = List.of("href", "self", "@id", "@odata.id", "url");
    private static final Set<String> NAVIGATION =
            Set.of("first", "prev", "previous", "next", "last", "profile", "search", "curies");

    private Hyperlinks() {}

    /** Whether a member at this place holds a link. */
    static boolean at(String pointer) {
        int slash = pointer.lastIndexOf('/');
        for (String own : OWN) {
            if (pointer.length() - slash - 1 == own.length() && pointer.endsWith(own)) {
                return true;
            }
        }
        return pointer.startsWith("/_links/", slash - "/_links".length())
                || pointer.startsWith("/links/", slash - "/links".length());
    }

    /** The member that a link stands for: {@code /id} for {@code /_links/self/href}, {@code /ownerId} for {@code /_links/owner/href}. */
    static String member(String pointer) {
        List<String> segments = Arrays.asList(pointer.split("/", -1));
        for (int i = segments.size() - 2; i > 0 && i >= segments.size() - 4; i--) {
            if (HOLDERS.contains(segments.get(i))) {
                String relation = segments.get(i + 1);
                return String.join("/", segments.subList(0, i))
                        + (OWN.contains(relation) || relation.matches("\\*|\\d+") ? "/id" : "/" + relation + "Id");
            }
        }
        return Pointers.parent(pointer) + "/id";
    }

    /** Whether a link leads to a record, and not to a page, a collection or a relation of the record that holds it. */
    public static boolean leadsToRecord(Field field, String link, Route source) {
        String segment = lastSegment(link);
        String relation = Meaning.of(field.asMember().leaf()).kind();
        return !segment.isEmpty()
                && !NAVIGATION.contains(relation)
                && !Words.key(segment).equals(relation)
                && !source.literals().contains(segment);
    }

    /** The kind that the segment before a link's last names; empty if there is none. */
    public static String collection(String link) {
        return Words.key(lastSegment(base(link)));
    }

    /** The link up to its last segment. */
    public static String base(String link) {
        String path = path(link);
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** The link with none of the optional parts that its template offers. */
    public static String withoutTemplate(String link) {
        return link.split("\\{", 2)[0];
    }

    /** Without the query, the fragment, a template for them, and any slash at the end. */
    static String path(String link) {
        return link.split("[?#{]", 2)[0].replaceAll("/+$", "");
    }

    /** The decoded last path segment of a URL. */
    public static String lastSegment(String url) {
        String path = path(url);
        String segment = path.substring(path.lastIndexOf('/') + 1);
        try {
            return URLDecoder.decode(segment.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return segment;
        }
    }
}
