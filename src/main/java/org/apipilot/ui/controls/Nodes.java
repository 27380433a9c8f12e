package org.apipilot.ui.controls;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Small things that views do to nodes again and again. */
public final class Nodes {
    private Nodes() {}

    public static Label label(String text, String... styles) {
        Label label = new Label(text);
        label.getStyleClass().addAll(styles);
        return label;
    }

    /** A label that wraps rather than being cut. */
    public static Label paragraph(String text, String... styles) {
        Label label = label(text, styles);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    /** What a table shows in place of rows. */
    public static VBox empty(Feather icon, ObservableValue<String> text) {
        Label label = paragraph("");
        label.textProperty().bind(text);
        VBox box = new VBox(new FontIcon(icon), label);
        box.getStyleClass().add("empty-state");
        return box;
    }

    public static VBox empty(Feather icon, String text) {
        return empty(icon, new SimpleStringProperty(text));
    }

    /** A hidden node takes no room. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    public static void showWhen(Node node, ObservableValue<Boolean> shown) {
        node.visibleProperty().bind(shown);
        node.managedProperty().bind(shown);
    }

    /** Binds a label's text, and hides the label while there is none. */
    public static void showText(Label label, ObservableValue<String> text) {
        label.textProperty().bind(text);
        showWhen(label, label.textProperty().isNotEmpty());
    }

    /** Gives a node one pseudo-class out of several. A change of style class would cost a search of all style sheets. */
    public static void restyle(Node node, String prefix, String name) {
        PseudoClass next = PseudoClass.getPseudoClass(prefix + name);
        if (node.getProperties().put(prefix, next) instanceof PseudoClass earlier && !earlier.equals(next)) {
            node.pseudoClassStateChanged(earlier, false);
        }
        node.pseudoClassStateChanged(next, true);
    }

    public static void copy(String text) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
    }

    /** Fills a combo box with values that are shown in words. */
    public static <T> void choices(ComboBox<T> box, List<T> values, Function<T, String> words) {
        box.setConverter(new StringConverter<>() {
            @Override
            public String toString(@Nullable T value) {
                return value == null ? "" : words.apply(value);
            }

            @Override
            public T fromString(String text) {
                return box.getValue();
            }
        });
        box.getItems().setAll(values);
    }
}
