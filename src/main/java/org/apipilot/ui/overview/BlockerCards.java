package org.apipilot.ui.overview;

import java.util.List;
import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.apipilot.blocker.Blocker;
import org.apipilot.blocker.Remedy;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.controls.OperationLabel;
import org.apipilot.ui.controls.Prompt;
import org.apipilot.ui.state.Texts;

/** Draws each blocker with the action that mends it. */
final class BlockerCards {
    private final BlockersModel model;
    private final Frame frame;
    private final Runnable askForCredentials;
    private final Runnable openSettings;

    BlockerCards(BlockersModel model, Frame frame, Runnable askForCredentials, Runnable openSettings) {
        this.model = model;
        this.frame = frame;
        this.askForCredentials = askForCredentials;
        this.openSettings = openSettings;
    }

    Node card(Blocker blocker) {
        Hyperlink count = new Hyperlink(Texts.count(blocker.operations().size(), "operation"));
        count.getStyleClass().add("small");
        count.setOnAction(pressed -> list(blocker.title(), blocker.operations(), "Open", model::edit));
        VBox action = new VBox(4, action(blocker), count);
        action.setAlignment(Pos.TOP_RIGHT);
        action.setMinWidth(Region.USE_PREF_SIZE);
        VBox words = new VBox(
                3, Nodes.paragraph(blocker.title(), "strong"), Nodes.paragraph(blocker.explanation(), "muted"));
        HBox.setHgrow(words, Priority.ALWAYS);
        HBox card = new HBox(words, action);
        card.getStyleClass().add("blocker");
        return card;
    }

    private Action action(Blocker blocker) {
        Remedy remedy = blocker.remedy();
        if (remedy instanceof Remedy.GiveFile wanted) {
            return button(
                    "Choose a file…",
                    "folder",
                    () -> frame.files()
                            .open("Choose a file for " + wanted.operation())
                            .ifPresent(file -> model.giveFile(wanted, file)));
        } else if (remedy instanceof Remedy.GiveValue wanted) {
            String question = "A value for "
                    + wanted.inputs().values().iterator().next() + " that the server knows. It is used for "
                    + Texts.count(wanted.inputs().size(), "operation") + ", within the write mode.";
            return button(
                    "Give a value…",
                    "type",
                    () -> Prompt.show(
                            frame.sheets(),
                            blocker.title(),
                            question,
                            "Use it",
                            text -> model.giveValue(wanted, text)));
        } else if (remedy instanceof Remedy.EditRequest wanted) {
            return button("Open the request", "edit-2", () -> model.edit(wanted.operation()));
        } else if (remedy instanceof Remedy.Allow held) {
            return button(
                    "Allow…",
                    "unlock",
                    () -> list("Allow an operation that is held", held.operations(), "Allow it", model::allow));
        } else if (remedy instanceof Remedy.MayUse held) {
            return button("Use existing " + held.kind() + " records", "unlock", () -> model.mayUse(held.kind()));
        } else if (remedy instanceof Remedy.GiveCredentials) {
            return button("Credentials…", "key", askForCredentials);
        }
        return remedy instanceof Remedy.RunLonger
                ? button("Run on", "play", model::runOn)
                : button("Settings…", "sliders", openSettings);
    }

    /** A sheet of operations, each with an action. */
    void list(String title, List<String> operations, String verb, Consumer<String> action) {
        VBox lines = new VBox(2);
        for (String name : operations) {
            OperationLabel label = new OperationLabel();
            label.show(name);
            HBox.setHgrow(label, Priority.ALWAYS);
            HBox line = new HBox(label, button(verb, "arrow-right", () -> {
                frame.sheets().close();
                action.accept(name);
            }));
            line.getStyleClass().add("form-row");
            lines.getChildren().add(line);
        }
        ScrollPane scroll = new ScrollPane(lines);
        scroll.setFitToWidth(true);
        scroll.setPrefSize(680, Math.min(400, 8 + 31 * operations.size()));
        frame.sheets().inform(title, scroll);
    }

    private static Action button(String text, String icon, Runnable action) {
        Action button = new Action();
        button.setText(text);
        button.setIcon(icon);
        button.setOnAction(pressed -> action.run());
        return button;
    }
}
