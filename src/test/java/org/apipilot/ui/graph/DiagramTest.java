package org.apipilot.ui.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.ClaimKey;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Place;
import org.apipilot.graph.Proposal;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.ui.state.ClaimRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class DiagramTest {
    @Test
    void parallelEdgesShareOneLinkWithTheBestLook() {
        Edge rejected =
                edge("GET /a", "GET /a/{id}", "/name").with(new Verdict(Status.REJECTED, "", List.of(), List.of()));
        Edge validated =
                edge("GET /a", "GET /a/{id}", "/id").with(new Verdict(Status.VALIDATED, "", List.of(), List.of()));
        assertThat(diagram(List.of("GET /a", "GET /a/{id}"), List.of(rejected, validated))
                        .links())
                .singleElement()
                .satisfies(link -> {
                    assertThat(link.rows()).extracting(ClaimRow::edge).containsExactly(validated, rejected);
                    assertThat(link.look()).isEqualTo(Look.VALIDATED);
                });
    }

    @Test
    void onlyAVerdictThatChangesALinksLookChangesThePicture() {
        List<String> operations = List.of("GET /a", "GET /a/{id}");
        Edge id = edge("GET /a", "GET /a/{id}", "/id");
        Edge name = edge("GET /a", "GET /a/{id}", "/name");
        Edge rejected = name.with(new Verdict(Status.REJECTED, "", List.of(), List.of()));
        Edge validated = name.with(new Verdict(Status.VALIDATED, "", List.of(), List.of()));
        Diagram untried = diagram(operations, List.of(id, name));

        assertThat(Appearance.of(untried, Emphasis.NONE))
                .isEqualTo(Appearance.of(diagram(operations, List.of(id, rejected)), Emphasis.NONE))
                .isNotEqualTo(Appearance.of(diagram(operations, List.of(id, validated)), Emphasis.NONE))
                .isNotEqualTo(Appearance.of(untried, Emphasis.on(untried.links())));
    }

    @Test
    void eachLookHasItsOwnLineStyle() {
        assertThat(Stream.of(Look.values()).map(look -> Arrays.toString(look.dashes())))
                .doesNotHaveDuplicates();
    }

    @Test
    void sourcesStandLeftOfWhatTheyFeed() {
        Arrangement places = diagram(
                        List.of("GET /a/{id}/b/{b}", "GET /a", "GET /a/{id}/b"),
                        List.of(
                                edge("GET /a", "GET /a/{id}/b", "/id"),
                                edge("GET /a/{id}/b", "GET /a/{id}/b/{b}", "/id")))
                .arrangement();
        assertThat(Stream.of("GET /a", "GET /a/{id}/b", "GET /a/{id}/b/{b}")
                        .map(name -> places.box(name).getMinX())
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aLargeApiIsGroupedByTheResourcesBelowItsCommonPrefix() {
        List<String> operations = new ArrayList<>(List.of("GET /admin/realms", "GET /admin/realms/{realm}"));
        for (String resource : List.of("users", "groups", "roles")) {
            IntStream.range(0, 20)
                    .forEach(n -> operations.add("GET /admin/realms/{realm}/" + resource + "/{id}/part" + n));
        }
        assertThat(Grouping.of(operations, 36))
                .extracting(Vertex::tail)
                .containsExactlyInAnyOrder("/realms", "/users", "/groups", "/roles");
    }

    @Test
    void aSmallOpenedGroupStandsBetweenItsNeighbours() {
        List<Edge> edges = List.of(
                edge("GET /a", "GET /a/{id}/b", "/id"),
                edge("GET /a/{id}/b", "GET /c/{id}", "/id"),
                edge("GET /a", "GET /d/{id}", "/id"));
        List<Vertex> vertices = new Scope.Group("", List.of("GET /a/{id}/b")).vertices(edges);
        Arrangement places = Arrangement.of(vertices, Skeleton.of(vertices, rows(edges)));
        assertThat(vertices.stream()
                        .sorted(Comparator.comparingDouble(
                                vertex -> places.box(vertex.id()).getMinX())))
                .extracting(Vertex::describe)
                .containsExactly("GET /a", "GET /a/{id}/b", "GET /c/{id}");
    }

    @Property(tries = 25, seed = "1")
    void everyOperationHasOneBoxAndNoLinkRunsBehindAny(
            @ForAll @IntRange(min = 1, max = 200) int size, @ForAll long seed) {
        Random random = new Random(seed);
        List<String> operations = IntStream.range(0, size)
                .mapToObj(n -> "GET /r" + random.nextInt(1 + size / 3) + (n % 3 == 0 ? "" : "/{id}") + "/s" + n)
                .toList();
        List<Edge> edges = IntStream.range(0, size * 2)
                .mapToObj(
                        n -> edge(operations.get(random.nextInt(size)), operations.get(random.nextInt(size)), "/f" + n))
                .toList();
        Diagram diagram = diagram(operations, edges);
        assertThat(diagram.vertices().stream().flatMap(vertex -> vertex.operations().stream()))
                .containsExactlyInAnyOrderElementsOf(operations);
        List<Rectangle2D> insides = diagram.arrangement().boxes().values().stream()
                .map(box ->
                        new Rectangle2D(box.getMinX() + 1, box.getMinY() + 1, box.getWidth() - 2, box.getHeight() - 2))
                .toList();
        assertThat(insides)
                .allMatch(box -> insides.stream().filter(box::intersects).count() == 1);
        assertThat(diagram.routes().stream().flatMap(route -> route.samples().stream()))
                .noneMatch(point -> insides.stream().anyMatch(box -> box.contains(point)));
    }

    @Test
    void markupInAPathStaysTextInTheSvg(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("graph.svg");
        Pictures.saveSvg(
                diagram(
                        List.of("GET /<script>&", "GET /b/{id}"),
                        List.of(edge("GET /<script>&", "GET /b/{id}", "/id"))),
                Emphasis.NONE,
                Palette.of(false),
                file);
        Element svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getDocumentElement();
        assertThat(svg.getTextContent()).contains("/<script>&", "/b/{id}", "Inconclusive");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
    }

    private static Diagram diagram(List<String> operations, List<Edge> edges) {
        List<Vertex> vertices = new Scope.Part("", operations).vertices(edges);
        return Diagram.of(
                Arrangement.of(vertices, Skeleton.of(vertices, rows(edges))),
                Link.merge(vertices, rows(edges)),
                Map.of(),
                Snapshot.EMPTY);
    }

    private static List<ClaimRow> rows(List<Edge> edges) {
        Claim claim = Claim.of(new ClaimKey("a", "id", new Place("/a/{id}", Input.path("id"))), Edge.Type.IDENTIFIER);
        return edges.stream().map(edge -> new ClaimRow(claim, edge, false)).toList();
    }

    private static Edge edge(String source, String target, String field) {
        return Edge.proposed(
                new EdgeKey(source, Field.body(field), target, Input.path("id")),
                Edge.Type.IDENTIFIER,
                Proposal.of(Origin.STRUCTURE, 1, ""),
                true);
    }
}
