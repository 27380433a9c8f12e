package org.apipilot.wording;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.common.Words;

/** What the name of a member, a header or a parameter says of its secrecy. */
public final class SecretNames {
    /** How far a name alone can be trusted. */
    public enum Secrecy {
        NONE,
        /** A secret if the value looks made up: a "token" may also be a word of a text, or a currency. */
        TOKEN,
        /** A secret whatever the value. */
        PASSWORD
    }

    private static final String FORM = "( (value|hash|digest|string|text|data|plain|plaintext|b64|base64|pem|key))?";
    private static final Pattern PASSWORD =
            Pattern.compile("(.*(password|passwd|passphrase|pass phrase|passcode|secret)|(.* )?pwd)" + FORM);
    private static final Pattern TOKEN = Pattern.compile("(.*(token|credential|authorization|apikey)"
            + "|(.* )?(jwt|bearer|otp|auth|pass|cookie|sid|session ?(id|key)?|(session|auth|login|service) ticket|connection string"
            + "|(api|access|private|signing|encryption|master|auth|license|licence|subscription|client|app) ?key"
            + "|(recovery|backup|auth|authorization|device) code))" + FORM);
    private static final Pattern PAGING = Pattern.compile(
            ".*\\b(page|paging|pagination|next|prev|previous|continuation|cursor|scroll|sync|delta)\\b.*");
    private static final Set<String> CONTENT = Set.of("value", "key", "plaintext", "plain text", "raw", "sha1");
    private static final Pattern CSRF = Pattern.compile(
            "(?i)[cx]srf|anti[-_. ]?forgery|authenticity[-_ ]?token|request[-_ ]?verification[-_ ]?token|(?<![a-z])crumb");
    private static final Pattern IDEMPOTENCY = Pattern.compile("(?i)idempoten|repeatability-request-id|dedup");

    private static final Pattern ONCE =
            Pattern.compile("(.* )?((request|replay|retry|submission|unique) (id|key|token|uuid)|nonce|client token)");
    private static final Pattern LOGIN = Pattern.compile("\\b(log ?in|sign ?in|authenticate|oauth2?|token)\\b");
    private static final Pattern PUBLIC = Pattern.compile(
            "(.* )?(id|uuid|name|email|mail|at|date|time|type|scope|etag|address|hash|version|traceparent|location|link|policy)|(content|cache|access|strict) .*");

    private static final Pattern PROOF = Pattern.compile("(.* )?(token|guard|nonce|proof)");

    private SecretNames() {}

    public static Secrecy of(String name) {
        String words = Words.key(name);
        if (PASSWORD.matcher(words).matches()) {
            return Secrecy.PASSWORD;
        }
        return TOKEN.matcher(words).matches() && !PAGING.matcher(words).matches() ? Secrecy.TOKEN : Secrecy.NONE;
    }

    /** Whether a member of this name is the secret itself, within an object that is named as one. */
    public static boolean content(String name) {
        return CONTENT.contains(name.toLowerCase(Locale.ROOT).replace('_', ' '));
    }

    /** Whether a name or a message speaks of a token against cross-site request forgery. */
    public static boolean csrf(String text) {
        return CSRF.matcher(text).find();
    }

    /** Whether a header's name or description speaks of a key by which a server knows a repeated request. */
    public static boolean idempotency(String text) {
        return IDEMPOTENCY.matcher(text).find();
    }

    /** Whether a header's name asks for a value that no other request has had. */
    public static boolean once(String name) {
        return ONCE.matcher(Words.key(name)).matches();
    }

    /** Whether a write at this path hands out credentials. */
    public static boolean issuesCredentials(String path) {
        return LOGIN.matcher(Words.key(path.replaceAll("\\{[^}]*}", ""))).find();
    }

    /** Whether a name is for something that is no secret even beside one, such as an id or a time. */
    public static boolean surelyPublic(String name) {
        return PUBLIC.matcher(Words.key(name)).matches();
    }

    /** Whether a name could be that of a token against forgery, given other signs. */
    public static boolean proof(String name) {
        return PROOF.matcher(Words.key(name)).matches();
    }
}
