package org.apipilot.engine;

import static org.apipilot.engine.ScriptedApi.reply;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.event.Phase;
import org.apipilot.graph.Origin;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Operations whose values no name gives away. */
class PersistenceTest {
    private static final ScriptedApi.Reply FOUND = reply(200, "{'ok':true}");
    private static final ScriptedApi.Reply NOT_FOUND = reply(404, "{'message':'Nothing here'}");

    /** A document of undescribed answers. Each operation is written as {@code GET /path/{variable}?query&query}. */
    private static String document(String... operations) {
        ObjectNode root = Json.object().put("openapi", "3.0.3");
        root.putObject("info").put("title", "t").put("version", "1");
        for (String operation : operations) {
            String[] parts = operation.split("[ ?&]");
            ObjectNode described = root.withObjectProperty("paths")
                    .withObjectProperty(parts[1])
                    .putObject(parts[0].toLowerCase(Locale.ROOT));
            described.putObject("responses").putObject("default").put("description", "d");
            ArrayNode parameters = described.putArray("parameters");
            Route.of(parts[1])
                    .variables()
                    .forEach(variable -> parameters
                            .addObject()
                            .put("name", variable.input().name())
                            .put("in", "path")
                            .put("required", true)
                            .putObject("schema")
                            .put("type", "string"));
            Stream.of(parts)
                    .skip(2)
                    .forEach(name -> parameters
                            .addObject()
                            .put("name", name.replaceAll("[!#]", ""))
                            .put("in", "query")
                            .put("required", name.endsWith("!"))
                            .putObject("schema")
                            .put("type", name.endsWith("#") ? "integer" : "string"));
        }
        return root.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            GET /tides/{gauge}      | /tides/QX7            | body:/*/callsign    | path:gauge
            GET /tides/{gauge}      | /tides/north          | body:/*/zones/*     | path:gauge
            GET /tides?gauge!       | /tides gauge=QX7      | body:/*/callsign    | query:gauge
            GET /tides/{sea}/{spot} | /tides/grey/QX7       | body:/*/callsign    | path:spot
            """)
    void aValueThatWorksBecomesAnEdge(String target, String accepted, String field, String input) {
        try (ScriptedApi server = new ScriptedApi(request -> request.path().equals("/harbours")
                        ? reply(
                                200,
                                "[{'water':'blue','callsign':'AB1','zones':['east']},{'water':'grey','callsign':'QX7','zones':['west','north']}]")
                        : (request.path() + " " + request.query()).strip().equals(accepted) ? FOUND : NOT_FOUND);
                Run run = server.run(document("GET /harbours", target), settings -> settings)
                        .finish()) {
            assertThat(run.uncovered()).isEmpty();
            assertThat(run.edge("GET /harbours", field, target.split("\\?")[0], input)
                            .origins())
                    .contains(Origin.RUNTIME);
        }
    }

    @Test
    void anOperationThatAnswersAnythingStillGetsARealValue() {
        try (ScriptedApi server = new ScriptedApi(request -> request.path().equals("/harbours")
                        ? reply(200, "[{'water':'blue','callsign':'AB1'}]")
                        : reply(200, request.path().equals("/tides/AB1/readings") ? "[{'height':3}]" : "[]"));
                Run run = server.run(document("GET /harbours", "GET /tides/{gauge}/readings"), settings -> settings)
                        .finish()) {
            assertThat(run.snapshot().edges())
                    .extracting(edge -> edge.key().requireField().leaf())
                    .containsExactly("callsign");
        }
    }

    @Test
    void withoutABudgetTheSearchIsBoundedAndGuessesNoPassword() {
        String wide = IntStream.range(0, 300)
                .mapToObj(i -> "'m" + i + "':'word" + i + "'")
                .collect(Collectors.joining(",", "{", "}"));
        try (ScriptedApi server =
                        new ScriptedApi(request -> request.path().equals("/harbours") ? reply(200, wide) : NOT_FOUND);
                Run run = server.run(
                                document("GET /harbours", "GET /tides/{gauge}", "GET /entry?who!&password!"),
                                settings -> settings)
                        .finish()) {
            Predicate<Exchange> pooled = exchange -> exchange.transfer().url().matches(".*[/=]word\\d+.*");
            assertThat(run.to("GET /tides/{gauge}").stream().filter(pooled)).hasSizeBetween(50, 60);
            assertThat(run.to("GET /entry")).isNotEmpty().noneMatch(pooled);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ?pageToken      | 'nextPageToken':'Zk81'                                     | pageToken=Zk81
            ?after&before   | 'pageInfo':{'startCursor':'Aa11','endCursor':'Zk81'}       | after=Zk81
            ?marker         | 'NextMarker':'Zk81'                                        | marker=Zk81
            ?starting_after | 'has_more':true                                            | starting_after=b2
            ?limit#         | 'next':'http://elsewhere.test/parcels?from=Zk%2B81'        | from=Zk+81
            ?limit#         | '_links':{'last':{'href':'/parcels?p=9'},'next':{'href':'/parcels?p=2'}} | p=2
            ?limit#         | 'links':[{'rel':'next','href':'/parcels?p=2'}]             | p=2
            ?page#          | 'total':3                                                  | page=2
            ?offset#        | 'total':3                                                  | offset=2
            """)
    void aRecordOnALaterPageIsFound(String parameters, String beside, String secondPage) {
        try (ScriptedApi server = new ScriptedApi(request -> !request.path().equals("/parcels")
                        ? (request.path().equals("/parcels/c3/signature")
                                ? FOUND
                                : reply(409, "{'message':'Not delivered'}"))
                        : request.query().equals(secondPage)
                                ? reply(200, "{'rows':[{'id':'c3'}]}")
                                : reply(200, "{'rows':[{'id':'a1'},{'id':'b2'}]," + beside + "}"));
                Run run = server.run(
                                document("GET /parcels" + parameters, "GET /parcels/{parcelId}/signature"),
                                settings -> settings)
                        .until(Phase.EXECUTE)) {
            assertThat(run.uncovered()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            application/json-patch+json | {type: array, items: {type: object}}                            | replace
            application/json-patch+json | {type: object, properties: {operations: {type: array}}}         | replace
            application/json            | {type: array, items: {properties: {op: {}, path: {}, value: {}}}} | add
            """)
    void aJsonPatchChangesAMemberOfTheRecord(String type, String schema, String op) {
        String document = """
                openapi: 3.0.3
                info: {title: t, version: '1'}
                paths:
                  /lamps:
                    post:
                      requestBody:
                        content:
                          application/json:
                            schema: {properties: {serial: {type: string}, watts: {type: integer, minimum: 500}}}
                      responses: {'201': {description: d}}
                  /lamps/{id}:
                    parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                    patch:
                      requestBody: {content: {%s: {schema: %s}}}
                      responses: {'200': {description: d}}
                """.formatted(type, schema);
        try (ScriptedApi server = new ScriptedApi(request -> {
                    JsonNode step = request.body().path(0);
                    return request.method().equals("POST")
                            ? reply(201, "{'id':'" + UUID.randomUUID() + "'}")
                            : step.path("op").asText().equals(op)
                                            && step.path("path").asText().equals("/watts")
                                            && step.path("value").asInt() >= 500
                                    ? FOUND
                                    : reply(422, "{'message':'That cannot be applied'}");
                });
                Run run = server.run(document, settings -> settings).until(Phase.PLAN)) {
            assertThat(run.uncovered()).isEmpty();
        }
    }

    private static final String SHOPS = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /shops:
                get:
                  parameters:
                    - {name: townLike, in: query, schema: {type: string}}
                    - {name: exact, in: query, schema: {type: boolean}}
                  responses: {'200': {description: d}}
                post:
                  requestBody:
                    content:
                      application/json:
                        schema:
                          properties:
                            name: {type: string}
                            franchised: {type: boolean}
                            licence: {type: string}
                            trade: {type: string, enum: [bakery, florist, pharmacy]}
                  responses: {'201': {description: d}}
              /shops/{shopId}:
                parameters: [{name: shopId, in: path, required: true, schema: {type: string}}]
                delete: {responses: {'200': {description: d}}}
              /shops/{shopId}/audit:
                parameters: [{name: shopId, in: path, required: true, schema: {type: string}}]
                get: {responses: {'200': {description: d}}}
              /shops/{shopId}/shelves:
                parameters: [{name: shopId, in: path, required: true, schema: {type: string}}]
                post: {responses: {'201': {description: d}}}
              /shelves/{shelveId}/boxes:
                parameters: [{name: shelveId, in: path, required: true, schema: {type: string}}]
                post: {responses: {'201': {description: d}}}
            """;

    /** Keeps what each record was created with or under, and audits only the shops that pass the test. */
    private static ScriptedApi shops(Map<String, JsonNode> records, Predicate<JsonNode> auditable, String refusal) {
        return new ScriptedApi(request -> {
            String[] path = request.path().split("/");
            if (path.length > 2 && !records.containsKey(path[2])) {
                return NOT_FOUND;
            }
            if (request.method().equals("POST")) {
                String id = UUID.randomUUID().toString();
                records.put(id, path.length > 2 ? TextNode.valueOf(path[2]) : request.body());
                return reply(201, "{'id':'" + id + "'}");
            }
            return path.length == 2
                    ? reply(200, "[{'town':'Whitby'}]")
                    : path.length == 3 || auditable.test(records.get(path[2])) ? FOUND : ScriptedApi.refusal(refusal);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            This shop is not franchised | franchised | true
            The shop holds no licence   | licence    | .+
            Only a pharmacy is audited  | trade      | pharmacy
            Not for this one            | trade      | florist
            """)
    void aRecordIsCreatedInTheStateThatAnOperationNeeds(String refusal, String member, String value) {
        try (ScriptedApi server = shops(
                        new HashMap<>(), shop -> shop.path(member).asText().matches(value), refusal);
                Run run = server.run(SHOPS, settings -> settings).until(Phase.PLAN)) {
            assertThat(run.uncovered()).isEmpty();
            assertThat(run.snapshot().lessons())
                    .anyMatch(lesson -> lesson.change().contains("created with " + member));
        }
    }

    @Test
    void variantsDrawOnTheServersOwnRecords() {
        Map<String, JsonNode> records = new HashMap<>();
        try (ScriptedApi server = shops(records, shop -> true, "");
                Run run = server.run(SHOPS, settings -> settings).finish()) {
            assertThat(run.to("GET /shops"))
                    .extracting(exchange -> exchange.transfer().url())
                    .anyMatch(url -> url.contains("townLike=Whitby") && url.contains("exact=true"));
            assertThat(run.to("GET /shops/{shopId}/audit"))
                    .filteredOn(Exchange::succeeded)
                    .extracting(exchange -> records.get(
                                    exchange.call().value(Input.path("shopId")).asText())
                            .path("trade")
                            .asText())
                    .contains("bakery", "florist", "pharmacy");
            Set<JsonNode> grandparents = records.values().stream()
                    .flatMap(parent -> Stream.ofNullable(records.get(parent.asText())))
                    .collect(Collectors.toSet());
            assertThat(run.to("DELETE /shops/{shopId}"))
                    .filteredOn(exchange -> exchange.purpose() == Exchange.Purpose.VARIANT)
                    .anyMatch(exchange -> grandparents.contains(exchange.call().value(Input.path("shopId"))));
        }
    }

    @Test
    void aRecordThatOnlyAFilterShowsIsFound() {
        JsonNode document = Pointers.with(
                Json.parse(document("GET /parcels?state", "GET /parcels/{parcelId}/signature")),
                "/paths/~1parcels/get/parameters/0/schema/enum",
                Json.array().add("sent").add("delivered"));
        try (ScriptedApi server = new ScriptedApi(request -> request.path().equals("/parcels")
                        ? reply(200, request.query().endsWith("delivered") ? "[{'id':'c3'}]" : "[{'id':'a1'}]")
                        : request.path().contains("c3") ? FOUND : NOT_FOUND);
                Run run = server.run(document.toString(), settings -> settings).until(Phase.PLAN)) {
            assertThat(run.uncovered()).isEmpty();
        }
    }

    @Test
    void theOneRecordInAnotherStateIsFoundInALongList() {
        String parcels = IntStream.range(0, 200)
                .mapToObj(i -> "{'id':'p" + i + "','status':'" + (i == 90 ? "delivered" : "sent") + "'}")
                .collect(Collectors.joining(",", "[", "]"));
        try (ScriptedApi server = new ScriptedApi(request -> request.path().equals("/parcels")
                        ? reply(200, parcels)
                        : request.path().contains("/p90/") ? FOUND : NOT_FOUND);
                Run run = server.run(
                                document("GET /parcels", "GET /parcels/{parcelId}/signature"), settings -> settings)
                        .until(Phase.PLAN)) {
            assertThat(run.uncovered()).isEmpty();
        }
    }

    @Test
    void aRecordThatAPutMakesComesInTheSortsThatItsDescriptionLists() {
        String document = """
        openapi: 3.0.3
        info: {title: t, version: '1'}
        paths:
          /nodes/{name}:
            parameters: [{name: name, in: path, required: true, schema: {type: string}}]
            put:
              requestBody:
                content:
                  application/json:
                    schema: {properties: {kind: {type: string, description: "Its kind ('leaf', 'branch')"}}}
              responses: {'201': {description: d}}
          /nodes/{name}/width:
            parameters: [{name: name, in: path, required: true, schema: {type: string}}]
            get: {responses: {'200': {description: d}}}
        """;
        Set<String> branches = new HashSet<>();
        try (ScriptedApi server = new ScriptedApi(request -> {
                    if (request.body().path("kind").asText().equals("branch")) {
                        branches.add(request.path() + "/width");
                    }
                    return request.method().equals("PUT")
                            ? reply(201, "{}")
                            : branches.contains(request.path()) ? FOUND : NOT_FOUND;
                });
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).until(Phase.PLAN)) {
            assertThat(run.uncovered()).isEmpty();
        }
    }

    @Test
    void contentIsFoundByItsHash() {
        Set<String> stored = new HashSet<>();
        String document = """
        openapi: 3.0.3
        info: {title: t, version: '1'}
        paths:
          /notes:
            post:
              requestBody: {content: {application/json: {schema: {properties: {title: {type: string}}}}}}
              responses: {'201': {description: d}}
          /blobs/{checksum}:
            parameters: [{name: checksum, in: path, required: true, schema: {type: string}}]
            get: {responses: {'200': {description: d}}}
        """;
        try (ScriptedApi server = new ScriptedApi(request ->
                        request.method().equals("POST") && stored.add("/blobs/" + Words.digest(request.text(), 64))
                                ? reply(201, "{'id':'" + UUID.randomUUID() + "'}")
                                : stored.contains(request.path()) ? FOUND : NOT_FOUND);
                Run run = server.run(document, settings -> settings).until(Phase.PLAN)) {
            assertThat(run.uncovered()).isEmpty();
        }
    }

    @Test
    void aProcedureThatFindsNothingIsSentTheKeyThatItsDocumentCallsOptional() {
        String document = """
        openapi: 3.0.3
        info: {title: t, version: '1'}
        paths:
          /permit/issue:
            post: {responses: {'200': {description: d}}}
          /permit/extend:
            post:
              requestBody: {content: {application/json: {schema: {properties: {ID: {type: string}}}}}}
              responses: {'200': {description: d}}
        """;
        try (ScriptedApi server = new ScriptedApi(request -> request.path().endsWith("issue")
                        ? reply(200, "{'ID':'7587869187564211234'}")
                        : request.text().contains("7587869187564211234")
                                ? FOUND
                                : reply(404, "{'message':'requested permit not found'}"));
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).finish()) {
            assertThat(run.uncovered()).isEmpty();
        }
    }

    @Test
    void aLinkThatFitsAPathGivesAllItsVariables() {
        try (ScriptedApi server = new ScriptedApi(request -> request.path().equals("/harbours")
                        ? reply(200, "[{'url':'http://api.test/v1/tides/grey/spring/QX7'}]")
                        : request.path().equals("/tides/grey/spring/QX7") ? FOUND : NOT_FOUND);
                Run run = server.run(
                                document("GET /harbours", "GET /tides/{sea}/{season}/{spot}"), settings -> settings)
                        .until(Phase.PLAN)) {
            assertThat(run.uncovered()).isEmpty();
        }
    }
}
