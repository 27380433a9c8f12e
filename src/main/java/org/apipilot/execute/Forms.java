package org.apipilot.execute;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.model.Catalog;
import org.apipilot.model.Effect;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Json;
import org.apipilot.model.Media;
import org.apipilot.model.Response;
import org.apipilot.model.Schema;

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

    public Endpoint get(Endpoint endpoint, Recipe recipe) {
        List<Endpoint> all = of(endpoint);
        return all.get(Math.min(recipe.form(), all.size() - 1));
    }

    /** The recipe to begin with. */
    public Recipe first(Endpoint endpoint) {
        if (endpoint.operation().body().isEmpty()) {
            return Recipe.of(0, Recipe.Base.NONE);
        }
        Media media = endpoint.operation().body().orElseThrow();
        if (media.schema().type() == Schema.Type.ANY
                && media.schema().branches().isEmpty()
                && !media.examples().isEmpty()) {
            // The example is all that the document says of this body.
            return Recipe.of(0, Recipe.Base.EXAMPLE);
        }
        return Recipe.of(
                0,
                switch (endpoint.effect()) {
                    case CREATE ->
                        of(endpoint).get(0).inputs().stream().anyMatch(Composer::isSwitch)
                                ? Recipe.Base.ENABLED
                                : Recipe.Base.NAMED;
                    case UPDATE -> Recipe.Base.AS_READ;
                    case ACTION -> catalog.setsGlobally(endpoint) ? Recipe.Base.AS_READ : Recipe.Base.MINIMAL;
                    case READ, QUERY, DELETE -> Recipe.Base.MINIMAL;
                });
    }

    private List<Endpoint> list(Endpoint endpoint) {
        List<Endpoint> all = new ArrayList<>(List.of(endpoint));
        List<Media> bodies = endpoint.operation().bodies();
        bodies.stream().skip(1).limit(3).forEach(media -> all.add(endpoint.taking(media)));
        if (endpoint.operation().reads() || (bodies.isEmpty() && endpoint.effect() == Effect.DELETE)) {
            return all;
        }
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
            upload.putObject("properties")
                    .putObject("file")
                    .put("type", "string")
                    .put("format", "binary");
            upload.putArray("required").add("file");
            all.add(endpoint.taking(new Media("multipart/form-data", Schema.of(upload), List.of(), Json.missing())));
        }
        return all;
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
