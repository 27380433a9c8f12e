package org.apipilot.refine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apipilot.api.InputSlot;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.execute.Template;
import org.apipilot.generate.Values;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.spec.SpecLoader;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;
import org.apipilot.traffic.Upload;
import org.apipilot.wording.StatedConstraints;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Error bodies written in the styles of common frameworks, each with the input that it blames and the first repair. */
class ErrorCorpusTest {
    private static final Catalog CATALOG = new Catalog(SpecLoader.fromText("openapi.yaml", """
            openapi: 3.0.3
            info: {title: t, version: '1'}
            paths:
              /bookings:
                post:
                  requestBody:
                    content:
                      application/json:
                        schema:
                          properties:
                            guests: {type: integer}
                            room: {type: string}
                            day: {type: string, format: date}
                            phone: {type: string}
                            venueId: {type: string}
                  responses: {'201': {description: d}}
            """));
    private static final Endpoint BOOK = CATALOG.get("POST /bookings");
    private static final Call CALL = Call.to(BOOK.name()).withBody("application/json", Json.parse("""
            {"guests": 1, "room": "blue-room", "day": "2020-02-02", "venueId": "unknown-venue"}"""));

    static Stream<Arguments> corpus() throws IOException {
        return Json.elements(Json.MAPPER.readTree(ErrorCorpusTest.class.getResource("errors.json"))).stream()
                .map(row -> Arguments.of(row.path("style").asText(), row));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("corpus")
    void blamesTheInputAndRepairsIt(String style, JsonNode row) {
        Transfer transfer = new Transfer(
                "POST",
                "http://api.test/bookings",
                List.of(),
                Bytes.EMPTY,
                Transfer.Outcome.ANSWERED,
                400,
                List.of(),
                Bytes.of(Json.text(row.path("body"))),
                "",
                Instant.EPOCH,
                1);
        Exchange exchange = new Exchange(1, Exchange.Purpose.REACH, Expectation.UNKNOWN, "", CALL, List.of(), transfer);

        assertThat(new ErrorResponse(exchange)
                        .blamed(BOOK).stream()
                                .map(blame -> blame.slot().input().toString())
                                .findFirst())
                .as(style)
                .isEqualTo(Optional.ofNullable(row.path("blames").textValue()));
        Repairs repairs = new Repairs(
                new OnlyVenues(), BOOK, Candidate.first(Template.of(0, Template.Base.NAMED)), exchange, Draft.of(CALL));
        assertThat(repairs.pointedAt().stream()
                        .map(repair -> repair.changes().get(0).change())
                        .findFirst())
                .as(style)
                .isEqualTo(Optional.ofNullable(row.path("repair").textValue()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            must be less than or equal to 7      | integer | {"maximum":7}
            must not be more than 7              | integer | {"maximum":7}
            must be above 3 and below 9          | integer | {"minimum":4,"maximum":8}
            at least 2, and fewer than 9         | array   | {"maxItems":8,"minItems":2}
            must be positive                     | number  | {"minimum":1}
            must be positive                     | string  | {}
            must be exactly 6 digits             | string  | {"minLength":6,"maxLength":6}
            must end with a dot                  | string  | {"pattern":"^[a-z]{8}\\\\.$"}
            must begin with a letter             | string  | {}
            is not a valid UUID                  | string  | {"format":"uuid"}
            is not a valid UUID                  | integer | {}
            Expected a list of items             | any     | {"type":"array"}
            Expected a list of items             | string  | {}
            """)
    void readsTheConstraintThatAMessageStates(String message, String type, String keywords) {
        assertThat(Json.parse(StatedConstraints.of(message, type).toString())).isEqualTo(Json.parse(keywords));
    }

    /** A session in which only venues have a source. */
    private static final class OnlyVenues implements Means {
        @Override
        public List<Endpoint> forms(Endpoint endpoint) {
            return List.of(endpoint);
        }

        @Override
        public void proposeSources(Endpoint form, InputSlot slot) {}

        @Override
        public void proposeSources(Endpoint form, InputSlot slot, List<String> soughtKinds) {}

        @Override
        public boolean hasSource(Endpoint form, InputSlot slot) {
            return slot.input().leaf().equals("venueId");
        }

        @Override
        public List<JsonNode> alternatives(Endpoint form, InputSlot slot) {
            return List.of();
        }

        @Override
        public List<JsonNode> relatedBodies(Endpoint form) {
            return List.of();
        }

        @Override
        public List<Endpoint> preludes(Endpoint endpoint, String error) {
            return List.of();
        }

        @Override
        public Upload file(String extension) {
            return new Values(new Random(1)).file(extension);
        }
    }
}
