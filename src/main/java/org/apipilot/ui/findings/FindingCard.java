package org.apipilot.ui.findings;

import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.ui.controls.BadgeLabel;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.OperationLabel;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** A finding, or the heading of a group, in the list. */
final class FindingCard extends HBox {
    private final FontIcon arrow = new FontIcon(Feather.CHEVRON_RIGHT);
    private final OperationLabel title = new OperationLabel();
    private final BadgeLabel badge = new BadgeLabel();
    private final Label remark = Nodes.label("", "muted", "small");

    FindingCard() {
        VBox lines = new VBox(new HBox(6, title, badge), remark);
        lines.getStyleClass().add("card-row");
        lines.setMinWidth(0);
        setHgrow(title, Priority.ALWAYS);
        setHgrow(lines, Priority.ALWAYS);
        getStyleClass().add("finding-card");
        getChildren().addAll(arrow, lines);
    }

    static String words(FindingRow row, Badge check) {
        return row instanceof FindingRow.Group group
                ? Texts.join(group.title(), check.text(), group.remark(), group.open() ? "open" : "folded")
                : Texts.join(row.lead().operation(), check.text(), row.lead().message());
    }

    void show(FindingRow row, Badge check) {
        boolean heading = row instanceof FindingRow.Group;
        boolean member = row instanceof FindingRow.Single single && single.grouped();
        // A group's members keep the arrow's room as their indent.
        arrow.setManaged(heading || member);
        arrow.setVisible(heading);
        Nodes.restyle(this, "row-", heading ? "heading" : "finding");
        badge.show(member && !row.lead().expected() ? Badge.NONE : check);
        if (row instanceof FindingRow.Group group) {
            arrow.setRotate(group.open() ? 90 : 0);
            title.show(group.title());
            remark.setText(group.remark());
        } else {
            title.show(row.lead().operation());
            remark.setText(Words.clip(row.lead().message(), 200));
        }
    }
}
