package org.apipilot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.api.Schema;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.event.Event;
import org.apipilot.finding.Check;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Status;
import org.apipilot.store.Samples;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Transfer;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.nio.dot.DOTImporter;
import org.jgrapht.nio.graphml.GraphMLImporter;
import org.jgrapht.util.SupplierUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** Each format is read back, with text in it that tries to be more than text. */
class ExportsTest {
    private static final String HOSTILE = "=cmd|<script>alert(\"x\")</script>]]>&'$(id)`id`%s";
    private static final String OPERATION = "GET /" + HOSTILE;

    private final Recording recording = hostileSession();

    private static Recording hostileSession() {
        List<Operation> operations = new ArrayList<>(Samples.api().operations());
        operations.add(new Operation(
                "GET", "/" + HOSTILE, "", "", "", List.of(), List.of(), List.of(), false, List.of(), false));
        Exchange failure = Samples.exchange(
                2, Call.to(OPERATION), "http://shop.test/x?q=a%20b", Transfer.Outcome.ANSWERED, 500, Bytes.of(HOSTILE));
        Edge edge = Samples.edge(
                new EdgeKey(OPERATION, Field.body("/" + HOSTILE), "GET /pets/{id}", Input.path("id")),
                Origin.RUNTIME,
                "",
                Status.REFINED);
        return new Recording(new Api(HOSTILE, HOSTILE, List.of(), operations, List.of(HOSTILE), Json.object()))
                .add(Samples.everyEvent().toArray(Event[]::new))
                .add(
                        new Event.Exchanged(failure),
                        new Event.EdgeChanged(edge.with(new Edge.Review(Decision.REJECTED, HOSTILE, Samples.TIME))),
                        new Event.FindingChanged(
                                Samples.finding("bad001", Check.SERVER_ERROR, HOSTILE + "\033\0\uD800", failure)),
                        new Event.FindingChanged(Samples.finding("mild01", Check.VALID_REFUSED, "refused", failure)));
    }

    @Test
    void jsonFollowsItsPublishedSchema() throws IOException {
        Schema schema = Schema.of(Json.parse(Files.readString(Path.of("docs/report.schema.json"))));
        ObjectNode report = (ObjectNode) Json.parse(recording.export(Format.JSON));

        assertThat(new SchemaValidator().response(schema, report)).isEmpty();
        assertThat(report.at("/summary")).isEqualTo(Json.parse("""
                {"operations": 4, "covered": 1, "requests": 2, "workflows": 1, "workflowsSucceeded": 1, "findings": 3, "failures": 2}"""));
        assertThat(report.at("/edges/0/field").asText()).isEqualTo("body:/*/id");
        assertThat(report.at("/edges/1/input").isNull()).isTrue();
        assertThat(report.at("/operations/2/obstacle/advice").asText()).isEqualTo("Give one.");
        assertThat(new SchemaValidator().response(schema, report.without("summary")))
                .isNotEmpty();
    }

    @Test
    void htmlKeepsMarkupAsTextAndLoadsNothing() throws IOException {
        assertThat(recording.export(Format.HTML))
                .contains(
                        "&lt;script&gt;alert(&quot;x&quot;)",
                        "default-src 'none'",
                        "curl &#39;http://shop.test/x?q=a%20b&#39;",
                        "nothing deletes it",
                        "name is required",
                        "no such field")
                .doesNotContain("<script", "\033", "src=", "href=\"http", "url(");
    }

    @Test
    void htmlFoldsFindingsUnderTheirCauseAndKeepsEach() throws IOException {
        Exchange shown = recording.find(2).orElseThrow();
        List.of("like01", "like02", "like03")
                .forEach(id -> recording.add(
                        new Event.FindingChanged(Samples.finding(id, Check.CONTENT_TYPE, HOSTILE, shown))));

        assertThat(recording.export(Format.HTML))
                .containsSubsequence(
                        "id=\"bad001\"",
                        "Gaps in the document",
                        "cause-",
                        "id=\"like01\"",
                        "id=\"like02\"",
                        "id=\"like03\"")
                .doesNotContain("<script");
    }

