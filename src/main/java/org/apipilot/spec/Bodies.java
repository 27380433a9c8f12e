package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Media;
import org.apipilot.api.Response;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;

/** Reads the bodies of requests and responses, in the spelling of any version. */
final class Bodies {
    /** The media types of a request, the one to prefer first. */
    record Request(List<Media> media, boolean required) {
        static final Request NONE = new Request(List.of(), false);
    }

    private static final Pattern UNTYPED =
            Pattern.compile("title|description|contentMediaType|maxLength|minLength|x-.*");

    private final JsonNode root;
    private final References references;
    private final Schemas schemas;
    private final Parameters parameters;
    private final Consumer<String> warnings;

    Bodies(JsonNode root, References references, Schemas schemas, Parameters parameters, Consumer<String> warnings) {
        this.root = root;
        this.references = references;
        this.schemas = schemas;
        this.parameters = parameters;
        this.warnings = warnings;
    }

    Request request(JsonNode operation, List<JsonNode> declared) {
        List<Media> media = new ArrayList<>();
        JsonNode body = references.follow(operation.path("requestBody"));
        body.path("content")
                .properties()
                .forEach(entry -> media.add(sent(entry.getKey(), references.follow(entry.getValue()))));
        List<JsonNode> wholes = placed(declared, "body");
        List<JsonNode> fields = placed(declared, "formdata");
        List<String> consumes = types(operation, "consumes");
        if (!wholes.isEmpty()) {
            List<String> types = consumes.stream()
                    .filter(type -> fields.isEmpty() || !MediaTypes.isForm(type))
                    .toList();
            for (String type : types.isEmpty() ? List.of(MediaTypes.JSON) : types) {
                // Several body parameters are not allowed, but some generators list a body's members so.
                media.add(
                        wholes.size() == 1
                                ? sent(type, wholes.get(0))
                                : fromFields(MediaTypes.concrete(type, Json.missing()), wholes));
            }
        }
        if (!fields.isEmpty()) {
            formTypes(consumes, fields).forEach(type -> media.add(fromFields(type, fields)));
        }
        Set<String> seen = new HashSet<>();
        List<Media> ordered = media.stream()
                .filter(one -> seen.add(one.type()))
                .sorted(Comparator.comparingInt(one -> MediaTypes.rank(one.type())))
                .toList();
        boolean required = Stream.of(List.of(body), wholes, fields)
                .flatMap(List::stream)
                .anyMatch(part -> part.path("required").asBoolean());
        return new Request(ordered, required && !ordered.isEmpty());
    }

    private static List<JsonNode> placed(List<JsonNode> declared, String place) {
        return declared.stream()
                .filter(parameter -> Parameters.place(parameter).equals(place))
                .toList();
    }

    private static List<String> formTypes(List<String> consumes, List<JsonNode> fields) {
        if (fields.stream()
                .anyMatch(field -> field.path("type").asText().equals("file")
                        || field.path("items").path("type").asText().equals("file"))) {
            return List.of(MediaTypes.MULTIPART);
        }
        List<String> forms = consumes.stream().filter(MediaTypes::isForm).toList();
        return forms.isEmpty() ? List.of(MediaTypes.FORM) : forms;
    }

    private Media sent(String declaredType, JsonNode holder) {
        JsonNode written = schemas.peek(holder.path("schema"));
        String type = MediaTypes.concrete(declaredType, written);
        ObjectNode schema = schemas.normalise(holder.path("schema"));
        boolean plainText = SchemaTypes.single(written).equals("string") && !written.has("format");
        if (MediaTypes.isBinary(type)
                && (schema.isEmpty() || (plainText && MediaTypes.bare(type).equals(MediaTypes.BYTES)))) {
            schema = Json.object().put("type", "string").put("format", "binary");
        } else if (schema.isEmpty() && MediaTypes.bare(type).startsWith("text/")) {
            schema.put("type", "string");
        }
        if (MediaTypes.bare(type).startsWith("multipart/")) {
            schema = withFiles(schema, written, holder.path("encoding"));
        }
        String schemaType = written.has("properties") || written.has("allOf") ? "object" : SchemaTypes.single(written);
        List<JsonNode> examples = parameters.examples(holder).stream()
                .map(example -> Scalars.as(schemaType, example))
                .toList();
        return new Media(type, schemas.view(schema), examples, holder.path("encoding"));
    }

