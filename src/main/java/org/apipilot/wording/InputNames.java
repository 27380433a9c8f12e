package org.apipilot.wording;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.common.Words;

/** What a member's name says of its purpose. */
public final class InputNames {
    private static final Set<String> MEASURES = Set.of(
            "amount",
            "quantity",
            "qty",
            "price",
            "cost",
            "total",
            "count",
            "size",
            "length",
            "width",
            "height",
            "weight",
            "age",
            "year",
            "month",
            "day",
            "hour",
            "minute",
            "second",
            "ms",
            "duration",
            "timeout",
            "ttl",
            "limit",
            "max",
            "min",
            "page",
            "offset",
            "priority",
            "position",
            "rank",
            "rating",
            "score",
            "percent",
            "rate",
            "stock",
            "balance",
            "capacity",
            "port",
            "version",
            "level",
            "interval",
            "delay",
            "lifespan",
            "cent",
            "copy");
    private static final Set<String> SOLE_ROLES =
            Set.of("default", "primary", "main", "preferred", "current", "principal", "master");
    private static final Set<String> SWITCHES = Set.of("enabled", "enable", "active", "activated");
    private static final Set<String> VERSIONS = Set.of("version", "revision", "rev", "etag", "generation", "stamp");
    private static final Set<String> TIMES =
            Set.of("at", "on", "date", "time", "timestamp", "modified", "updated", "last");

    private static final Pattern OUT_OF_RANGE =
            Pattern.compile("(?i)range|between|at most|less than|maximum|too (large|big|high|long)|exceed|<=");

    private static final Pattern TOKEN =
            Pattern.compile("(?i)if-match|etag|precondition|optimistic|stale|\\b(version|revision)\\b");

    private InputNames() {}

    /** Whether a number under this name counts or measures, and so names no record. */
    public static boolean measure(String name) {
        return any(name, MEASURES) && !Meaning.of(name).isId();
    }

    /** Whether it is a role that only one record can have, so that claiming it takes it from another. */
    public static boolean soleRole(String name) {
        return any(name, SOLE_ROLES);
    }

    /** Whether switching it on extends a write to every record. */
    public static boolean meansAll(String name) {
        return any(name, Set.of("all", "everything", "everyone"));
    }

    public static boolean switchesOn(String name) {
        return any(name, SWITCHES);
    }

    /** Whether it holds a record's current version, as optimistic locking asks for. */
    public static boolean version(String name) {
        List<String> words = Words.of(name);
        return !words.isEmpty()
                && (VERSIONS.contains(words.get(words.size() - 1))
                        || (words.size() == 2
                                && VERSIONS.contains(words.get(0))
                                && words.get(1).matches("number|no|token")));
    }

    /** Whether an error says that a number is too large. */
    public static boolean outOfRange(String error) {
        return OUT_OF_RANGE.matcher(error).find();
    }

    /** Whether an error asks for a record's current version. */
    public static boolean speaksOfToken(String error) {
        return TOKEN.matcher(error).find();
    }

    /** Whether a record says of itself that it has been deleted. */
    public static boolean markedDeleted(JsonNode record) {
        return record.properties().stream()
                .anyMatch(member -> Members.marksDeletion(member.getKey())
                        ? member.getValue().asBoolean() || member.getValue().isTextual()
                        : Readiness.state(member.getKey())
                                && (member.getValue().asText().matches("(?i)expired|terminated")
                                        || Members.marksDeletion(
                                                member.getValue().asText())
                                        || markedDeleted(member.getValue())));
    }

    public static boolean time(String name) {
        return any(name, TIMES);
    }

    private static boolean any(String name, Set<String> words) {
        return Words.stems(name).stream().anyMatch(words::contains);
    }
}
