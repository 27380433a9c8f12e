package org.apipilot.behaviour;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apipilot.check.SchemaValidator;
import org.apipilot.execute.Generators;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.Sent;
import org.apipilot.execute.StepAborted;
import org.apipilot.generate.Values;
import org.apipilot.pool.OwnRecord;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kind;
import org.apipilot.resource.Kinds;
import org.apipilot.resource.Role;

/** Which experiments have yet to run. Each runs once for each way to create a record, as soon as that works. */
public final class Experiments {
    /** One experiment on one subject. */
    public record Step(String description, Runnable work) {}

    /** @param turn every kind has had one experiment before any has the next */
    private record Due(int turn, String description, Lag lag, Runnable work) {}

    private final Kinds kinds;
    private final Sender sender;
    private final Function<Lag, Specimens> specimens;
    private final Writes writes;
    private final Samples samples;
    private final Lag lag;
    private final Suspicions suspicions;
    private final boolean otherUser;
    private final Map<Kind, Specimens> specimensByKind = new HashMap<>();
    private final Map<OwnRecord, Sent> secondParents = new HashMap<>();
    /** For each experiment that has run, whether it knew of any lag when it began. */
    private final Map<String, Boolean> done = new HashMap<>();

    public Experiments(
            Kinds kinds,
            RequestRunner runner,
            Sender sender,
            RequestBuilder builder,
            Generators generators,
            Values values,
            SchemaValidator validator,
            Lag lag,
            Suspicions suspicions,
            boolean otherUser) {
        this.kinds = kinds;
        this.sender = sender;
        this.lag = lag;
        this.suspicions = suspicions;
        this.otherUser = otherUser;
        samples = new Samples(values, validator);
        writes = new Writes(kinds, runner, builder, generators, samples);
        specimens = ofKind -> new Specimens(kinds, runner, sender, writes, ofKind);
    }

    /** The lag of the records that an operation is about. */
    public Lag lag(Endpoint endpoint) {
        return lag.of(kinds.of(endpoint).name());
    }

    private Specimens specimens(Endpoint endpoint) {
        return specimensByKind.computeIfAbsent(kinds.of(endpoint), kind -> specimens.apply(lag(endpoint)));
    }

    /** In the order in which they run. */
    private List<Experiment> on(Endpoint creator) {
        Specimens made = specimens(creator);
        Lag waits = lag(creator);
        return List.of(
                new Creating(made, writes, samples, waits, suspicions),
                new Updating(made, writes, samples, waits, suspicions),
                listings(creator),
                new Deleting(made, waits, suspicions),
                new Referring(made, writes, waits, suspicions),
                new Refusing(made, writes, samples, waits, suspicions),
                new Overriding(made, writes, samples, waits, suspicions),
                new Misaddressing(made, writes, waits, suspicions, secondParents),
                new Intruding(made, writes, waits, suspicions, otherUser));
    }

    private Listings listings(Endpoint endpoint) {
        return new Listings(specimens(endpoint), writes, lag(endpoint), suspicions);
    }

    /** @param usable the operations that may be sent and have worked */
    public List<Step> due(List<Endpoint> usable) {
        Set<Endpoint> open = Set.copyOf(usable);
        List<Subject> subjects = usable.stream()
                .filter(endpoint -> Subject.creates(endpoint, kinds) && !sender.slow(endpoint.name()))
                .map(creator -> Subject.of(creator, kinds, open::contains))
                .toList();
        List<Due> due = new ArrayList<>();
        for (Subject subject : subjects) {
            List<Experiment> experiments = on(subject.creator());
            for (Experiment experiment : experiments) {
                if (experiment.appliesTo(subject)) {
                    due.add(new Due(
                            experiments.indexOf(experiment),
                            "Check " + experiment.title() + " after "
                                    + subject.creator().name(),
                            lag(subject.creator()),
                            () -> experiment.run(subject)));
                }
            }
        }
        usable.stream()
                .filter(endpoint -> kinds.role(endpoint) == Role.LIST
                        && endpoint.operation().method().equals("GET")
                        && !endpoint.operation().parameters().stream()
                                .allMatch(parameter -> parameter.input().inPath()))
                .filter(lister ->
                        subjects.stream().noneMatch(subject -> subject.lister().equals(Optional.of(lister))))
                .forEach(lister -> due.add(new Due(
                        Integer.MAX_VALUE,
                        "Check the parameters of " + lister.name(),
                        lag(lister),
                        () -> listings(lister).asItIs(lister))));
        // One that read too early may have missed a fault, so it runs once more.
        return due.stream()
                .filter(step -> !done.containsKey(step.description())
                        || (!done.getOrDefault(step.description(), false)
                                && step.lag().seen()))
                .sorted(Comparator.comparingInt(Due::turn))
                .map(step -> new Step(step.description(), () -> run(step)))
                .toList();
    }

    private void run(Due step) {
        done.put(step.description(), step.lag().seen());
        try {
            step.work().run();
        } catch (StepAborted aborted) {
            done.remove(step.description());
            throw aborted;
        }
    }
}
