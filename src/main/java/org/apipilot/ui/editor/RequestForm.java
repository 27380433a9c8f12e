package org.apipilot.ui.editor;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.check.Problem;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.common.UserError;
import org.apipilot.teach.Choice;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Upload;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Workspace;

/** Edits the step in view, as a form and as a raw body, and marks where it departs from the document. */
final class RequestForm {
    /** What stands under an input: a problem, or else where its value comes from. */
    record Note(String text, boolean problem) {}

    /** Changes when the rows have to be drawn anew, and not while the tester types into one. */
    final ObjectProperty<List<FormRow>> rows = new SimpleObjectProperty<>(List.of());

    final StringProperty raw = new SimpleStringProperty("");
    final StringProperty mediaType = new SimpleStringProperty("");
    final ObjectProperty<List<String>> mediaTypes = new SimpleObjectProperty<>(List.of());

    private final Workspace workspace;
    private final Supplier<List<Step>> steps;
    private final SchemaValidator validator = new SchemaValidator();
    private final Derived<List<Problem>> problems;
    private final ObjectProperty<Map<Input, Note>> notes = new SimpleObjectProperty<>(Map.of());
    private Optional<Step> step = Optional.empty();
    private boolean showing;

    RequestForm(Workspace workspace, Supplier<List<Step>> steps) {
        this.workspace = workspace;
        this.steps = steps;
        problems = new Derived<>(workspace.background(), List.of());
        problems.value().subscribe((before, after) -> annotate());
        raw.subscribe((before, text) -> rawEdited());
        mediaType.subscribe((before, type) -> rawEdited());
    }

    void show(Step next) {
        step = Optional.of(next);
        redraw();
    }

    ObservableValue<Map<Input, Note>> notes() {
        return notes;
    }

    /** Every problem, for the raw body, which has no rows to mark. */
    ObservableValue<String> problemsInWords() {
        return problems.value()
                .map(all -> all.stream()
                        .limit(4)
                        .map(problem -> FormRow.name(Input.parse(problem.pointer())) + ": " + problem.message())
                        .collect(Collectors.joining("\n")));
    }

    void type(FormRow row, String text) {
        step.ifPresent(edited -> {
            edited.added.add(row.input());
            edited.set(row.input(), row.typed(text));
            showRaw(edited);
            check(edited);
        });
    }

    void set(Input input, JsonNode value) {
        edit(edited -> edited.set(input, value));
    }

    void leaveOut(Input input) {
        edit(edited -> {
            edited.added.remove(input);
            edited.set(input, Json.missing());
        });
    }

    void attach(Input input, Path file) {
        workspace.background().run(() -> Upload.read(file), upload -> set(input, upload.toJson()));
    }

    void pick(Input input, Choice choice) {
        edit(edited -> edited.pick(
                input,
                choice.value(),
                new Step.Pick(
                        choice.binding(),
                        Step.withExchange(earlier(), choice.binding().exchange())
                                .orElse(null))));
    }

    void pick(FormRow row, Step source, Field at) {
        Field field = at.part() == Field.Part.BODY ? Field.body(at.name().replaceAll("/\\d+(?=/|$)", "/*")) : at;
        source.answer()
                .ifPresent(answer -> edit(edited -> edited.pick(
                        row.input(),
                        Step.fitted(
                                answer.value(at), field, row.input(), row.slot().schema()),
                        new Step.Pick(new Binding(row.input(), answer.id(), field, at), source))));
    }

    boolean fresh(Input input) {
        return step.filter(shown -> shown.unique.contains(input)).isPresent();
    }

    void makeFresh(Input input, boolean on) {
        edit(edited -> {
            edited.unique.remove(input);
            if (on) {
                edited.picks.remove(input);
                edited.unique.add(input);
            }
        });
    }

    /** @param name an input such as {@code query:page}, documented or not */
    void add(String name) {
        try {
            Input input = Input.parse(name.strip());
            edit(edited -> edited.added.add(input));
        } catch (UserError e) {
            workspace.notices().error(e.getMessage());
        }
    }

    /** The documented inputs that have no row. */
    List<String> addable() {
        Set<Input> shown = rows.get().stream().map(FormRow::input).collect(Collectors.toSet());
        return step.stream()
                .flatMap(edited -> FormRow.documented(edited.operation, edited.call).values().stream())
                .filter(slot -> !shown.contains(slot.input())
                        && !slot.input().name().endsWith("*")
                        && slot.schema().properties().isEmpty())
                .map(slot -> slot.input().toString())
                .toList();
    }

    /** The steps before the one in view. */
    List<Step> earlier() {
        return steps.get().stream()
                .takeWhile(other -> !step.equals(Optional.of(other)))
                .toList();
    }

    void choices(Input input, Consumer<List<Choice>> then) {
        step.ifPresent(edited -> workspace.after(workspace.session().choices(edited.operation.name(), input), then));
    }

    private void edit(Consumer<Step> change) {
        step.ifPresent(change);
        redraw();
    }

    private void rawEdited() {
        step.filter(edited -> !showing).ifPresent(edited -> {
            edited.change(RawBody.apply(edited.call, mediaType.get(), raw.get()));
            edited.added.removeIf(Input::inBody);
            rows.set(FormRow.of(edited.operation, edited.call, edited.added));
            check(edited);
        });
    }

    private void redraw() {
        step.ifPresent(shown -> {
            rows.set(List.of());
            rows.set(FormRow.of(shown.operation, shown.call, shown.added));
            showRaw(shown);
            check(shown);
        });
    }

    private void showRaw(Step shown) {
        showing = true;
        List<String> types = Stream.of(
                        Stream.of(shown.call.mediaType()),
                        shown.operation.bodies().stream().map(Media::type),
                        Stream.of("application/json"))
                .flatMap(Function.identity())
                .filter(type -> !type.isEmpty())
                .distinct()
                .toList();
        mediaTypes.set(types);
        mediaType.set(types.get(0));
        raw.set(RawBody.of(shown.call));
        showing = false;
    }

    private void check(Step shown) {
        Call call = shown.call;
        annotate();
        problems.compute(() -> RawBody.asTyped(call).isPresent()
                ? List.of(new Problem("body:", "syntax", "is not valid JSON, and will be sent as typed"))
                : validator.request(shown.operation, call));
    }

    private void annotate() {
        Map<Input, Note> all = new HashMap<>();
        step.ifPresent(shown -> {
            shown.unique.forEach(input -> all.put(input, new Note("Made up anew for each request", false)));
            shown.picks.forEach((input, pick) -> all.put(
                    input,
                    new Note(
                            "From "
                                    + (pick.step() == null
                                            ? "request #" + pick.binding().exchange()
                                            : "step " + (steps.get().indexOf(pick.step()) + 1))
                                    + ": " + FormRow.name(pick.binding().at()),
                            false)));
        });
        for (Problem problem : problems.get()) {
            Input input = Input.parse(problem.pointer());
            all.put(
                    input.inBody() ? Input.body(input.name().replaceAll("/0(?=/|$)", "/*")) : input,
                    new Note(Texts.sentence(problem.message().replaceFirst("^is ", "")), true));
        }
        notes.set(all);
    }
}
