package org.apipilot.wording;

import java.util.regex.Pattern;

/** The words by which a document marks a value as the key of a record. */
public final class ReferenceWords {
    private static final Pattern DESCRIPTION = Pattern.compile("(?i)\\b(id|identifier|existing|hash|sha)\\b");

    private ReferenceWords() {}

    public static boolean describeOne(String description) {
        return DESCRIPTION.matcher(description).find();
    }
}
