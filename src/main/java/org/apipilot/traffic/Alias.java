package org.apipilot.traffic;

import java.util.regex.Pattern;
import org.apipilot.common.Words;

/**
 * What stands for a secret that the API gave, such as {@code redacted-3fa9c1d2e4}. It is passed on like any other
 * value, and only the transport knows what to send in its place.
 */
public final class Alias {
    private static final String PREFIX = "redacted-";
    private static final int DIGITS = 10;
    public static final Pattern PATTERN = Pattern.compile(PREFIX + "[0-9a-f]{" + DIGITS + "}");

    private Alias() {}

    public static String of(String saltedSecret) {
        return PREFIX + Words.digest(saltedSecret, DIGITS);
    }

    /** Whether a text holds one, and so differs from what was on the wire. */
    public static boolean in(String text) {
        return text.contains(PREFIX) && PATTERN.matcher(text).find();
    }
}
