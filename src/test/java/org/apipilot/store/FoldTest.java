package org.apipilot.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.LongNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.common.Bytes;
import org.apipilot.event.Event;
import org.apipilot.event.OwnResource;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.graph.WorkflowRun.Result;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.Test;

class FoldTest {
    private final Fold fold = new Fold();

    @Test
    void requestsThatNeverReachedTheServerAreNotCounted() {
        fold.accept(new Event.Exchanged(Samples.exchange(1, "GET /pets", 404)));
        fold.accept(new Event.Exchanged(
                Samples.exchange(2, Call.to("GET /pets"), "", Transfer.Outcome.UNSENDABLE, 0, Bytes.EMPTY)));
        fold.accept(new Event.Exchanged(
                Samples.exchange(3, Call.to("GET /pets"), "", Transfer.Outcome.TIMED_OUT, 0, Bytes.EMPTY)));
        fold.accept(new Event.Exchanged(Samples.exchange(4, "GET /pets", 200)));
        fold.accept(new Event.Exchanged(Samples.exchange(5, "GET /pets", 200)));
        fold.accept(new Event.Exchanged(
                Samples.exchange(6, Call.to("GET /pets"), "", Transfer.Outcome.UNREACHABLE, 0, Bytes.EMPTY)));

        Snapshot snapshot = fold.snapshot();
        assertThat(snapshot.requests()).isEqualTo(4);
        assertThat(snapshot.statuses()).isEqualTo(Map.of("GET /pets", Map.of(0, 1L, 200, 2L, 404, 1L)));
        assertThat(snapshot.coverageCurve()).containsExactly(new Snapshot.CoveragePoint("GET /pets", 3, Samples.TIME));
        assertThat(snapshot.memory()).containsEntry(Fold.LAST_EXCHANGE, LongNode.valueOf(6));
    }

    @Test
    void aWorkflowShowsItsLatestSuccess() {
        Event.WorkflowRan success = Samples.ran("w", Result.SUCCEEDED);
        List.of(
                        Samples.ran("w", Result.FAILED),
                        success,
                        Samples.ran("w", Result.FAILED),
                        Samples.ran("w", Result.BLOCKED))
                .forEach(fold::accept);

        assertThat(fold.snapshot().runs()).containsEntry("w", new Snapshot.RunTally(success.run(), 1, 2));
    }

    @Test
    void whatHasNotChangedStaysTheSameObject() {
        Samples.everyEvent().forEach(fold::accept);
        Snapshot before = fold.snapshot();

        fold.accept(new Event.Warned("another"));

        assertThat(fold.snapshot().edges()).isSameAs(before.edges());
        assertThat(fold.snapshot().warnings()).containsExactly("careful", "another");
        assertThat(before.warnings()).containsExactly("careful");
    }

    @Test
    void manyChangesToOneFindingAreWrittenOnce() {
        Finding finding = Samples.finding("f", Check.SERVER_ERROR, "", Samples.exchange(1, "GET /pets", 500));
        Stream.iterate(finding, Finding::seenAgain)
                .limit(100)
                .forEach(seen -> fold.accept(new Event.FindingChanged(seen)));

        assertThat(fold.takeUnsaved())
                .extracting(Facts.Change::value)
                .containsExactlyElementsOf(fold.snapshot().findings());
        assertThat(fold.takeUnsaved()).isEmpty();
    }

    @Test
    void deletedResourcesDoNotPileUpAndLiveOnesStay() {
        for (int id = 0; id < 3_000; id++) {
            OwnResource.State state = id == 0 ? OwnResource.State.LIVE : OwnResource.State.DELETED;
            fold.accept(new Event.OwnershipChanged(
                    new OwnResource(id, "POST /pets", "pet", List.of(), Map.of(), state, "")));
        }

        assertThat(fold.snapshot().resources()).hasSize(1_001).anyMatch(resource -> resource.exchange() == 0);
    }
}
