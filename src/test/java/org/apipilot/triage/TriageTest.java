package org.apipilot.triage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import org.apipilot.api.Api;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.event.Event;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.finding.KnownFinding;
import org.apipilot.settings.CheckRule;
import org.apipilot.settings.Policy;
import org.apipilot.settings.Settings;
import org.apipilot.spec.SpecLoader;
import org.apipilot.store.Fold;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TriageTest {
    private static final Api API = SpecLoader.fromText("yard.yaml", """
            openapi: 3.0.3
            info: {title: Yard, version: '1'}
            paths:
              /boats:
                get:
                  tags: [fleet]
                  responses:
                    200: {description: '', content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Boat'}}}}}
                post: &write
                  requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Boat'}}}}
                  responses:
                    200: {description: '', content: {application/json: {schema: {$ref: '#/components/schemas/Boat'}}}}
                put: *write
              /berths:
                get:
                  responses:
                    200: {description: '', content: {application/json: {schema: {$ref: '#/components/schemas/Berth'}}}}
            components:
              schemas:
                Boat: {properties: {name: {type: string}, built: {type: string}, flags: {additionalProperties: {type: string}}}}
                Berth: {properties: {name: {type: string}, since: {type: string}, boat: {$ref: '#/components/schemas/Boat'}}}
            """);
    private static final Settings SETTINGS = Settings.of("", "");
    private static final String NULLS = "Null where the document allows none: ";

    private static Finding found(String operation, Check check, int status, String message) {
        return found(Call.to(operation), check, status, message);
    }

    private static Finding found(Call call, Check check, int status, String message) {
        Script script = new Script(List.of(new Script.Step(1, call, List.of(), List.of(), status)));
        String id = Words.digest(call.operation() + check + message, 8);
        return new Finding(id, call.operation(), check, status, message, 1, script, 0, 0, false);
    }

    private static Finding crash(String operation, String said) {
        return found(
                Call.to(operation).withBody("application/json", Json.object()),
                Check.SERVER_ERROR,
                500,
                "The server answered 500: " + said);
    }

    private static Triage triage(Policy policy, Finding... findings) {
        Fold fold = new Fold();
        for (Finding finding : findings) {
            fold.accept(new Event.FindingChanged(finding));
        }
        return new Triage(API, SETTINGS.with(policy), fold.snapshot());
    }

    private static List<Cause> causes(Finding... findings) {
        return triage(Policy.NONE, findings).causes();
    }

    private static Policy baselineOf(Finding... findings) {
        return Policy.NONE.knowing(triage(Policy.NONE, findings).baseline());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            1 | No property 'a' found for type 'Boat'; Internal Server Error | No property 'b' found for type 'Berth'
            1 | Jammed: no winch; no winch                                   | Jammed: no winch; no wi…
            1 | no object with id maple                                      | no object with id a,b
            1 | failed [Foreign key is violated: "A"; SQL statement: insert into a (x) | failed [Foreign key is violated: "B"; SQL statement: insert into b (y, z…
            2 | failed [Foreign key is violated: "A"; SQL statement: insert into a]    | failed [Foreign key is violated: "A"; SQL statement: delete from a]
            2 | could not execute batch [Value too long for column]          | could not execute batch [Unique index was violated]
            2 | Division by zero                                             | Disk is full
            2 | Internal Server Error                                        | Internal Server Error
            2 | See the server log for details.; unknown_error               | See the server log for details.; unknown_error
            2 | java.lang.NullPointerException                               | java.lang.NullPointerException
            """)
    void serverErrorsShareACauseOnlyIfTheyGiveTheSameReason(int causes, String first, String second) {
        assertThat(causes(crash("POST /boats", first), crash("PUT /boats", second)))
                .hasSize(causes);
    }

    @Test
    void crashesWithNoReasonAreGroupedByWhatWasOddAboutTheRequest() {
        assertThat(causes(
                        found("POST /boats", Check.SERVER_ERROR, 500, "The server answered 500."),
                        found("PUT /boats", Check.SERVER_ERROR, 500, "The server answered 500."),
                        found("GET /boats", Check.SERVER_ERROR, 500, "The server answered 500.")))
                .extracting(Cause::title)
                .containsExactly("500 for a body that is missing or null", "500 with no reason given");
    }

    @Test
    void crashesOnAMissingBodyOrAMissingRecordShareACauseWhateverTheyName() {
        String said = "The server answered 500: ";
        Input id = Input.path("id");

        assertThat(causes(
                        found(
                                "POST /boats",
                                Check.SERVER_ERROR,
                                500,
                                said + "Cannot invoke \"NewBoat.name()\" because \"boat\" is null"),
                        found(
                                "PUT /boats",
                                Check.SERVER_ERROR,
                                500,
                                said + "Cannot invoke \"Refit.hull()\" because \"refit\" is null"),
                        crash("PUT /boats", "Cannot invoke \"Hull.size()\" because \"hull\" is null"),
                        found(
                                Call.to("GET /boats").with(id, TextNode.valueOf("kozu")),
                                Check.SERVER_ERROR,
                                500,
                                said + "Cannot launch: boat kozu doesn't exist"),
                        found(
                                Call.to("GET /berths").with(id, TextNode.valueOf("mivo")),
                                Check.SERVER_ERROR,
                                500,
                                said + "Berth 'mivo' not found"),
                        found(
                                Call.to("GET /berths").with(id, TextNode.valueOf("1")),
                                Check.SERVER_ERROR,
                                500,
                                said + "Driver v1.21 not found")))
                .extracting(cause -> cause.findings().size() + " " + cause.title())
                .containsExactlyInAnyOrder(
                        "2 500 for a body that is missing or null",
                        "1 500: Cannot invoke \"Hull.size()\" because \"hull\" is null",
                        "2 500 for a record that does not exist",
                        "1 500: Driver v1.21 not found");
    }

    @Test
    void aSchemaFaultBelongsToTheNamedSchemaAroundIt() {
        assertThat(causes(
                        found("GET /boats", Check.RESPONSE_SCHEMA, 200, "body:/*/name: is required but missing"),
                        found("GET /berths", Check.RESPONSE_SCHEMA, 200, "body:/boat/name: is required but missing"),
                        found("GET /berths", Check.RESPONSE_SCHEMA, 200, "body:/name: is required but missing"),
                        found("GET /boats", Check.RESPONSE_SCHEMA, 200, NULLS + "body:/*/built"),
                        found("PUT /boats", Check.RESPONSE_SCHEMA, 200, NULLS + "body:/name, body:/built"),
                        found(
                                "PUT /boats",
                                Check.RESPONSE_SCHEMA,
                                200,
                                "body:/flags/red: integer found, string expected"),
                        found(
                                "POST /boats",
                                Check.RESPONSE_SCHEMA,
                                200,
                                "body:/flags/blue: integer found, string expected"),
                        found("POST /boats", Check.RESPONSE_SCHEMA, 200, "body:/built: is not a valid date-time"),
                        found("GET /berths", Check.RESPONSE_SCHEMA, 200, "body:/since: is not a valid date-time")))
                .extracting(cause -> cause.findings().size() + " " + cause.title())
                .containsExactlyInAnyOrder(
                        "2 Boat.name is required but missing",
                        "1 Berth.name is required but missing",
                        "2 Boat.built, name are null",
                        "2 Boat.flags[]: integer found, string expected",
                        "2 Not a valid date-time: Boat.built, Berth.since");
    }

    @Test
    void aFaultOfBehaviourIsSharedOnlyAtOnePath() {
        assertThat(causes(
                        found("POST /boats", Check.LOST_WRITE, 200, "name is lost"),
                        found("PUT /boats", Check.LOST_WRITE, 200, "name is lost"),
                        found("PUT /boats", Check.LOST_WRITE, 200, "built is lost"),
                        found("PUT /berths", Check.LOST_WRITE, 200, "name is lost")))
                .extracting(cause -> cause.findings().size())
                .containsExactly(2, 1, 1);
    }

    @Test
    void faultsOfTheServerComeFirstAndWhatIsExpectedLast() {
        assertThat(causes(
                        crash("PUT /boats", "Disk is full").markedExpected(true),
                        found("GET /boats", Check.UNDOCUMENTED_STATUS, 404, "lists 200"),
                        found("GET /berths", Check.UNDOCUMENTED_STATUS, 404, "lists 200, 400"),
                        found(
                                "PUT /boats",
                                Check.INVALID_ACCEPTED,
                                200,
                                "An invalid request was accepted (body:/name: breaks maxLength)."),
                        crash("POST /boats", "Division by zero")))
                .extracting(cause -> cause.section() + " " + cause.title())
                .containsExactly(
                        "SERVER 500: Division by zero",
                        "SERVER Accepted though it is too long: Boat.name",
                        "DOCUMENT Status 404 is not documented",
                        "ACCEPTED 500: Disk is full");
    }

    @Test
    void aBaselineKnowsAFaultOnAnotherOperationOnlyIfItIsSurelyTheSame() {
        Triage later = triage(baselineOf(crash("POST /boats", "No pier 7"), crash("POST /boats", "Oops")));

        assertThat(later.severity(crash("POST /boats", "Oops"))).isEqualTo(Severity.KNOWN);
        assertThat(later.severity(crash("PUT /boats", "No pier 12"))).isEqualTo(Severity.KNOWN);
        assertThat(later.severity(crash("PUT /boats", "Oops"))).isEqualTo(Severity.ERROR);
        assertThat(later.severity(crash("POST /boats", "Disk is full"))).isEqualTo(Severity.ERROR);
    }

    @Test
    void anEntryThatWasNotPutToTheTestIsNotGoneAndStaysInTheNextBaseline() {
        Finding untried = crash("POST /boats", "Disk is full");
        Finding ofRemovedOperation = crash("GET /piers", "No tide");
        Triage later = triage(baselineOf(untried, ofRemovedOperation));

        assertThat(later.gone()).extracting(KnownFinding::id).containsExactly(ofRemovedOperation.id());
        assertThat(later.baseline()).extracting(KnownFinding::id).containsExactly(untried.id());
    }

    @Test
    void aCheckIsSwitchedOffOrMadeAWarningOnlyWhereItsSelectorMatches() {
        Finding tagged = crash("GET /boats", "a");
        Finding posted = crash("POST /boats", "b");
        Finding other = crash("GET /berths", "c");
        Finding otherCheck = found("GET /boats", Check.UNDOCUMENTED_STATUS, 404, "");
        Triage triage = triage(
                Policy.NONE.with(
                        List.of(new CheckRule(Check.SERVER_ERROR, "tag:fleet")),
                        List.of(new CheckRule(Check.SERVER_ERROR, "method:POST"))),
                tagged,
                posted,
                other,
                otherCheck);

        assertThat(triage.findings()).containsExactly(posted, other, otherCheck);
        assertThat(triage.findings())
                .map(triage::severity)
                .containsExactly(Severity.WARNING, Severity.ERROR, Severity.ERROR);
    }

    @Test
    void aRuleThatMatchesNothingIsRefused() {
        Policy mistyped = Policy.NONE.with(List.of(new CheckRule(Check.TIMEOUT, "GET /boast")), List.of());

        assertThatThrownBy(new CheckRules(API, SETTINGS.with(mistyped))::requireMatches)
                .hasMessageContaining("'timeout=GET /boast' matches no operation");
    }
}
