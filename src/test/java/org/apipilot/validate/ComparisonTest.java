package org.apipilot.validate;

import static org.assertj.core.api.Assertions.assertThat;

import org.apipilot.api.Input;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.graph.Tracker;
import org.apipilot.resource.Endpoint;
import org.apipilot.store.Samples;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
    private static final Endpoint TARGET = Tracker.CATALOG.get("POST /projects/{id}/issues");

    private static Exchange answer(int status, String message) {
        return Samples.exchange(
                1,
                Call.to(TARGET.name()),
                "http://tracker.test/projects/1/issues",
                status == 0 ? Transfer.Outcome.TIMED_OUT : Transfer.Outcome.ANSWERED,
                status,
                Bytes.of(Json.object().put("message", message).toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            201 | made                   | 404 | no such user           | MATTERED
            201 | made                   | 500 | oops                   | MATTERED
            201 | made                   | 403 | not yours              | MATTERED
            201 | the record             | 201 | made                   | MATTERED
            201 | the record             | 201 | the record             | NO_EFFECT
            201 | made                   | 201 | made                   | NO_EFFECT
            409 | already assigned       | 404 | no such user           | MATTERED
            400 | title is required      | 400 | assignee_id is unknown | MATTERED
            404 | no such user           | 404 | no such user           | REFUSED
            400 | assignee_id is unknown | 400 | assignee_id is unknown | REFUSED
            400 | title is required      | 400 | title is required      | UNCLEAR
            400 | assignee_id is invalid | 404 | no such user           | UNCLEAR
            500 | oops                   | 500 | oops                   | UNCLEAR
            500 | oops                   | 404 | no such user           | UNCLEAR
            403 | not yours              | 403 | not yours              | UNCLEAR
            0   | none                   | 404 | no such user           | UNCLEAR
            201 | made                   | 429 | slow down              | UNCLEAR
            409 | already assigned       | 201 | made                   | UNCLEAR
            """)
    void aTrialIsReadBesideItsControl(
            int trial, String trialSays, int control, String controlSays, Comparison.Outcome outcome) {
        Comparison comparison = Comparison.of(
                TARGET,
                Input.body("/assignee_id"),
                answer(trial, trialSays),
                answer(control, controlSays),
                answer -> answer.json().path("message").asText().equals("the record"));

        assertThat(comparison.outcome()).as(comparison.reason()).isEqualTo(outcome);
    }
}
