package org.apipilot.ui.shell;

import javafx.scene.control.TableView;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.apipilot.report.Version;
import org.apipilot.session.TakeOver;
import org.apipilot.ui.controls.Columns;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.Sheets;
import org.apipilot.ui.state.Texts;

/** The sheets that only tell something. */
final class InfoSheets {
    private InfoSheets() {}

    static void takeOver(TakeOver result, Sheets sheets) {
        VBox content = new VBox(
                10,
                Nodes.paragraph("Taken over: " + Texts.count(result.applied().size(), "decision")
                        + ". No longer fitting this document: "
                        + Texts.number(result.stale().size()) + "."));
        if (!result.stale().isEmpty()) {
            TableView<TakeOver.Stale> stale = new TableView<>();
            Columns.of(stale)
                    .text("Claim or edge", 480, entry -> entry.entry().subject())
                    .word("Decision", 84, entry -> Texts.of(entry.entry().decision()))
                    .text("Why it does not apply", 300, entry -> Texts.sentence(entry.reason()), "muted");
            stale.getItems().setAll(result.stale());
            stale.getStyleClass().add("boxed");
            stale.setAccessibleText("Decisions that no longer apply");
            stale.setPrefSize(880, 280);
            content.getChildren().add(stale);
        }
        sheets.inform("Decisions taken over", content);
    }

    static void shortcuts(Sheets sheets) {
        GridPane keys = new GridPane(24, 7);
        """
        Review|A and R|Accept or reject the selected claims or edges, and move on
        |S or J, and K|Skip to the next, or go back
        |Right and Left|Open a claim to its edges, or fold it
        |U|Undo the last decision
        |N|Write a note
        |V|Validate it now
        |Enter|Show its evidence
        Graph|Arrows, + and −, 0|Pan, zoom, fit
        |Enter in the search|Go to the next operation found
        |Double click|Open a group, or focus on a kind or an operation
        |Escape|Clear the selection
        Findings|Left, Right, Enter|Fold or open a group
        Everywhere|See the menus|They show the keys for running and for each screen
        """.lines().map(line -> line.split("\\|")).forEach(row -> keys.addRow(
                keys.getRowCount(),
                Nodes.label(row[0], "pane-title"),
                Nodes.label(row[1], "strong"),
                Nodes.label(row[2])));
        sheets.inform("Keyboard", keys);
    }

    static void about(Sheets sheets) {
        sheets.inform(
                Version.PRODUCT,
                new VBox(
                        8,
                        Nodes.paragraph("Version " + Version.NUMBER, "muted"),
                        Nodes.paragraph(
                                "Tests a REST API from its OpenAPI document, along dependencies proved by execution.")));
    }
}
