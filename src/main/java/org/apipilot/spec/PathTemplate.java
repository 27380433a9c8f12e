package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Parameter;
import org.apipilot.common.Json;
import org.apipilot.common.Words;

/**
 * A path as the engine reads it, with plain variables, and the parameters that go with it.
 *
 * @param parameters as the document writes them
 */
record PathTemplate(String path, List<JsonNode> parameters) {
    private static final Pattern QUERY_TEMPLATE = Pattern.compile("\\{[?&][^{}]*}");

    /** Frameworks leak {@code {id:[0-9]+}}, {@code {*rest}} and {@code {name=racks/…}}. */
    private static final Pattern VARIABLE =
            Pattern.compile("\\{([*+]{0,2})([\\w.-]+)(?:([*+])|\\s*:((?:[^{}]|\\{[^{}]*})*+)|=([^{}]*))?}");

    private static final Pattern SLASH_OUTSIDE_CLASS = Pattern.compile("\\\\?/(?![^\\[\\]]*])");
    private static final Pattern LITERAL = Pattern.compile("[A-Za-z][\\w-]*");
    private static final Pattern ANY_SEGMENT =
            Pattern.compile("\\*|\\{[\\w-]+}|\\(?(?:\\[[^\\]]+]|\\\\[wd]|\\{[\\d,]+}|[+*?])+\\)?");
    private static final Pattern ANY_SEGMENTS = Pattern.compile("\\*\\*|\\.[+*]");
    private static final Pattern NAME_IN_PROSE =
            Pattern.compile("(?<![\\w/])[a-z]\\w*/\\{[\\w-]+}(?:/[a-z]\\w*(?:/\\{[\\w-]+})?)*");

    /**
     * @param patterns gives the pattern in a parameter's schema
     * @param spellsOutNames whether a variable that holds a full name, such as {@code racks/a1}, becomes {@code racks/{rack}}
     */
    static PathTemplate of(
            String written, List<JsonNode> declared, Function<JsonNode, String> patterns, boolean spellsOutNames) {
        String text = QUERY_TEMPLATE.matcher(written.strip()).replaceAll("");
        List<JsonNode> parameters = new ArrayList<>(declared);
        StringBuilder path = new StringBuilder(text.startsWith("/") ? "" : "/");
        Matcher variable = VARIABLE.matcher(text);
        while (variable.find()) {
            variable.appendReplacement(path, "");
            String name = variable.group(2);
            JsonNode parameter = parameters.stream()
                    .filter(one -> Parameters.place(one).equals("path")
                            && one.path("name").asText().equals(name))
                    .findFirst()
                    .orElseGet(() -> variable(name));
            String form = variable.group(5) != null ? variable.group(5) : form(name, parameter, patterns);
            List<String> segments = segments(form);
            if (spellsOutNames && !segments.isEmpty() && !path.toString().endsWith("/" + segments.get(0) + "/")) {
                parameters.remove(parameter);
                path.append(spelt(segments, parameters));
            } else if (!spellsOutNames && variable.group(5) != null) {
                path.append(variable.group());
            } else {
                path.append('{').append(name).append('}');
                boolean spans = !variable.group(1).isEmpty()
                        || variable.group(3) != null
                        || ANY_SEGMENTS
                                .matcher(Objects.requireNonNullElse(
                                        variable.group(5), String.valueOf(variable.group(4))))
                                .matches()
                        || parameter.path("x-ms-skip-url-encoding").asBoolean();
                if (spans) {
                    parameters.remove(parameter);
                    parameters.add(parameter.<ObjectNode>deepCopy().put("style", Parameter.SEGMENTS));
                }
            }
        }
        String whole = variable.appendTail(path).toString();
        if (whole.endsWith("/" + Parameter.REST)) {
            parameters.add(variable(Parameter.REST).put("style", Parameter.SEGMENTS));
        }
        // What the path's own query says is not sent a second time.
        String query = "&" + whole.substring(whole.contains("?") ? whole.indexOf('?') + 1 : whole.length()) + "&";
        parameters.removeIf(one -> Parameters.place(one).equals("query")
                && query.contains("&" + one.path("name").asText() + "="));
        return new PathTemplate(whole, List.copyOf(parameters));
    }

    /** The form of a variable's values, by its pattern or, for a full name, by its description. */
    private static String form(String name, JsonNode parameter, Function<JsonNode, String> patterns) {
        String pattern = patterns.apply(parameter).replaceAll("^\\^|\\$$", "");
        Matcher described = NAME_IN_PROSE.matcher(parameter.path("description").asText(""));
        return pattern.isEmpty() && name.matches("(.*\\.)?(name|parent|resource)(_\\d+)?") && described.find()
                ? described.group()
                : pattern;
    }

    /** The segments of a full name's form; none if it is any other form. */
    private static List<String> segments(String form) {
        List<String> segments = List.of(SLASH_OUTSIDE_CLASS.split(form, -1));
        boolean name = segments.size() > 1
                && LITERAL.matcher(segments.get(0)).matches()
                && segments.stream()
                        .allMatch(segment -> Stream.of(LITERAL, ANY_SEGMENT, ANY_SEGMENTS)
                                .anyMatch(kind -> kind.matcher(segment).matches()));
        return name ? segments : List.of();
    }

    private static String spelt(List<String> segments, List<JsonNode> parameters) {
        List<String> spelt = new ArrayList<>();
        String collection = "";
        for (String segment : segments) {
            if (LITERAL.matcher(segment).matches()) {
                collection = segment;
                spelt.add(segment);
                continue;
            }
            String name = References.unusedName(
                    Words.singular(collection),
                    wanted -> parameters.stream()
                            .anyMatch(one -> Parameters.place(one).equals("path")
                                    && one.path("name").asText().equals(wanted)));
            parameters.add(
                    ANY_SEGMENTS.matcher(segment).matches()
                            ? variable(name).put("style", Parameter.SEGMENTS)
                            : variable(name));
            spelt.add("{" + name + "}");
        }
        return String.join("/", spelt);
    }

    private static ObjectNode variable(String name) {
        return Json.object().put("name", name).put("in", "path").put("type", "string");
    }
}
