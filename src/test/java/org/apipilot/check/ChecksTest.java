package org.apipilot.check;

import static org.apipilot.check.Fixtures.*;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksTest {
    private static final Media THINGS = media(JSON, """
            {'type':'array','items':{'type':'object','required':['id'],
             'properties':{'id':{'type':'integer'},'name':{'type':'string'},'note':{'type':'string'}}}}""");
    private static final Operation LIST =
            operation("GET", List.of(), List.of(), response("2XX", THINGS), response("400"));

    private final Checks checks = new Checks(new SchemaValidator());

    private String found(Operation operation, Exchange exchange) {
        return checks.inspect(operation, exchange).stream()
                .map(fault -> Words.label(fault.check()))
                .collect(Collectors.joining(" "));
    }

    private String id(Exchange exchange) {
        List<Fault> faults = checks.inspect(LIST, exchange);
        assertThat(faults).hasSize(1);
        return faults.get(0).id();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ANSWERED  | 200 | application/json;charset=utf-8 | [{"id":1}] | ''
            ANSWERED  | 200 | application/hal+json           | []         | ''
            ANSWERED  | 204 | ''                             | ''         | ''
            ANSWERED  | 500 | text/html                      | oops       | server_error
            ANSWERED  | 404 | application/json               | {}         | undocumented_status
            ANSWERED  | 401 | text/plain                     | who?       | ''
            ANSWERED  | 403 | text/plain                     | no         | ''
            ANSWERED  | 429 | text/plain                     | slow       | ''
            ANSWERED  | 200 | text/html                      | <p>        | content_type
            ANSWERED  | 200 | ''                             | []         | content_type
            ANSWERED  | 200 | application/json               | [{}]       | response_schema
            ANSWERED  | 200 | application/json               | [{"id      | response_schema
            ANSWERED  | 200 | application/json               | ''         | response_schema
            TRUNCATED | 200 | application/json               | [{"id      | ''
            TIMED_OUT | 0   | ''                             | ''         | timeout
            TIMED_OUT | 200 | text/event-stream              | data       | ''
            BROKEN    | 0   | ''                             | ''         | ''
            """)
    void oneFaultGivesOneFinding(Transfer.Outcome outcome, int status, String type, String body, String expected) {
        assertThat(found(LIST, exchange(CALL, Expectation.UNKNOWN, "", transfer(outcome, status, type, body))))
                .isEqualTo(expected);
    }

    @Test
    void headHasNoBodyAndDefaultDocumentsAnyStatus() {
        assertThat(found(operation("HEAD", List.of(), List.of(), response("200", THINGS)), answer(200, "")))
                .isEmpty();
        assertThat(found(operation("GET", List.of(), List.of(), response("default")), answer(418, "{}")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "REFUSE,200,invalid_accepted",
        "REFUSE,400,''",
        "REFUSE,500,server_error",
        "ACCEPT,400,valid_refused",
        "ACCEPT,422,valid_refused",
        "ACCEPT,409,''",
        "UNKNOWN,400,''"
    })
    void judgesTheExpectation(Expectation expectation, int status, String expected) {
        Operation operation = operation("GET", List.of(), List.of(), response("default"));
        assertThat(found(
                        operation,
                        exchange(CALL, expectation, "", answer(status, "{}").transfer())))
                .isEqualTo(expected);
    }

    @Test
    void invalidAcceptedIsKeyedByTheRuleBroken() {
        BiFunction<String, String, String> id = (note, body) ->
                id(exchange(CALL, Expectation.REFUSE, note, answer(200, body).transfer()));
        assertThat(id.apply("query:a: too long", "[]"))
                .isEqualTo(id.apply("query:a: too long", "[{'id':4}]"))
                .isNotEqualTo(id.apply("query:b: too long", "[]"));
    }

    @Test
    void schemaFaultsAreKeyedByPlaceInTheSchema() {
        assertThat(id(answer(200, "[{'id':'a'},{'id':'b'}]")))
                .isEqualTo(id(answer(200, "[{'id':1},{'id':true}]")))
                .isNotEqualTo(id(answer(200, "[{'id':1,'name':2}]")));
    }

    @Test
    void nullsForAbsentMembersAreOneFinding() {
        assertThat(checks.inspect(LIST, answer(200, "[{'id':1,'name':null,'note':null}]")))
                .singleElement()
                .satisfies(fault -> assertThat(fault.message()).contains("/*/name", "/*/note"));
    }

    @Test
    void serverErrorsAreKeyedByMessageAndStructure() {
        assertThat(id(answer(500, "{'message':'Row 17 is locked','timestamp':'2020-01-01T10:00:00Z','path':'/a/17'}")))
                .isEqualTo(id(
                        answer(500, "{'path':'/a/x','message':'Row 2 is locked','timestamp':'2021-02-03T11:12:13Z'}")))
                .isNotEqualTo(
                        id(answer(500, "{'message':'Disk is full','timestamp':'2020-01-01T10:00:00Z','path':'/a/17'}")))
                .isNotEqualTo(id(answer(500, "{'detail':'Row 17 is locked'}")));
    }

    @Test
    void aProbesKeyIgnoresItsMessage() {
        assertThat(Fault.of(Check.USE_AFTER_DELETE, answer(200, "{}"), "", "thing abc is still there")
                        .id())
                .isEqualTo(Fault.of(Check.USE_AFTER_DELETE, answer(200, "[]"), "", "thing xyz is still there")
                        .id());
    }
}
