package org.apipilot.behaviour;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apipilot.api.Api;
import org.apipilot.behaviour.rule.Judgement;
import org.apipilot.behaviour.rule.Rule;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.finding.Oracle;
import org.apipilot.traffic.Script;

/** Paces and judges a reproducer of a fault of behaviour as it is sent again. */
public final class Retrial {
    private final Check check;
    private final Oracle oracle;
    private final Script script;
    private final Api api;
    private final Lag lag;
    private final Set<Long> settled = new HashSet<>();

    public Retrial(Check check, Oracle oracle, Script script, Api api, Lag lag) {
        this.check = check;
        this.oracle = oracle;
        this.script = script;
        this.api = api;
        this.lag = lag;
    }

    /** Sends a step. A read first gives the write before it time to show. */
    public Attempt send(Script.Step step, Supplier<Attempt> send) {
        int index = script.steps().indexOf(step);
        if (index == 0 || !reads(step) || reads(script.steps().get(index - 1))) {
            return send.get();
        }
        if (settled.add(step.exchange())) {
            lag.settle(sort());
        }
        return step.status() / 100 == 2 && !step.equals(script.last())
                ? lag.until(sort(), send, attempt -> !(attempt instanceof Sent sent && sent.status() == 404))
                : send.get();
    }

    /** Whether the reproducer goes on when this step is refused, as it may well be by a mended server. */
    public boolean mayFail(Script.Step step) {
        return step.call().otherUser() || judges(step);
    }

    public boolean judges(Script.Step step) {
        return oracle.steps().contains(step.exchange());
    }

    /** @param resend sends a step again, and puts the new answer in the old one's place */
    public Judgement judge(Map<Long, Sent> sent, Consumer<Script.Step> resend) {
        int from = script.steps().size();
        while (from > 0 && reads(script.steps().get(from - 1))) {
            from--;
        }
        List<Script.Step> looks = script.steps().subList(from, script.steps().size());
        return lag.secondLook(
                check,
                judge(sent),
                () -> {
                    looks.forEach(resend);
                    return judge(sent);
                },
                judgement -> !(judgement instanceof Judgement.Broken));
    }

    /** The oracle for the exchanges of this trial. */
    public Oracle renumbered(Map<Long, Sent> sent) {
        return new Oracle(
                oracle.rule(),
                judged(sent).stream().map(Sent::id).toList(),
                lag.delay(sort()).toMillis());
    }

    private Judgement judge(Map<Long, Sent> sent) {
        List<Sent> judged = judged(sent);
        return Rule.from(oracle.rule())
                .filter(rule -> judged.size() == oracle.steps().size())
                .map(rule -> Suspicions.judge(rule, judged))
                .orElse(Judgement.UNCLEAR);
    }

    private List<Sent> judged(Map<Long, Sent> sent) {
        return oracle.steps().stream().map(sent::get).filter(Objects::nonNull).toList();
    }

    private Lag.Of sort() {
        return oracle.rule().has("items") ? Lag.Of.LIST : Lag.Of.RECORD;
    }

    private boolean reads(Script.Step step) {
        return api.operation(step.call().operation()).reads();
    }
}
