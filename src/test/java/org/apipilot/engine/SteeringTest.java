package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.event.Phase;
import org.apipilot.finding.ReplayResult;
import org.apipilot.learn.Recordings;
import org.apipilot.settings.Settings;
import org.apipilot.teach.Outcome;
import org.apipilot.teach.OwnWorkflows;
import org.apipilot.traffic.Assertion;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SteeringTest {
    private final VaultApi server = new VaultApi();
    private final Run run = new Run(
            VaultApi.DOCUMENT,
            server.url(),
            List.of(),
            settings -> settings.with(new Settings.Budget(null, 0, 1, false)));

    @AfterEach
    void close() {
        run.close();
        server.close();
    }

    private Outcome.Answered send(Script.Step step) {
        return (Outcome.Answered) run.engine.send(step, false);
    }

    private Outcome.Answered createByHand() {
        Script.Step draft = run.engine.draft("POST /boxes");
        return send(new Script.Step(
                0,
                draft.call().with(Input.body("/lock"), TextNode.valueOf("brass-7")),
                draft.bindings(),
                draft.unique(),
                0));
    }

    private static Script.Step expecting(Script.Step step, Assertion assertion) {
        return new Script.Step(
                step.exchange(), step.call(), step.bindings(), step.unique(), step.status(), List.of(assertion));
    }

    @Test
    void aRequestThatSucceedsIsBuiltOnAndWhatItCreatedIsTidiedAway() {
        assertThat(run.finish().uncovered()).contains("POST /boxes", "DELETE /boxes/{id}");
        int sent = run.exchanges.size();
        run.engine.draft("DELETE /boxes/{id}");
        assertThat(run.exchanges).as("a draft sends nothing").hasSize(sent);

        assertThat(createByHand().exchange().status()).isEqualTo(201);
        assertThat(server.boxes).as("it stays for the next request").hasSize(2);
        run.engine.handle(new Command.Retry());

        assertThat(run.finish().uncovered()).isEmpty();
        assertThat(server.ids.get()).as("more were made, under fresh names").isGreaterThan(3);
        assertThat(server.boxes).isEqualTo(Map.of(1, "theirs"));
    }

    @Test
    void theWriteModeAppliesUnlessItIsWaivedAndThenForOneRequestOnly() {
        run.until(Phase.REVIEW);
        Script.Step seal = new Script.Step(
                0,
                Call.to("POST /boxes/{id}/seal").with(Input.path("id"), IntNode.valueOf(1)),
                List.of(),
                List.of(),
                0);

        assertThat(run.engine.send(seal, false)).isInstanceOf(Outcome.NotSent.class);
        assertThat(run.engine.send(seal, true)).isInstanceOf(Outcome.Answered.class);
        assertThat(run.engine.send(seal, false)).isInstanceOf(Outcome.NotSent.class);
        assertThat(run.finish().to("POST /boxes/{id}/seal"))
                .filteredOn(exchange -> exchange.transfer().url().contains("/1/"))
                .hasSize(1);
    }

    @Test
    void aRecordingTeachesItsBodyWithFreshNamesAndItsIdsStayForeign() {
        run.engine.handle(new Command.Learn(Recordings.parse("""
                curl https://elsewhere.invalid/v1/boxes -d '{"name": "theirs", "lock": "brass-7"}'
                curl -X POST https://elsewhere.invalid/v1/boxes/1/seal
                curl -X DELETE https://elsewhere.invalid/v1/boxes/1
                curl https://elsewhere.invalid/v1/crates
                """, run.api)));
        run.reopen();

        assertThat(run.finish().uncovered()).isEmpty();
        assertThat(run.to("POST /boxes").get(0).status()).isEqualTo(201);
        assertThat(run.to("POST /boxes/{id}/seal"))
                .noneMatch(exchange -> exchange.transfer().url().contains("/1/"));
        assertThat(server.boxes).isEqualTo(Map.of(1, "theirs"));
        assertThat(run.snapshot().warnings())
                .anyMatch(warning -> warning.endsWith("GET /v1/crates: it matches no operation"));
    }

    @Test
    void anOwnWorkflowReplaysWithFreshValuesAndFailsWhenAnExpectationDoes() {
        run.until(Phase.REVIEW);
        Script.Step create = createByHand().step();
        Script.Step read = send(run.engine.draft("GET /boxes/{id}")).step();
        Script.Step delete = send(run.engine.draft("DELETE /boxes/{id}")).step();
        Script.Step gone = send(read).step();
        run.engine.handle(new Command.KeepWorkflow(
                "Life of a box",
                List.of(
                        create,
                        expecting(
                                read,
                                Assertion.sameAs(
                                        Field.body("/name"), create.exchange(), Field.request(Input.body("/name")))),
                        delete,
                        expecting(gone, Assertion.status(404)))));
        run.reopen();
        String id = OwnWorkflows.idOf("Life of a box");

        ReplayResult replayed = run.engine.replay(id).finish();
        assertThat(replayed.outcome()).isEqualTo(ReplayResult.Outcome.SUCCEEDED);
        assertThat(replayed.exchanges()).extracting(Exchange::status).containsExactly(201, 200, 200, 404);

        server.forgetsNames = true;
        assertThat(run.engine.replay(id).finish()).satisfies(failed -> {
            assertThat(failed.outcome()).isEqualTo(ReplayResult.Outcome.FAILED);
            assertThat(failed.detail()).contains("body:/name is \"lost\"");
        });
        run.engine.handle(new Command.DropWorkflow(id));
        assertThat(run.snapshot().runs()).doesNotContainKey(id);
    }
}
