package org.apipilot.ui.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.common.Words;
import org.apipilot.teach.Choice;
import org.apipilot.ui.controls.Action;
import org.apipilot.ui.controls.FileDialogs;
import org.apipilot.ui.controls.Nodes;
import org.apipilot.ui.state.Texts;

/** The form's rows, each with a menu of where its value can come from. */
final class FormView extends GridPane {
    private final RequestForm form;
    private final FileDialogs files;
    private final Map<Input, Label> notes = new HashMap<>();

    FormView(RequestForm form, FileDialogs files) {
        this.form = form;
        this.files = files;
        getStyleClass().add("request-form");
        ColumnConstraints values = new ColumnConstraints();
        values.setHgrow(Priority.ALWAYS);
        getColumnConstraints().addAll(new ColumnConstraints(150), values);
        form.rows.subscribe(this::show);
        form.notes().subscribe(this::annotate);
    }

    private void show(List<FormRow> rows) {
        getChildren().clear();
        notes.clear();
        int line = 0;
        Input.Location section = null;
        for (FormRow row : rows) {
            if (row.input().location() != section) {
                section = row.input().location();
                add(Nodes.label(Texts.of(section), "pane-title", "section"), 0, line++);
            }
            TextField value = new TextField(row.text());
            value.setId("input-" + row.input().toString().replaceAll("\\W+", "-"));
            value.getStyleClass().add("code");
            value.setEditable(!row.file());
            value.setPromptText(row.file() ? "a file" : Texts.type(row.slot().schema()));
            value.textProperty().subscribe((before, text) -> form.type(row, text));
            Label name = Nodes.label(FormRow.name(row.input()) + (row.slot().required() ? " *" : ""), "code");
            name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
            name.setLabelFor(value);
            name.setTooltip(new Tooltip(Texts.join(
                    row.input().toString(),
                    Texts.type(row.slot().schema()),
                    row.slot().required() ? "required" : "",
                    Words.clip(row.slot().description(), 160))));
            Label note = Nodes.paragraph("", "status-line");
            notes.put(row.input(), note);
            HBox.setHgrow(value, Priority.ALWAYS);
            HBox controls = new HBox(4, value);
            if (row.file()) {
                controls.getChildren().add(browse(row));
            }
            controls.getChildren().add(sources(row));
            addRow(line++, name, controls);
            add(note, 1, line++);
        }
        annotate(form.notes().getValue());
    }

    private void annotate(Map<Input, RequestForm.Note> all) {
        notes.forEach((input, label) -> {
            RequestForm.Note note = all.getOrDefault(input, new RequestForm.Note("", false));
            label.setText(note.text());
            Nodes.restyle(label, "tone-", note.problem() ? "warn" : "plain");
            Nodes.show(label, !note.text().isEmpty());
        });
    }

    private Action browse(FormRow row) {
        Action browse = new Action();
        browse.setText("Choose…");
        browse.setIcon("folder");
        browse.setOnAction(pressed -> attach(row));
        return browse;
    }

    private void attach(FormRow row) {
        files.open("Choose a file to send").ifPresent(file -> form.attach(row.input(), file));
    }

    private MenuButton sources(FormRow row) {
        MenuButton menu = new MenuButton();
        menu.setId("pick-" + row.input().toString().replaceAll("\\W+", "-"));
        menu.setAccessibleText("Pick a value for " + FormRow.name(row.input()));
        menu.getStyleClass().add("pick");
        menu.getItems().setAll(items(row, List.of()));
        menu.setOnShowing(showing ->
                form.choices(row.input(), choices -> menu.getItems().setAll(items(row, choices))));
        return menu;
    }

    private List<MenuItem> items(FormRow row, List<Choice> choices) {
        List<MenuItem> items = new ArrayList<>();
        row.slot().schema().allowed().stream()
                .limit(20)
                .forEach(value -> items.add(item(Json.text(value), () -> form.set(row.input(), value))));
        choices.stream().filter(Choice::fits).forEach(choice -> items.add(item(row, choice)));
        List<Step> earlier = form.earlier();
        for (Step step : earlier) {
            step.answer()
                    .ifPresent(answer -> items.add(menu(
                            "From step " + (earlier.indexOf(step) + 1),
                            step.fields().stream()
                                    .map(field -> item(
                                            FormRow.name(field) + " = "
                                                    + Words.clip(
                                                            answer.value(field).asText(), 40),
                                            () -> form.pick(row, step, field)))
                                    .toList())));
        }
        Map<String, List<MenuItem>> byKind = choices.stream()
                .filter(choice -> !choice.fits())
                .collect(Collectors.groupingBy(
                        Choice::kind,
                        TreeMap::new,
                        Collectors.mapping(choice -> item(row, choice), Collectors.toList())));
        items.add(menu(
                "From the pool, by kind",
                byKind.entrySet().stream()
                        .<MenuItem>map(kind -> menu(Texts.sentence(kind.getKey()), kind.getValue()))
                        .toList()));
        CheckMenuItem fresh = new CheckMenuItem("Make up a new value for each request");
        fresh.setSelected(form.fresh(row.input()));
        fresh.setDisable(row.file());
        fresh.setOnAction(chosen -> form.makeFresh(row.input(), !form.fresh(row.input())));
        items.addAll(List.of(new SeparatorMenuItem(), fresh));
        if (row.input().inBody()) {
            items.add(item("Send a file…", () -> attach(row)));
        }
        items.add(item("Leave out", () -> form.leaveOut(row.input())));
        return items;
    }

    private MenuItem item(FormRow row, Choice choice) {
        return item(
                Texts.join(
                        Words.clip(Json.text(choice.value()), 44),
                        choice.label(),
                        choice.fits() ? choice.kind() : "",
                        choice.own() ? "created here" : ""),
                () -> form.pick(row.input(), choice));
    }

    static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(chosen -> action.run());
        return item;
    }

    static Menu menu(String text, List<MenuItem> items) {
        Menu menu = new Menu(text);
        menu.setMnemonicParsing(false);
        menu.getItems().setAll(items);
        menu.setDisable(items.isEmpty());
        return menu;
    }
}
