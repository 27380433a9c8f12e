package org.apipilot.spec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.jspecify.annotations.Nullable;

/** Reads one JSON or YAML file. Its content decides which it is, not its name. */
public final class Documents {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .build();
    private static final Pattern STARTS_AS_JSON = Pattern.compile("\\s*+(?://|/\\*|\\{\\s*+[\"/}]|\\[\\s*+[\"{\\]])");

    private Documents() {}

    /** @throws UserError naming the file, and the line and column of a syntax error */
    public static JsonNode read(Path file, Consumer<String> warnings) {
        return parse(file.toString(), bytes(file), warnings);
    }

    /**
     * For a file of settings, where a guess would go unseen: a repeated {@code exclude} would drop an exclusion.
     *
     * @throws UserError also for a repeated key, and for bytes that are not Unicode
     */
    public static JsonNode readStrictly(Path file) {
        return read(file, warning -> {
            throw new UserError(warning.replaceFirst(", so read as .*", "; save the file as UTF-8")
                    .replaceFirst("; the last one counts$", ""));
        });
    }

    static byte[] bytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new UserError(file + " is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Limits.BYTES + 1);
            if (bytes.length > Limits.BYTES) {
                throw Limits.tooLarge(file.toString());
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new UserError("cannot read " + file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new UserError("cannot read " + file + ": permission denied", e);
        } catch (IOException e) {
            throw new UserError("cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    static JsonNode parse(String name, byte[] bytes, Consumer<String> warnings) {
        return parse(name, Encodings.decode(name, bytes, warnings), warnings);
    }

    static JsonNode parse(String name, String saved, Consumer<String> warnings) {
        String text = withoutMarks(saved);
        if (text.isBlank()) {
            throw new UserError(name + " is empty");
        }
        if (text.stripLeading().startsWith("<")) {
            throw new UserError(name + " is HTML or XML, not JSON or YAML");
        }
        if (text.stripLeading().startsWith("```")) {
            throw new UserError(name + " is in a Markdown code fence; remove the lines that start with ```");
        }
        if (text.indexOf(0) >= 0) {
            throw new UserError(name + " is a binary file, not JSON or YAML");
        }
        return STARTS_AS_JSON.matcher(text).lookingAt()
                ? json(name, text, warnings)
                : YamlTree.read(name, text, warnings);
    }

    /** Drops byte-order marks, and the end-of-file mark that DOS tools append. */
    private static String withoutMarks(String text) {
        int start = 0;
        int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
        while (start < end && text.charAt(start) == '\uFEFF') {
            start++;
        }
        return text.substring(start, end);
    }

    private static JsonNode json(String name, String text, Consumer<String> warnings) {
        try (JsonParser parser = JSON.createParser(text)) {
            parser.nextToken();
            JsonNode tree = value(name, parser, 0, warnings);
            if (parser.nextToken() != null) {
                throw new UserError(
                        place(name, parser.currentTokenLocation()) + "more text follows the end of the document");
            }
            return tree;
        } catch (JsonProcessingException e) {
            // The file may hold credentials, so a stray word is not quoted.
            String problem = e.getOriginalMessage()
                    .replaceAll("token '[^']*'", "token")
                    .replaceAll(":? enable `JsonReadFeature.*", "")
                    .replaceAll("(?s) \\((?:start marker|for \\w+ starting) at .*", "");
            throw new UserError(
                    place(name, e.getLocation()) + problem.lines().findFirst().orElse("not JSON"), e);
        } catch (IOException | NumberFormatException e) {
            throw new UserError(name + " is not JSON: " + e.getMessage(), e);
        }
    }

    private static JsonNode value(String name, JsonParser parser, int depth, Consumer<String> warnings)
            throws IOException {
        if (depth > Limits.NESTING) {
            throw new UserError(place(name, parser.currentTokenLocation()) + Limits.tooDeep());
        }
        JsonToken token = parser.currentToken();
        if (token == null) {
            throw new UserError(name + " is empty");
        }
        return switch (token) {
            case START_OBJECT -> {
                ObjectNode object = Json.object();
                for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                    if (object.has(key)) {
                        warnings.accept(place(name, parser.currentTokenLocation()) + repeated(key));
                    }
                    parser.nextToken();
                    object.set(key, value(name, parser, depth + 1, warnings));
                }
                yield object;
            }
            case START_ARRAY -> {
                ArrayNode array = Json.array();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(value(name, parser, depth + 1, warnings));
                }
                yield array;
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Scalars.number(parser.getText());
            case VALUE_TRUE, VALUE_FALSE -> BooleanNode.valueOf(token == JsonToken.VALUE_TRUE);
            case VALUE_NULL -> NullNode.getInstance();
            default -> TextNode.valueOf(parser.getText());
        };
    }

    private static String place(String name, @Nullable JsonLocation location) {
        return location == null ? name + ": " : place(name, location.getLineNr(), location.getColumnNr());
    }

    static String place(String name, long line, long column) {
        return name + ", line " + line + ", column " + column + ": ";
    }

    static String repeated(String key) {
        return "the key '" + key + "' is repeated; the last one counts";
    }
}
