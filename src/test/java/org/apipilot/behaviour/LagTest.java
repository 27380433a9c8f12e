package org.apipilot.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.common.Json;
import org.apipilot.finding.Check;
import org.apipilot.finding.Oracle;
import org.apipilot.spec.SpecLoader;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Script;
import org.junit.jupiter.api.Test;

class LagTest {
    @Test
    void aLongLagOfOneKindIsNotWaitedForAtAnother() {
        List<Duration> pauses = new ArrayList<>();
        Lag lag = new Lag(
                pauses::add,
                SpecLoader.fromText(
                        "openapi.yaml",
                        "{openapi: 3.0.3, info: {title: t, version: '1'}, paths: {/notes: {get: {}}}}"));
        Iterator<Boolean> slow = List.of(false, false, false, true).iterator();
        Iterator<Boolean> quick = List.of(false, true).iterator();

        lag.of("note").until(Lag.Of.RECORD, slow::next, shown -> shown);
        lag.of("tag").until(Lag.Of.RECORD, quick::next, shown -> shown);
        pauses.clear();
        Stream.of("note", "user").forEach(kind -> lag.of(kind).settle());

        assertThat(pauses).containsExactly(Duration.ofMillis(600), Duration.ofMillis(150));
    }

    @Test
    void aReadThatIsRepeatedWaitsForTheKnownLagOnlyOnce() {
        List<Duration> pauses = new ArrayList<>();
        Api api = SpecLoader.fromText(
                "openapi.yaml",
                "{openapi: 3.0.3, info: {title: t, version: '1'}, paths: {/notes: {get: {}, post: {}}}}");
        Script script = new Script(List.of(
                new Script.Step(1, Call.to("POST /notes"), List.of(), List.of(), 201),
                new Script.Step(2, Call.to("GET /notes"), List.of(), List.of(), 404)));
        Oracle oracle = new Oracle(Json.object(), List.of(1L, 2L), 2000);
        Retrial retrial = new Retrial(Check.CREATED_NOT_FOUND, oracle, script, api, new Lag(pauses::add, api, oracle));

        retrial.send(script.last(), () -> null);
        retrial.send(script.last(), () -> null);

        assertThat(pauses).containsExactly(Duration.ofSeconds(2));
    }
}
