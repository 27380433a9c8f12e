package org.apipilot.ui.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javax.imageio.ImageIO;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.common.Words;
import org.apipilot.demo.DemoServer;
import org.apipilot.event.ModelCall;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.finding.Finding;
import org.apipilot.graph.Claim;
import org.apipilot.graph.Decision;
import org.apipilot.graph.EdgeKey;
import org.apipilot.graph.Origin;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.llm.StandInOllama;
import org.apipilot.session.Session;
import org.apipilot.settings.Settings;
import org.apipilot.store.TrafficFilter;
import org.apipilot.traffic.Exchange;
import org.apipilot.ui.state.Desk;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Subject;
import org.apipilot.ui.state.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole journeys through the real window. */
class JourneysTest {
    private static final String USER = "GET /users/{username}";

    /** A false guess whose values, the users' full names, can reach a URL in no other way. */
    private static final EdgeKey FULL_NAME =
            new EdgeKey("GET /users", Field.body("/*/name"), USER, Input.path("username"));

    @TempDir
    Path home;

    @Test
    void aTesterStepsThroughAllPhasesAndReplaysAFinding() throws Exception {
        try (StandInOllama ollama = proposingFullName();
                User tester = new User(home, ollama.settings())) {
            assertThat(User.read(tester.stage()::getTitle)).isEqualTo("APIPilot Workbench");
            tester.click("Try the demo").restsAt(Phase.LOAD).click("#step").restsAt(Phase.INFER);
            tester.click("#runPhase").restsAt(Phase.REVIEW).sees("Waiting for you");
            assertThat(tester.live().snapshot().requests()).isZero();

            pick(tester, FULL_NAME).press(KeyCode.R).sees("Rejected");
            for (Phase next : List.of(Phase.VALIDATE, Phase.PLAN, Phase.EXECUTE, Phase.REFINE)) {
                tester.click("#runPhase").restsAt(next);
            }
            tester.click("#runAll").restsAt(Phase.DONE);
            assertThat(tester.live().edge(FULL_NAME).orElseThrow().verdicts()).isEmpty();
            assertThat(fullNamesSent(tester.workspace().session())).isEmpty();

            tester.click("#go-workflows")
                    .fill("#workflows-screen .search", "commits/{sha}")
                    .sees("path:sha = ")
                    .click("#run-workflow")
                    .isTold("The workflow succeeded.")
                    .sees("HTTP 200");
            tester.click("#go-findings")
                    .fill("#findings-screen .search", "server error")
                    .sees("HTTP 500")
                    .await(
                            "the rows filtered out to go",
                            () -> tester.visible("#findings .badge")
                                    .map(badge -> ((Label) badge).getText())
                                    .distinct()
                                    .toList()
                                    .equals(List.of("Server error")))
                    .click("#replay")
                    .sees("Still failing")
                    .hasKeyboardOn("#replay")
                    .sees("Replayed");
            tester.click("Mark as expected").sees("Mark as not expected");
            assertThat(tester.live().snapshot().findings())
                    .filteredOn(Finding::expected)
                    .hasSize(1);

            everyScreenNamesItsControls(tester);
            tester.click("#go-operations").sees("Covered");
            tester.click("#go-graph")
                    .await(
                            "the graph",
                            () -> tester.visible("#canvas")
                                    .anyMatch(
                                            canvas -> canvas.getAccessibleText().matches("Graph of [1-9].*")))
                    .willChoose(home.resolve("graph.png"))
                    .menu("#save-graph", "As PNG")
                    .isTold("Saved graph.png");
            assertThat(ImageIO.read(home.resolve("graph.png").toFile()).getWidth())
                    .isGreaterThan(1800);
            tester.willChoose(home.resolve("edges.csv")).menu("CSV edges").isTold("Exported edges.csv");
            assertThat(home.resolve("edges.csv")).content().contains(Desk.COMMIT);

            Path earlier = tester.workspace().session().file();
            tester.menu("Try the demo")
                    .restsAt(Phase.LOAD)
                    .willChoose(earlier)
                    .menu("Take over")
                    .sees("Taken over: 1 decision");
            tester.press(KeyCode.ESCAPE).click("#runAll").restsAt(Phase.REVIEW);
            assertThat(tester.live().edge(FULL_NAME).orElseThrow().decision()).isEqualTo(Decision.REJECTED);
        }
    }

