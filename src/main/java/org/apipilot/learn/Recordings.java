package org.apipilot.learn;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apipilot.api.Api;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;

/** Reads a HAR, a Postman collection or curl lines. The content decides which it is, not the name. */
public final class Recordings {
    private static final int MAX_BLANK_START = 4096;
    private static final String EXPECTED = "a HAR, a Postman collection or curl lines";
    private static final ObjectMapper MAPPER = mapper();

    private Recordings() {}

    private static ObjectMapper mapper() {
        ObjectMapper mapper = Json.MAPPER.copy().disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        mapper.getFactory()
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA.mappedFeature())
                .setStreamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(1 << 28)
                        .maxNestingDepth(400)
                        .build());
        return mapper;
    }

    /** @throws UserError naming the file and what is wrong with it */
    public static Recording read(Path file, Api api) {
        if (Files.isDirectory(file)) {
            throw new UserError(file + " is a folder, not " + EXPECTED);
        }
        try (BufferedReader text = open(file)) {
            return read(
                    String.valueOf(file.getFileName()),
                    text,
                    file.toAbsolutePath().resolveSibling("").normalize(),
                    api);
        } catch (CharacterCodingException e) {
            throw new UserError(file + " is not text in UTF-8; it must be " + EXPECTED + ", and not packed", e);
        } catch (NoSuchFileException e) {
            throw new UserError("cannot read " + file + ": no such file", e);
        } catch (IOException e) {
            throw new UserError(
                    "cannot read " + file + ": "
                            + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
                    e);
        }
    }

    /** The same for pasted text, whose files are looked for from the working folder. */
    public static Recording parse(String pasted, Api api) {
        try {
            return read(
                    "The pasted text",
                    new BufferedReader(new StringReader(pasted)),
                    Path.of("").toAbsolutePath(),
                    api);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether a file starts as a recording does, and not as an OpenAPI document or a session. */
    public static boolean looksLikeOne(Path file) {
        try (BufferedReader text = open(file)) {
            char[] start = new char[MAX_BLANK_START];
            return looksLikeOne(new String(start, 0, Math.max(0, text.read(start))));
        } catch (IOException e) {
            return false;
        }
    }

    public static boolean looksLikeOne(String text) {
        return Pattern.compile(
                        "\\A\\W*\"log\"\\s*:|_postman_id|postman\\.com/json/(schema/)?collection|(?m)^(\\$ )?curl(\\.exe)?\\s")
                .matcher(text)
                .find();
    }

    /** Windows' tools save text with a byte-order mark, and PowerShell as UTF-16. */
    private static BufferedReader open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        in.mark(2);
        int first = in.read();
        int second = in.read();
        in.reset();
        Charset charset = first == 0xFE || first == 0
                ? StandardCharsets.UTF_16BE
                : first == 0xFF || second == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
        return new BufferedReader(new InputStreamReader(in, charset.newDecoder()));
    }

    private static Recording read(String name, BufferedReader text, Path folder, Api api) throws IOException {
        int first;
        do {
            text.mark(1);
            first = text.read();
        } while (first == '\uFEFF' || Character.isWhitespace(first));
        if (first < 0) {
            throw new UserError(name + " is empty");
        }
        text.reset();
        List<RecordedRequest> requests = first == '{'
                ? json(name, text, new Attachments(folder, false))
                : curl(name, text, new Attachments(folder, true));
        if (requests.isEmpty()) {
            throw new UserError(name + " holds no request to an API; it must be " + EXPECTED);
        }
        return Recording.of(name, requests, api);
    }

    private static List<RecordedRequest> curl(String name, BufferedReader text, Attachments files) throws IOException {
        StringWriter lines = new StringWriter();
        text.transferTo(lines);
        try {
            return lines.toString().contains("curl") ? CurlReader.read(lines.toString(), files) : List.of();
        } catch (UserError e) {
            throw new UserError(name + ", " + e.getMessage(), e);
        }
    }

    private static List<RecordedRequest> json(String name, BufferedReader text, Attachments files) throws IOException {
        ObjectNode root = Json.object();
        try (JsonParser parser = MAPPER.createParser(text)) {
            parser.nextToken();
            for (String member = parser.nextFieldName(); member != null; member = parser.nextFieldName()) {
                if (parser.nextToken() == JsonToken.START_OBJECT && member.equals("log")) {
                    return new HarReader(parser, files).read();
                }
                root.set(member, parser.readValueAsTree());
            }
        } catch (JsonProcessingException e) {
            // The parser's own message may quote a credential.
            JsonLocation at = e.getLocation();
            throw new UserError(name
                    + (at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr())
                    + (String.valueOf(e.getOriginalMessage()).contains("end-of-input")
                            ? ": the file is cut short"
                            : ": not valid JSON"));
        }
        JsonNode collection = root.has("collection") ? root.path("collection") : root;
        if (collection.path("item").isArray()) {
            return PostmanReader.read(collection, files);
        }
        throw new UserError(name + " is "
                + (root.has("requests")
                        ? "a Postman collection of version 1; export it as version 2.1"
                        : root.has("values")
                                ? "a Postman environment; export the collection itself"
                                : root.has("openapi") || root.has("swagger")
                                        ? "an OpenAPI document, not " + EXPECTED
                                        : "JSON, but neither a HAR nor a Postman collection"));
    }
}
