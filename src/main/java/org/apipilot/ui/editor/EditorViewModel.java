package org.apipilot.ui.editor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.apipilot.api.Field;
import org.apipilot.api.Operation;
import org.apipilot.common.UserError;
import org.apipilot.common.Words;
import org.apipilot.engine.Command;
import org.apipilot.event.Phase;
import org.apipilot.graph.WorkflowRun;
import org.apipilot.http.Curl;
import org.apipilot.teach.Outcome;
import org.apipilot.teach.OwnWorkflows;
import org.apipilot.traffic.Assertion;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;
import org.apipilot.ui.state.Badge;
import org.apipilot.ui.state.Derived;
import org.apipilot.ui.state.Live;
import org.apipilot.ui.state.Screen;
import org.apipilot.ui.state.ScreenModel;
import org.apipilot.ui.state.Selection;
import org.apipilot.ui.state.Unlocking;
import org.apipilot.ui.state.Workspace;
import org.apipilot.wording.Meaning;

/** A request that the tester writes and sends, or several in a row that can be kept as a workflow. */
final class EditorViewModel extends ScreenModel {
    /** A step as the strip above the editor shows it. */
    record Chip(int index, String operation, Badge answer, boolean inView) {}

    /** @param failure empty if it is met */
    record Expectation(Step.Expected expected, String text, String failure) {}

    final RequestForm form;
    final StringProperty operation = new SimpleStringProperty("");
    final StringProperty name = new SimpleStringProperty("");
    final ObjectProperty<List<Chip>> chips = new SimpleObjectProperty<>(List.of());
    final ObjectProperty<List<Expectation>> expectations = new SimpleObjectProperty<>(List.of());
    final BooleanProperty busy = new SimpleBooleanProperty();
    final BooleanProperty canContinue = new SimpleBooleanProperty();
    final Derived<Verdict> verdict;

    private final List<Step> steps = new ArrayList<>();
    private final Set<String> newlyCovered = new HashSet<>();
    private int inView;
    private String keptAs = "";
    private String blocked = "";

    /** Grows with each request to load something, so that a late answer to an earlier one is dropped. */
    private int loads;

    EditorViewModel(Workspace workspace) {
        super(workspace);
        form = new RequestForm(workspace, () -> steps);
        verdict = new Derived<>(workspace.background(), Verdict.NONE);
        operation.subscribe((before, chosen) -> {
            if (workspace.now().api().find(chosen).isPresent()
                    && current()
                            .filter(step -> step.operation.name().equals(chosen))
                            .isEmpty()) {
                load(workspace.session().draft(chosen), request -> {
                    // The tester may have typed on, towards a longer path.
                    if (operation.get().equals(chosen)) {
                        replace(request);
                    }
                });
            }
        });
    }

    List<String> operations() {
        return workspace.now().api().operations().stream().map(Operation::name).toList();
    }

    Optional<Step> current() {
        return inView < steps.size() ? Optional.of(steps.get(inView)) : Optional.empty();
    }

    @Override
    protected void update(Live live) {
        canContinue.set(live.resting() && live.phase().compareTo(Phase.REVIEW) > 0);
    }

    @Override
    protected void reveal(Selection.Link link) {
        blocked = link instanceof Selection.ToBlocked to ? to.operation() : "";
        if (link instanceof Selection.ToBlocked to) {
            load(workspace.session().draft(to.operation()), this::open);
        } else if (link instanceof Selection.ToOperation to) {
            load(workspace.session().draft(to.operation()), this::open);
        } else if (link instanceof Selection.ToExchange to) {
            workspace
                    .background()
                    .run(
                            () -> recorded(to.id()),
                            sent -> open(new Script.Step(0, sent.call(), sent.bindings(), List.of(), 0)));
        } else if (link instanceof Selection.ToWorkflow to) {
            Optional.ofNullable(workspace.now().snapshot().runs().get(to.id()))
                    .ifPresentOrElse(runs -> reopen(runs.shown()), this::clear);
        }
    }

    private void load(CompletableFuture<Script.Step> draft, Consumer<Script.Step> then) {
        int load = ++loads;
        workspace.after(draft, request -> {
            if (load == loads) {
                then.accept(request);
            }
        });
    }

    /** A workflow that is being built is not thrown away: the request joins it. */
    private void open(Script.Step request) {
        inView = steps.size() > 1 ? steps.size() : 0;
        replace(request);
    }

