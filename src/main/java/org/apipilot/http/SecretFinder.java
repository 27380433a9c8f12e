package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Header;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.SecretNames;
import org.apipilot.wording.SecretNames.Secrecy;

/** Finds the secrets in an answer: by the document's schemas, by the names that they stand under, and by their shape. */
final class SecretFinder {
    private static final int MIN_TOKEN = 8;
    private static final int MAX_NAMES = 50_000;
    private static final int MAX_SCHEMAS = 400;

    private static final Pattern SHAPED = Pattern.compile("\\beyJ[\\w-]{8,}+\\.[\\w-]{2,}+\\.[\\w.-]*+"
            + "|-----BEGIN [A-Z ]*PRIVATE KEY-----[^-\"]++(?:-----END [A-Z ]*-----)?");
    private static final Pattern PASSWORD_IN_URL = Pattern.compile("://[^/\\s:@\"]*+:([^/\\s@\"]++)@");

    /** A name and its value in a query, a form, XML, YAML, or JSON that was cut short. */
    private static final Pattern NAMED = Pattern.compile(
            "(?<![\\w.-])([\\w.-]{3,48}+)(?:\\\\?\"\\s*+:\\s*+\\\\?\"|=\"?|>|: \"?)([\\w.~+/=%!@$*-]{8,}+)");

    private static final Pattern RANDOM = Pattern.compile("(?=.*\\d)(?=.*[A-Za-z])[\\w.~+/=-]{16,}");
    private static final Pattern SCHEME = Pattern.compile("(?i)(?:Bearer|Basic|Token) +");
    private static final Pattern SERVERS_OWN_MASK =
            Pattern.compile("(?i)[*•x.#]*|\\W*(redacted|hidden|masked|filtered|true|false|null|none)\\W*|\\$\\{.*}");
    private static final Pattern WORDS = Pattern.compile(
            "[A-Za-z][a-z]{0,14}+(?:[-_.:]?[A-Za-z][a-z]{1,14}+){0,8}|[A-Z]{1,15}(?:_[A-Z]{1,15}){0,8}");

    /** Takes each secret that is found. */
    interface Keeper {
        /** Returns what to show in its place. */
        String keep(String secret);
    }

    private final Map<String, Secrecy> byName = new ConcurrentHashMap<>();
    private final Map<String, Set<String>> declared = new ConcurrentHashMap<>();

    /** The body with each secret replaced; the same object if it has none. */
    Bytes replace(Operation operation, boolean success, Bytes body, Keeper keeper) {
        JsonNode json = body.json();
        String route = Route.of(operation.path()).resource();
        if (!json.isContainerNode()) {
            String text = json.isTextual() ? json.asText() : body.text();
            if (success && secrecy(route) != Secrecy.NONE && madeUp(text.strip())) {
                keeper.keep(text.strip());
            }
            within(text, keeper);
            return body;
        }
        Set<String> names = declared.computeIfAbsent(operation.name(), name -> declaredBy(operation));
        JsonNode replaced = new Walk(names, success, success && issues(operation), keeper).visit(json, "", route);
        return replaced.equals(json) ? body : Bytes.of(replaced.toString());
    }

    /** Reports the secrets in a header. */
    void find(Operation operation, Header header, Keeper keeper) {
        Matcher scheme = SCHEME.matcher(header.value());
        String value = header.value().substring(scheme.lookingAt() ? scheme.end() : 0);
        boolean named = secrecy(header.name()) != Secrecy.NONE
                || (issued(header.name(), value) && issues(operation))
                || declared.computeIfAbsent(operation.name(), name -> declaredBy(operation))
                        .contains(header.name().toLowerCase(Locale.ROOT));
        if (named && madeUp(value) && !header.name().equalsIgnoreCase("Set-Cookie")) {
            keeper.keep(value);
        }
        within(value, keeper);
    }

    /** Reports the secrets that are part of a longer text. */
    private void within(String text, Keeper keeper) {
        if (text.length() <= MIN_TOKEN) {
            return;
        }
        if (text.contains("eyJ") || text.contains("PRIVATE KEY")) {
            SHAPED.matcher(text).results().forEach(match -> keeper.keep(match.group()));
        }
        if (text.indexOf('@') > 0) {
            PASSWORD_IN_URL.matcher(text).results().forEach(match -> keeper.keep(match.group(1)));
        }
        if (text.indexOf('=') > 0 || text.indexOf('>') > 0 || text.indexOf('"') > 0 || text.contains(": ")) {
            NAMED.matcher(text)
                    .results()
                    .filter(match -> secrecy(match.group(1)) != Secrecy.NONE && madeUp(match.group(2)))
                    .forEach(match -> keeper.keep(match.group(2)));
        }
    }

