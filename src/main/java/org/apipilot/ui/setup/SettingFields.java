package org.apipilot.ui.setup;

import javafx.beans.property.StringProperty;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.apipilot.session.Setting;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.FileDialogs;
import org.apipilot.ui.controls.Nodes;

/** Puts a labelled field for a setting on a form. */
record SettingFields(SettingTexts texts, FileDialogs files) {
    void addRow(GridPane form, String title, Setting setting, String prompt) {
        Node field = field(setting, prompt);
        Label label = new Label(title);
        label.setMinWidth(Region.USE_PREF_SIZE);
        label.setLabelFor(field);
        GridPane.setHgrow(field, Priority.ALWAYS);
        form.addRow(form.getRowCount(), label, field);
    }

    /** With the title above the field. */
    Node stacked(String title, Setting setting, String prompt) {
        Node field = field(setting, prompt);
        Label label = Nodes.label(title, "muted", "small");
        label.setLabelFor(field);
        VBox box = new VBox(3, label, field);
        box.setPrefWidth(60);
        HBox.setHgrow(box, Priority.ALWAYS);
        return box;
    }

    Node field(Setting setting, String prompt) {
        StringProperty text = texts.of(setting);
        if (setting.kind() == Setting.Kind.SWITCH) {
            CheckBox box = new CheckBox(prompt);
            box.setId(setting.key());
            text.subscribe(now -> box.setSelected(now.equals("true")));
            box.setOnAction(ticked -> text.set(box.isSelected() ? "true" : ""));
            return box;
        }
        TextInputControl input = setting.kind().repeats() ? lines() : new TextField();
        input.setId(setting.key());
        input.setPromptText(prompt);
        input.setTooltip(new Tooltip(setting.description()));
        input.setAccessibleHelp(setting.description());
        input.textProperty().bindBidirectional(text);
        if (setting.kind() != Setting.Kind.FILE && setting.kind() != Setting.Kind.PLACE) {
            return input;
        }
        input.setAccessibleText(setting.description());
        Action browse = new Action();
        browse.setIcon("folder");
        browse.setHint("Choose a file");
        browse.setOnAction(pressed -> files.open(setting.description()).ifPresent(file -> {
            text.set(file.toString());
            input.fireEvent(new ActionEvent());
        }));
        HBox.setHgrow(input, Priority.ALWAYS);
        return new HBox(6, input, browse);
    }

    private static TextArea lines() {
        TextArea area = new TextArea();
        area.setPrefRowCount(2);
        area.setPrefColumnCount(10);
        return area;
    }
}
