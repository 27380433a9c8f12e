package org.apipilot.ui.findings;

import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.report.Results;
import org.apipilot.ui.controls.BadgeLabel;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.OperationLabel;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows one row of the findings list. */
final class FindingCard extends HBox {
    private final FontIcon arrow = new FontIcon(Feather.CHEVRON_RIGHT);
    private final Label title = Nodes.label("", "card-title");
    private final OperationLabel operation = new OperationLabel();
    private final BadgeLabel badge = new BadgeLabel();
    private final Label remark = Nodes.label("", "muted", "small");

    FindingCard() {
        VBox lines = new VBox(title, operation, new HBox(6, remark, badge));
        lines.getStyleClass().add("card-row");
        lines.setMinWidth(0);
        remark.setMaxWidth(Double.MAX_VALUE);
        setHgrow(remark, Priority.ALWAYS);
        setHgrow(lines, Priority.ALWAYS);
        getStyleClass().add("finding-card");
        getChildren().addAll(arrow, lines);
    }

    static String words(FindingRow row) {
        return Texts.join(title(row), remark(row), badge(row).text());
    }

    void show(FindingRow row) {
        boolean single = row instanceof FindingRow.Single;
        boolean heading = row instanceof FindingRow.Heading;
        arrow.setManaged(!heading);
        arrow.setVisible(row instanceof FindingRow.OfCause cause && cause.opens());
        arrow.setRotate(row instanceof FindingRow.OfCause cause && cause.open() ? 90 : 0);
        Nodes.restyle(this, "row-", heading ? "heading" : single ? "finding" : "cause");
        Nodes.show(title, !single);
        Nodes.show(operation, single);
        title.setText(title(row));
        operation.show(row.lead().operation());
        remark.setText(remark(row));
        remark.setTextOverrun(single ? OverrunStyle.ELLIPSIS : OverrunStyle.CENTER_ELLIPSIS);
        badge.show(badge(row));
    }

    private static String title(FindingRow row) {
        if (row instanceof FindingRow.Heading heading) {
            return heading.section().title();
        }
        return row instanceof FindingRow.OfCause cause
                ? cause.cause().title()
                : row.lead().operation();
    }

    private static String remark(FindingRow row) {
        if (row instanceof FindingRow.Heading heading) {
            return Results.size(heading.causes());
        }
        return row instanceof FindingRow.OfCause cause
                ? cause.where()
                : Words.clip(row.lead().message(), 200);
    }

    private static Badge badge(FindingRow row) {
        if (row instanceof FindingRow.OfCause cause) {
            return FindingsViewModel.badge(row.lead().check(), cause.cause().severity());
        }
        return row instanceof FindingRow.Single single && !single.severity().open()
                ? FindingsViewModel.badge(row.lead().check(), single.severity())
                : Badge.NONE;
    }
}
