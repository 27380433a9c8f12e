package org.apipilot.wording;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.common.Words;

/** What a member's name or description suggests about who sets it. */
public final class Members {
    private static final Set<String> BOOKKEEPING = Set.of(
            "created",
            "updated",
            "modified",
            "creation",
            "timestamp",
            "version",
            "revision",
            "etag",
            "self",
            "href",
            "link",
            "count",
            "total",
            "view",
            "hit");
    private static final Set<String> STATES = Set.of(
            "status",
            "state",
            "phase",
            "stage",
            "active",
            "enabled",
            "disabled",
            "published",
            "draft",
            "visible",
            "visibility",
            "hidden",
            "public",
            "private",
            "approved",
            "verified",
            "locked",
            "suspended",
            "closed",
            "expired");
    private static final Set<String> DELETION =
            Set.of("deleted", "archived", "removed", "trashed", "retired", "cancelled", "canceled", "discarded");
    private static final Set<String> PRIVILEGES = Set.of("role", "admin", "owner", "author", "permission", "access");
    private static final Set<String> CODED = Set.of(
            "language",
            "lang",
            "locale",
            "currency",
            "country",
            "timezone",
            "zone",
            "type",
            "kind",
            "unit",
            "format",
            "mode",
            "protocol",
            "encoding",
            "provider",
            "policy",
            "strategy",
            "level");
    private static final Set<String> PROSE = Set.of(
            "description",
            "note",
            "comment",
            "summary",
            "title",
            "label",
            "text",
            "body",
            "content",
            "bio",
            "remark",
            "message");
    private static final Set<String> PLACINGS =
            Set.of("default", "primary", "main", "current", "position", "rank", "index", "order", "sequence");
    private static final Pattern NOT_STORED = Pattern.compile(
            "(?i)ignored|read.?only|computed|calculated|derived|generated|by the (server|system)|immutable|can.?not be (changed|modified|updated|set)|only (on|at|when|if|for|used)|deprecated|not (stored|returned|persisted)|never (returned|shown)");
    private static final Pattern SELECTIVE = Pattern.compile(
            "(?i)ignored|\\bonly\\b.{0,80}\\b(can|may) be (changed|modified|updated|set)|can.?not be (changed|modified|updated)|immutable");
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "(?i)[*•x#.]+|\\W*(redacted|hidden|masked|filtered|secret|encrypted)\\W*|.{0,8}[*•]{4,}.{0,6}");
    private static final Pattern LAG =
            Pattern.compile("(?i)eventual|\\blag(s|ging)?\\b|replica|propagat|may take .{0,30}(second|moment|while)");

    private Members() {}

    /** Whether the server keeps it up by itself, as it does a time of change, a version or a count. */
    public static boolean bookkeeping(String name) {
        return has(name, BOOKKEEPING) || Words.key(name).matches("last (?!name).*");
    }

    /** Whether it tells when a record was created or changed. */
    public static boolean timeOfWriting(String name) {
        return Words.key(name)
                .matches("(last |date )?(created|creation|updated|modified)( (at|on|date|time|timestamp))?");
    }

    /** Whether it is a time that any read may move. */
    public static boolean timeOfReading(String name) {
        return has(name, Set.of("viewed", "view", "seen", "accessed", "access", "read", "visited", "fetched"));
    }

    /** Whether it may decide who sees the record, and in which lists. */
    public static boolean marksState(String name) {
        return has(name, STATES) || marksDeletion(name);
    }

    public static boolean marksDeletion(String name) {
        return has(name, DELETION);
    }

    /** Whether a careful server may well overrule what a client sends for it. */
    public static boolean guarded(String name) {
        return marksState(name) || has(name, PRIVILEGES);
    }

    /** Whether its text is probably one of a list that the document does not give. */
    public static boolean coded(String name) {
        return has(name, CODED) || guarded(name);
    }

    public static boolean prose(String name) {
        List<String> words = Words.stems(name);
        return !words.isEmpty() && PROSE.contains(words.get(words.size() - 1));
    }

    /** Whether it places a record among its siblings, so that setting it on one changes the others. */
    public static boolean placesAmongSiblings(String name) {
        return has(name, PLACINGS);
    }

    /** Whether such a flag keeps a record at the top of a list. */
    public static boolean pins(String name) {
        return has(name, Set.of("pinned", "sticky", "featured", "starred", "promoted"));
    }

    /** Whether a member of this name and value opens its record to everyone. */
    public static boolean opens(String name, String value) {
        Set<String> open = Set.of("public", "shared", "published", "unlisted", "internal", "everyone", "anyone");
        return (has(name, open) && value.equals("true"))
                || (has(name, Set.of("private")) && value.equals("false"))
                || (marksState(name) && has(value, open));
    }

    /** Whether a description warns that what is sent may not come back. */
    public static boolean describedAsNotStored(String description) {
        return NOT_STORED.matcher(description).find();
    }

    /** Whether an update's description says that it heeds only some members. */
    public static boolean describedAsSelective(String description) {
        return SELECTIVE.matcher(description).find();
    }

    /** Whether a description warns that reads lag behind writes. */
    public static boolean describedAsLagging(String description) {
        return LAG.matcher(description).find();
    }

    /** Whether a value is more than a stand-in for a secret. */
    public static boolean reveals(JsonNode value) {
        return value.isNumber()
                ? value.doubleValue() != 0
                : value.isTextual()
                        && !value.asText().isEmpty()
                        && !PLACEHOLDER.matcher(Words.clip(value.asText(), 100)).matches();
    }

    private static boolean has(String name, Set<String> words) {
        return !Collections.disjoint(Words.stems(name), words);
    }
}
