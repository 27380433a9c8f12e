package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.event.Phase;
import org.apipilot.settings.Generator;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Rules that only the server's errors state. */
class RefinementTest {
    private static final String DOCUMENT = """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /venues:
                get:
                  responses:
                    '200':
                      description: d
                      content:
                        application/json:
                          schema: {type: array, items: {type: object, properties: {id: {type: string}}}}
              /bookings:
                post:
                  requestBody:
                    content:
                      application/json:
                        schema:
                          type: object
                          required: [guests, room, day]
                          properties:
                            name: {type: string}
                            guests: {type: integer}
                            room: {type: string}
                            day: {type: string, format: date}
                            contact_phone: {type: string}
                            venue_id: {type: string}
                  responses: {'201': {description: d}}
            """;
    private static final String VENUE = "b7f3a2c4e9d14f60";

    static Stream<Arguments> rules() {
        return Stream.of(
                rule(
                        "guests must be between 40 and 45",
                        body -> body.path("guests").asInt() >= 40
                                && body.path("guests").asInt() <= 45),
                rule(
                        "guests must be greater than 900",
                        body -> body.path("guests").asInt() > 900),
                rule(
                        "Invalid room. Allowed values: [ATTIC, CELLAR]",
                        body -> body.path("room").asText().equals("ATTIC")),
                rule(
                        "room should be 'north' or 'south'",
                        body -> body.path("room").asText().equals("north")),
                rule(
                        "room must match \"^R-[0-9]{3}$\"",
                        body -> body.path("room").asText().matches("R-\\d{3}")),
                rule(
                        "room must start with 'wing_'",
                        body -> body.path("room").asText().startsWith("wing_")),
                rule(
                        "room must be at least 30 characters long",
                        body -> body.path("room").asText().length() >= 30),
                rule(
                        "day must be in the format dd/MM/yyyy",
                        body -> body.path("day").asText().matches("\\d\\d/\\d\\d/\\d{4}")),
                rule(
                        "day must be in the future",
                        body -> body.path("day").asText().compareTo("2050") > 0),
                rule("Contact phone is required", body -> body.has("contact_phone")),
                rule("name is not allowed here", body -> !body.has("name")),
                rule("Missing field 'deposit'", body -> body.has("deposit")),
                rule(
                        "venue_id must not be null",
                        body -> body.path("venue_id").asText().equals(VENUE)),
                rule(
                        "Field 'venue' must not be null",
                        body -> body.at("/venue/id").asText().equals(VENUE)));
    }

