package org.apipilot.wording;

import java.util.regex.Pattern;
import org.apipilot.common.Words;

/** The names under which requests usually carry credentials. */
public final class CredentialNames {
    private static final Pattern NAME = Pattern.compile(
            "(.* )?(password|passwd|passphrase|pass|pwd|secret|token|jwt|bearer|auth|authorization|authentication|credential|cookie|signature|sig|otp|csrf|xsrf"
                    + "|apikey|(api|access|secret|private|subscription|auth) key|j?sessionid|session id|phpsessid)( (confirmation|confirm|hash|\\d))?");

    private CredentialNames() {}

    public static boolean suggestsOne(String name) {
        return NAME.matcher(Words.key(name)).matches();
    }
}
