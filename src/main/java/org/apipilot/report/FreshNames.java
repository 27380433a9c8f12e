package org.apipilot.report;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes a name unlike a recorded one: its last letters and digits before any domain or extension change, each within its class, so that its format holds. */
final class FreshNames {
    private static final List<String> CLASSES =
            List.of("0123456789", "abcdef", "ABCDEF", "ghijklmnopqrstuvwxyz", "GHIJKLMNOPQRSTUVWXYZ");
    private static final Pattern CHANGED = Pattern.compile("[A-Za-z0-9]{1,8}(?=[@.]|\\/?$)");

    /** The same as the JavaScript function {@code fresh}. */
    static final List<String> SCRIPT = List.of(
            "const fresh = like => {",
            "  if (typeof like === 'number') return like + 1 + Math.floor(Math.random() * 1000);",
            "  const classes = ['" + String.join("', '", CLASSES) + "'];",
            "  const other = c => { const all = classes.find(k => k.includes(c)); return all[Math.floor(Math.random() * all.length)]; };",
            "  return like.replace(/" + CHANGED + "/, name => name.replace(/./g, other));",
            "};");

    private FreshNames() {}

    static String like(String recorded, Random random) {
        return CHANGED.matcher(recorded)
                .replaceFirst(name ->
                        name.group().chars().mapToObj(c -> other(c, random)).collect(Collectors.joining()));
    }

    private static String other(int character, Random random) {
        String all = CLASSES.stream()
                .filter(members -> members.indexOf(character) >= 0)
                .findFirst()
                .orElseThrow();
        return String.valueOf(all.charAt(random.nextInt(all.length())));
    }
}