    private void replace(Script.Step request) {
        Step step = new Step(
                workspace.now().api().operation(request.call().operation()), request, steps.subList(0, inView));
        if (inView < steps.size()) {
            release(steps.set(inView, step));
        } else {
            steps.add(step);
        }
        show(inView);
    }

    private void reopen(WorkflowRun run) {
        workspace
                .background()
                .run(
                        () -> run.script().steps().stream()
                                .map(step -> recorded(step.exchange()))
                                .toList(),
                        answers -> {
                            clear();
                            for (Script.Step kept : run.script().steps()) {
                                Step step = new Step(
                                        workspace
                                                .now()
                                                .api()
                                                .operation(kept.call().operation()),
                                        kept,
                                        steps);
                                step.outcome =
                                        Optional.of(new Outcome.Answered(answers.get(steps.size()), kept, List.of()));
                                steps.add(step);
                                kept.assertions()
                                        .forEach(assertion -> step.expected.add(new Step.Expected(
                                                assertion,
                                                Step.withExchange(steps, assertion.exchange())
                                                        .orElse(null))));
                            }
                            name.set(run.workflow().name());
                            keptAs = run.workflow().name();
                            show(0);
                        });
    }

    private Exchange recorded(long id) {
        return workspace
                .session()
                .exchange(id)
                .orElseThrow(() -> new UserError("the session no longer holds request " + id));
    }

    void clear() {
        loads++;
        steps.clear();
        name.set("");
        keptAs = "";
        show(0);
    }

    /** @param index one past the last for a step whose operation has yet to be chosen */
    void show(int index) {
        inView = index;
        current().ifPresent(form::show);
        operation.set(current().map(step -> step.operation.name()).orElse(""));
        Optional<Outcome> outcome = current().flatMap(step -> step.outcome);
        verdict.compute(() -> outcome.map(Verdict::of).orElse(Verdict.NONE));
        publish();
    }

    void addStep() {
        show(steps.size());
    }

    void removeStep() {
        current().ifPresent(step -> release(steps.remove(inView)));
        show(Math.max(0, Math.min(inView, steps.size() - 1)));
    }

    /** Values that later steps took from it stay as they are. */
    private void release(Step gone) {
        for (Step step : steps) {
            step.picks.values().removeIf(pick -> gone.equals(pick.step()));
            step.expected.removeIf(expected -> gone.equals(expected.source()));
        }
    }

    void startOver() {
        current().ifPresent(step -> load(workspace.session().draft(step.operation.name()), this::replace));
    }

    /** @param anyway whether the write mode is waived for this one request */
    void send(boolean anyway) {
        current()
                .ifPresent(step -> send(step, anyway, () -> {
                    if (step.operation.name().equals(blocked)
                            && step.answer().filter(Exchange::succeeded).isPresent()) {
                        blocked = "";
                        continueRun();
                    }
                }));
    }

    /** Sends the steps in order, and stops at one that falls short. */
    void sendAll() {
        sendFrom(0);
    }

    private void sendFrom(int index) {
        if (index < steps.size()) {
            Step step = steps.get(index);
            send(step, false, () -> {
                if (step.answer().isPresent() && failure(step).isEmpty()) {
                    sendFrom(index + 1);
                }
            });
        }
    }

    private void send(Step step, boolean anyway, Runnable then) {
        if (busy.get()) {
            return;
        }
        workspace.whenConnected(() -> {
            step.refresh();
            boolean covered = workspace.now().snapshot().covered(step.operation.name());
            busy.set(true);
            workspace.after(
                    workspace.session().send(step.toScript(), anyway),
                    outcome -> {
                        busy.set(false);
                        step.outcome = Optional.of(outcome);
                        if (!covered) {
                            newlyCovered.add(step.operation.name());
                        }
                        if (steps.contains(step)) {
                            if (outcome instanceof Outcome.Answered answered) {
                                step.take(answered.step(), steps.subList(0, steps.indexOf(step)));
                            }
                            show(steps.indexOf(step));
                            then.run();
                        }
                    },
                    message -> {
                        busy.set(false);
                        workspace.notices().error(message);
                    });
        });
    }

    void continueRun() {
        workspace.whenConnected(() -> {
            Set<String> before = new HashSet<>(Unlocking.covered(workspace.now()));
            before.removeAll(newlyCovered);
            newlyCovered.clear();
            workspace.unlocking().carryOn(before, CompletableFuture.completedFuture(true));
            workspace.notices().inform("The run goes on from your request.");
        });
    }

