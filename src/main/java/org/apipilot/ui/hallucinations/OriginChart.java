package org.apipilot.ui.hallucinations;

import java.util.List;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.apipilot.common.Words;
import org.apipilot.report.Metrics;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.state.Texts;

/** One bar for each origin, split by what became of its claims. */
public final class OriginChart extends GridPane {
    private static final List<Outcome> ORDER =
            List.of(Outcome.VALIDATED, Outcome.REJECTED, Outcome.PHANTOM, Outcome.INCONCLUSIVE, Outcome.UNTRIED);

    public OriginChart() {
        getStyleClass().add("origin-chart");
    }

    static int count(Metrics.Proposals proposals, Outcome outcome) {
        return switch (outcome) {
            case VALIDATED -> proposals.validated();
            case REJECTED -> proposals.rejected();
            case PHANTOM -> proposals.phantom();
            case INCONCLUSIVE -> proposals.inconclusive();
            case UNTRIED -> proposals.untried();
        };
    }

    static List<Outcome> outcomes() {
        return ORDER;
    }

    /** The bars are built anew for each change, so only while they are in view. */
    void follow(ObservableValue<List<Tallies.Row>> tallies, ObservableValue<Boolean> inView) {
        tallies.when(inView).subscribe(this::show);
    }

    private void show(List<Tallies.Row> tallies) {
        getChildren().clear();
        for (int row = 0; row < tallies.size(); row++) {
            Tallies.Row tally = tallies.get(row);
            addRow(
                    row,
                    Nodes.label(Words.clip(tally.name(), 30)),
                    bar(tally.proposals()),
                    Nodes.label(Texts.count(tally.proposals().proposed(), "claim"), "muted"));
        }
        if (!tallies.isEmpty()) {
            HBox legend = new HBox(16);
            for (Outcome outcome : ORDER) {
                Label entry = Nodes.label(Texts.of(outcome), "muted", "small");
                Region swatch = new Region();
                swatch.getStyleClass().addAll("swatch", fill(outcome));
                entry.setGraphic(swatch);
                legend.getChildren().add(entry);
            }
            add(legend, 1, tallies.size());
        }
    }

    private static Node bar(Metrics.Proposals proposals) {
        GridPane bar = new GridPane();
        for (Outcome outcome : ORDER) {
            int count = count(proposals, outcome);
            if (count > 0) {
                ColumnConstraints share = new ColumnConstraints(0, 0, Double.MAX_VALUE);
                share.setPercentWidth(100.0 * count / proposals.proposed());
                Label segment = Nodes.label(
                        share.getPercentWidth() < 5 ? "" : new Metrics.Ratio(count, proposals.proposed()).percent(),
                        "segment",
                        fill(outcome));
                segment.setAccessibleText(count + " " + Words.label(outcome));
                bar.add(segment, bar.getColumnConstraints().size(), 0);
                bar.getColumnConstraints().add(share);
            }
        }
        bar.setPrefWidth(200);
        setHgrow(bar, Priority.ALWAYS);
        return bar;
    }

    private static String fill(Outcome outcome) {
        return "fill-" + Words.label(outcome.badge().tone());
    }
}
