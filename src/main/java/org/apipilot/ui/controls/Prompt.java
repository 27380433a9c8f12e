package org.apipilot.ui.controls;

import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** A sheet that asks for one line of text. */
public final class Prompt {
    private Prompt() {}

    public static void show(Sheets sheets, String title, String question, String action, Consumer<String> answered) {
        TextField text = new TextField();
        text.setId("answer");
        text.getStyleClass().addAll("code", "first");
        text.setAccessibleText(question);
        Button cancel = new Button("Cancel");
        cancel.setOnAction(pressed -> sheets.close());
        Button confirm = new Button(action);
        confirm.setDefaultButton(true);
        confirm.disableProperty().bind(text.textProperty().isEmpty());
        confirm.setOnAction(pressed -> {
            sheets.close();
            answered.accept(text.getText());
        });
        HBox buttons = new HBox(cancel, confirm);
        buttons.getStyleClass().add("sheet-buttons");
        VBox sheet = new VBox(Nodes.label(title, "heading"), Nodes.paragraph(question), text, buttons);
        sheet.getStyleClass().add("sheet");
        sheet.setPrefWidth(520);
        sheets.show(sheet);
    }
}
