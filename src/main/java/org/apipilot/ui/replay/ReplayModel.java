package org.apipilot.ui.replay;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.apipilot.common.UserError;
import org.apipilot.finding.ReplayResult;
import org.apipilot.http.Curl;
import org.apipilot.session.SteppedReplay;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;
import org.apipilot.traffic.Transfer;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Spread;
import org.apipilot.ui.state.Transcript;
import org.apipilot.ui.state.Workspace;
import org.jspecify.annotations.Nullable;

/** One workflow's or finding's recorded steps, and what came of sending them again. */
public final class ReplayModel {
    /** @param again the step's answer in a replay */
    record StepRow(int index, Script.Step step, Optional<Exchange> again) {}

    record Detail(Spread spread, List<Trace> traces) {
        static final Detail NONE = new Detail(Spread.EMPTY, List.of());
    }

    final ObjectProperty<List<StepRow>> rows = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<Integer> step = new SimpleObjectProperty<>();
    final ObjectProperty<Optional<Trace>> traced = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Optional<ReplayResult>> result = new SimpleObjectProperty<>(Optional.empty());
    final BooleanProperty busy = new SimpleBooleanProperty();
    final BooleanProperty stepping = new SimpleBooleanProperty();

    private final Workspace workspace;
    private final Derived<Detail> detail;
    private final StringProperty operation = new SimpleStringProperty("");
    private final Map<Integer, Exchange> sentAgain = new HashMap<>();
    private String id = "";
    private Script script = new Script(List.of());
    private @Nullable SteppedReplay underWay;

    /** Grows when another script is shown, so that late answers for the one before are dropped. */
    private int showing;

    public ReplayModel(Workspace workspace) {
        this.workspace = workspace;
        detail = new Derived<>(workspace.background(), Detail.NONE);
        step.subscribe((before, after) -> load());
    }

    /** The operation of the step in view. */
    public ObservableValue<String> operation() {
        return operation;
    }

    ObservableValue<Detail> detail() {
        return detail.value();
    }

    /** A newer recording of what is already shown replaces it only if it tells something else and no replay is in view. */
    public void show(String scriptId, Script recorded) {
        if (scriptId.equals(id)
                && (busy.get() || !sentAgain.isEmpty() || statuses(recorded).equals(statuses(script)))) {
            return;
        }
        showing++;
        abandon();
        busy.set(false);
        id = scriptId;
        restart(recorded);
    }

    /** Makes the next {@link #show} replace what is in view. */
    public void forget() {
        id = "";
    }

    void replayAll() {
        withReplay(this::finish);
    }

    void replayStep() {
        withReplay(replay -> await(replay.next(), sent -> {
            int index = sentAgain.size();
            sent.ifPresent(exchange -> answered(index, exchange));
            if (sent.isEmpty() || index + 1 >= script.steps().size()) {
                finish(replay);
            }
        }));
    }

    /** Opens the step in view in the editor, as it was last sent. */
    void edit() {
        current()
                .ifPresent(row -> workspace
                        .selection()
                        .editExchange(
                                row.again().map(Exchange::id).orElse(row.step().exchange())));
    }

    void curl(Consumer<String> copy) {
        current()
                .ifPresent(row -> workspace
                        .background()
                        .run(
                                () -> Curl.of(row.again()
                                        .or(() -> workspace
                                                .session()
                                                .exchange(row.step().exchange()))
                                        .orElseThrow(() -> new UserError("the session no longer holds this request"))
                                        .transfer()),
                                line -> {
                                    copy.accept(line);
                                    workspace
                                            .notices()
                                            .inform(
                                                    line.contains(Transfer.MASK)
                                                            ? "Copied. Put your credentials in place of "
                                                                    + Transfer.MASK
                                                            : "Copied.");
                                }));
    }

    private Optional<StepRow> current() {
        return rows.get().stream()
                .filter(row -> Objects.equals(row.index(), step.get()))
                .findFirst();
    }

