package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.UserError;

/** Follows references within a bundle. */
final class References {
    private static final int MAX_HOPS = 64;
    private static final Pattern UNSAFE_IN_NAME = Pattern.compile("[^A-Za-z0-9._-]");

    private final JsonNode root;

    References(JsonNode root) {
        this.root = root;
    }

    /**
     * What a node stands for. Members beside a reference override those of its target.
     *
     * @throws UserError if a reference leads nowhere
     */
    JsonNode follow(JsonNode node) {
        JsonNode current = node;
        for (int hops = 0; current.path("$ref").isTextual(); hops++) {
            if (hops == MAX_HOPS) {
                throw new UserError("the reference " + shown(node.path("$ref").asText()) + " leads in a circle");
            }
            JsonNode target = target(current);
            if (current.size() > 1 && target instanceof ObjectNode members) {
                ObjectNode merged = Json.object().setAll((ObjectNode) current);
                merged.remove("$ref");
                members.properties().forEach(member -> merged.putIfAbsent(member.getKey(), member.getValue()));
                target = merged;
            }
            current = target;
        }
        return current;
    }

    /** Like {@link #follow}, for parts that an operation can do without: a missing node and a warning if it fails. */
    JsonNode followOrWarn(JsonNode node, Consumer<String> warnings) {
        try {
            return follow(node);
        } catch (UserError e) {
            warnings.accept(e.getMessage());
            return Json.missing();
        }
    }

    /** One hop from an object with a {@code $ref}. */
    JsonNode target(JsonNode referrer) {
        if (referrer.has(Bundler.PROBLEM)) {
            throw new UserError(referrer.path(Bundler.PROBLEM).asText());
        }
        String reference = referrer.path("$ref").asText();
        JsonNode target = find(reference);
        if (target.isMissingNode()) {
            throw new UserError("the reference " + shown(reference) + " leads nowhere");
        }
        return target;
    }

    /** The node at a local reference, or a missing node. */
    JsonNode find(String reference) {
        return find(reference, 0);
    }

    private JsonNode find(String reference, int hops) {
        if (!reference.startsWith("#/") || hops == MAX_HOPS) {
            return Json.missing();
        }
        JsonNode node = root;
        for (String segment : Pointers.segments(reference.substring(1))) {
            JsonNode next = child(node, segment);
            // A whole section, such as components/schemas, may itself be a reference to a file.
            node = next.isMissingNode() && node.path("$ref").isTextual()
                    ? child(find(node.path("$ref").asText(), hops + 1), segment)
                    : next;
        }
        return node;
    }

    private static JsonNode child(JsonNode node, String segment) {
        if (node.isArray()) {
            return segment.matches("\\d{1,9}") ? node.path(Integer.parseInt(segment)) : Json.missing();
        }
        return node.has(segment) ? node.path(segment) : node.path(decode(segment));
    }

    /** Whether a discriminator's target is a schema's name and not a reference. */
    static boolean isBareName(String target) {
        return !target.matches("(?i).*([#/]|\\.(json|ya?ml)$).*");
    }

    /** A name like the wanted one that is free and needs no escaping in a reference. */
    static String unusedName(String wanted, Predicate<String> taken) {
        String base =
                wanted.isEmpty() ? "Schema" : UNSAFE_IN_NAME.matcher(wanted).replaceAll("_");
        String name = base;
        for (int number = 2; taken.test(name); number++) {
            name = base + "_" + number;
        }
        return name;
    }

    static String decode(String text) {
        try {
            return text.indexOf('%') < 0 ? text : URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    private static String shown(String reference) {
        return reference.replaceFirst("^#/" + Bundler.FILES + "/([^/]+)", "$1#");
    }
}
