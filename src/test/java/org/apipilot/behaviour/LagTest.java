package org.apipilot.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apipilot.spec.SpecLoader;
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
}
