package org.apipilot.ui.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apipilot.api.Field;
import org.apipilot.event.Phase;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Subject;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewViewModelTest {
    private Desk desk;
    private Workspace workspace;
    private ReviewViewModel review;

    @BeforeEach
    void show(@TempDir Path folder) {
        desk = new Desk(folder);
        workspace = desk.demoAt(Phase.REVIEW);
        review = Desk.shown(new ReviewViewModel(workspace));
    }

    @AfterEach
    void close() {
        desk.close();
    }

    @Test
    void claimsThatUnblockMostComeFirstAndOpenToTheirEdges() {
        assertThat(review.rows.get())
                .hasSameSizeAs(workspace.now().snapshot().claims())
                .extracting(row -> -row.claim().unblocks())
                .isSorted();
        ClaimRow first = current();
        assertThat(first.words()).isEqualTo("a project's `id` → `/projects/{id}`");

        review.tree.fold(first, true);
        assertThat(review.rows.get().subList(1, 1 + first.claim().edges().size()))
                .extracting(ClaimRow::example)
                .isEqualTo(first.claim().edges());

        review.skip(1);
        review.tree.fold(current(), false);
        assertThat(current()).isEqualTo(first);
    }

    @Test
    void decidingAClaimDecidesItsEdgesAndMovesOnAtOnceAndUndoComesBack() {
        List<ClaimRow> rows = review.rows.get();
        review.tree.fold(current(), true);
        review.decide(List.of(current()), Decision.REJECTED);
        review.decide(List.of(current()), Decision.REJECTED);
        assertThat(current().subject()).isEqualTo(rows.get(2).subject());

        review.undo();
        assertThat(current().subject()).isEqualTo(rows.get(1).subject());
        assertThat(current().decision()).isEqualTo(Decision.ACCEPTED);

        desk.await(() -> workspace
                        .now()
                        .row(rows.get(1).subject())
                        .orElseThrow()
                        .claim()
                        .decisions()
                        .size()
                == 2);
        assertThat(rejected())
                .containsExactlyInAnyOrderElementsOf(rows.get(0).claim().edges());
    }

    @Test
    void anEdgeDecidedAloneIsFoundByItsDecisionAndWithdrawnWithoutTouchingItsClaim() {
        workspace.selection().showEdge(Desk.HASH, Screen.REVIEW);
        review.decide(List.of(current()), Decision.REJECTED);
        desk.await(() -> rejected().equals(List.of(Desk.HASH)));

        review.filter.decisions().set(Set.of(Decision.REJECTED));
        assertThat(review.rows.get())
                .extracting(ClaimRow::decision)
                .containsExactly(Decision.ACCEPTED, Decision.REJECTED);

        review.decideShown(Decision.UNDECIDED);
        desk.await(() -> rejected().isEmpty());
        assertThat(workspace.now().snapshot().claims())
                .allMatch(claim -> claim.decisions().isEmpty());
    }

    @Test
    void aBulkDecisionTouchesOnlyWhatIsShownAndIsUndoneAsOne() {
        review.filter.text().set("PATH:SHA commits");
        List<EdgeKey> shown = review.rows.get().stream()
                .flatMap(row -> row.claim().edges().stream())
                .toList();
        assertThat(shown)
                .contains(Desk.HASH)
                .hasSizeLessThan(workspace.now().snapshot().edges().size());

        review.decideShown(Decision.REJECTED);
        desk.await(() -> rejected().size() >= shown.size());
        assertThat(rejected()).containsExactlyInAnyOrderElementsOf(shown);

        review.undo();
        desk.await(() -> rejected().isEmpty());
        assertThat(review.canUndo.get()).isFalse();
    }

    @Test
    void aNoteStaysThroughALaterDecision() {
        workspace.selection().showEdge(Desk.HASH, Screen.REVIEW);
        review.note(new Subject.OfEdge(Desk.HASH), " only with its project ");
        review.decide(List.of(current()), Decision.REJECTED);
        desk.await(() -> stored(Desk.HASH).decision() == Decision.REJECTED);
        assertThat(stored(Desk.HASH).note()).isEqualTo("only with its project");
    }

    @Test
    void aLinkRevealsAnEdgeThatTheFiltersHideWithItsSchemas() {
        review.filter.text().set("users");
        workspace.selection().showEdge(Desk.HASH, Screen.REVIEW);
        assertThat(current().subject()).isEqualTo(new Subject.OfEdge(Desk.HASH));
        desk.await(() -> review.sides().getValue().get(1).operation().equals(Desk.COMMIT));
        assertThat(review.sides().getValue())
                .extracting(side -> side.slots().get(0).name())
                .containsExactly("body:/*/id", "path:sha");
    }

    @Test
    void correctingAddsTheRightEdgeAndRejectsTheWrongOne() {
        EdgeFormModel form = review.edgeForm(workspace.now().row(new Subject.OfEdge(Desk.HASH)));
        form.input.set("path:nothing");
        form.save(() -> {});
        assertThat(form.error.get()).isEqualTo(Desk.COMMIT + " has no input path:nothing");

        form.input.set("path:sha");
        form.field.set("body:/*/title");
        AtomicBoolean saved = new AtomicBoolean();
        form.save(() -> saved.set(true));
        desk.await(saved::get);
        assertThat(current().example().field()).isEqualTo(Field.body("/*/title"));
        assertThat(current().origins()).contains(Origin.TESTER);
        assertThat(rejected()).containsExactly(Desk.HASH);
    }

    private ClaimRow current() {
        return review.current.get().orElseThrow();
    }

    private Edge stored(EdgeKey key) {
        return workspace.now().edge(key).orElseThrow();
    }

    private List<EdgeKey> rejected() {
        return workspace.now().snapshot().edges().stream()
                .filter(edge -> edge.decision() == Decision.REJECTED)
                .map(Edge::key)
                .toList();
    }
}