    private void withReplay(Consumer<SteppedReplay> action) {
        if (underWay != null) {
            action.accept(underWay);
            return;
        }
        workspace.whenConnected(() -> await(workspace.session().beginReplay(id), replay -> {
            underWay = replay;
            workspace.unfinishedReplays().add(replay);
            stepping.set(true);
            restart(replay.script());
            action.accept(replay);
        }));
    }

    private void finish(SteppedReplay replay) {
        release(replay);
        await(replay.finish(), outcome -> {
            List<Exchange> sent = outcome.exchanges();
            for (int i = 0; i < Math.min(sent.size(), script.steps().size()); i++) {
                if (sent.get(i).operation().equals(script.steps().get(i).call().operation())) {
                    answered(i, sent.get(i));
                }
            }
            result.set(Optional.of(outcome));
        });
    }

    /** A replay left half-way is finished unseen, which tidies away what it created. */
    private void abandon() {
        SteppedReplay replay = underWay;
        if (replay != null) {
            release(replay);
            workspace.after(replay.finish(), unseen -> {});
        }
    }

    private void release(SteppedReplay replay) {
        underWay = null;
        stepping.set(false);
        workspace.unfinishedReplays().remove(replay);
    }

    private <T> void await(CompletableFuture<T> future, Consumer<T> then) {
        int at = showing;
        busy.set(true);
        workspace.after(
                future,
                value -> {
                    if (at == showing) {
                        busy.set(false);
                        then.accept(value);
                    }
                },
                message -> {
                    busy.set(false);
                    abandon();
                    workspace.notices().error(message);
                });
    }

    private void restart(Script recorded) {
        script = recorded;
        sentAgain.clear();
        result.set(Optional.empty());
        publish(script.steps().size() - 1);
    }

    private void answered(int index, Exchange exchange) {
        sentAgain.put(index, exchange);
        publish(index);
    }

    private void publish(int inView) {
        rows.set(IntStream.range(0, script.steps().size())
                .mapToObj(i -> new StepRow(i, script.steps().get(i), Optional.ofNullable(sentAgain.get(i))))
                .toList());
        step.set(inView);
        load();
    }

    private void load() {
        traced.set(Optional.empty());
        Optional<StepRow> row = current();
        List<StepRow> all = rows.get();
        operation.set(row.map(one -> one.step().call().operation()).orElse(""));
        detail.compute(() -> row.map(one -> read(one, all)).orElse(Detail.NONE));
    }

    private Detail read(StepRow row, List<StepRow> all) {
        Optional<Exchange> recorded = workspace.session().exchange(row.step().exchange());
        Optional<Exchange> latest = row.again().or(() -> recorded);
        if (latest.isEmpty()) {
            return Detail.NONE;
        }
        Exchange user = latest.get();
        List<Trace> traces = (row.again().isPresent()
                        ? user.bindings()
                        : row.step().bindings())
                .stream()
                        .flatMap(binding -> workspace.session().exchange(binding.exchange()).stream()
                                .map(source -> new Trace(binding, source, user, nameOf(source.id(), all))))
                        .toList();
        if (row.again().isEmpty() || recorded.isEmpty()) {
            return new Detail(Spread.of(user).brief(), traces);
        }

        return new Detail(
                Spread.comparing(Transcript.whole("Recorded", recorded.get()), Transcript.whole("Replayed", user)),
                traces);
    }

    private static String nameOf(long exchange, List<StepRow> rows) {
        return rows.stream()
                .filter(row -> row.step().exchange() == exchange
                        || row.again().filter(sent -> sent.id() == exchange).isPresent())
                .map(row -> "step " + (row.index() + 1))
                .findFirst()
                .orElse("request #" + exchange);
    }

    private static List<Integer> statuses(Script script) {
        return script.steps().stream().map(Script.Step::status).toList();
    }
}
