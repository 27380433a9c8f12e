package org.apipilot.ui.editor;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.fxml.FXML;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import org.apipilot.api.Api;
import org.apipilot.common.UserError;
import org.apipilot.engine.Command;
import org.apipilot.learn.Recording;
import org.apipilot.learn.Recordings;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.Frame;
import org.apipilot.ui.controls.Fxml;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** The sheet that takes a recording, as a file or as pasted curl lines, and shows what it holds before the run uses it. */
public final class LearnSheet {
    private final Workspace workspace;
    private final Frame frame;
    private final Derived<Reading> reading;

    /** @param problem why there is no recording; empty while nothing has been given */
    private record Reading(Optional<Recording> recording, String problem) {}

    @FXML
    private TextArea pasted;

    @FXML
    private Label summary;

    @FXML
    private Label error;

    @FXML
    private ListView<String> lines;

    @FXML
    private Action learn;

    private LearnSheet(Workspace workspace, Frame frame) {
        this.workspace = workspace;
        this.frame = frame;
        reading = new Derived<>(workspace.background(), new Reading(Optional.empty(), ""));
    }

    public static void show(Workspace workspace, Frame frame, String text) {
        open(workspace, frame).pasted.setText(text);
    }

    public static void show(Workspace workspace, Frame frame, Path file) {
        open(workspace, frame).read(file);
    }

    private static LearnSheet open(Workspace workspace, Frame frame) {
        LearnSheet sheet = new LearnSheet(workspace, frame);
        frame.sheets().show(Fxml.load("learn", sheet));
        return sheet;
    }

    @FXML
    void initialize() {
        pasted.textProperty().subscribe((before, text) -> read(api -> Recordings.parse(text, api)));
        reading.value().subscribe(now -> {
            error.setText(Texts.sentence(now.problem()));
            Nodes.show(error, !now.problem().isEmpty());
            summary.setText(now.recording().map(Recording::summary).orElse(""));
            lines.getItems()
                    .setAll(now.recording().stream()
                            .flatMap(recording -> Stream.concat(
                                    recording.passedOver().stream().map(line -> "Passed over  " + line),
                                    recording.examples().stream()
                                            .map(example -> "Example      "
                                                    + example.call().operation())))
                            .toList());
            learn.setDisable(now.recording()
                    .filter(recording -> !recording.examples().isEmpty())
                    .isEmpty());
        });
    }

    private void read(Path file) {
        read(api -> Recordings.read(file, api));
    }

    private void read(Function<Api, Recording> reader) {
        Api api = workspace.now().api();
        reading.compute(() -> {
            try {
                return new Reading(Optional.of(reader.apply(api)), "");
            } catch (UserError e) {
                return new Reading(Optional.empty(), e.getMessage());
            }
        });
    }

    @FXML
    void chooseFile() {
        frame.files()
                .open("Choose a HAR, a Postman collection or a file of curl lines")
                .ifPresent(this::read);
    }

    @FXML
    void learn() {
        frame.sheets().close();
        reading.get()
                .recording()
                .ifPresent(recording ->
                        workspace.unlocking().mend(session -> session.submit(new Command.Learn(recording))));
    }

    @FXML
    void cancel() {
        frame.sheets().close();
    }
}
