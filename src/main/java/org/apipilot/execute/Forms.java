package org.apipilot.execute;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Media;
import org.apipilot.api.Response;
import org.apipilot.api.Route;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Effect;
import org.apipilot.resource.Endpoint;

/** The ways to send an operation's body: each documented media type, and stand-ins where the document says too little. */
public final class Forms {
    private static final String JSON = "application/json";

    private final Catalog catalog;
    private final Map<String, List<Endpoint>> forms = new HashMap<>();

    public Forms(Catalog catalog) {
        this.catalog = catalog;
    }

    public List<Endpoint> of(Endpoint endpoint) {
        return forms.computeIfAbsent(endpoint.name(), name -> list(catalog.get(name)));
    }

    public Endpoint get(Endpoint endpoint, Template template) {
        List<Endpoint> all = of(endpoint);
        return all.get(Math.min(template.form(), all.size() - 1));
    }

    /** The template to begin with. */
    public Template first(Endpoint endpoint) {
        if (endpoint.operation().body().isEmpty()) {
            return Template.of(0, Template.Base.NONE);
        }
        Media media = endpoint.operation().body().orElseThrow();
        if (media.schema().type() == Schema.Type.ANY
                && media.schema().branches().isEmpty()
                && !media.examples().isEmpty()) {
            // The example is all that the document says of this body.
            return Template.of(0, Template.Base.EXAMPLE);
        }
        return Template.of(
                0,
                switch (endpoint.effect()) {
                    case CREATE ->
                        of(endpoint).get(0).inputs().stream().anyMatch(RequestBuilder::isSwitch)
                                ? Template.Base.ENABLED
                                : Template.Base.NAMED;
                    case UPDATE -> Template.Base.AS_READ;
                    case ACTION -> catalog.setsGlobally(endpoint) ? Template.Base.AS_READ : Template.Base.MINIMAL;
                    case READ, QUERY, DELETE -> Template.Base.MINIMAL;
                });
    }

    private List<Endpoint> list(Endpoint endpoint) {
        List<Endpoint> all = new ArrayList<>(List.of(endpoint));
        List<Media> bodies = endpoint.operation().bodies();
        bodies.stream().skip(1).limit(3).forEach(media -> all.add(endpoint.taking(media)));
        if (endpoint.operation().reads() || (bodies.isEmpty() && endpoint.effect() == Effect.DELETE)) {
            return all;
        }
        all.addAll(patchesComeFirst(endpoint) ? 0 : all.size(), patches(endpoint));
        Optional<Schema> documented = bodies.stream()
                .filter(media -> Media.isJson(media.type()))
                .map(Media::schema)
                .findFirst();
        Optional<Schema> record = recordSchema(endpoint);
        boolean rawText =
                documented.filter(schema -> schema.type() == Schema.Type.STRING).isPresent();
        if (record.isPresent()
                && documented.map(schema -> strangers(schema, record.get())).orElse(true)) {
            // Generators document a body that the code reads as a stream as a string.
            boolean first = rawText
                    && endpoint.effect() == Effect.CREATE
                    && documented.get().binary();
            all.add(first ? 0 : all.size(), endpoint.taking(json(record.get())));
            all.add(endpoint.taking(json(listOf(record.get()))));
        } else if (documented.isEmpty() || rawText) {
            all.add(endpoint.taking(json(Schema.of(Json.object().put("type", "object")))));
        } else if (documented.get().type() == Schema.Type.OBJECT) {
            all.add(endpoint.taking(json(listOf(documented.get()))));
        }
        if (bodies.stream()
                .anyMatch(media -> media.type().startsWith("multipart/")
                        && media.schema().properties().values().stream().noneMatch(Schema::binary))) {
            ObjectNode upload = Json.object().put("type", "object");
            ObjectNode parts = upload.putObject("properties");
            Schema documentedParts = bodies.stream()
                    .filter(media -> media.type().startsWith("multipart/"))
                    .findFirst()
                    .orElseThrow()
                    .schema();
            documentedParts.properties().forEach((name, part) -> parts.set(name, part.source()));
            parts.putObject("file").put("type", "string").put("format", "binary");
            upload.putArray("required").add("file");
            all.add(endpoint.taking(new Media(
                    "multipart/form-data", documentedParts.definitions().schema(upload), List.of(), Json.missing())));
        }
        return all;
    }

    private boolean patchesComeFirst(Endpoint endpoint) {
        return endpoint.operation()
                .body()
                .filter(media -> JsonPatches.isPatch(endpoint.operation(), media, writableSchema(endpoint)))
                .isPresent();
    }

    private List<Endpoint> patches(Endpoint endpoint) {
        Schema record = writableSchema(endpoint);
        return endpoint.operation().bodies().stream()
                .filter(media -> JsonPatches.isPatch(endpoint.operation(), media, record))
                .sorted(Comparator.comparing(media -> !media.type().contains("json-patch")))
                .limit(1)
                .flatMap(media -> JsonPatches.of(media, record).stream())
                .map(endpoint::taking)
                .toList();
    }

    /** The members of the record at this path that clients write, or else those that they read. */
    private Schema writableSchema(Endpoint endpoint) {
        Route route = endpoint.route();
        return Stream.of(
                        catalog.at(route.shape(), "PUT"),
                        catalog.at(route.parent(), "POST").filter(post -> route.endsInVariable()))
                .flatMap(Optional::stream)
                .flatMap(writer -> writer.operation().body().stream())
                .map(Media::schema)
                .filter(schema -> !schema.properties().isEmpty())
                .findFirst()
                .or(() -> recordSchema(endpoint))
                .orElseGet(Schema::any);
    }

    private static boolean strangers(Schema documented, Schema record) {
        Schema item = documented.type() == Schema.Type.ARRAY ? documented.items() : documented;
        return item.branches().isEmpty()
                && Collections.disjoint(
                        item.properties().keySet(), record.properties().keySet());
    }

    /** The schema in which the API gives out what this operation writes. */
    private Optional<Schema> recordSchema(Endpoint endpoint) {
        String shape = endpoint.route().shape();
        return Stream.of(shape + "/{}", shape)
                .flatMap(readable -> catalog.at(readable, "GET").stream())
                .flatMap(reader -> reader.operation().responses().stream())
                .filter(Response::success)
                .flatMap(response -> response.content().stream())
                .map(Media::schema)
                .map(schema -> schema.type() == Schema.Type.ARRAY ? schema.items() : schema)
                .filter(schema -> !schema.properties().isEmpty())
                .findFirst();
    }

    private static Schema listOf(Schema item) {
        return item.definitions().schema(Json.object().put("type", "array").set("items", item.source()));
    }

    private static Media json(Schema schema) {
        return new Media(JSON, schema, List.of(), Json.missing());
    }
}