    @Test
    void junitFailsOnErrorsAloneAndItsTotalsAddUp() throws Exception {
        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(recording.export(Format.JUNIT))));
        Element suite = (Element) xml.getElementsByTagName("testsuite").item(0);

        assertThat(suite.getAttribute("name")).isEqualTo(HOSTILE);
        assertThat(((Element) xml.getElementsByTagName("failure").item(1)).getAttribute("message"))
                .isEqualTo(HOSTILE);
        Map.of("tests", "testcase", "failures", "failure", "errors", "error", "skipped", "skipped")
                .forEach((total, tag) -> assertThat(suite.getAttribute(total))
                        .isEqualTo(String.valueOf(xml.getElementsByTagName(tag).getLength())));
        assertThat(suite.getAttribute("failures")).isEqualTo("2");
    }

    @Test
    void graphMlReadsBack() throws IOException {
        List<String> attributes = new ArrayList<>();
        GraphMLImporter<String, DefaultEdge> reader = new GraphMLImporter<>();
        reader.addEdgeAttributeConsumer((key, value) -> attributes.add(key.getSecond() + "=" + value.getValue()));
        DirectedPseudograph<String, DefaultEdge> graph = graph();

        reader.importGraph(graph, new StringReader(recording.export(Format.GRAPHML)));

        assertThat(graph.vertexSet()).hasSize(4);
        assertThat(graph.edgeSet()).hasSize(3);
        assertThat(attributes).contains("note=" + HOSTILE, "origins=runtime", "decision=rejected", "status=refined");
    }

    @Test
    void dotReadsBack() throws IOException {
        List<String> attributes = new ArrayList<>();
        DOTImporter<String, DefaultEdge> reader = new DOTImporter<>();
        reader.addEdgeAttributeConsumer((key, value) -> attributes.add(key.getSecond() + "=" + value.getValue()));
        DirectedPseudograph<String, DefaultEdge> graph = graph();

        reader.importGraph(graph, new StringReader(recording.export(Format.DOT)));

        assertThat(graph.vertexSet()).hasSize(4);
        assertThat(graph.edgeSet()).hasSize(3);
        assertThat(attributes).contains("note=" + HOSTILE, "origins=runtime", "decision=rejected", "status=refined");
    }

    private static DirectedPseudograph<String, DefaultEdge> graph() {
        return new DirectedPseudograph<>(
                SupplierUtil.createStringSupplier(), SupplierUtil.DEFAULT_EDGE_SUPPLIER, false);
    }

    @Test
    void csvReadsBackAndStartsNoFormula() throws IOException {
        List<List<String>> rows = recording
                .export(Format.CSV)
                .lines()
                .map(line -> Pattern.compile("\\G\"((?:[^\"]|\"\")*)\"(?:,|$)")
                        .matcher(line)
                        .results()
                        .map(cell -> cell.group(1).replace("\"\"", "\""))
                        .toList())
                .toList();

        assertThat(rows)
                .hasSize(4)
                .allSatisfy(row -> assertThat(row).hasSameSizeAs(rows.get(0)).noneMatch(cell -> cell.startsWith("=")));
        assertThat(rows.get(3))
                .startsWith(OPERATION, "GET /pets/{id}")
                .contains("runtime", "rejected", "refined", "'" + HOSTILE);
    }

    @Test
    void harKeepsBinaryBodiesAndDecodesQueries() throws IOException {
        JsonNode entries = Json.parse(recording.export(Format.HAR)).at("/log/entries");

        assertThat(entries).hasSize(2);
        assertThat(entries.at("/0/response/content/encoding").asText()).isEqualTo("base64");
        assertThat(Base64.getDecoder()
                        .decode(entries.at("/0/response/content/text").asText()))
                .containsExactly(0, -1, -2);
        assertThat(entries.at("/1/request/queryString/0/value").asText()).isEqualTo("a b");
        assertThat(entries.at("/1/response/content/text").asText()).isEqualTo(HOSTILE);
    }

    @Test
    void decisionsReadBackWithoutThoseThatNoTesterMade(@TempDir Path folder) {
        Exports.write(Format.DECISIONS, recording.results(), recording, folder.resolve("new/decisions.json"));

        Decisions read = Decisions.read(folder.resolve("new/decisions.json"));
        assertThat(read).isEqualTo(Decisions.of(recording.results()));
        assertThat(read.entries())
                .extracting(Decisions.Entry::decision)
                .containsExactly(Decision.ACCEPTED, Decision.ACCEPTED, Decision.REJECTED);
        assertThat(read.entries().get(0).subject()).isEqualTo("pet.id → /pets/{id}");
    }

    @Test
    void aFailedExportLeavesTheEarlierFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("collection.json"), "earlier");
        Recording empty = new Recording(Samples.api());

        assertThatThrownBy(() -> Exports.write(Format.POSTMAN, empty.results(), empty, file))
                .hasMessageContaining("no workflow has succeeded");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("collection.json");
    }
}
