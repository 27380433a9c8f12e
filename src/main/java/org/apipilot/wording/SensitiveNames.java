package org.apipilot.wording;

import java.util.regex.Pattern;
import org.apipilot.common.Words;

/** Names whose values a model is not shown. Hiding too much costs little there, so it is wider than {@link SecretNames}. */
public final class SensitiveNames {
    private static final Pattern NAME = Pattern.compile(
            "password|passwd|passphrase|passcode|secret|token|credential|authorization|cookie|apikey|privatekey|signature"
                    + "|\\b(pass|pwd|pin|otp|totp|jwt|auth|session|cvv|cvc|salt)\\b|\\bkey$");

    private SensitiveNames() {}

    public static boolean includes(String name) {
        return NAME.matcher(Words.key(name)).find() || SecretNames.of(name) != SecretNames.Secrecy.NONE;
    }
}
