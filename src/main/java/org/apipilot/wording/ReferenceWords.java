package org.apipilot.wording;

import java.util.Set;
import java.util.regex.Pattern;

/** The words by which a document marks a value as the key of a record. */
public final class ReferenceWords {
    private static final Pattern DESCRIPTION = Pattern.compile("(?i)\\b(id|identifier|existing|hash|sha)\\b");

    private static final Set<String> KEYS = Set.of("id", "uid", "uuid", "key", "code", "number", "slug", "hash");

    private ReferenceWords() {}

    /** Whether records are usually addressed by a member that ends in this word. */
    public static boolean addresses(String word) {
        return KEYS.contains(word);
    }

    public static boolean describeOne(String description) {
        return DESCRIPTION.matcher(description).find();
    }
}
