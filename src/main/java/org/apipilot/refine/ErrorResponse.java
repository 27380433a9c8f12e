package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.check.Messages;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.Meaning;

/** An error response, read for the inputs that it blames. */
public final class ErrorResponse {
    private static final Set<String> NOISE = Set.of(
            "timestamp", "instance", "trace", "stacktrace", "stack", "traceid", "requestid", "status", "objectname");
    private static final Pattern MISSING = Pattern.compile(
            "(?i)required|missing|mandatory|not (be )?(present|provided|set|given|specified|null|empty|blank)|be (given|provided|set|specified)|(is|was) (null|empty)|cannot be (null|empty|blank)|\\bno\\b|without");
    private static final int MAX_BLAMED = 4;
    private static final int MAX_STATEMENT = 700;

    /** An input, and the part of the error that speaks of it. */
    public record Blame(InputSlot slot, String statement) {}

    private final Exchange exchange;
    private final List<String> statements = new ArrayList<>();

    public ErrorResponse(Exchange exchange) {
        this.exchange = exchange;
        if (exchange.json().isContainerNode()) {
            collect(exchange.json(), "", 0);
            // Beside a list of field errors, a long summary is the framework's own chatter.
            if (statements.size() > 1) {
                statements.removeIf(statement -> statement.length() >= MAX_STATEMENT);
            }
        } else {
            statements.add(Words.clip(Messages.of(exchange), MAX_STATEMENT));
        }
    }

    /** One statement for each object, so that a field's name stays with its own message. */
    private void collect(JsonNode node, String key, int depth) {
        if (depth > 5 || statements.size() > 40) {
            return;
        }
        List<String> parts = new ArrayList<>();
        if (depth > 1
                && !key.isEmpty()
                && !key.matches("(?i)source|meta|cause|details?|errors?|context|params?|links?|extensions")) {
            parts.add("'" + key + "'");
        }
        boolean byField = depth == 1
                && node.isObject()
                && Stream.of("message", "msg", "detail", "code").noneMatch(node::has);
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            JsonNode value = member.getValue();
            String name = member.getKey();
            boolean address = value.asText().startsWith("http")
                    || (value.asText().length() > 1
                            && value.asText().startsWith("/")
                            && exchange.transfer().url().contains(value.asText()));
            if (NOISE.contains(name.toLowerCase(Locale.ROOT))
                    || address
                    || (name.equals("code") && value.asText().matches("[A-Z]+(_[A-Z]+)+") && node.size() > 1)) {
                continue;
            }
            if (byField && value.isTextual()) {
                statements.add("'" + name + "' " + Words.clip(value.asText(), MAX_STATEMENT));
            } else if (value.isTextual()) {
                parts.add(
                        value.asText().matches("[\\w.\\[\\]/-]+") && depth > 0
                                ? "'" + value.asText() + "'"
                                : value.asText());
            } else if (value.isArray() && value.path(0).isTextual()) {
                parts.add("'" + name + "' "
                        + Json.elements(value).stream().map(JsonNode::asText).collect(Collectors.joining(", ")));
            } else if (value.isContainerNode()) {
                collect(value, name, depth + 1);
            }
        }
        if (node.isArray()) {
            node.forEach(item -> collect(item, "", depth));
        }
        if (!parts.isEmpty() || node.isTextual()) {
            statements.add(Words.clip(node.isTextual() ? node.asText() : String.join(". ", parts), MAX_STATEMENT));
        }
    }

    public String text() {
        return String.join("\n", statements);
    }

    /** What tells this complaint from another, whatever the values sent. */
    public String signature() {
        String sent = exchange.call().parameters().values() + " "
                + exchange.call().body().toString().replaceAll("\"[^\"]*\":", "");
        List<String> names = Rules.quoted(text()).stream()
                .filter(name -> name.matches("[a-zA-Z_./]+") && !sent.contains(name))
                .sorted()
                .toList();
        return exchange.status() + " " + Messages.normalised(exchange) + names;
    }

    public boolean saysDuplicate() {
        return Rules.duplicate(text());
    }

    public boolean saysNotFound() {
        return Rules.namesNothing(text());
    }

    public static boolean saysMissing(String statement) {
        return MISSING.matcher(statement).find();
    }

    /** The inputs that it names or whose values it repeats, the likeliest first. */
    public List<Blame> blamed(Endpoint form) {
        Set<InputSlot> slots = new LinkedHashSet<>(form.inputs());
        exchange.call()
                .body()
                .fieldNames()
                .forEachRemaining(name -> slots.add(form.slot(Input.body(Pointers.child("", name)))));
        Map<Blame, Double> weights = new LinkedHashMap<>();
        for (String statement : statements) {
            String words = " " + Words.key(statement) + " ";
            for (InputSlot slot : slots) {
                double weight = weight(slot, statement, words);
                if (weight > 0) {
                    weights.put(new Blame(slot, statement), weight);
                }
            }
        }
        Set<Input> seen = new HashSet<>();
        return weights.entrySet().stream()
                .sorted(Map.Entry.<Blame, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .filter(blame -> seen.add(blame.slot().input()))
                .limit(MAX_BLAMED)
                .toList();
    }

    /** Whether a text is the input's name as a database column or a validator's path would spell it. */
    static boolean spells(String text, Input input) {
        String words = Words.key(lastName(text));
        String name = Words.key(input.leaf());
        return words.equals(name) || words.equals(name + " id");
    }

    /** The member that a path such as {@code order.total} or {@code /body/total} ends in. */
    static String lastName(String path) {
        return path.substring(Math.max(path.lastIndexOf('.'), path.lastIndexOf('/')) + 1);
    }

    private double weight(InputSlot slot, String statement, String words) {
        Input input = slot.input();
        String name = Words.key(input.leaf());
        if (name.isEmpty() || input.name().endsWith("*")) {
            return 0;
        }
        JsonNode value = exchange.call().value(input);
        double weight = value.isTextual() && value.asText().length() >= 4 && statement.contains(value.asText()) ? 4 : 0;
        Meaning meaning = Meaning.of(input.leaf());
        if (words.contains(" " + name + " ")) {
            boolean quoted = Pattern.compile("['\"`.\\[]" + Pattern.quote(input.leaf()) + "['\"`\\]]")
                    .matcher(statement)
                    .find();
            weight += 1.5
                    + 0.5 * Words.of(name).size()
                    + (quoted || Rules.quoted(statement).stream().anyMatch(text -> spells(text, input)) ? 2 : 0);
        } else if (!meaning.kind().isEmpty()
                && !meaning.attribute().isEmpty()
                && words.contains(" " + meaning.kind() + " ")) {
            weight += 1;
        } else if (name.endsWith(" at") && words.contains(" " + name.substring(0, name.length() - 2))) {
            weight += 1;
        }
        if (weight == 0) {
            return 0;
        }
        String holder = input.inBody() ? Pointers.parent(input.name()) : "";
        if (!holder.isEmpty() && !holder.equals("/*")) {
            boolean holderNamed = words.contains(" " + Words.key(Pointers.leaf(holder)) + " ");
            if (!holderNamed && exchange.call().value(Input.body(holder)).isMissingNode()) {
                return 0;
            }
            weight += holderNamed ? -0.1 : -0.6;
        }
        return weight + (value.isMissingNode() == saysMissing(statement) ? 1 : 0) - (input.inPath() ? 0.8 : 0);
    }
}
