package org.apipilot.wording;

import java.util.Collections;
import java.util.Set;
import org.apipilot.common.Words;

/** The names of inputs by which someone logs in. */
public final class Passwords {
    private static final Set<String> NAMES =
            Set.of("password", "passwd", "pwd", "passphrase", "passcode", "secret", "pin", "otp");

    private Passwords() {}

    public static boolean names(String input) {
        return !Collections.disjoint(Words.stems(input), NAMES);
    }
}
