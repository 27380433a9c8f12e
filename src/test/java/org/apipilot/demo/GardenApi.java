package org.apipilot.demo;

import static org.apipilot.demo.GardenFault.*;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.check.Problem;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.spec.SpecLoader;

/**
 * Allotment gardens, private to their owners, with beds, and a catalogue of varieties that all users share. Without
 * its {@link GardenFault}s it is correct, and has the habits that look like faults: it trims, lowercases, rounds, sorts,
 * fills in defaults, counts views, soft-deletes beds, searches fuzzily, and can lag.
 */
public final class GardenApi implements AutoCloseable {
    public static final String USER = "Authorization: Key k7c1e90ab35d2f846";
    public static final String OTHER_USER = "Authorization: Key k2b8f47d06e1a93c5";

    private static final Api API = SpecLoader.fromText("gardens.yaml", document());
    private static final String GARDEN = "/gardens/{gardenId}";
    private static final String BED = GARDEN + "/beds/{bedId}";
    private static final String VARIETY = "/varieties/{varietyId}";
    private static final String STACK =
            "\nTraceback (most recent call last):\n  File \"/srv/gardens/api.py\", line 12, in check";

    private final Set<GardenFault> faults;
    private final SchemaValidator validator = new SchemaValidator();
    private final Replica gardens;
    private final Replica beds;
    private final Replica varieties;
    private final List<ObjectNode> deletedGardens = new ArrayList<>();
    private final Map<Long, Integer> views = new HashMap<>();
    private final Routes routes = new Routes();
    private final Host host;

    public GardenApi(Set<GardenFault> faults, Duration lag) {
        this.faults = faults;
        gardens = new Replica(lag, 101);
        beds = new Replica(lag, 501);
        varieties = new Replica(lag, 901);
        Stream.of("Kale", "Bean", "Squash")
                .forEach(title ->
                        varieties.add(Json.object().put("title", title).put("daysToHarvest", 20 * title.length())));
        routeGardens();
        routeBeds();
        routeVarieties();
        host = Host.start(
                0,
                request -> Set.of(USER, OTHER_USER).contains("Authorization: " + request.account())
                        ? routes.answer(request)
                        : Reply.error(401, "log in"));
    }

    public String url() {
        return host.url();
    }

