package org.apipilot.ui.replay;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.api.Input;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Parameter;
import org.apipilot.common.Json;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.ui.state.Texts;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Workspace;

/** A recorded call as text that the tester can change and send. What is left alone is sent exactly as it was. */
public final class RequestFormModel {
    /** One parameter; emptied, it is left out. */
    record Entry(Parameter parameter, StringProperty text) {}

    final List<Entry> entries;
    final StringProperty body = new SimpleStringProperty();
    final StringProperty error = new SimpleStringProperty("");
    final BooleanProperty sending = new SimpleBooleanProperty();

    private final Workspace workspace;
    private final Call original;
    private final Operation operation;
    private final Consumer<Exchange> answered;

    public RequestFormModel(Workspace workspace, Call original, Consumer<Exchange> answered) {
        this.workspace = workspace;
        this.original = original;
        this.answered = answered;
        operation = workspace.now().api().operation(original.operation());
        entries = operation.parameters().stream()
                .map(parameter ->
                        new Entry(parameter, new SimpleStringProperty(Json.text(original.value(parameter.input())))))
                .toList();
        body.set(original.hasBody() ? Transcript.pretty(original.body()) : "");
    }

    String operation() {
        return operation.name();
    }

    /** Empty if the operation takes no body. */
    String mediaType() {
        return original.hasBody()
                ? original.mediaType()
                : operation.body().map(Media::type).orElse("");
    }

    void whenConnected(Runnable action) {
        workspace.whenConnected(action);
    }

    void send(Runnable sent) {
        JsonNode content = Json.parse(body.get());
        if (!body.get().isBlank() && content.isMissingNode()) {
            error.set("The body is not valid JSON. Forms and text are written as JSON too, and encoded when sent.");
            return;
        }
        Call call = original.withBody(body.get().isBlank() ? "" : mediaType(), content);
        for (Entry entry : entries) {
            Input input = entry.parameter().input();
            String text = entry.text().get();
            if (!text.equals(Json.text(original.value(input)))) {
                call = call.with(
                        input,
                        text.isEmpty()
                                ? Json.missing()
                                : Texts.typed(text, entry.parameter().schema()));
            }
        }
        sending.set(true);
        workspace.after(
                workspace.session().send(call),
                exchange -> {
                    sending.set(false);
                    sent.run();
                    answered.accept(exchange);
                },
                message -> {
                    sending.set(false);
                    error.set(message);
                });
    }
}
