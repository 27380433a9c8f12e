package org.apipilot.spec;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Parameter;
import org.apipilot.api.Response;
import org.apipilot.common.Pointers;
import org.jspecify.annotations.Nullable;

/** Reads a response's declared links as the values that they pass on. */
final class Links {
    private static final Pattern EXPRESSION =
            Pattern.compile("\\{?\\$(request|response)\\.(?:body(?:#(/[^}]*)?)?|(path|query|header)\\.([^}]+))}?");

    private final References references;
    private final Consumer<String> warnings;
    private final Map<String, Operation> byId = new HashMap<>();
    private final Map<String, Operation> byPointer = new HashMap<>();

    Links(References references, List<Operation> operations, Consumer<String> warnings) {
        this.references = references;
        this.warnings = warnings;
        for (Operation operation : operations) {
            byId.putIfAbsent(operation.id(), operation);
            byPointer.put(operation.pointer(), operation);
        }
    }

    List<Response.Link> of(Operation source, JsonNode response) {
        List<Response.Link> links = new ArrayList<>();
        for (Map.Entry<String, JsonNode> entry :
                response.path(response.has("links") ? "links" : "x-links").properties()) {
            JsonNode link = references.followOrWarn(entry.getValue(), warnings);
            Operation target = target(link);
            if (target == null) {
                warnings.accept(
                        source.name() + ": the link " + entry.getKey() + " names no operation of this document");
                continue;
            }
            BiConsumer<Input, JsonNode> pass = (input, expression) -> field(expression.asText())
                    .ifPresent(field -> links.add(new Response.Link(entry.getKey(), field, target.name(), input)));
            for (Map.Entry<String, JsonNode> parameter : link.path("parameters").properties()) {
                input(target, parameter.getKey())
                        .ifPresentOrElse(
                                input -> pass.accept(input, parameter.getValue()),
                                () -> warnings.accept(source.name() + ": the link " + entry.getKey() + " names "
                                        + parameter.getKey() + ", which " + target.name() + " does not take"));
            }
            for (Map.Entry<String, JsonNode> parameter :
                    link.path("x-last-segment").properties()) {
                input(target, parameter.getKey()).ifPresent(input -> pass.accept(input, parameter.getValue()));
            }
            body("", link.path("requestBody"), pass);
        }
        return List.copyOf(links);
    }

    private @Nullable Operation target(JsonNode link) {
        if (!link.path("operationId").asText("").isEmpty()) {
            return byId.get(link.path("operationId").asText());
        }
        String reference = References.decode(link.path("operationRef").asText());
        return byPointer.get(reference.substring(reference.indexOf('#') + 1));
    }

    private static Optional<Input> input(Operation target, String name) {
        return target.parameters().stream()
                .map(Parameter::input)
                .filter(input -> input.name().equals(name)
                        || name.equals(input.toString().replaceFirst(":", ".")))
                .findFirst();
    }

    private static void body(String pointer, JsonNode value, BiConsumer<Input, JsonNode> pass) {
        if (value.isTextual()) {
            pass.accept(Input.body(pointer), value);
        } else if (value.isArray()) {
            body(pointer + "/*", value.path(0), pass);
        }
        value.properties().forEach(member -> body(Pointers.child(pointer, member.getKey()), member.getValue(), pass));
    }

    /** The field that a runtime expression reads; empty for a constant. */
    private static Optional<Field> field(String expression) {
        Matcher parts = EXPRESSION.matcher(expression.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        boolean ofRequest = parts.group(1).equals("request");
        if (parts.group(3) == null) {
            String pointer = Objects.requireNonNullElse(parts.group(2), "").replaceAll("/\\d+(?=/|$)", "/*");
            return Optional.of(ofRequest ? Field.request(Input.body(pointer)) : Field.body(pointer));
        }
        String name = parts.group(4);
        if (ofRequest) {
            return Optional.of(Field.request(Input.parse(parts.group(3) + ":" + name)));
        }
        return Optional.of(name.equalsIgnoreCase("Location") ? Field.LOCATION : new Field(Field.Part.HEADER, name));
    }
}
