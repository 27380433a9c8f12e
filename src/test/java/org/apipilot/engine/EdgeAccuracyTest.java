package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apipilot.demo.TestApi;
import org.apipilot.demo.Truth;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;

class EdgeAccuracyTest {
    @Test
    void theDemosProvedEdgesAreTrueAndFeedItsInputs() {
        try (TestApi demo = TestApi.demo()) {
            assertAccurate(demo);
        }
    }

    @Test
    void misleadingNamesAndCollidingIdsProveNothingFalse() {
        try (TestApi library = TestApi.library()) {
            assertAccurate(library);
        }
    }

    @Test
    void thePlainCriterionIsFooled() {
        try (TestApi library = TestApi.library();
                Run run = Run.on(library, settings -> settings.without(Settings.Ablation.ANY_2XX_VALIDATES))
                        .finish()) {
            assertThat(proved(run)).anyMatch(edge -> !library.truth().isTrue(edge));
            assertThat(run.exchanges).noneMatch(exchange -> exchange.purpose() == Exchange.Purpose.CONTROL);
        }
    }

    private static void assertAccurate(TestApi server) {
        try (Run run = Run.on(server).finish()) {
            List<EdgeKey> proved = proved(run);
            assertThat(proved)
                    .filteredOn(edge -> !server.truth().isTrue(edge))
                    .hasSizeLessThanOrEqualTo(proved.size() / 20);
            Set<Truth.Need> unfed = new HashSet<>(server.truth().needProducer());
            proved.stream()
                    .filter(edge -> !edge.ordersOnly() && server.truth().isTrue(edge))
                    .map(Truth.Need::of)
                    .forEach(unfed::remove);
            assertThat(unfed)
                    .hasSizeLessThanOrEqualTo(server.truth().needProducer().size() / 10);
            assertThat(run.uncovered()).isEmpty();
        }
    }

    private static List<EdgeKey> proved(Run run) {
        return run.snapshot().edges().stream()
                .filter(edge -> edge.status().proved())
                .map(Edge::key)
                .toList();
    }
}
