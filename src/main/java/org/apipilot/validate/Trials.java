package org.apipilot.validate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.Forms;
import org.apipilot.execute.OperationHistory;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.generate.Values;
import org.apipilot.graph.Edge;
import org.apipilot.graph.Status;
import org.apipilot.graph.Verdict;
import org.apipilot.pool.Pool;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;

/** Tries edges: the target is sent with the source's value and with a control, alike but for that input. */
public final class Trials {
    private final Catalog catalog;
    private final RequestRunner runner;
    private final Controls controls;
    private final Trial.Bench bench;
    private final boolean any2xx;
    private final Map<String, Verdict> slotVerdicts = new HashMap<>();

    /** @param any2xx whether to use the plain criterion, by which any success validates */
    public Trials(
            Catalog catalog,
            Pool pool,
            OperationHistory history,
            Forms forms,
            RequestBuilder builder,
            RequestRunner runner,
            Sender sender,
            Values values,
            boolean any2xx) {
        this.catalog = catalog;
        this.runner = runner;
        this.controls = new Controls(forms, builder, runner, sender, values);
        Rivals rivals = new Rivals(catalog, pool);
        this.bench = new Trial.Bench(
                catalog,
                pool,
                history,
                runner,
                sender,
                controls,
                rivals,
                new Coincidence(catalog, pool, runner, controls, rivals),
                any2xx);
        this.any2xx = any2xx;
    }

    public Verdict run(Edge edge) {
        Endpoint target = catalog.get(edge.key().target());
        if (edge.key().ordersOnly()) {
            return ordering(edge.key().source(), target);
        }
        Optional<String> slot = target.route()
                .variable(edge.key().requireInput())
                .map(variable -> OperationHistory.slot(variable, edge.key()));
        // An update's own id repeats the path's, so what holds there holds for it.
        boolean repeatsPath =
                target.route().endsInVariable() && edge.key().requireInput().equals(Input.body("/id"));
        Verdict elsewhere = (repeatsPath
                        ? target.route().deepest().map(last -> OperationHistory.slot(last, edge.key()))
                        : slot)
                .map(slotVerdicts::get)
                .orElse(null);
        Trial trial = new Trial(
                bench, edge, target, elsewhere != null && elsewhere.status().proved());
        Verdict verdict = trial.run();
        if (elsewhere != null
                && elsewhere.status() == Status.REJECTED
                && (trial.restsOnSmallNumber()
                        || (verdict.status() == Status.INCONCLUSIVE
                                && verdict.trials().isEmpty()))) {
            return new Verdict(
                    Status.REJECTED,
                    "Refuted at the same place in another operation's path. " + elsewhere.reason(),
                    elsewhere.trials(),
                    elsewhere.controls());
        }
        if (verdict.status() != Status.INCONCLUSIVE
                && (elsewhere == null || verdict.status().proved())) {
            slot.ifPresent(key -> slotVerdicts.put(key, verdict));
        }
        return verdict;
    }

    private Verdict ordering(String source, Endpoint target) {
        Template template = runner.template(target);
        List<String> others =
                template.prelude().stream().filter(name -> !name.equals(source)).toList();
        List<String> all = template.prelude().contains(source)
                ? template.prelude()
                : Stream.concat(others.stream(), Stream.of(source)).toList();
        Attempt without = controls.send(
                target,
                runner.setUp(target, RequestOptions.plain().by(template.after(others))),
                Exchange.Purpose.CONTROL);
        Attempt with = controls.send(
                target, runner.setUp(target, RequestOptions.plain().by(template.after(all))), Exchange.Purpose.TRIAL);
        if (!(with instanceof Sent trial) || !(without instanceof Sent control)) {
            return Verdict.inconclusive((with instanceof Blocked blocked ? blocked : (Blocked) without)
                    .obstacle()
                    .reason());
        }
        if (trial.succeeded() && (any2xx || (!control.succeeded() && !Answers.noEvidence(control)))) {
            return Trial.verdict(
                    Status.VALIDATED,
                    "It succeeded after " + source + ", and answered " + control.status() + " without it.",
                    List.of(trial),
                    List.of(control));
        }
        boolean harmful = control.succeeded() && !trial.succeeded() && !Answers.noEvidence(trial);
        return Trial.verdict(
                harmful ? Status.REJECTED : Status.INCONCLUSIVE,
                "It answered " + trial.status() + " after " + source + ", and " + control.status() + " without it.",
                List.of(trial),
                List.of(control));
    }
}
