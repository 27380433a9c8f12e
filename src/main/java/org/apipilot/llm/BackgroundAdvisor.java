package org.apipilot.llm;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apipilot.api.Api;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Operation;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Words;
import org.apipilot.event.ModelCall;
import org.apipilot.traffic.Exchange;
import org.jspecify.annotations.Nullable;

/** Puts questions to a model from one background thread, and answers from the record where it can. */
final class BackgroundAdvisor implements Advisor {
    private static final int MAX_FAILURES_IN_A_ROW = 3;
    private static final int MAX_REPLY_LENGTH = 50_000;
    private static final int ID_LENGTH = 16;

    private final Api api;
    private final String model;
    private final SchemaValidator validator = new SchemaValidator();
    private final Map<ModelCall.Role, Prompt> templates = new EnumMap<>(ModelCall.Role.class);
    private final Thread worker;

    // Guarded by this.
    private final Map<String, ModelCall> replies = new HashMap<>();
    private final Backlog backlog = new Backlog();
    private final List<Advice> ready = new ArrayList<>();
    private boolean asking;
    private int pending;
    private int failuresInARow;

    /** @param chat makes the model's client, on the background thread; null if only recorded answers can be had */
    BackgroundAdvisor(Api api, String model, List<ModelCall> recorded, @Nullable Supplier<OllamaChat> chat) {
        this.api = api;
        this.model = model;
        recorded.forEach(this::remember);
        asking = chat != null;
        worker = new Thread(() -> work(Objects.requireNonNull(chat)), "apipilot-llm");
        worker.setDaemon(true);
    }

    @Override
    public void judge(List<Shortlist> shortlists) {
        EdgeQuestion.batches(api, template(ModelCall.Role.JUDGE_EDGES), shortlists)
                .forEach(this::submit);
    }

    @Override
    public void proposeValues(Operation operation, List<InputSlot> inputs) {
        ValueQuestion.batches(operation, inputs, validator, template(ModelCall.Role.PROPOSE_VALUES))
                .forEach(this::submit);
    }

    @Override
    public void explain(Operation operation, Exchange failure) {
        submit(FailureQuestion.of(operation, failure, template(ModelCall.Role.EXPLAIN_FAILURE)));
    }

    @Override
    public synchronized List<Advice> poll() {
        List<Advice> taken = List.copyOf(ready);
        ready.clear();
        return taken;
    }

    @Override
    public synchronized int pending() {
        return pending;
    }

    @Override
    public synchronized void await(Duration atMost) {
        long deadline = System.nanoTime() + atMost.toNanos();
        try {
            for (long left = atMost.toNanos();
                    left > 0 && ready.isEmpty() && pending > 0;
                    left = deadline - System.nanoTime()) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void close() {
        stopAsking();
        worker.interrupt();
    }

    private synchronized Prompt template(ModelCall.Role role) {
        return templates.computeIfAbsent(role, Prompt::load);
    }

    private synchronized void submit(Question question) {
        if (answeredFromRecord(question)) {
            return;
        }
        if (!asking || !question.prompt().fits()) {
            ready.addAll(question.unanswered());
            return;
        }
        backlog.add(question);
        pending++;
        if (worker.getState() == Thread.State.NEW) {
            worker.start();
        }
        notifyAll();
    }

    private synchronized boolean answeredFromRecord(Question question) {
        ModelCall recorded = replies.get(id(question));
        if (recorded != null) {
            deliver(question, recorded);
        }
        return recorded != null;
    }

    private void work(Supplier<OllamaChat> client) {
        OllamaChat chat = null;
        try {
            for (Question question = next(); question != null; question = next()) {
                long start = System.nanoTime();
                try {
                    chat = chat == null ? client.get() : chat;
                    start = System.nanoTime();
                    finish(question, call(question, chat.ask(question.prompt()), start), false);
                } catch (RuntimeException | LinkageError e) {
                    OllamaFailure failure = OllamaFailure.behind(e);
                    ModelCall call =
                            call(question, new OllamaChat.Reply("", false, null, null), failure.getMessage(), start);
                    finish(question, call, failure.kind() == OllamaFailure.Kind.HOPELESS);
                }
            }
        } catch (InterruptedException e) {
            // Only close() interrupts, and it has settled the open questions.
            Thread.currentThread().interrupt();
        }
    }

    /** The next question that needs the model; null once no more will be asked. */
    private synchronized @Nullable Question next() throws InterruptedException {
        while (asking) {
            if (backlog.isEmpty()) {
                wait();
            } else {
                Question question = backlog.take();
                if (!answeredFromRecord(question)) {
                    return question;
                }
                pending--;
                notifyAll();
            }
        }
        return null;
    }

    private ModelCall call(Question question, OllamaChat.Reply reply, long start) {
        boolean usable = reply.text().length() <= MAX_REPLY_LENGTH
                && Replies.answers(question, reply.text()).isPresent();
        String error =
                reply.cutOff() ? "the reply was cut off" : usable ? "" : "the reply is not the JSON that was asked for";
        return call(question, reply, error, start);
    }

    private ModelCall call(Question question, OllamaChat.Reply reply, String error, long start) {
        return new ModelCall(
                id(question),
                model,
                question.prompt().role(),
                question.prompt().text(),
                reply.text().substring(0, Math.min(reply.text().length(), MAX_REPLY_LENGTH)),
                reply.tokensIn(),
                reply.tokensOut(),
                TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start),
                error);
    }

    private synchronized void finish(Question question, ModelCall call, boolean hopeless) {
        if (!asking) {
            return;
        }
        remember(call);
        deliver(question, call);
        pending--;
        failuresInARow = call.error().isEmpty() ? 0 : failuresInARow + 1;
        if (hopeless || failuresInARow >= MAX_FAILURES_IN_A_ROW) {
            ready.add(new Advice.Notice("Carrying on without the language model " + model + ": " + call.error() + "."));
            stopAsking();
        }
        notifyAll();
    }

    /** At temperature 0 a bad reply would come again, so only a call with no reply is worth repeating. */
    private synchronized void remember(ModelCall call) {
        if (!call.reply().isEmpty()) {
            replies.put(call.id(), call);
        }
    }

    private synchronized void deliver(Question question, ModelCall call) {
        List<Advice> advice = Replies.answers(question, call.error().isEmpty() ? call.reply() : "")
                .map(answers -> question.read(answers, call))
                .orElseGet(question::unanswered);
        ready.add(new Advice.Called(call));
        ready.addAll(advice);
    }

    private synchronized void stopAsking() {
        asking = false;
        while (!backlog.isEmpty()) {
            ready.addAll(backlog.take().unanswered());
        }
        pending = 0;
        notifyAll();
    }

    private String id(Question question) {
        return Words.digest(model + "\n" + question.prompt().text(), ID_LENGTH);
    }
}
