package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apipilot.api.Input;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.Lag;
import org.apipilot.behaviour.Retrial;
import org.apipilot.behaviour.rule.Judgement;
import org.apipilot.check.Checks;
import org.apipilot.check.Fault;
import org.apipilot.check.Messages;
import org.apipilot.cleanup.CleanUp;
import org.apipilot.common.Json;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Timers;
import org.apipilot.finding.Check;
import org.apipilot.finding.Finding;
import org.apipilot.finding.Oracle;
import org.apipilot.finding.ReplayResult;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Ownership;
import org.apipilot.pool.Trace;
import org.apipilot.pool.Value;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Binding;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Script;
import org.apipilot.traffic.Transport;
import org.jspecify.annotations.Nullable;

/** Sends a recorded script again, step by step, with fresh values along its bindings. */
public final class Replay {
    private static final Duration TIME_TO_DIE = Duration.ofMillis(500);

    private final Timers timers;
    private final Catalog catalog;
    private final Checks checks;
    private final Ownership ownership;
    private final RequestBuilder builder;
    private final Sender sender;
    private final RequestRunner runner;
    private final CleanUp cleanUp;
    private final Transport transport;

    private final String id;
    private final Script script;
    private final @Nullable Finding finding;
    private final boolean rerun;
    private final Consumer<Runnable> turn;
    private final Map<Long, Sent> sent = new LinkedHashMap<>();
    private final Map<Long, List<Value>> given = new HashMap<>();
    private int position;
    private String stoppedBy = "";
    private boolean refused;
    private @Nullable Retrial retrial;
    private Judgement judgement = Judgement.UNCLEAR;

    /** @param turn runs a piece of work while the engine does nothing else */
    Replay(
            Timers timers,
            Catalog catalog,
            Checks checks,
            Ownership ownership,
            RequestBuilder builder,
            Sender sender,
            RequestRunner runner,
            CleanUp cleanUp,
            Transport transport,
            String id,
            Script script,
            @Nullable Finding finding,
            boolean rerun,
            Consumer<Runnable> turn) {
        this.timers = timers;
        this.catalog = catalog;
        this.checks = checks;
        this.ownership = ownership;
        this.builder = builder;
        this.sender = sender;
        this.runner = runner;
        this.cleanUp = cleanUp;
        this.transport = transport;

        this.id = id;
        this.script = script;
        this.finding = finding;
        this.rerun = rerun;
        this.turn = turn;
        if (finding != null && finding.oracle() != null) {
            judgeBy(finding, finding.oracle(), new Lag(timers, catalog.api(), finding.oracle()));
        }
    }

    private Retrial judgeBy(Finding fault, Oracle oracle, Lag lag) {
        retrial = new Retrial(fault.check(), oracle, script, catalog.api(), lag);
        return retrial;
    }

    /** Tries a suspected fault of behaviour on fresh records. If it shows again, those exchanges become its reproducer. */
    Optional<Finding> confirm(Finding suspected, Lag lag) {
        Retrial judge = judgeBy(suspected, Objects.requireNonNull(suspected.oracle()), lag);
        finish();
        return judgement instanceof Judgement.Broken broken
                ? Optional.of(suspected
                        .with(Trace.script(
                                sent.values().stream().map(Sent::trace).toList()))
                        .showing(broken.contrast(), judge.renumbered(sent))
                        .rerun(true))
                : Optional.empty();
    }

    void tidy() {
        turn.accept(() -> cleanUp.atOnce(sent.values().stream()
                .flatMap(done -> done.trace().created().stream())
                .toList()));
    }

    public Script script() {
        return script;
    }

    public boolean hasNext() {
        return stoppedBy.isEmpty() && position < script.steps().size();
    }

    /** Sends the next step; empty if it could not be sent, which ends the replay. */
    public Optional<Exchange> next() {
        if (!hasNext()) {
            return Optional.empty();
        }
        Script.Step step = script.steps().get(position++);
        turn.accept(() -> send(step));
        return Optional.ofNullable(sent.get(step.exchange())).map(Sent::exchange);
    }

    /** Sends the steps that remain, tidies away what the replay created, and tells how it went. */
    public ReplayResult finish() {
        while (hasNext()) {
            next();
        }
        Retrial judge = retrial;
        if (judge != null && stoppedBy.isEmpty()) {
            turn.accept(() -> judgement = judge.judge(sent, this::send));
        }
        boolean down = finding != null && finding.check() == Check.SERVER_DOWN && serverDown();
        ReplayResult result = down ? result(ReplayResult.Outcome.STILL_FAILING, "The server went down.") : result();
        if (!rerun && !down) {
            tidy();
        }
        return result;
    }

    /** A server may die just after it has answered, and a proxy in front of it goes on accepting connections. */
    private boolean serverDown() {
        if (stoppedBy.isEmpty() && sent.values().stream().noneMatch(done -> Outages.unavailable(done.exchange()))) {
            turn.accept(() -> timers.pause(TIME_TO_DIE));
            if (!transport.reachable()) {
                return true;
            }
            turn.accept(() -> send(script.last()));
        }
        return sent.values().stream().anyMatch(done -> Outages.unavailable(done.exchange()));
    }

