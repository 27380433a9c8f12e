package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apipilot.demo.TestApi;
import org.apipilot.demo.Truth;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Status;
import org.apipilot.settings.Settings;
import org.apipilot.traffic.Exchange;
import org.junit.jupiter.api.Test;

class EdgeAccuracyTest {
    @Test
    void theDemosProvedClaimsAreTrueAndFeedItsInputs() {
        try (TestApi demo = TestApi.demo()) {
            assertAccurate(demo, Settings.Writes.OWN);
        }
    }

    @Test
    void misleadingNamesAndCollidingIdsProveNothingFalse() {
        try (TestApi library = TestApi.library()) {
            // The default mode holds a loan, whose book_id takes a small number that is not a book's.
            assertAccurate(library, Settings.Writes.ANY);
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

    private static void assertAccurate(TestApi server, Settings.Writes mode) {
        try (Run run = Run.on(server, Run.writes(mode)).finish()) {
            List<EdgeKey> proved = proved(run);

            assertThat(edges(run, status -> status == Status.REJECTED))
                    .isNotEmpty()
                    .noneMatch(server.truth()::isTrue);
            assertThat(proved).filteredOn(edge -> !server.truth().isTrue(edge)).isEmpty();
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
        return edges(run, Status::proved);
    }

    /** Every edge of the claims with such a status, the untried ones too. */
    private static List<EdgeKey> edges(Run run, Predicate<Status> status) {
        return run.snapshot().claims().stream()
                .filter(claim -> status.test(claim.status()))
                .flatMap(claim -> claim.edges().stream())
                .toList();
    }
}