    @Test
    void aResearcherFollowsAHallucinatedEdgeToItsPromptAndItsRefutation() throws Exception {
        try (StandInOllama ollama = proposingFullName();
                User researcher = new User(home, ollama.settings())) {
            researcher.click("Try the demo").click("#runAll").restsAt(Phase.REVIEW);
            pick(researcher, FULL_NAME)
                    .press(KeyCode.A)
                    .click("#runPhase")
                    .restsAt(Phase.VALIDATE)
                    .click("#runPhase")
                    .restsAt(Phase.PLAN);

            researcher
                    .click("#go-hallucinations")
                    .sees("1 phantom")
                    .sees("1 rejected")
                    .sees("Prompt  ·  " + StandInOllama.MODEL);
            ModelCall call = researcher.live().snapshot().modelCalls().stream()
                    .filter(one -> one.reply().contains("body:/*/name"))
                    .findFirst()
                    .orElseThrow();
            researcher.sees(call.prompt().lines().findFirst().orElseThrow()).sees("\"field\": \"body:/*/name\"");

            Verdict verdict = researcher.live().edge(FULL_NAME).orElseThrow().verdict();
            researcher.click("Show the exchanges").sees(verdict.reason());
            researcher
                    .sees("With the source's value  ·  #" + verdict.trials().get(0))
                    .sees("With the control  ·  #" + verdict.controls().get(0));
            researcher.sees("Differs: GET /users/");
            assertThat(verdict.status()).isEqualTo(Status.REJECTED);
            assertThat(fullNamesSent(researcher.workspace().session())).isNotEmpty();
        }
    }

