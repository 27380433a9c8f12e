package org.apipilot.ui.shell;

import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.TableView;
import javafx.scene.layout.StackPane;
import org.apipilot.common.Words;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Page;
import org.apipilot.ui.controls.TranscriptView;
import org.apipilot.ui.data.DataView;
import org.apipilot.ui.editor.EditorView;
import org.apipilot.ui.evidence.EvidenceView;
import org.apipilot.ui.findings.FindingsView;
import org.apipilot.ui.graph.GraphView;
import org.apipilot.ui.hallucinations.HallucinationsView;
import org.apipilot.ui.operations.OperationsView;
import org.apipilot.ui.overview.OverviewView;
import org.apipilot.ui.review.ReviewView;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.Workspace;
import org.apipilot.ui.traffic.TrafficView;
import org.apipilot.ui.workflows.WorkflowsView;
import org.kordamp.ikonli.feather.Feather;

/** Builds each screen when it is first wanted, and lets only the one in view follow the session. */
final class Screens {
    private final Workspace workspace;
    private final Frame frame;
    private final StackPane host;
    private final Runnable openSettings;
    private final Map<Screen, Page> pages = new EnumMap<>(Screen.class);

    private final Queue<Runnable> unprepared = new ArrayDeque<>();

    Screens(Workspace workspace, Frame frame, StackPane host, Runnable openSettings) {
        this.openSettings = openSettings;
        this.workspace = workspace;
        this.frame = frame;
        this.host = host;
    }

    static Feather icon(Screen screen) {
        return switch (screen) {
            case OVERVIEW -> Feather.HOME;
            case REVIEW -> Feather.CHECK_SQUARE;
            case GRAPH -> Feather.SHARE_2;
            case EVIDENCE -> Feather.COLUMNS;
            case HALLUCINATIONS -> Feather.CPU;
            case WORKFLOWS -> Feather.LIST;
            case OPERATIONS -> Feather.SERVER;
            case DATA -> Feather.DATABASE;
            case FINDINGS -> Feather.ALERT_TRIANGLE;
            case TRAFFIC -> Feather.ACTIVITY;
            case EDITOR -> Feather.SEND;
        };
    }

    void show(Screen screen) {
        Page wanted = page(screen);
        pages.values().stream().filter(page -> !page.equals(wanted)).forEach(page -> setShown(page, false));
        setShown(wanted, true);
        focus(screen, ".first");
    }

    /** Gives the keyboard to a screen's first control of a style class. */
    void focus(Screen screen, String selector) {
        Parent root = page(screen).root();
        if (root.lookup(selector) == null) {
            // The children of split and tab panes are only found once these have their skins.
            root.applyCss();
        }
        Optional.ofNullable(root.lookup(selector)).ifPresent(Node::requestFocus);
    }

    /** Does a little of the work that would otherwise stall the window during a run. Returns whether any was left. */
    boolean prepareMore() {
        Runnable preparation = unprepared.poll();
        if (preparation != null) {
            preparation.run();
            return true;
        }
        Optional<Screen> missing = Stream.of(Screen.values())
                .filter(screen -> !pages.containsKey(screen))
                .findFirst();
        missing.map(this::page).map(Page::root).ifPresent(root -> {
            root.resize(host.getWidth(), host.getHeight());
            root.applyCss();
            root.layout();
            root.lookupAll(".transcript-view").forEach(found -> unprepared.add(((TranscriptView) found)::prepareCells));
            root.lookupAll(".table-view")
                    .forEach(found -> unprepared.add(() -> Columns.prepareCells((TableView<?>) found)));
        });
        return missing.isPresent();
    }

    private static void setShown(Page page, boolean shown) {
        Nodes.show(page.root(), shown);
        page.model().setVisible(shown);
    }

    private Page page(Screen screen) {
        Page page = pages.get(screen);
        if (page == null) {
            page = switch (screen) {
                case OVERVIEW -> OverviewView.open(workspace, frame, openSettings);
                case REVIEW -> ReviewView.open(workspace, frame);
                case GRAPH -> GraphView.open(workspace, frame);
                case EVIDENCE -> EvidenceView.open(workspace, frame);
                case HALLUCINATIONS -> HallucinationsView.open(workspace, frame);
                case WORKFLOWS -> WorkflowsView.open(workspace, frame);
                case OPERATIONS -> OperationsView.open(workspace, frame);
                case DATA -> DataView.open(workspace, frame);
                case FINDINGS -> FindingsView.open(workspace, frame);
                case TRAFFIC -> TrafficView.open(workspace, frame);
                case EDITOR -> EditorView.open(workspace, frame);
            };
            page.root().setId(Words.label(screen) + "-screen");
            Nodes.show(page.root(), false);
            pages.put(screen, page);
            host.getChildren().add(page.root());
        }
        return page;
    }
}