    /** OpenAPI 3.1 describes a file in a multipart body by a schema with no type, or only by the part's media type. */
    private ObjectNode withFiles(ObjectNode schema, JsonNode written, JsonNode encoding) {
        ObjectNode files = Json.object();
        for (JsonNode part : Stream.concat(
                        Stream.of(written),
                        Json.elements(written.path("allOf")).stream().map(schemas::peek))
                .toList()) {
            for (Map.Entry<String, JsonNode> member : part.path("properties").properties()) {
                JsonNode value = schemas.peek(member.getValue());
                boolean list = SchemaTypes.single(value).equals("array");
                JsonNode item = list ? schemas.peek(value.path("items")) : value;
                String type = encoding.path(member.getKey())
                        .path("contentType")
                        .asText(item.path("contentMediaType").asText(""))
                        .split(",", 2)[0]
                        .strip();
                boolean untyped = item.isMissingNode()
                        || item.isBoolean()
                        || (item.isObject()
                                && item.properties().stream()
                                        .allMatch(keyword -> UNTYPED.matcher(keyword.getKey())
                                                .matches()));
                boolean bytes = MediaTypes.isBinary(type)
                        && SchemaTypes.single(item).equals("string")
                        && !item.has("format")
                        && !item.has("contentEncoding");
                if ((untyped && (type.isEmpty() ? Version.of(root).hasModernSchemas() : !Media.isJson(type)))
                        || bytes) {
                    ObjectNode file = Json.object().put("type", "string").put("format", "binary");
                    if (!type.isEmpty()) {
                        file.put("contentMediaType", type);
                    }
                    files.set(
                            member.getKey(),
                            list ? Json.object().put("type", "array").set("items", file) : file);
                }
            }
        }
        if (files.isEmpty()) {
            return schema;
        }
        ObjectNode both = Json.object();
        both.putArray("allOf").add(schema).addObject().set("properties", files);
        return both;
    }

    private Media fromFields(String type, List<JsonNode> fields) {
        ObjectNode schema = Json.object().put("type", "object");
        ObjectNode properties = schema.putObject("properties");
        ObjectNode encoding = Json.object();
        for (JsonNode field : fields) {
            String name = field.path("name").asText();
            properties.set(name, parameters.schema(field));
            if (field.path("required").asBoolean()) {
                schema.withArrayProperty("required").add(name);
            }
            if (field.path("type").asText().equals("array")) {
                encoding.putObject(name)
                        .put("style", Parameters.delimited(field).orElse("form"))
                        .put("explode", Parameters.repeats(field));
            }
        }
        return new Media(type, schemas.view(schema), List.of(), encoding);
    }

    /** A response without its links, which can be read only once every operation is known. */
    Response response(String status, JsonNode raw, JsonNode operation) {
        List<Media> content = new ArrayList<>();
        for (Map.Entry<String, JsonNode> entry : raw.path("content").properties()) {
            JsonNode holder = references.followOrWarn(entry.getValue(), warnings);
            content.add(new Media(
                    entry.getKey(),
                    schemas.view(schemas.normalise(holder.path("schema"))),
                    parameters.examples(holder),
                    Json.missing()));
        }
        if (content.isEmpty() && raw.path("schema").isObject()) {
            ObjectNode normalised = schemas.normalise(raw.path("schema"));
            List<String> produces = types(operation, "produces");
            String unstated = normalised.path("format").asText().equals("binary") ? "*/*" : MediaTypes.JSON;
            Schema schema = schemas.view(normalised);
            for (String type : produces.isEmpty() ? List.of(unstated) : produces) {
                JsonNode example = raw.path("examples").path(type);
                content.add(new Media(
                        type, schema, example.isMissingNode() ? List.of() : List.of(example), Json.missing()));
            }
        }
        content.sort(Comparator.comparingInt(media -> MediaTypes.rank(media.type())));
        Map<String, Schema> headers = new LinkedHashMap<>();
        raw.path("headers")
                .properties()
                .forEach(header -> headers.put(
                        header.getKey(),
                        schemas.view(parameters.schema(references.followOrWarn(header.getValue(), warnings)))));
        return new Response(
                status,
                raw.path("description").asText(""),
                List.copyOf(content),
                Collections.unmodifiableMap(headers),
                List.of());
    }

    private List<String> types(JsonNode operation, String key) {
        JsonNode listed = operation.has(key) ? operation.path(key) : root.path(key);
        return listed.isTextual()
                ? List.of(listed.asText())
                : Json.elements(listed).stream().map(JsonNode::asText).toList();
    }
}
