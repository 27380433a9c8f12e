package org.apipilot.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Parameter;
import org.apipilot.api.Response;
import org.apipilot.api.Schema;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;

/** Operations and exchanges for tests, with JSON written in single quotes. */
final class Fixtures {
    static final String JSON = "application/json";
    static final Call CALL = Call.to("GET /things");

    private Fixtures() {}

    static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    static Schema schema(String text) {
        assertThat(json(text).isObject()).as("not a schema: %s", text).isTrue();
        return Schema.of(json(text));
    }

    static Media media(String type, String schema) {
        return new Media(type, schema(schema), List.of(), Json.missing());
    }

    static Response response(String status, Media... content) {
        return new Response(status, "", List.of(content), Map.of(), List.of());
    }

    static Operation operation(String method, List<Parameter> parameters, List<Media> bodies, Response... responses) {
        return new Operation(
                method,
                "/things",
                "",
                "",
                "",
                List.of(),
                parameters,
                bodies,
                !bodies.isEmpty(),
                List.of(responses),
                false);
    }

    static Transfer transfer(Transfer.Outcome outcome, int status, String type, String body) {
        List<Header> headers = type.isEmpty() ? List.of() : List.of(new Header("content-type", type));
        return new Transfer(
                "GET",
                "http://api.test/things",
                List.of(),
                Bytes.EMPTY,
                outcome,
                status,
                headers,
                Bytes.of(body),
                "",
                Instant.EPOCH,
                1);
    }

    static Exchange exchange(Call call, Expectation expectation, String note, Transfer transfer) {
        return new Exchange(1, Exchange.Purpose.VARIANT, expectation, note, call, List.of(), transfer);
    }

    static Exchange answer(int status, String type, String body) {
        return exchange(CALL, Expectation.UNKNOWN, "", transfer(Transfer.Outcome.ANSWERED, status, type, body));
    }

    static Exchange answer(int status, String json) {
        return answer(status, JSON, json.replace('\'', '"'));
    }
}
