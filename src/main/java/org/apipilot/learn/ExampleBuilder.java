package org.apipilot.learn;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Parameter;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Upload;
import org.apipilot.wording.Meaning;

/** Fits one recorded request to its operation: gives its values their types, and leaves out credentials and what is unknown. */
final class ExampleBuilder {
    private final Endpoint endpoint;
    private final RecordedCredentials credentials;
    private final Set<Input> open = new LinkedHashSet<>();
    private final Map<Input, String> texts = new LinkedHashMap<>();
    private Call call;

    ExampleBuilder(Endpoint endpoint, RecordedCredentials credentials) {
        this.endpoint = endpoint;
        this.credentials = credentials;
        this.call = Call.to(endpoint.name());
    }

    /** @param flows finds where a value came from */
    Example build(
            RecordedRequest request,
            Map<Input, String> path,
            BiFunction<Input, String, Optional<Example.Flow>> flows,
            List<String> after) {
        path.forEach((input, text) -> parameter(input, List.of(text)));
        request.url().query().stream()
                .collect(Collectors.groupingBy(
                        Header::name, LinkedHashMap::new, Collectors.mapping(Header::value, Collectors.toList())))
                .forEach((name, values) -> query(new Input(Input.Location.QUERY, name), values));
        for (Parameter declared : endpoint.operation().parameters()) {
            if (declared.input().location() == Input.Location.HEADER
                    && !credentials.named(declared.input().name())) {
                Header.first(request.headers(), declared.input().name())
                        .ifPresent(value -> parameter(declared.input(), List.of(value)));
            }
        }
        RecordedBody body = request.body();
        if (!body.value().isMissingNode() && !endpoint.operation().reads()) {
            String type = mediaType(body.mediaType());
            Endpoint form = endpoint.operation().bodies().stream()
                    .filter(media -> media.type().equals(type))
                    .findFirst()
                    .map(endpoint::taking)
                    .orElse(endpoint);
            call = call.withBody(type, member(form, "", body.value(), !Media.isJson(type)));
        }
        List<Example.Flow> found = texts.entrySet().stream()
                .flatMap(text -> flows.apply(text.getKey(), text.getValue()).stream())
                .toList();
        return new Example(call, List.copyOf(open), found, after);
    }

    /** The document's spelling of the recorded type, or its first where the tool named none. */
    private String mediaType(String recorded) {
        return endpoint.operation().bodies().stream()
                .map(Media::type)
                .filter(type -> !type.contains("*")
                        && (recorded.isEmpty() || RecordedBody.bare(type).equals(recorded)))
                .findFirst()
                .orElse(recorded.isEmpty() ? "text/plain" : recorded);
    }

    /** An undocumented parameter may be what the server needs, but a long one is more likely a key or a cache-buster. */
    private void query(Input input, List<String> values) {
        boolean documented = endpoint.input(input).isPresent();
        if (!credentials.named(input.name()) && (documented || values.stream().noneMatch(Meaning::distinctive))) {
            parameter(input, values);
        }
    }

    private void parameter(Input input, List<String> values) {
        Schema schema = endpoint.slot(input).schema();
        if (values.stream().anyMatch(text -> unusable(input, text))) {
            return;
        }
        boolean list = schema.type() == Schema.Type.ARRAY || values.size() > 1;
        boolean joined = list
                && endpoint.operation()
                        .parameter(input)
                        .filter(declared -> !declared.explode())
                        .isPresent();
        call = call.with(
                input,
                list
                        ? Json.array()
                                .addAll(values.stream()
                                        .flatMap(text -> joined ? Stream.of(text.split(",")) : Stream.of(text))
                                        .map(text -> schema.items().read(text))
                                        .toList())
                        : schema.read(values.get(0)));
    }

    /** @param pointer with {@code *} for array items */
    private JsonNode member(Endpoint form, String pointer, JsonNode value, boolean allText) {
        Input input = Input.body(pointer);
        Schema schema = form.slot(input).schema();
        boolean secret = pointer.isEmpty()
                ? value.isTextual() && credentials.inDocument(value.asText())
                : credentials.named(input.leaf()) || schema.format().equals("password");
        if (secret && (value.isTextual() || value.isNumber())) {
            open.add(input);
            return Json.missing();
        }
        if (value.isArray()) {
            return Json.array()
                    .addAll(Json.elements(value).stream()
                            .map(item -> member(form, pointer + "/*", item, allText))
                            .filter(item -> !item.isMissingNode())
                            .toList());
        }
        if (value.isObject() && Upload.from(value).isEmpty()) {
            ObjectNode kept = Json.object();
            // In a pair such as {"type": "password", "value": "…"}, the name is a value too.
            boolean labelled = credentials.named(input.leaf())
                    || Stream.of("type", "name", "key")
                            .anyMatch(
                                    label -> credentials.named(value.path(label).asText()));
            value.properties().forEach(child -> {
                String place = Pointers.child(pointer, child.getKey());
                JsonNode fitted = Json.missing();
                if (labelled && child.getKey().equals("value")) {
                    open.add(Input.body(place));
                } else {
                    fitted = member(form, place, child.getValue(), allText);
                }
                if (!fitted.isMissingNode()) {
                    kept.set(child.getKey(), fitted);
                }
            });
            return kept;
        }
        if ((value.isTextual() || value.isIntegralNumber()) && unusable(input, value.asText())) {
            return Json.missing();
        }
        return allText && value.isTextual() && !pointer.isEmpty() ? schema.read(value.asText()) : value;
    }

    /** Notes the value for tracing, and tells whether it has to stay open. */
    private boolean unusable(Input input, String text) {
        boolean secret = credentials.in(text);
        if (!secret) {
            texts.putIfAbsent(input, text);
        }
        boolean unknown = secret || Placeholders.ONE.matcher(text).find();
        if (unknown) {
            open.add(input);
        }
        return unknown;
    }
}