    /** One pass over one body. */
    private final class Walk {
        private final Set<String> declaredNames;
        private final boolean success;
        private final boolean issuing;
        private final Keeper keeper;

        Walk(Set<String> declaredNames, boolean success, boolean issuing, Keeper keeper) {
            this.issuing = issuing;
            this.declaredNames = declaredNames;
            this.success = success;
            this.keeper = keeper;
        }

        /** Copies only what changes. */
        @SuppressWarnings("ReferenceEquality")
        JsonNode visit(JsonNode node, String name, String holder) {
            if (node.isTextual()) {
                String text = node.asText();
                String shown = secret(name, holder, text) ? keeper.keep(text) : text;
                if (shown.equals(text)) {
                    within(text, keeper);
                    return node;
                }
                return TextNode.valueOf(shown);
            }
            JsonNode result = node;
            for (int i = 0; node.isArray() && i < node.size(); i++) {
                JsonNode item = visit(node.get(i), name, holder);
                if (item != node.get(i)) {
                    result = result == node ? Json.array().addAll((ArrayNode) node) : result;
                    ((ArrayNode) result).set(i, item);
                }
            }
            for (Map.Entry<String, JsonNode> member : node.properties()) {
                boolean wrapper = name.isEmpty() || name.equals("data");
                JsonNode value = visit(member.getValue(), member.getKey(), wrapper ? holder : name);
                if (value != member.getValue()) {
                    result = result == node ? Json.object().setAll((ObjectNode) node) : result;
                    ((ObjectNode) result).set(member.getKey(), value);
                }
            }
            return result;
        }

        /** In a refusal, the text under a name like {@code password} is usually what is wrong with it. */
        private boolean secret(String name, String holder, String text) {
            Secrecy secrecy = secrecy(name);
            boolean certain = !declaredNames.isEmpty() && declaredNames.contains(name.toLowerCase(Locale.ROOT));
            if (success && (certain || secrecy == Secrecy.PASSWORD)) {
                return !SERVERS_OWN_MASK.matcher(text).matches();
            }
            return (certain
                            || secrecy != Secrecy.NONE
                            || (issuing && issued(name, text))
                            || (secrecy(holder) != Secrecy.NONE && SecretNames.content(name)))
                    && madeUp(SCHEME.matcher(text).replaceFirst(""));
        }
    }

    private static boolean issues(Operation operation) {
        return !operation.reads() && SecretNames.issuesCredentials(operation.path());
    }

    /** What a login or a refresh gives is a secret under almost any name, if it is long and random. */
    private static boolean issued(String name, String text) {
        return RANDOM.matcher(text).matches() && !SecretNames.surelyPublic(name);
    }

    private Secrecy secrecy(String name) {
        if (byName.size() > MAX_NAMES) {
            byName.clear();
        }
        return byName.computeIfAbsent(name, SecretNames::of);
    }

    /** Whether a text is neither words nor an address. */
    private static boolean madeUp(String text) {
        return text.length() >= MIN_TOKEN
                && text.chars().noneMatch(Character::isWhitespace)
                && !text.contains("://")
                && !text.startsWith("{")
                && !WORDS.matcher(text).matches()
                && !SERVERS_OWN_MASK.matcher(text).matches();
    }

    /** In lower case, the members and headers that are {@code format: password} or {@code writeOnly}. */
    private static Set<String> declaredBy(Operation operation) {
        Deque<Map.Entry<String, Schema>> queue = new ArrayDeque<>();
        for (Response response : operation.responses()) {
            queue.addAll(response.headers().entrySet());
            response.content().forEach(media -> queue.add(Map.entry("", media.schema())));
        }
        operation.body().ifPresent(media -> queue.add(Map.entry("", media.schema())));
        Set<String> names = new HashSet<>();
        Set<String> opened = new HashSet<>();
        for (int left = MAX_SCHEMAS; left > 0 && !queue.isEmpty(); ) {
            Map.Entry<String, Schema> next = queue.remove();
            Schema schema = next.getValue();
            // A reference is often writeOnly, and masking it would hide the record that it names everywhere.
            if (schema.format().equals("password")
                    || (schema.writeOnly()
                            && schema.allowed().isEmpty()
                            && !Meaning.of(next.getKey()).isId())) {
                names.add(next.getKey().toLowerCase(Locale.ROOT));
            }
            if ((!schema.scalar() || !schema.branches().isEmpty())
                    && (schema.name().isEmpty() || opened.add(schema.name() + " " + schema.source()))) {
                left--;
                queue.addAll(schema.properties().entrySet());
                schema.branches().forEach(branch -> queue.add(Map.entry(next.getKey(), branch)));
                if (schema.type() == Schema.Type.ARRAY) {
                    queue.add(Map.entry(next.getKey(), schema.items()));
                }
            }
        }
        return names;
    }
}
