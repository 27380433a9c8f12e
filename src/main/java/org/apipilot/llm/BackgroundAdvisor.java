package org.apipilot.llm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apipilot.api.Api;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.check.SchemaValidator;
import org.apipilot.event.ModelCall;
import org.apipilot.traffic.Exchange;
import org.jspecify.annotations.Nullable;

/** Puts questions to a model from one background thread, unless their answers are known. */
final class BackgroundAdvisor implements Advisor {
    private static final int MAX_FAILURES_IN_A_ROW = 3;

    private record Turn(Question question, ReplyStream stream) {}

    private final Api api;
    private final Prompts prompts;
    private final SchemaValidator validator = new SchemaValidator();
    private final Runnable arrived;
    private final Thread worker;

    // Guarded by this.
    private final Answers answers;
    private final Backlog backlog = new Backlog();
    private final List<Advice> ready = new ArrayList<>();
    private final LongSummaryStatistics millis = new LongSummaryStatistics();
    private @Nullable Turn turn;
    private boolean asking;
    private int done;
    private int failuresInARow;

    /** @param chat null if only known answers can be had */
    BackgroundAdvisor(Api api, Prompts prompts, Answers answers, @Nullable OllamaChat chat, Runnable arrived) {
        this.api = api;
        this.prompts = prompts;
        this.answers = answers;
        this.arrived = arrived;
        asking = chat != null;
        worker = new Thread(() -> serve(Objects.requireNonNull(chat)), "apipilot-llm");
        worker.setDaemon(true);
    }

    @Override
    public void judge(List<Shortlist> shortlists) {
        submit(EdgeQuestion.batches(api, prompts.of(ModelCall.Role.JUDGE_EDGES), shortlists));
    }

    @Override
    public void proposeEdges(List<Operation> operations) {
        submit(FreeQuestion.batches(api, prompts.of(ModelCall.Role.PROPOSE_EDGES), operations));
    }

    @Override
    public void proposeValues(Operation operation, List<InputSlot> inputs) {
        submit(ValueQuestion.batches(operation, inputs, validator, prompts.of(ModelCall.Role.PROPOSE_VALUES)));
    }

    @Override
    public void explain(Operation operation, Exchange failure) {
        submit(List.of(FailureQuestion.of(operation, failure, prompts.of(ModelCall.Role.EXPLAIN_FAILURE))));
    }

    @Override
    public synchronized void settled(Set<InputSlot> inputs) {
        backlog.settled(inputs);
    }

    @Override
    public synchronized List<Advice> poll() {
        List<Advice> taken = List.copyOf(ready);
        ready.clear();
        return taken;
    }

    @Override
    public synchronized boolean pending() {
        return turn != null || !backlog.isEmpty() || !ready.isEmpty();
    }

    @Override
    public synchronized ModelWork work() {
        int waiting = backlog.all().size() + (turn == null ? 0 : 1);
        ModelWork.Current current = turn == null
                ? null
                : new ModelWork.Current(
                        turn.question().subject(),
                        turn.question().prompt().text(),
                        turn.stream().text(),
                        turn.stream().elapsed());
        long each = Math.round(millis.getAverage());
        long spent = current == null ? 0 : Math.min(each, current.elapsed().toMillis());
        Duration left = millis.getCount() == 0 ? null : Duration.ofMillis(each * waiting - spent);
        return new ModelWork(answers.model(), done, waiting, left, current);
    }

    @Override
    public synchronized List<ModelCall> open() {
        return Stream.concat(Stream.ofNullable(turn).map(Turn::question), backlog.all().stream())
                .map(this::unanswered)
                .toList();
    }

    @Override
    public synchronized void await(Duration atMost) {
        long deadline = System.nanoTime() + atMost.toNanos();
        try {
            for (long left = atMost.toNanos();
                    left > 0 && ready.isEmpty() && pending();
                    left = deadline - System.nanoTime()) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void skip() {
        if (turn != null) {
            turn.stream().abandon();
            deliver(turn.question(), unanswered(turn.question()));
            turn = null;
        }
    }

    @Override
    public synchronized void cancel() {
        asking = false;
        skip();
        while (!backlog.isEmpty()) {
            Question question = backlog.take();
            deliver(question, unanswered(question));
        }
        notifyAll();
    }

    @Override
    public void close() {
        cancel();
    }

    private synchronized void submit(List<? extends Question> questions) {
        for (Question question : questions) {
            if (answerIfKnown(question)) {
                continue;
            }
            if (asking && question.prompt().fits()) {
                backlog.add(question);
            } else {
                deliver(question, unanswered(question));
            }
        }
        if (!backlog.isEmpty() && worker.getState() == Thread.State.NEW) {
            worker.start();
        }
        notifyAll();
    }

    private synchronized boolean answerIfKnown(Question question) {
        Optional<ModelCall> known = answers.find(question);
        known.ifPresent(call -> deliver(question, call));
        return known.isPresent();
    }

    private void serve(OllamaChat chat) {
        try {
            for (Turn next = next(); next != null; next = next()) {
                ask(chat, next);
                arrived.run();
            }
        } catch (InterruptedException e) {
            cancel();
        }
    }

    /** The next question that needs the model; null once no more will be asked. */
    private synchronized @Nullable Turn next() throws InterruptedException {
        while (asking) {
            if (backlog.isEmpty()) {
                wait();
            } else {
                Question question = backlog.take();
                if (!answerIfKnown(question)) {
                    turn = new Turn(question, new ReplyStream());
                    return turn;
                }
            }
        }
        return null;
    }

    private void ask(OllamaChat chat, Turn asked) throws InterruptedException {
        Question question = asked.question();
        ReplyStream stream = asked.stream();
        try {
            OllamaChat.Reply reply = chat.ask(question.prompt(), text -> Answers.usable(question, text), stream);
            finish(answers.answered(question, reply, stream.elapsed().toMillis()), false);
        } catch (RuntimeException | LinkageError e) {
            OllamaFailure failure = OllamaFailure.behind(e);
            finish(
                    answers.failed(
                            question, failure.getMessage(), stream.elapsed().toMillis()),
                    failure.kind() == OllamaFailure.Kind.HOPELESS);
        }
    }

    private synchronized void finish(ModelCall call, boolean hopeless) {
        // No turn is left if the question was skipped meanwhile.
        if (turn == null) {
            return;
        }
        answers.keep(call);
        deliver(turn.question(), call);
        turn = null;
        millis.accept(call.millis());
        failuresInARow = call.error().isEmpty() ? 0 : failuresInARow + 1;
        if (hopeless || failuresInARow >= MAX_FAILURES_IN_A_ROW) {
            ready.add(new Advice.Notice(
                    "Carrying on without the language model " + call.model() + ": " + call.error() + "."));
            cancel();
        }
    }

    private synchronized void deliver(Question question, ModelCall call) {
        ready.add(new Advice.Called(call));
        if (call.error().isEmpty()) {
            Replies.answers(question, call.reply()).ifPresent(given -> ready.addAll(question.read(given, call)));
        }
        done++;
        notifyAll();
    }

    private ModelCall unanswered(Question question) {
        return answers.failed(question, ModelCall.UNANSWERED, 0);
    }
}