    void expect(Assertion assertion) {
        expect(new Step.Expected(assertion, null));
    }

    /** A made-up name or a picked id differs from run to run, so it is compared with what that run sent. */
    void expectValue(Field field) {
        current().flatMap(Step::answer).map(answer -> answer.value(field)).ifPresent(value -> {
            boolean telling = Meaning.distinctive(value.asText())
                    || !Meaning.of(field.leaf()).attribute().isEmpty();
            expect(steps.subList(0, inView + 1).stream()
                    .filter(step -> telling)
                    .flatMap(step -> step
                            .varying(value)
                            .map(input -> new Step.Expected(
                                    Assertion.sameAs(field, step.exchangeId(), Field.request(input)), step))
                            .stream())
                    .findFirst()
                    .orElse(new Step.Expected(Assertion.equalTo(field, value), null)));
        });
    }

    /** Replaces what was expected of the same member, or of the status. */
    private void expect(Step.Expected expected) {
        current().ifPresent(step -> {
            step.expected.removeIf(other -> Objects.equals(
                    other.assertion().field(), expected.assertion().field()));
            step.expected.add(expected);
        });
        publish();
    }

    void forget(Step.Expected expected) {
        current().ifPresent(step -> step.expected.remove(expected));
        publish();
    }

    void keep() {
        String title = name.get().strip();
        Optional<Step> unsent = steps.stream().filter(step -> !step.upToDate()).findFirst();
        boolean taken =
                !title.equals(keptAs) && workspace.now().snapshot().runs().containsKey(OwnWorkflows.idOf(title));
        if (title.isEmpty() || taken) {
            workspace.notices().error(taken ? "Another workflow has that name." : "Give the workflow a name first.");
        } else if (unsent.isPresent()) {
            show(steps.indexOf(unsent.get()));
            workspace.notices().error("Send step " + (inView + 1) + " first: a workflow is kept with its answers.");
        } else {
            List<Command> commands = new ArrayList<>(List.of(new Command.KeepWorkflow(
                    title, steps.stream().map(Step::toScript).toList())));
            if (!keptAs.isEmpty() && !keptAs.equals(title)) {
                commands.add(new Command.DropWorkflow(OwnWorkflows.idOf(keptAs)));
            }
            workspace.after(workspace.session().submit(commands), done -> {
                clear();
                selection().showWorkflow(OwnWorkflows.idOf(title), Screen.WORKFLOWS);
            });
        }
    }

    Optional<String> curl() {
        return current().flatMap(Step::answer).map(answer -> Curl.of(answer.transfer()));
    }

    private Optional<Exchange> answerOf(long exchange) {
        return Step.withExchange(steps, exchange).flatMap(Step::answer);
    }

    private Optional<String> failure(Step step) {
        return step.answer().flatMap(answer -> step.toScript().failure(answer, this::answerOf));
    }

    private void publish() {
        List<Chip> all = new ArrayList<>();
        for (Step step : steps) {
            Badge answer = step.answer()
                    .map(sent -> new Badge(
                            Badge.http(sent.status()).text(),
                            failure(step).isEmpty() ? Badge.Tone.GOOD : Badge.Tone.BAD))
                    .orElse(Badge.NONE);
            all.add(new Chip(all.size(), step.operation.name(), answer, all.size() == inView));
        }
        if (current().isEmpty()) {
            all.add(new Chip(all.size(), "", Badge.NONE, true));
        }
        chips.set(all);
        expectations.set(current().stream()
                .flatMap(step -> step.expected.stream()
                        .map(expected -> new Expectation(
                                expected,
                                words(expected),
                                step.answer()
                                        .flatMap(answer -> expected.current().failure(answer, this::answerOf))
                                        .orElse(""))))
                .toList());
    }

    private String words(Step.Expected expected) {
        Assertion assertion = expected.assertion();
        String subject = assertion.field() == null ? "The status" : FormRow.name(assertion.field());
        return subject + " is "
                + switch (assertion.kind()) {
                    case STATUS, EQUALS -> Words.clip(assertion.value().toString(), 60);
                    case PRESENT -> "present";
                    case SAME_AS ->
                        FormRow.name(Objects.requireNonNull(assertion.source())) + " in step "
                                + (steps.indexOf(expected.source()) + 1);
                };
    }
}
