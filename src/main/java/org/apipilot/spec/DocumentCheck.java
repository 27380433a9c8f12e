package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.parser.util.SwaggerDeserializer;
import io.swagger.v3.parser.core.models.ParseOptions;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import io.swagger.v3.parser.util.OpenAPIDeserializer;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.api.DocumentProblem;
import org.apipilot.common.Words;
import org.jspecify.annotations.Nullable;

/**
 * Has swagger-parser check a loaded document. Only its deserializers are used: they are handed the tree, and so read
 * no file and fetch nothing.
 */
final class DocumentCheck implements Supplier<List<DocumentProblem>> {
    private static final Pattern ATTRIBUTE = Pattern.compile(
            "(?s)(?:attribute )?(\\S(?:'[^']*'|[^ '])*+) ((?:is|are|has|must|should|does|doesn't|cannot) .*)");
    private static final Pattern IN_PATH = Pattern.compile("(?s)(paths\\.'[^']*')\\.? ?(.*)");

    /** The specification allows any value as a link's body or parameter; the library takes only text. */
    private static final Pattern MISTAKEN =
            Pattern.compile("links\\..*(requestBody|parameters\\S*) is not of type `string`");

    private static final int MAX_LENGTH = 300;

    private final JsonNode bundle;
    private @Nullable List<DocumentProblem> problems;

    DocumentCheck(JsonNode bundle) {
        this.bundle = bundle;
    }

    /** Checks on the first call, which also loads the library. */
    @Override
    public synchronized List<DocumentProblem> get() {
        if (problems == null) {
            problems = check();
        }
        return problems;
    }

    private List<DocumentProblem> check() {
        try {
            // The deserializers change the tree that they read.
            JsonNode tree = new EditableDocument(bundle).tree();
            List<String> messages = Version.of(bundle) == Version.SWAGGER_2
                    ? new SwaggerDeserializer().deserialize(tree).getMessages()
                    : openApi3(tree);
            return Objects.requireNonNullElse(messages, List.<String>of()).stream()
                    .filter(message ->
                            message != null && !MISTAKEN.matcher(message).find())
                    .map(DocumentCheck::problem)
                    .distinct()
                    .toList();
        } catch (RuntimeException | StackOverflowError e) {
            return List.of(new DocumentProblem(
                    "", "swagger-parser could not check the document: " + Words.clip(e.toString(), MAX_LENGTH)));
        }
    }

    private static List<String> openApi3(JsonNode tree) {
        SwaggerParseResult result = new OpenAPIDeserializer().deserialize(tree, null, new ParseOptions());
        List<String> messages = Objects.requireNonNullElse(result.getMessages(), List.of());
        return result.getOpenAPI() == null && messages.isEmpty()
                ? List.of("swagger-parser could not check the document: it does not read version "
                        + Version.declared(tree))
                : messages;
    }

    private static DocumentProblem problem(String message) {
        String line = Words.clip(message, MAX_LENGTH);
        for (Pattern form : List.of(ATTRIBUTE, IN_PATH)) {
            Matcher parts = form.matcher(line);
            if (parts.matches()) {
                return new DocumentProblem(parts.group(1), parts.group(2));
            }
        }
        return new DocumentProblem("", line);
    }
}
