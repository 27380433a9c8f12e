package org.apipilot.generate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.wording.ValueWords;

/** Moves hosts, URLs and mail addresses to names that lead nowhere (RFC 6761, RFC 5737), keeping their shape. */
final class Hosts {
    private static final Pattern AUTHORITY =
            Pattern.compile("(://(?:[^/?#\\s@]*+@)?|^//)(\\[[^\\]\\s]*+]|[^/?#\\s:\"'<>,;)\\\\]++)");
    private static final Pattern MAIL =
            Pattern.compile("(?<=[^\\s@/])(@)([\\p{L}][\\p{L}\\d-]*+(?:\\.[\\p{L}\\d-]++)++|localhost\\b)");
    private static final Pattern DOMAIN = Pattern.compile(
            "(?i)(?<![\\w.-])()((?:[a-z\\d_-]++\\.){1,10}(?:com|org|net|edu|gov|io|dev|app|info|biz|cloud|local|internal"
                    + "|example|co|uk|de|fr|nl|eu|us|ca|au|ch|jp|cn|ru|br))(?![\\w-]|\\.\\w|/v\\d)");
    private static final Pattern BARE_HOST =
            Pattern.compile("(?i)^()([a-z\\d_-]++(?:\\.[a-z\\d_-]++)*+)(?=\\.?(?::\\d+)?$)");
    private static final Pattern IPV4 = Pattern.compile("(?<![\\w.])(?:\\d{1,3}\\.){3}(\\d{1,3})(?![\\w.])");

    private Hosts() {}

    /** The value with every host in it reserved, at any depth. */
    static JsonNode reserved(JsonNode value, String name) {
        if (value.isTextual()) {
            return TextNode.valueOf(reserved(value.asText(), namesHost(name)));
        }
        if (value.isArray()) {
            ArrayNode copy = Json.array();
            value.forEach(item -> copy.add(reserved(item, name)));
            return copy;
        }
        if (value.isObject()) {
            ObjectNode copy = Json.object();
            value.properties()
                    .forEach(member -> copy.set(member.getKey(), reserved(member.getValue(), member.getKey())));
            return copy;
        }
        return value;
    }

    /** As above, where the schema's format can tell that the value is a host. */
    static JsonNode reserved(JsonNode value, Schema schema, Hint hint) {
        return reserved(value, schema.format().endsWith("hostname") ? "host" : hint.name());
    }

    private static boolean namesHost(String name) {
        List<String> words = Words.stems(name);
        int last =
                words.size() - (words.size() > 1 && words.get(words.size() - 1).equals("name") ? 2 : 1);
        return last >= 0 && ValueWords.HOSTS.contains(words.get(last));
    }

    private static String reserved(String text, boolean isHost) {
        if (!isHost
                && text.indexOf('.') < 0
                && text.indexOf('@') < 0
                && !text.contains("//")
                && !text.startsWith("localhost:")) {
            return text;
        }
        String moved = IPV4.matcher(move(AUTHORITY, text)).replaceAll("192.0.2.$1");
        moved = move(DOMAIN, move(MAIL, moved));
        boolean bare = (isHost || text.startsWith("localhost:"))
                && !IPV4.matcher(moved).find();
        return bare ? move(BARE_HOST, moved) : moved;
    }

    private static String move(Pattern hosts, String text) {
        return hosts.matcher(text).replaceAll(found -> Matcher.quoteReplacement(found.group(1) + host(found.group(2))));
    }

    private static String host(String host) {
        if (host.endsWith(".")) {
            return host(host.replaceAll("\\.+$", "")) + ".";
        }
        if (host.endsWith(".test") || host.endsWith(".invalid")) {
            return host;
        }
        if (!host.matches("[\\w.-]*[a-zA-Z][\\w.-]*")) {
            return "example.test";
        }
        int dot = host.lastIndexOf('.');
        return (dot < 0 ? host : host.substring(0, dot)) + ".test";
    }
}
