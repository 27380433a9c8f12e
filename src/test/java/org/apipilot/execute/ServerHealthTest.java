package org.apipilot.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.apipilot.common.Bytes;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.spec.SpecLoader;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.Test;

class ServerHealthTest {
    private static final Endpoint CREATE = new Catalog(SpecLoader.fromText("openapi.yaml", """
                    openapi: 3.0.3
                    info: {title: t, version: '1'}
                    paths: {/tenants: {post: {responses: {'201': {description: d}}}}}
                    """)).get("POST /tenants");

    private final ServerHealth health = new ServerHealth();

    private boolean slowAfter(long... millis) {
        for (long took : millis) {
            health.watch(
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
        return health.slow(CREATE.name());
    }

    @Test
    void anOperationThatWasQuickCanGrowSlowAndOneHiccupDoesNotMakeItSo() {
        assertThat(slowAfter(3000, 20, 900, 30, 900, 900)).isFalse();
        assertThat(slowAfter(900)).isTrue();
        assertThat(slowAfter(40)).isFalse();
    }
}
