package org.apipilot.ui.controls;

import java.util.function.BiConsumer;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.apipilot.graph.Edge;
import org.apipilot.ui.state.ClaimRow;
import org.apipilot.ui.state.ClaimTree;
import org.apipilot.ui.state.Texts;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Shows claims and their edges in tables. */
public final class ClaimCells {
    private static final double CARD_HEIGHT = 62;

    private ClaimCells() {}

    /** Adds a column with each row's words on one line, behind an arrow that opens a claim. */
    public static Columns<ClaimRow> column(Columns<ClaimRow> columns, double weight, ClaimTree tree) {
        return columns.node("Claim", weight, row -> row, () -> new Line(tree::fold), Line::show, ClaimCells::words);
    }

    /** Makes a narrow table a list of cards that open. */
    public static void cards(TableView<ClaimRow> table, ClaimTree tree) {
        Columns.of(table)
                .list(CARD_HEIGHT, row -> row, () -> new Card(new Arrow(tree::fold)), Card::show, ClaimCells::words);
    }

    /** The same for rows that do not open. */
    public static void cards(TableView<ClaimRow> table) {
        Columns.of(table).list(CARD_HEIGHT, row -> row, () -> new Card(null), Card::show, ClaimCells::words);
    }

    /** Lets the right and left arrow keys open and fold the selected claim. */
    public static void foldByKeys(TableView<ClaimRow> table, ClaimTree tree) {
        table.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            ClaimRow row = table.getSelectionModel().getSelectedItem();
            if (row != null && (key.getCode() == KeyCode.RIGHT || key.getCode() == KeyCode.LEFT)) {
                tree.fold(row, key.getCode() == KeyCode.RIGHT);
                key.consume();
            }
        });
    }

    private static String words(ClaimRow row) {
        return row.words().replace("`", "");
    }

    /** An edge's row keeps the arrow's room twice over, as its indent. */
    private static final class Arrow extends StackPane {
        private final FontIcon icon = new FontIcon(Feather.CHEVRON_RIGHT);
        private final BiConsumer<ClaimRow, Boolean> fold;

        Arrow(BiConsumer<ClaimRow, Boolean> fold) {
            this.fold = fold;
            getChildren().add(icon);
            getStyleClass().add("fold-arrow");
        }

        void show(ClaimRow row) {
            boolean claim = row.edge() == null;
            icon.setVisible(claim);
            icon.setRotate(row.open() ? 90 : 0);
            setMinWidth(claim ? 20 : 34);
            setOnMouseClicked(click -> {
                if (claim) {
                    fold.accept(row, !row.open());
                    click.consume();
                }
            });
        }
    }

    private static final class Line extends HBox {
        private final Arrow arrow;
        private final Phrase phrase = new Phrase();

        Line(BiConsumer<ClaimRow, Boolean> fold) {
            arrow = new Arrow(fold);
            setAlignment(Pos.CENTER_LEFT);
            getChildren().addAll(arrow, phrase);
        }

        void show(ClaimRow row) {
            arrow.show(row);
            phrase.show(row.words());
        }
    }

    /** The source above the target, with the status below them. */
    private static final class Card extends HBox {
        private final @Nullable Arrow arrow;
        private final Phrase source = new Phrase();
        private final Phrase target = new Phrase();
        private final Label remark = Nodes.label("", "muted", "small");
        private final BadgeLabel status = new BadgeLabel();

        Card(@Nullable Arrow arrow) {
            this.arrow = arrow;
            remark.setMaxWidth(Double.MAX_VALUE);
            setHgrow(remark, Priority.ALWAYS);
            VBox lines = new VBox(source, target, new HBox(6, remark, status));
            lines.getStyleClass().add("card-row");
            lines.setMinWidth(0);
            setHgrow(lines, Priority.ALWAYS);
            if (arrow != null) {
                getChildren().add(arrow);
            }
            getChildren().add(lines);
        }

        void show(ClaimRow row) {
            if (arrow != null) {
                arrow.show(row);
            }
            Edge edge = row.edge();
            String[] halves = edge == null
                    ? row.words().split(" (?=→ |comes before )", 2)
                    : new String[] {
                        "`" + edge.key().source() + "`", "→ `" + edge.key().target() + "`"
                    };
            source.show(halves[0]);
            target.show(halves[halves.length - 1]);
            remark.setText(
                    edge == null
                            ? Texts.count(row.claim().operations().size(), "operation")
                            : edge.key().ordersOnly()
                                    ? "order only"
                                    : edge.key().field() + " → " + edge.key().input());
            status.show(row.statusBadge());
        }
    }
}
