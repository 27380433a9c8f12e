package org.apipilot.http;

import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.common.Bytes;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;

/**
 * Hides credentials in what is recorded. A distinctive secret is hidden wherever it stands, in any common encoding. A
 * short or word-like one, such as {@code admin}, is also ordinary data, so it is hidden only beside a name like
 * {@code password}.
 */
final class Masker {
    private static final String SECRET_NAME =
            "pass(?:word|wd|phrase)?|pwd|secret|token|api[-_ ]?key|credentials?|authorization|bearer|session(?:[-_]?id)?";
    private static final Pattern SECRET_COOKIE =
            Pattern.compile("(?i)^([^=;]*(?:sess|sid|[cx]srf|token|auth|jwt|identity|remember)[^=;]*=)[^;]+");
    private static final Pattern WORDS_OR_NUMBER = Pattern.compile("[A-Z]?[a-z]{0,15}|\\d{0,15}");
    private static final int DISTINCTIVE_LENGTH = 8;
    private static final int NAME_REACH = 48;

    /** Texts here hold one character to a byte, so that any body can be searched and is otherwise left as it came. */
    private final List<String> distinctive;

    private final Map<String, Pattern> common = new HashMap<>();

    /**
     * @param names under which the credentials are sent
     * @param users the tester's own names; a password that repeats one is ordinary data too
     */
    Masker(Collection<String> secrets, Collection<String> names, Collection<String> users) {
        String anyName = Stream.concat(Stream.of(SECRET_NAME), names.stream().map(Pattern::quote))
                .collect(Collectors.joining("|"));
        Set<String> forms = new HashSet<>();
        for (String secret : secrets) {
            if (distinctive(secret) && !users.contains(secret)) {
                forms.addAll(spellings(secret));
                for (String once : encodings(secret).toList()) {
                    base64(once)
                            .forEach(encoded -> forms.addAll(encodings(encoded).toList()));
                }
            } else if (!secret.isEmpty()) {
                for (String spelling : spellings(secret)) {
                    // A bare JSON number is left alone, since a mask there would break the body.
                    String notNumber = secret.chars().allMatch(Character::isDigit) ? "(?<!\":)(?<!\": )" : "";
                    common.put(
                            spelling,
                            Pattern.compile("((?i:" + anyName + ")(?:\\\\?[\"'])?(?: ?[:=>] ?| )\\[?(?:\\\\?[\"'])?)"
                                    + notNumber + Pattern.quote(spelling) + "(?![\\w@-]|\\.\\w)"));
                }
            }
        }
        distinctive = forms.stream()
                .sorted(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    /** Whether a secret cannot be mistaken for ordinary data. */
    static boolean distinctive(String secret) {
        return secret.length() >= DISTINCTIVE_LENGTH
                && !WORDS_OR_NUMBER.matcher(secret).matches();
    }

    /** The secret encoded up to twice, as in a URL within a URL or JSON within JSON; one character to a byte. */
    static Set<String> spellings(String secret) {
        return encodings(secret).flatMap(Masker::encodings).map(Masker::octets).collect(Collectors.toSet());
    }

    private static Stream<String> encodings(String secret) {
        if (secret.chars()
                .allMatch(c -> c < 0x80 && (Character.isLetterOrDigit(c) || c == '-' || c == '_' || c == '.'))) {
            return Stream.of(secret);
        }
        String json = TextNode.valueOf(secret).toString();
        String escaped = json.substring(1, json.length() - 1);
        String encoded = Urls.encode(secret);
        String html = secret.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
        return Stream.of(
                        secret,
                        Urls.decode(secret),
                        escaped,
                        escaped.replace("/", "\\/"),
                        escaped.replace("=", "\\u003d"),
                        escaped.replace("+", "\\u002B"),
                        html,
                        encoded,
                        encoded.replace("%2F", "/"),
                        URLEncoder.encode(secret, StandardCharsets.UTF_8),
                        Pattern.compile("%[0-9A-F]{2}")
                                .matcher(encoded)
                                .replaceAll(escape -> escape.group().toLowerCase(Locale.ROOT)))
                .distinct();
    }

    /** The secret alone in base64, and the characters that it fixes at each of its three alignments in a longer text. */
    private static Set<String> base64(String secret) {
        byte[] bytes = secret.getBytes(StandardCharsets.UTF_8);
        Set<String> forms = new HashSet<>();
        for (Base64.Encoder encoder : List.of(Base64.getEncoder(), Base64.getUrlEncoder())) {
            forms.add(encoder.encodeToString(bytes));
            for (int offset = 0; offset < 3; offset++) {
                byte[] shifted = new byte[offset + bytes.length];
                System.arraycopy(bytes, 0, shifted, offset, bytes.length);
                forms.add(encoder.encodeToString(shifted).substring((offset * 8 + 5) / 6, shifted.length * 8 / 6));
            }
        }
        return forms;
    }

    Reply mask(Reply reply) {
        Bytes body = reply.outcome() == Transfer.Outcome.ANSWERED ? mask(reply.body()) : maskCut(reply.body());
        return new Reply(
                reply.outcome(), reply.status(), mask(reply.headers()), body, mask(reply.detail()), reply.tlsFailure());
    }

    Bytes mask(Bytes body) {
        if (body.size() == 0 || idle()) {
            return body;
        }
        String octets = new String(body.toArray(), StandardCharsets.ISO_8859_1);
        String masked = maskOctets(octets);
        return masked.equals(octets) ? body : Bytes.of(masked.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** For a body that was cut short, perhaps in the middle of a secret. */
    Bytes maskCut(Bytes body) {
        String text = maskOctets(new String(body.toArray(), StandardCharsets.ISO_8859_1));
        int longest = distinctive.isEmpty() ? 0 : distinctive.get(0).length();
        for (int length = Math.min(longest, text.length()); length >= DISTINCTIVE_LENGTH / 2; length--) {
            String tail = text.substring(text.length() - length);
            if (distinctive.stream().anyMatch(form -> form.startsWith(tail))) {
                text = text.substring(0, text.length() - length) + Transfer.MASK;
                break;
            }
        }
        return Bytes.of(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    String mask(String text) {
        return idle()
                ? text
                : new String(maskOctets(octets(text)).getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }

    List<Header> mask(List<Header> headers) {
        List<Header> masked = new ArrayList<>(headers.size());
        for (Header header : headers) {
            String value = header.name().equalsIgnoreCase("Set-Cookie")
                    ? SECRET_COOKIE.matcher(header.value()).replaceFirst("$1" + Transfer.MASK)
                    : header.value();
            // The name goes along, since it tells whether a common word stands as a password.
            String line = mask(header.name() + ":" + value);
            masked.add(new Header(header.name(), line.substring(line.indexOf(':') + 1)));
        }
        return List.copyOf(masked);
    }

    private boolean idle() {
        return distinctive.isEmpty() && common.isEmpty();
    }

    private String maskOctets(String octets) {
        String masked = octets;
        for (String form : distinctive) {
            if (form.length() <= masked.length()) {
                masked = masked.replace(form, Transfer.MASK);
            }
        }
        for (Map.Entry<String, Pattern> word : common.entrySet()) {
            masked = maskBesideName(masked, word.getKey(), word.getValue());
        }
        return masked;
    }

    /** Tries the pattern only around each occurrence: a common word is in most bodies, and they can be large. */
    private static String maskBesideName(String text, String word, Pattern named) {
        for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length())) {
            int end = at + word.length();
            boolean standsAlone = at > 0
                    && "\"':=>[ ".indexOf(text.charAt(at - 1)) >= 0
                    && (end == text.length() || !Character.isLetterOrDigit(text.charAt(end)));
            if (standsAlone
                    && named.matcher(text)
                            .region(Math.max(0, at - NAME_REACH), end)
                            .useTransparentBounds(true)
                            .find()) {
                return named.matcher(text).replaceAll("$1" + Transfer.MASK);
            }
        }
        return text;
    }

    private static String octets(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }
}
