package org.apipilot.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.apipilot.model.Bytes;
import org.apipilot.model.Catalog;
import org.apipilot.model.Endpoint;
import org.apipilot.model.Transfer;
import org.apipilot.spec.SpecLoader;
import org.junit.jupiter.api.Test;

class VitalsTest {
    private static final Endpoint CREATE = new Catalog(SpecLoader.fromText("openapi.yaml", """
                    openapi: 3.0.3
                    info: {title: t, version: '1'}
                    paths: {/tenants: {post: {responses: {'201': {description: d}}}}}
                    """)).get("POST /tenants");

    private final Vitals vitals = new Vitals();

    private boolean slowAfter(long... millis) {
        for (long took : millis) {
            vitals.watch(
                    CREATE,
                    new Transfer(
                            "POST",
                            "/tenants",
                            List.of(),
                            Bytes.EMPTY,
                            Transfer.Outcome.ANSWERED,
                            201,
                            List.of(),
                            Bytes.EMPTY,
                            "",
                            Instant.EPOCH,
                            took));
        }
        return vitals.slow(CREATE.name());
    }

    @Test
    void anOperationThatWasQuickCanGrowSlowAndOneHiccupDoesNotMakeItSo() {
        assertThat(slowAfter(3000, 20, 900, 30, 900, 900)).isFalse();
        assertThat(slowAfter(900)).isTrue();
        assertThat(slowAfter(40)).isFalse();
    }
}
