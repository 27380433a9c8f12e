package org.apipilot.ui.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Set;
import org.apipilot.api.Operation;
import org.apipilot.engine.Command;
import org.apipilot.event.Phase;
import org.apipilot.graph.Status;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Subject;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphViewModelTest {
    private Desk desk;
    private Workspace workspace;
    private GraphViewModel graph;

    @BeforeEach
    void show(@TempDir Path folder) {
        desk = new Desk(folder);
        workspace = desk.demoAt(Phase.REVIEW);
        graph = Desk.shown(new GraphViewModel(workspace));
        desk.await(() -> !diagram().routes().isEmpty());
    }

    @AfterEach
    void close() {
        desk.close();
    }

    @Test
    void opensOnKindsWithAKeyDrawnOnlyToTheKindsDirectlyBelow() {
        assertThat(diagram().vertices())
                .flatExtracting(Vertex::operations)
                .containsExactlyInAnyOrderElementsOf(workspace.now().api().operations().stream()
                        .map(Operation::name)
                        .toList());
        assertThat(diagram().links())
                .filteredOn(Link::structural)
                .extracting(link -> link.from() + " → " + link.to())
                .contains("project → issue", "project → commit");
        assertThat(diagram().arrangement().box("project").getMaxX())
                .isLessThan(diagram().arrangement().box("issue").getMinX());
        assertThat(diagram().links()).noneMatch(link -> link.label().isEmpty());
    }

    @Test
    void aClaimWithinOneKindIsShownInThatKindsBox() {
        String claim = workspace.now().edge(Desk.HASH).orElseThrow().claim();
        workspace.selection().showClaim(claim, Screen.GRAPH);

        assertThat(graph.emphasis.get().ringed()).containsExactly("commit");
        assertThat(graph.picked.get().orElseThrow().rows())
                .extracting(ClaimRow::subject)
                .contains(new Subject.OfClaim(claim));
    }

    @Test
    void verdictsAndFiltersChangeTheLinksButMoveNoBox() {
        showOperations();
        Arrangement before = diagram().arrangement();
        workspace.submit(new Command.Validate(Desk.HASH));
        desk.await(() -> diagram().links().stream().anyMatch(link -> link.look() != Look.CANDIDATE));
        graph.filter.statuses().set(Set.of(Status.VALIDATED, Status.REFINED));
        desk.await(() -> diagram().links().stream().noneMatch(link -> link.look() == Look.CANDIDATE));
        assertThat(diagram().links()).anyMatch(link -> link.carries(new Subject.OfEdge(Desk.HASH)::equals));
        assertThat(diagram().arrangement()).isEqualTo(before);
    }

    @Test
    void sharesItsSelectionWithTheTables() {
        workspace.selection().showEdge(Desk.HASH, Screen.GRAPH);
        desk.await(() -> !diagram().ofKinds());
        assertThat(graph.emphasis.get().lit()).containsExactlyInAnyOrder(Desk.COMMITS, Desk.COMMIT);

        graph.pickNothing();
        graph.search.set("commits sha");
        graph.goToNextMatch();
        assertThat(workspace.selection().operation().get()).isEqualTo(Desk.COMMIT);
        assertThat(graph.picked.get().orElseThrow().rows())
                .extracting(ClaimRow::example)
                .contains(Desk.HASH);
    }

    @Test
    void aFocusShowsOnlyAnOperationsNeighbours() {
        graph.open(Vertex.of(Desk.COMMIT));
        desk.await(() -> diagram().vertices().get(0).id().equals(Desk.COMMIT));
        assertThat(diagram().links()).isNotEmpty().allMatch(link -> link.touches(Desk.COMMIT));
        assertThat(diagram().vertices())
                .flatExtracting(Vertex::operations)
                .contains(Desk.COMMITS)
                .doesNotContain("POST /users");
    }

    @Test
    void aFocusReachedBySearchingDoesNotFadeTheNeighbours() {
        showOperations();
        graph.open(Vertex.of("POST /users"));
        graph.search.set("commits sha");
        assertThat(graph.emphasis.get().fades()).isTrue();

        graph.goToNextMatch();
        desk.await(() -> diagram().vertices().get(0).id().equals(Desk.COMMIT));
        assertThat(graph.emphasis.get().fades()).isFalse();
        assertThat(graph.emphasis.get().ringed()).containsExactly(Desk.COMMIT);
    }

    private void showOperations() {
        graph.showOperations();
        desk.await(() -> !diagram().ofKinds());
    }

    private Diagram diagram() {
        return graph.diagram().getValue();
    }
}
