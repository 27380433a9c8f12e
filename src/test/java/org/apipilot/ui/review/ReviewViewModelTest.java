package org.apipilot.ui.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apipilot.api.Field;
import org.apipilot.event.Phase;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Screen;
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
    void decidingMovesOnAtOnceAndUndoComesBack() {
        List<Edge> rows = review.rows.get();
        review.decide(List.of(current()), Decision.REJECTED);
        review.decide(List.of(current()), Decision.REJECTED);
        assertThat(current().key()).isEqualTo(rows.get(2).key());

        review.undo();
        assertThat(current().key()).isEqualTo(rows.get(1).key());
        assertThat(current().decision()).isEqualTo(Decision.ACCEPTED);
        desk.await(() -> stored(rows.get(1).key()).decisions().size() == 2);
        assertThat(stored(rows.get(0).key()).decision()).isEqualTo(Decision.REJECTED);
        assertThat(stored(rows.get(1).key()).decision()).isEqualTo(Decision.ACCEPTED);
        assertThat(stored(rows.get(1).key()).testersDecision()).isEqualTo(Decision.UNDECIDED);
    }

    @Test
    void aBulkDecisionTouchesOnlyWhatIsShownAndIsUndoneAsOne() {
        review.filter.text().set("PATH:SHA commits");
        List<EdgeKey> shown = review.rows.get().stream().map(Edge::key).toList();
        assertThat(shown)
                .contains(Desk.HASH)
                .hasSizeLessThan(workspace.now().snapshot().edges().size());
        review.decide(review.rows.get(), Decision.REJECTED);
        desk.await(() -> !rejected().isEmpty() && rejected().size() >= shown.size());
        assertThat(rejected()).isEqualTo(shown);

        review.undo();
        desk.await(() -> rejected().isEmpty());
        assertThat(review.canUndo.get()).isFalse();
    }

    @Test
    void aNoteStaysThroughALaterDecision() {
        workspace.selection().showEdge(Desk.HASH, Screen.REVIEW);
        review.note(Desk.HASH, " only with its project ");
        review.decide(List.of(current()), Decision.REJECTED);
        desk.await(() -> stored(Desk.HASH).decision() == Decision.REJECTED);
        assertThat(stored(Desk.HASH).note()).isEqualTo("only with its project");
    }

    @Test
    void aLinkRevealsAnEdgeThatTheFiltersHideWithItsSchemas() {
        review.filter.text().set("users");
        workspace.selection().showEdge(Desk.HASH, Screen.REVIEW);
        assertThat(current().key()).isEqualTo(Desk.HASH);
        desk.await(() -> review.sides().getValue().get(1).operation().equals(Desk.COMMIT));
        assertThat(review.sides().getValue())
                .extracting(side -> side.slots().get(0).name())
                .containsExactly("body:/*/id", "path:sha");
    }

    @Test
    void correctingAddsTheRightEdgeAndRejectsTheWrongOne() {
        EdgeFormModel form = review.edgeForm(workspace.now().edge(Desk.HASH));
        form.input.set("path:nothing");
        form.save(() -> {});
        assertThat(form.error.get()).isEqualTo(Desk.COMMIT + " has no input path:nothing");

        form.input.set("path:sha");
        form.field.set("body:/*/title");
        AtomicBoolean saved = new AtomicBoolean();
        form.save(() -> saved.set(true));
        desk.await(saved::get);
        assertThat(current().key().field()).isEqualTo(Field.body("/*/title"));
        assertThat(current().origins()).contains(Origin.TESTER);
        assertThat(rejected()).containsExactly(Desk.HASH);
    }

    private Edge current() {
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
