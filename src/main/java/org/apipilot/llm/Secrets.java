package org.apipilot.llm;

import java.util.regex.Pattern;
import org.apipilot.api.Input;
import org.apipilot.api.Schema;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.traffic.Transfer;
import org.apipilot.wording.SensitiveNames;

/** Keeps out of prompts whatever looks like a credential, whoever it belongs to. */
final class Secrets {
    static final String HIDDEN = "(hidden)";
    static final String FROM_RESPONSE = "(from an earlier response)";

    private static final Pattern SECRET_TEXT = Pattern.compile(String.join(
            "|",
            "(?<=://)[^/\\s@]++(?=@)",
            "(?<=(?i:bearer|basic) )(?=\\S*[\\d=])[\\w.~+/=-]{8,}+",
            "\\beyJ[\\w.-]++",
            "-----BEGIN (?s:.*)",
            "\\b(?=[\\w+=-]*\\d)[\\w+=-]{20,}+"));
    private static final Pattern ASSIGNMENT = Pattern.compile(
            "(?i)((?:password|passwd|pwd|secret|token|api[_-]?key)[\"']?(?:\\s*=\\s*|:\\s*(?=[\"']|\\S*\\d)))[^\\s,;&]++");

    private Secrets() {}

    static boolean held(Input input, Schema schema) {
        return input.location() == Input.Location.COOKIE
                || schema.format().equals("password")
                || schema.writeOnly()
                || Pointers.segments(input.inBody() ? input.name() : "/" + input.name()).stream()
                        .anyMatch(SensitiveNames::includes);
    }

    /** The text on one line, cut to a length, without anything in the shape of a token or a password. */
    static String clean(String text, int length) {
        String line = Words.clip(text, length * 2);
        return Words.clip(
                SECRET_TEXT
                        .matcher(ASSIGNMENT.matcher(line).replaceAll("$1" + HIDDEN))
                        .replaceAll(HIDDEN),
                length);
    }

    /** Whether a model handed back what stood in for a value. */
    static boolean isPlaceholder(String text) {
        return text.contains(HIDDEN) || text.contains(FROM_RESPONSE) || text.contains(Transfer.MASK);
    }
}
