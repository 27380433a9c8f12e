package org.apipilot.ui.controls;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.apipilot.common.Words;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Texts;
import org.jspecify.annotations.Nullable;

/** Adds columns to a table. Text columns share the width by their weights; the others are as wide as given. */
public final class Columns<T> {
    /** A row of two lines: an operation with a badge, and a remark below. */
    public record Card(String operation, Badge badge, String remark) {}

    private final TableView<T> table;

    private Columns(TableView<T> table) {
        this.table = table;
    }

    public static <T> Columns<T> of(TableView<T> table) {
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_ALL_COLUMNS);
        table.setFixedCellSize(27);
        return new Columns<>(table);
    }

    /** Has an empty table make and style its cells now, which takes far longer than filling them later. */
    public static void prepareCells(TableView<?> table) {
        if (table.getItems().isEmpty()) {
            table.getItems().add(null);
            table.layout();
            table.getItems().clear();
        }
    }

    public Columns<T> text(String title, double weight, Function<T, String> value, String... styles) {
        add(title, weight, value, () -> new TextCell<>(text -> Words.clip(text, 400), styles));
        return this;
    }

    /** Text that loses its start when room is short, as suits a pointer or a path. */
    public Columns<T> code(String title, double weight, Function<T, String> value) {
        add(title, weight, value, () -> {
            TextCell<T, String> cell = new TextCell<>(text -> Words.clip(text, 400), "code");
            cell.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            return cell;
        });
        return this;
    }

    public Columns<T> word(String title, double width, Function<T, String> value) {
        fix(add(title, width, value, () -> new TextCell<>(text -> text, "muted")));
        return this;
    }

    public Columns<T> number(String title, double width, ToLongFunction<T> value) {
        return number(title, width, value, Texts::number);
    }

    public Columns<T> number(String title, double width, ToLongFunction<T> value, Function<Long, String> words) {
        TableColumn<T, Long> column = add(title, width, value::applyAsLong, () -> new TextCell<>(words));
        column.getStyleClass().add("numeric");
        fix(column);
        return this;
    }

    public Columns<T> operation(String title, double weight, Function<T, String> value) {
        TableColumn<T, String> column = add(
                title, weight, value, () -> new NodeCell<>(new OperationLabel(), OperationLabel::show, name -> name));
        column.setComparator(Comparator.comparing(name -> name.substring(name.indexOf(' ') + 1)));
        return this;
    }

    public Columns<T> badge(String title, double width, Function<T, Badge> value) {
        TableColumn<T, Badge> column = add(
                title,
                width,
                value,
                () -> new NodeCell<>(
                        new HBox(new BadgeLabel()), (row, badge) -> fill(row, List.of(badge)), Badge::text));
        column.setComparator(Comparator.comparing(Badge::text));
        fix(column);
        return this;
    }

    public Columns<T> badges(String title, double width, Function<T, List<Badge>> value) {
        TableColumn<T, List<Badge>> column = add(
                title,
                width,
                value,
                () -> new NodeCell<>(
                        badgeRow(),
                        Columns::fill,
                        badges -> badges.stream().map(Badge::text).collect(Collectors.joining(", "))));
        column.setSortable(false);
        fix(column);
        return this;
    }

    /** A column with a node of its own in each cell. */
    public <V, N extends Node> Columns<T> node(
            String title,
            double weight,
            Function<T, V> value,
            Supplier<N> node,
            BiConsumer<N, V> show,
            Function<V, String> words) {
        add(title, weight, value, () -> new NodeCell<>(node.get(), show, words)).setSortable(false);
        return this;
    }

    /** Makes the table a list of cards. */
    public void cards(Function<T, Card> value) {
        list(
                44,
                value,
                CardBox::new,
                CardBox::show,
                card -> Texts.join(card.operation(), card.badge().text(), card.remark()));
    }

    /** Makes the table a list with one node for each row. */
    public <V, N extends Node> void list(
            double height, Function<T, V> value, Supplier<N> node, BiConsumer<N, V> show, Function<V, String> words) {
        node("", 300, value, node, show, words);
        table.getStyleClass().add("no-header");
        table.setFixedCellSize(height);
    }

    private <V> TableColumn<T, V> add(
            String title, double width, Function<T, V> value, Supplier<TableCell<T, V>> cell) {
        TableColumn<T, V> column = new TableColumn<>(title);
        column.setPrefWidth(width);
        column.setMinWidth(40);
        column.setReorderable(false);
        column.setCellValueFactory(
                row -> new SimpleObjectProperty<>(row.getValue() == null ? null : value.apply(row.getValue())));
        column.setCellFactory(unused -> cell.get());
        table.getColumns().add(column);
        return column;
    }

    private static void fix(TableColumn<?, ?> column) {
        column.setMinWidth(column.getPrefWidth());
        column.setMaxWidth(column.getPrefWidth());
    }

    private static HBox badgeRow() {
        HBox row = new HBox(2, new BadgeLabel(), new BadgeLabel());
        row.getStyleClass().add("code-list");
        return row;
    }

    private static void fill(HBox box, List<Badge> badges) {
        box.setAlignment(Pos.CENTER_LEFT);
        while (box.getChildren().size() < badges.size()) {
            box.getChildren().add(new BadgeLabel());
        }
        for (int i = 0; i < box.getChildren().size(); i++) {
            ((BadgeLabel) box.getChildren().get(i)).show(i < badges.size() ? badges.get(i) : Badge.NONE);
        }
    }

    /**
     * Whenever its rows change, a table takes all its cells out of sight and then mostly gives them the same rows again. A
     * cell that keeps its content meanwhile need not be styled, laid out or drawn again.
     */
    private static boolean parked(TableCell<?, ?> cell) {
        return cell.getIndex() < 0;
    }

    /** The tooltip is made on demand, since most cells never need one. */
    private static void explainOnHover(TableCell<?, ?> cell, Supplier<@Nullable String> words) {
        cell.setOnMouseEntered(entered -> {
            String text = words.get();
            if (text != null && text.length() > 20) {
                Tooltip tooltip = new Tooltip(text);
                tooltip.setWrapText(true);
                tooltip.setMaxWidth(600);
                cell.setTooltip(tooltip);
            }
        });
        cell.setOnMouseExited(left -> cell.setTooltip(null));
    }

    private static final class TextCell<T, V> extends TableCell<T, V> {
        private final Function<V, String> words;

        TextCell(Function<V, String> words, String... styles) {
            this.words = words;
            getStyleClass().addAll(styles);
            explainOnHover(this, this::getText);
        }

        @Override
        protected void updateItem(@Nullable V item, boolean empty) {
            super.updateItem(item, empty);
            if (!parked(this)) {
                setText(empty || item == null ? null : words.apply(item));
            }
        }
    }

    private static final class NodeCell<T, V, N extends Node> extends TableCell<T, V> {
        private final N node;
        private final BiConsumer<N, V> show;
        private final Function<V, String> words;

        NodeCell(N node, BiConsumer<N, V> show, Function<V, String> words) {
            this.node = node;
            this.show = show;
            this.words = words;
            // The node stays attached, since attaching it again would style it again.
            setGraphic(node);
            setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
            explainOnHover(this, this::getAccessibleText);
        }

        @Override
        protected void updateItem(@Nullable V item, boolean empty) {
            super.updateItem(item, empty);
            if (parked(this)) {
                return;
            }
            if (empty || item == null) {
                node.setVisible(false);
                setAccessibleText(null);
            } else {
                node.setVisible(true);
                show.accept(node, item);
                setAccessibleText(words.apply(item));
            }
        }
    }

    private static final class CardBox extends VBox {
        private final OperationLabel operation = new OperationLabel();
        private final BadgeLabel badge = new BadgeLabel();
        private final Label remark = Nodes.label("", "muted", "small");

        CardBox() {
            HBox.setHgrow(operation, Priority.ALWAYS);
            getStyleClass().add("card-row");
            getChildren().addAll(new HBox(6, operation, badge), remark);
        }

        void show(Card card) {
            operation.show(card.operation());
            badge.show(card.badge());
            remark.setText(Words.clip(card.remark(), 200));
        }
    }
}