    private void send(Script.Step step) {
        if (step.call().otherUser() && !transport.hasOtherUser()) {
            stoppedBy = "It needs the second user: give --other-header or --other-auth.";
            return;
        }
        Endpoint endpoint = catalog.get(step.call().operation());
        boolean last = position == script.steps().size();
        if (rerun
                && !last
                && (retrial == null || !retrial.judges(step))
                && sender.slow(endpoint.name())
                && shareSlow(endpoint, step)) {
            return;
        }
        Draft draft = Draft.of(step.call());
        for (Input input : step.unique()) {
            draft = builder.renew(endpoint, runner.template(endpoint), draft, input);
        }
        for (Binding binding : step.bindings()) {
            JsonNode recorded = step.call().value(binding.input());
            Value value = fresh(binding, recorded).orElse(null);
            if (value == null && !binding.input().inPath()) {
                // The server can say whether the rest will do.
                draft = endpoint.slot(binding.input()).required() || !RequestBuilder.topLevel(binding.input())
                        ? draft
                        : draft.with(draft.call().without(binding.input()));
                continue;
            }
            if (value == null) {
                stoppedBy = endpoint.name() + " has no value for " + binding.input() + ": the earlier step gave no "
                        + binding.field() + ".";
                return;
            }
            String type = recorded.isArray() ? "array" : recorded.isNumber() ? "number" : "string";
            draft = draft.with(
                    new Link(binding.input(), value),
                    value.as(binding.input(), Schema.of(Json.object().put("type", type))));
        }
        Draft bound = draft;
        Supplier<Attempt> request =
                () -> sender.send(endpoint, bound, rerun ? Exchange.Purpose.REPRODUCE : Exchange.Purpose.REPLAY);
        Attempt attempt = retrial == null ? request.get() : retrial.send(step, request);
        if (attempt instanceof Sent done) {
            sent.put(step.exchange(), done);
            given.put(step.exchange(), done.values());
            boolean mayFail =
                    finding != null && (last || step.status() >= 400 || (retrial != null && retrial.mayFail(step)));
            Optional<String> unmet = step.assertions().isEmpty()
                    ? Optional.empty()
                    : step.failure(
                            done.exchange(),
                            earlier -> Optional.ofNullable(sent.get(earlier)).map(Sent::exchange));
            if (unmet.isPresent()) {
                refused = done.status() != 401 && done.status() != 0;
                stoppedBy = endpoint.name() + ": " + unmet.get() + ".";
            } else if (!done.succeeded() && !mayFail && step.assertions().isEmpty()) {
                refused = done.status() != 401 && done.status() != 0;
                stoppedBy = endpoint.name() + " answered " + done.status() + ". " + Messages.brief(done.exchange());
            }
        } else {
            stoppedBy = endpoint.name() + " was not sent. "
                    + ((Blocked) attempt).obstacle().reason();
        }
    }

    private boolean shareSlow(Endpoint creator, Script.Step step) {
        boolean spoils = retrial == null
                && catalog.get(script.last().call().operation())
                        .route()
                        .shape()
                        .equals(creator.route().shape() + "/{}");
        Optional<OwnRecord> shared = ownership.live().stream()
                .filter(owned -> owned.creator().name().equals(creator.name()) && (!spoils || owned.reserved()))
                .max(Comparator.comparing(owned -> owned.trace().id() == step.exchange()));
        shared.ifPresent(owned -> given.put(step.exchange(), owned.names()));
        return shared.isPresent();
    }

    /** From a list: the recorded value if it is still there, else the one at the recorded place, else the first. */
    private Optional<Value> fresh(Binding binding, JsonNode recorded) {
        List<Value> values = given.getOrDefault(binding.exchange(), List.of()).stream()
                .filter(value -> value.field().equals(binding.field()))
                .toList();
        return values.stream()
                .filter(value -> value.text().equals(recorded.asText()))
                .findFirst()
                .or(() -> values.stream()
                        .filter(value -> value.at().equals(binding.at()))
                        .findFirst())
                .or(() -> values.stream().findFirst())
                .or(() -> Optional.ofNullable(sent.get(binding.exchange()))
                        .map(source -> Value.at(source.exchange(), source.trace(), binding.field(), binding.at()))
                        .filter(value -> value.json().isValueNode()));
    }

    private ReplayResult result() {
        if (!stoppedBy.isEmpty() || script.steps().isEmpty()) {
            return result(
                    finding == null && refused ? ReplayResult.Outcome.FAILED : ReplayResult.Outcome.COULD_NOT_RUN,
                    stoppedBy.isEmpty() ? "Nothing was recorded." : stoppedBy.strip());
        }
        if (finding == null) {
            return result(ReplayResult.Outcome.SUCCEEDED, "");
        }
        if (retrial != null) {
            return result(Symptoms.outcome(judgement), Symptoms.detail(judgement, sent.values()));
        }
        Exchange last =
                Objects.requireNonNull(sent.get(script.last().exchange())).exchange();
        List<Fault> shown = checks.inspect(catalog.get(last.operation()).operation(), last);
        return result(
                Symptoms.outcome(finding, script.last(), last, shown, rerun),
                last.status() == 0 ? "It gave no answer." : "It answered " + last.status() + ".");
    }

    private ReplayResult result(ReplayResult.Outcome outcome, String detail) {
        return new ReplayResult(
                id, outcome, detail, sent.values().stream().map(Sent::exchange).toList());
    }
}