    @Test
    void aSessionIsPausedClosedReopenedAndContinued() throws Exception {
        String header = DemoServer.headers().get(0);
        String token = header.substring(header.lastIndexOf(' ') + 1);
        Path document = Files.writeString(home.resolve("api.yaml"), DemoServer.document());
        try (DemoServer server = DemoServer.start(0);
                User tester = new User(home, Settings.Models.NO_LLM)) {
            tester.willChoose(document).click("Open a file").sees(" tested, ");
            tester.fill("#url", server.url())
                    .choose("#kind", 1)
                    .fill("#secret", token)
                    .fill("#rate-limit", "5/s");
            tester.click("Create session")
                    .click("#runAll")
                    .restsAt(Phase.REVIEW)
                    .click("Continue the run");
            Workspace first = tester.workspace();
            tester.await("some requests", () -> first.now().snapshot().requests() >= 3)
                    .click("#pause")
                    .restsAt(Phase.VALIDATE);
            Snapshot paused = tester.live().snapshot();
            Path file = first.session().file();
            tester.menu("Close session")
                    .click(".recent")
                    .restsAt(Phase.VALIDATE)
                    .sees("Not connected");
            assertThat(tester.live().snapshot().requests()).isEqualTo(paused.requests());
            assertThat(tester.live().snapshot().edges()).isEqualTo(paused.edges());

            tester.click("#settings")
                    .fill("#rate-limit", "")
                    .fill("#max-requests", "150")
                    .click("Apply");
            tester.click("#runAll")
                    .sees("Connect to the API")
                    .choose("#kind", 1)
                    .fill("#secret", token)
                    .click("#connect")
                    .restsAt(Phase.DONE);
            assertThat(tester.live().snapshot().coverageCurve())
                    .startsWith(paused.coverageCurve().toArray(Snapshot.CoveragePoint[]::new));
            assertThat(tester.live().snapshot().covered(Desk.COMMIT)).isTrue();
            tester.menu("Close session").click("#place");
            assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)).doesNotContain(token);
        }
    }

    @Test
    void anEdgeIsAddedFromTheKeyboardWithSuggestions() throws Exception {
        try (User tester = new User(home, Settings.Models.NO_LLM)) {
            tester.click("Try the demo")
                    .click("#runAll")
                    .restsAt(Phase.REVIEW)
                    .click("Add edge")
                    .sees("Add an edge");
            suggested(tester, "source", "get commits");
            suggested(tester, "field", "title");
            suggested(tester, "target", "sha");
            suggested(tester, "input", "sha");
            EdgeKey added = new EdgeKey(Desk.COMMITS, Field.body("/*/title"), Desk.COMMIT, Input.path("sha"));
            Workspace workspace = tester.workspace();
            tester.click("Save")
                    .await(
                            "the new edge",
                            () -> new Subject.OfEdge(added)
                                    .equals(workspace.selection().subject().get()));
            assertThat(tester.live().edge(added).orElseThrow().origins()).contains(Origin.TESTER);
        }
    }

    /** Types into a picker of the open sheet, takes its first suggestion and moves on. */
    private static void suggested(User user, String id, String typed) {
        String picker = ".sheet-layer #" + id;
        user.hasKeyboardOn(picker).type(typed);
        user.await(
                "suggestions for " + id, () -> user.visible(picker).anyMatch(box -> ((ComboBox<?>) box).isShowing()));
        user.press(KeyCode.DOWN).press(KeyCode.ENTER).press(KeyCode.TAB);
    }

    private static StandInOllama proposingFullName() {
        return StandInOllama.start()
                .proposing(
                        StandInOllama.edge(FULL_NAME.source(), "body:/*/name", USER, "path:username"),
                        StandInOllama.edge(FULL_NAME.source(), "body:/*/nickname", USER, "path:username"));
    }

    /** Finds an edge's claim in Review, and leaves the keyboard on it. */
    private static User pick(User user, EdgeKey edge) {
        Claim claim =
                user.live().claim(user.live().edge(edge).orElseThrow().claim()).orElseThrow();
        user.menu("#decisions", "Show all").fill("#review-screen .search", claim.id());
        Selection selection = user.workspace().selection();
        return user.await(
                        "the claim",
                        () -> new Subject.OfClaim(claim.id())
                                .equals(selection.subject().get()))
                .click("#review-screen .search")
                .hasKeyboardOn("#review-screen .search")
                .press(KeyCode.ENTER)
                .hasKeyboardOn("#queue");
    }

    /** Goes by the URLs on the wire and the server's answers, not by what the engine says that it used. */
    private static Set<String> fullNamesSent(Session session) {
        return exchanges(session, USER)
                .filter(read -> read.bindings().stream()
                        .anyMatch(binding -> binding.field().leaf().equals("name")))
                .map(read -> Hyperlinks.lastSegment(read.transfer().url()))
                .collect(Collectors.toSet());
    }

    private static Stream<Exchange> exchanges(Session session, String operation) {
        return session.traffic(new TrafficFilter(operation, Set.of(), Set.of(), ""), 0, 10_000).rows().stream()
                .map(row -> session.exchange(row.id()).orElseThrow());
    }

    private static void everyScreenNamesItsControls(User user) {
        for (Screen screen : Screen.values()) {
            user.click("#go-" + Words.label(screen));
            user.await(
                    "the screen",
                    () -> user.visible("#" + Words.label(screen) + "-screen").count() == 1);
            assertThat(User.read(() -> user.visible("*")
                            .filter(node -> node instanceof ButtonBase
                                    || node instanceof TextInputControl
                                    || node instanceof TableView)
                            .filter(node -> Objects.toString(
                                            node.getAccessibleText(),
                                            node instanceof ButtonBase button ? button.getText() : "")
                                    .isBlank())
                            .map(Node::toString)
                            .toList()))
                    .as("controls without an accessible name on %s", screen)
                    .isEmpty();
        }
    }
}