    public static String document() {
        try (InputStream in = Objects.requireNonNull(GardenApi.class.getResourceAsStream("gardens.yaml"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void routeGardens() {
        routes.add("GET /gardens", this::listGardens);
        routes.add("POST /gardens", request -> {
            ObjectNode sent = valid("POST /gardens", request);
            drop(sent, CREATE_DROPS_NOTES, "notes");
            drop(sent, CREATE_IGNORES_CLIMATE, "climate");
            ObjectNode garden = Json.object()
                    .put("climate", "temperate")
                    .put("irrigated", false)
                    .put("revision", 1)
                    .put("owner", request.account());
            garden.put(
                    "rating",
                    on(CREATE_SETS_RATING) ? request.json().path("rating").asInt() : 0);
            gardens.add(garden.setAll(sent));
            return Reply.json(201, enveloped(garden))
                    .with("Location", (on(LOCATION_MISSPELT) ? "/garden/" : "/gardens/") + garden.path("id"));
        });
        routes.add("GET " + GARDEN, request -> {
            ObjectNode garden = garden(request, on(OTHER_READS_GARDEN));
            views.merge(garden.path("id").asLong(), 1, Integer::sum);
            return Reply.ok(enveloped(garden));
        });
        routes.add("PATCH " + GARDEN, this::changeGarden);
        routes.add("DELETE " + GARDEN, request -> {
            ObjectNode garden = garden(request, on(OTHER_DELETES_GARDEN));
            gardens.remove(garden.path("id").asLong());
            if (on(DELETED_GARDEN_LISTED)) {
                deletedGardens.add(garden);
            }
            return Reply.empty(204);
        });
    }

    private Reply changeGarden(Request request) {
        ObjectNode garden = garden(request, on(OTHER_CHANGES_GARDEN));
        JsonNode notes = request.json().path("notes");
        if (on(REFUSED_PATCH_APPLIED) && notes.isTextual() && notes.asText().length() <= 200) {
            gardens.put(garden.set("notes", notes));
        }
        ObjectNode sent = valid("PATCH " + GARDEN, request);
        drop(sent, PATCH_DROPS_AREA, "area");
        drop(garden, PATCH_WIPES_TAGS, "tags");
        if (!sent.path("irrigated").asBoolean()) {
            drop(sent, PATCH_IGNORES_FALSE, "irrigated");
        }
        if (on(PATCH_SETS_RATING) && request.json().path("rating").isInt()) {
            garden.set("rating", request.json().path("rating"));
        }
        garden.put("revision", garden.path("revision").asInt() + 1);
        return Reply.ok(enveloped(gardens.put(garden.setAll(sent))));
    }

    private Reply listGardens(Request request) {
        Inputs query = request.query();
        Optional<String> climate =
                query.choice("climate", "temperate", "arid", "alpine").filter(any -> !on(CLIMATE_FILTER_IGNORED));
        Optional<String> irrigated = query.choice("irrigated", "true", "false")
                .filter(flag -> flag.equals("true") || !on(FALSE_FILTER_IGNORED));
        Optional<JsonNode> least = query.text("minArea").map(Json::parse);
        Inputs.require(least.map(JsonNode::isNumber).orElse(true), "minArea", "must be a number");
        String search = query.text("q").filter(any -> !on(SEARCH_IGNORED)).orElse("");
        String sort = query.choice("sort", "name", "-name", "area", "-area")
                .filter(any -> !on(SORT_IGNORED))
                .orElse("id");
        long offset = query.integer("offset", 0, Long.MAX_VALUE).orElse(0L);
        List<ObjectNode> found = Stream.concat(gardens.seenBy(request).values().stream(), deletedGardens.stream())
                .filter(garden -> garden.path("owner").asText().equals(request.account()))
                .filter(garden ->
                        climate.map(garden.path("climate").asText()::equals).orElse(true))
                .filter(garden ->
                        irrigated.map(garden.path("irrigated").asText()::equals).orElse(true))
                .filter(garden -> least.map(bound -> garden.has("area")
                                && (garden.path("area").asDouble() >= bound.asDouble()) != on(MIN_AREA_REVERSED))
                        .orElse(true))
                .filter(garden -> resembles(
                        garden.path("name").asText() + " "
                                + garden.path("notes").asText(),
                        search))
                .sorted(order(sort.replace("-", ""), sort.startsWith("-")))
                .toList();
        ObjectNode page = Json.object().put("total", found.size());
        ArrayNode items = page.putArray("data");
        found.stream()
                .skip(offset > 0 && on(OFFSET_OFF_BY_ONE) ? offset - 1 : offset)
                .limit(query.integer("limit", 1, 100).orElse(20L))
                .forEach(garden -> items.add(shown(garden, on(GATE_WORD_LISTED))));
        return Reply.ok(page);
    }

    private void routeBeds() {
        routes.add("GET " + GARDEN + "/beds", this::listBeds);
        routes.add("POST " + GARDEN + "/beds", request -> {
            ObjectNode bed = Json.object()
                    .put("rows", 1)
                    .put("retired", false)
                    .set("garden_id", garden(request, false).path("id"));
            return Reply.json(201, beds.add(bed.setAll(valid("POST " + GARDEN + "/beds", request))));
        });
        routes.add("GET " + BED, request -> Reply.ok(bed(request, on(BED_UNDER_ANY_GARDEN))));
        routes.add("PUT " + BED, request -> {
            ObjectNode bed = bed(request, false).put("rows", 1).without("sown_on");
            bed.setAll(valid("PUT " + BED, request));
            if (on(PUT_BED_CHANGES_SIBLING)) {
                List.copyOf(beds.seenBy(request).values()).stream()
                        .filter(other -> other.path("garden_id").equals(bed.path("garden_id")))
                        .forEach(other -> beds.put(other.deepCopy().set("rows", bed.path("rows"))));
            }
            return Reply.ok(on(PUT_BED_NOT_SAVED) ? bed : beds.put(bed));
        });
        routes.add("DELETE " + BED, request -> {
            beds.put(bed(request, false).put("retired", true));
            return Reply.empty(204);
        });
    }

    private Reply listBeds(Request request) {
        JsonNode garden = garden(request, on(OTHER_LISTS_BEDS)).path("id");
        Inputs query = request.query();
        Optional<String> after = query.text("sown_after");
        Inputs.require(after.orElse("2000-01-01").matches("\\d{4}-\\d\\d-\\d\\d"), "sown_after", "must be a date");
        long from = query.text("cursor")
                .filter(cursor -> cursor.matches("bed-\\d{1,9}"))
                .map(cursor -> Long.parseLong(cursor.substring(4)))
                .orElse(0L);
        int size = query.integer("max_results", 1, 50).orElse(10L).intValue();
        List<ObjectNode> found = beds.seenBy(request).tailMap(from, on(CURSOR_REPEATS)).values().stream()
                .filter(bed -> on(BEDS_OF_ALL_GARDENS) || bed.path("garden_id").equals(garden))
                .filter(bed -> on(DATE_FILTER_IGNORED)
                        || after.map(day -> bed.path("sown_on").asText().compareTo(day) > 0)
                                .orElse(true))
                .toList();
        ObjectNode page = Json.object();
        page.putArray("beds").addAll(found.subList(0, Math.min(size, found.size())));
        return Reply.ok(
                found.size() > size
                        ? page.put("next_cursor", "bed-" + found.get(size - 1).path("id"))
                        : page);
    }

    private void routeVarieties() {
        routes.add("GET /varieties", request -> {
            Inputs query = request.query();
            long size = query.integer("size", 1, 100).orElse(10L);
            long page = Math.min(query.integer("page", 0, Long.MAX_VALUE).orElse(0L), Integer.MAX_VALUE);
            boolean descending =
                    query.choice("direction", "asc", "desc").equals(Optional.of("desc")) && !on(DIRECTION_IGNORED);
            Collection<ObjectNode> all = varieties.seenBy(request).values();
            return Reply.ok(Json.array()
                    .addAll(all.stream()
                            .limit(on(NEWEST_VARIETY_NOT_LISTED) ? Math.max(0, all.size() - 1) : all.size())
                            .sorted(order(
                                    query.choice("order_by", "title", "daysToHarvest")
                                            .orElse("id"),
                                    descending))
                            .skip(page * (on(PAGE_SKIPS) ? size + 1 : size))
                            .limit(on(LIMIT_IGNORED) ? 1000 : size)
                            .toList()));
        });
        routes.add("POST /varieties", request -> {
            JsonNode title = request.json().path("title");
            if (on(REFUSED_VARIETY_STORED)
                    && !problems("POST /varieties", request).isEmpty()
                    && title.asText().length() > 5
                    && title.asText().length() <= 80) {
                varieties.add(Json.object().put("title", title.asText()).put("daysToHarvest", 1));
            }
            return Reply.json(201, varieties.add(valid("POST /varieties", request)));
        });
        routes.add("GET " + VARIETY, request -> Reply.ok(varieties.addressed(request, "varietyId")));
        routes.add(
                "PUT " + VARIETY,
                request -> Reply.ok(varieties.put(
                        varieties.addressed(request, "varietyId").setAll(valid("PUT " + VARIETY, request)))));
        routes.add("DELETE " + VARIETY, request -> {
            long id = varieties.addressed(request, "varietyId").path("id").asLong();
            varieties.remove(id);
            if (on(DELETE_VARIETY_TAKES_SIBLING)) {
                varieties.remove(id + 1);
            }
            return Reply.empty(204);
        });
    }

    private ObjectNode garden(Request request, boolean anyones) {
        ObjectNode garden = gardens.addressed(request, "gardenId");
        if (!anyones && !garden.path("owner").asText().equals(request.account())) {
            throw new Refusal(403, "not your garden");
        }
        return garden;
    }

    private ObjectNode bed(Request request, boolean anyGardens) {
        JsonNode garden = garden(request, false).path("id");
        ObjectNode bed = beds.addressed(request, "bedId");
        if (!anyGardens && !bed.path("garden_id").equals(garden)) {
            throw new Refusal(404, "not found");
        }
        return bed;
    }

    private JsonNode enveloped(ObjectNode garden) {
        return Json.object().set("data", shown(garden, false));
    }

    private JsonNode shown(ObjectNode garden, boolean withGateWord) {
        return garden.deepCopy()
                .put("views", views.getOrDefault(garden.path("id").asLong(), 0))
                .without(withGateWord ? List.of("owner") : List.of("owner", "gateWord"));
    }

    private List<Problem> problems(String operation, Request request) {
        return validator.request(API.operation(operation).body().orElseThrow().schema(), request.json());
    }

    /** The writable members of a valid body, tidied. */
    private ObjectNode valid(String operation, Request request) {
        request.body();
        for (Problem problem : problems(operation, request)) {
            throw new Refusal(
                    422, problem.pointer() + " " + problem.message() + (on(REFUSAL_SHOWS_STACK) ? STACK : ""));
        }
        ObjectNode tidy = Json.object();
        API.operation(operation).body().orElseThrow().schema().properties().forEach((name, schema) -> {
            if (!schema.readOnly() && request.json().has(name)) {
                tidy.set(name, tidied(name, request.json().path(name)));
            }
        });
        return tidy;
    }

    private static JsonNode tidied(String name, JsonNode value) {
        return switch (name) {
            case "area" ->
                DecimalNode.valueOf(value.decimalValue()
                        .movePointLeft(1)
                        .setScale(0, RoundingMode.HALF_UP)
                        .movePointRight(1));
            case "contactEmail" -> TextNode.valueOf(value.asText().toLowerCase(Locale.ROOT));
            case "tags" ->
                Json.array()
                        .addAll(Json.elements(value).stream()
                                .map(tag -> tag.asText().toLowerCase(Locale.ROOT))
                                .distinct()
                                .sorted()
                                .map(TextNode::valueOf)
                                .toList());
            default ->
                value.isTextual() && !value.asText().isBlank()
                        ? TextNode.valueOf(value.asText().strip())
                        : value;
        };
    }

    /** Any three letters in a row will do. */
    private static boolean resembles(String text, String search) {
        String wanted = search.toLowerCase(Locale.ROOT);
        return wanted.length() < 3
                || IntStream.rangeClosed(0, wanted.length() - 3)
                        .anyMatch(i -> text.toLowerCase(Locale.ROOT).contains(wanted.substring(i, i + 3)));
    }

    private static Comparator<ObjectNode> order(String member, boolean descending) {
        Comparator<ObjectNode> order = Comparator.comparingDouble(
                        (ObjectNode record) -> record.path(member).doubleValue())
                .thenComparing(record -> record.path(member).asText(), String.CASE_INSENSITIVE_ORDER);
        return descending ? order.reversed() : order;
    }

    private void drop(ObjectNode record, GardenFault fault, String member) {
        if (on(fault)) {
            record.remove(member);
        }
    }

    private boolean on(GardenFault fault) {
        return faults.contains(fault);
    }

    @Override
    public void close() {
        host.close();
    }
}
