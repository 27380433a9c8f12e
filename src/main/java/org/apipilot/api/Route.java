package org.apipilot.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.common.Words;
import org.apipilot.wording.Meaning;

/**
 * A path template read as a hierarchy of resources.
 *
 * @param shape the path in singular words with anonymous variables, so that related paths compare equal
 * @param resource the kind that the last literal segment names
 */
public record Route(
        String shape, String resource, List<Variable> variables, boolean endsInVariable, List<String> literals) {
    private static final Pattern VARIABLE = Pattern.compile("\\{([^}]+)}");
    private static final Pattern FORMAT_SUFFIX = Pattern.compile(
            "(?i)(?<=[^/])(?:\\.(?:json|xml|ya?ml|csv|txt|html?|php|aspx?|do)|\\.\\{_?(?:format|fmt|ext|extension)}|\\{\\._?format})(?=/|\\?|$)");
    private static final Pattern KEY_IN_PARENTHESES = Pattern.compile("(?<=[^/])\\(([^/()]*\\{[^/()]*)\\)");
    private static final Pattern CUSTOM_VERB = Pattern.compile("(?<=[^/]):(?=[A-Za-z]+(?:\\?|$))");

    /**
     * One path variable.
     *
     * @param kind what it names: by its own name, or else by the segment before it
     * @param segment the kind that the literal segment before it names
     * @param collection the shape of the path up to that segment
     * @param slot the shape of the path up to and including the variable
     */
    public record Variable(
            Input input, String kind, String attribute, String segment, String collection, String slot) {}

    public static Route of(String path) {
        StringBuilder shape = new StringBuilder();
        String resource = "";
        String collection = "";
        boolean endsInVariable = false;
        Map<String, Variable> variables = new LinkedHashMap<>();
        List<String> literals = new ArrayList<>();
        String[] segments = plain(path).split("/");
        for (int i = 0; i < segments.length; i++) {
            String segment = segments[i];
            Matcher variable = VARIABLE.matcher(segment);
            boolean templated = false;
            while (variable.find()) {
                templated = true;
                shape.append("/{}");
                Meaning meaning = Meaning.of(variable.group(1));
                String kind = meaning.kind().isEmpty() ? resource : meaning.kind();
                if (variables.values().stream()
                        .anyMatch(earlier -> earlier.kind().equals(kind))) {
                    meaning = new Meaning(kind + " " + variables.size(), meaning.attribute());
                }
                variables.putIfAbsent(
                        variable.group(1),
                        new Variable(
                                Input.path(variable.group(1)),
                                meaning.kind().isEmpty() ? kind : meaning.kind(),
                                meaning.attribute(),
                                resource,
                                collection,
                                shape.toString()));
            }
            if (templated) {
                endsInVariable = true;
            } else if (!resource.isEmpty()
                    && !endsInVariable
                    && onlyQualifies(segment, i + 1 < segments.length ? segments[i + 1] : "")) {
                literals.add(segment);
                // A lookup by another attribute is a place of its own within the same collection.
                if (i + 1 < segments.length && !Meaning.of(segment).isId()) {
                    shape.append('/').append(Words.key(segment));
                }
            } else if (!Words.key(segment).isEmpty()) {
                resource = Words.key(segment);
                literals.add(segment);
                collection = shape.append('/').append(resource).toString();
                endsInVariable = false;
            }
        }
        return new Route(
                shape.toString(), resource, List.copyOf(variables.values()), endsInVariable, List.copyOf(literals));
    }

    /** The usual spelling of the same hierarchy: {@code /things/{id}/cancel} for {@code /things('{id}'):cancel.json}. */
    private static String plain(String path) {
        String bare = FORMAT_SUFFIX.matcher(path).replaceAll("");
        String keyed = KEY_IN_PARENTHESES
                .matcher(bare)
                .replaceAll(key -> Matcher.quoteReplacement(VARIABLE.matcher(key.group(1))
                        .results()
                        .map(variable -> "/" + variable.group())
                        .collect(Collectors.joining())));
        return CUSTOM_VERB.matcher(keyed).replaceAll("/");
    }

    /** Whether a segment names no resource: the verb in {@code /users/create}, or the attribute in {@code /users/by-name/{name}}. */
    private static boolean onlyQualifies(String segment, String next) {
        String words = Words.key(segment);
        if (next.isEmpty()) {
            return words.equals("create") || words.equals("new") || words.equals("add");
        }
        boolean plural = !Words.singular(segment).equals(segment);
        return next.startsWith("{")
                && (words.startsWith("by ")
                        || (!plural && Meaning.of(segment).kind().isEmpty() && words.equals(Words.key(next))));
    }

    public Optional<Variable> variable(Input input) {
        for (Variable variable : variables) {
            if (variable.input().equals(input)) {
                return Optional.of(variable);
            }
        }
        return Optional.empty();
    }

    public Optional<Variable> deepest() {
        return variables.isEmpty() ? Optional.empty() : Optional.of(variables.get(variables.size() - 1));
    }

    public boolean hasKind(String kind) {
        for (Variable variable : variables) {
            if (variable.kind().equals(kind)) {
                return true;
            }
        }
        return false;
    }

    /** The shape without its last segment. */
    public String parent() {
        return shape.substring(0, Math.max(0, shape.lastIndexOf('/')));
    }

    /** The words of the last literal segment. */
    public List<String> lastWords() {
        return literals.isEmpty() ? List.of() : Words.of(literals.get(literals.size() - 1));
    }
}
