package org.apipilot.wording;

import java.util.List;
import java.util.Set;
import org.apipilot.common.Words;

/**
 * What a name says of its value: {@code project_id} is the attribute {@code id} of the kind {@code project}.
 *
 * @param kind singular words; empty for a bare {@code id} or {@code name}
 * @param attribute {@code id} or a naming word; empty if the name ends in neither
 */
public record Meaning(String kind, String attribute) {
    private static final Set<String> IDS = Set.of("id", "uuid", "guid", "uid", "identifier", "pk", "oid");
    private static final Set<String> NAMES = Set.of(
            "name",
            "key",
            "slug",
            "alias",
            "code",
            "login",
            "username",
            "sha",
            "hash",
            "number",
            "iid",
            "handle",
            "path",
            "email",
            "ref",
            "reference",
            "index",
            "no",
            "sku",
            "token");

    public static Meaning of(String name) {
        List<String> words = Words.stems(name);
        if (words.isEmpty()) {
            return new Meaning("", "");
        }
        String last = words.get(words.size() - 1);
        String before = String.join(" ", words.subList(0, words.size() - 1));
        if (IDS.contains(last)) {
            return new Meaning(before, "id");
        }
        return NAMES.contains(last) ? new Meaning(before, last) : new Meaning(String.join(" ", words), "");
    }

    public boolean isId() {
        return attribute.equals("id");
    }

    /** Whether a member of this name can identify the record that holds it, a record of the given kind. */
    public boolean identifies(String recordKind) {
        return kind.isEmpty() || kind.equals(recordKind) || (!attribute.isEmpty() && recordKind.endsWith(" " + kind));
    }

    /** Whether a value is too particular to be shared by chance, as small numbers and plain words are. */
    public static boolean distinctive(String value) {
        boolean digit = false;
        boolean letter = false;
        for (int i = 0; i < value.length(); i++) {
            digit |= Character.isDigit(value.charAt(i));
            letter |= Character.isLetter(value.charAt(i));
        }
        return value.length() >= 12 || (value.length() >= 6 && digit && letter);
    }
}