    private static Arguments rule(String message, Predicate<JsonNode> kept) {
        return Arguments.of(message, kept);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("rules")
    void learnsTheRuleWithinAFewRequests(String message, Predicate<JsonNode> kept) {
        try (ScriptedApi server = server(body -> kept.test(body) ? "" : message);
                Run run = server.run(DOCUMENT, Run.writes(Settings.Writes.ANY)).until(Phase.PLAN)) {
            List<Exchange> tries = run.to("POST /bookings");
            assertThat(tries.get(0).succeeded()).isFalse();
            assertThat(tries.subList(0, Math.min(4, tries.size()))).anyMatch(Exchange::succeeded);
            assertThat(run.snapshot().lessons())
                    .anyMatch(lesson -> lesson.evidence().contains(tries.get(0).id()));
        }
    }

    @Test
    void followsComplaintsThatDifferOnlyInTheNameTheyQuote() {
        Function<JsonNode, String> first = body -> Stream.of("contact_phone", "venue_id", "deposit")
                .filter(name -> !body.has(name))
                .findFirst()
                .map(name -> "Key '" + name + "' not present")
                .orElse("");
        try (ScriptedApi server = server(first);
                Run run = server.run(DOCUMENT, settings -> settings).until(Phase.PLAN)) {
            assertThat(run.to("POST /bookings").get(3).succeeded()).isTrue();
        }
    }

    @Test
    void aRequestThatWorkedOnlyOnceLearnsWhatMustDiffer() {
        Set<String> rooms = new HashSet<>();
        try (ScriptedApi server = server(body -> body.path("room").asText().isEmpty()
                                || !rooms.add(body.path("room").asText())
                        ? "It already exists"
                        : "");
                Run run = server.run(
                                DOCUMENT.replace("room: {type: string}", "room: {type: string, example: attic}"),
                                settings -> settings)
                        .finish()) {
            assertThat(run.to("POST /bookings"))
                    .filteredOn(exchange -> exchange.purpose() == Exchange.Purpose.WORKFLOW)
                    .anyMatch(Exchange::succeeded);
            assertThat(run.snapshot().lessons())
                    .anyMatch(
                            lesson -> lesson.change().equals("The body member room needs a value that is not in use."));
        }
    }

    @Test
    void withoutRefinementTheOperationStaysUncoveredAndSaysWhy() {
        try (ScriptedApi server = server(body -> body.has("deposit") ? "" : "Missing field 'deposit'");
                Run run = server.run(DOCUMENT, settings -> settings.without(Settings.Ablation.NO_REFINEMENT))
                        .finish()) {
            assertThat(run.uncovered()).containsExactly("POST /bookings");
            assertThat(run.snapshot().obstacles().get("POST /bookings").reason())
                    .contains("400", "deposit");
        }
    }

    @Test
    void aConstantIsNotChangedToEscapeADuplicate() {
        try (ScriptedApi server = server(body -> "That already exists");
                Run run = server.run(
                                DOCUMENT.replace("room: {type: string}", "room: {type: string, example: ATTIC}"),
                                settings -> settings)
                        .until(Phase.PLAN)) {
            assertThat(run.to("POST /bookings"))
                    .extracting(exchange -> exchange.call().body().path("room").asText())
                    .contains("ATTIC")
                    .noneMatch(room -> room.matches("ATTIC.+"));
        }
    }

    @Test
    void anUndescribedImportTakesTheEnvelopeOfItsCollection() {
        String document = """
        openapi: 3.0.3
        info: {title: t, version: '1'}
        paths:
          /venues: {get: {responses: {'200': {description: d}}}}
          /venues/import: {post: {responses: {'200': {description: d}}}}
        """;
        try (ScriptedApi server = new ScriptedApi(request -> request.method().equals("GET")
                                || request.body().path("halls").isArray()
                        ? ScriptedApi.reply(200, "{'halls':[{'name':'Oak'}]}")
                        : ScriptedApi.refusal(
                                request.text().isEmpty()
                                        ? "Error parsing JSON"
                                        : "Cannot invoke \"size()\" because \"rows\" is null"));
                Run run = server.run(document, Run.writes(Settings.Writes.ANY)).finish()) {
            assertThat(run.uncovered()).isEmpty();
            assertThat(run.exchanges)
                    .noneMatch(exchange -> exchange.call().body().has("rows"));
        }
    }

    @Test
    void aFixedValueFromTheTesterIsAlwaysSent() {
        try (ScriptedApi server = server(body -> body.path("room").asText().equals("x9") ? "" : "no");
                Run run = server.run(DOCUMENT, settings -> settings)) {
            run.engine.handle(new Command.Configure(
                    "POST /bookings",
                    Input.body("/room"),
                    new Generator(Generator.Strategy.FIXED, List.of(TextNode.valueOf("x9")))));
            assertThat(run.finish().to("POST /bookings")).isNotEmpty().allMatch(Exchange::succeeded);
        }
    }

    private static ScriptedApi server(Function<JsonNode, String> error) {
        return new ScriptedApi(request -> request.method().equals("GET")
                ? ScriptedApi.reply(200, "[{'id': '" + VENUE + "'}]")
                : error.apply(request.body()).isEmpty()
                        ? ScriptedApi.reply(201, "{}")
                        : ScriptedApi.refusal(error.apply(request.body())));
    }
}
