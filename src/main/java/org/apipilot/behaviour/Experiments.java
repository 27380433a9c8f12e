package org.apipilot.behaviour;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apipilot.check.SchemaValidator;
import org.apipilot.execute.Generators;
import org.apipilot.execute.RequestBuilder;
import org.apipilot.execute.RequestRunner;
import org.apipilot.execute.Sender;
import org.apipilot.execute.StepAborted;
import org.apipilot.generate.Values;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Kinds;
import org.apipilot.resource.Role;

/** Which experiments have yet to run. Each runs once for each way to create a record, as soon as that works. */
public final class Experiments {
    /** One experiment on one subject. */
    public record Step(String description, Runnable work) {}

    private final Kinds kinds;
    private final Sender sender;
    private final List<Experiment> experiments;
    private final Listings listings;
    private final Lag lag;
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
        Samples samples = new Samples(values, validator);
        Writes writes = new Writes(kinds, runner, builder, generators, samples);
        Specimens specimens = new Specimens(kinds, runner, sender, writes, lag);
        listings = new Listings(specimens, writes, lag, suspicions);
        experiments = List.of(
                new Creating(specimens, writes, samples, lag, suspicions),
                new Updating(specimens, writes, samples, lag, suspicions),
                listings,
                new Deleting(specimens, lag, suspicions),
                new Referring(specimens, writes, lag, suspicions),
                new Refusing(specimens, writes, samples, lag, suspicions),
                new Overriding(specimens, writes, samples, lag, suspicions),
                new Misaddressing(specimens, writes, lag, suspicions),
                new Intruding(specimens, writes, lag, suspicions, otherUser));
    }

    /** @param usable the operations that may be sent and have worked */
    public List<Step> due(List<Endpoint> usable) {
        Set<Endpoint> open = Set.copyOf(usable);
        List<Subject> subjects = usable.stream()
                .filter(endpoint -> Subject.creates(endpoint, kinds) && !sender.slow(endpoint.name()))
                .map(creator -> Subject.of(creator, kinds, open::contains))
                .toList();
        Map<String, Runnable> steps = new LinkedHashMap<>();
        for (Experiment experiment : experiments) {
            subjects.stream()
                    .filter(experiment::appliesTo)
                    .forEach(subject -> steps.put(
                            "Check " + experiment.title() + " after "
                                    + subject.creator().name(),
                            () -> experiment.run(subject)));
        }
        usable.stream()
                .filter(endpoint -> kinds.role(endpoint) == Role.LIST
                        && endpoint.operation().method().equals("GET")
                        && !endpoint.operation().parameters().stream()
                                .allMatch(parameter -> parameter.input().inPath()))
                .filter(lister ->
                        subjects.stream().noneMatch(subject -> subject.lister().equals(Optional.of(lister))))
                .forEach(
                        lister -> steps.put("Check the parameters of " + lister.name(), () -> listings.asItIs(lister)));
        // One that read too early may have missed a fault, so it runs once more.
        steps.keySet().removeIf(step -> done.containsKey(step) && (done.getOrDefault(step, false) || !lag.seen()));
        return steps.entrySet().stream()
                .map(step -> new Step(step.getKey(), () -> run(step.getKey(), step.getValue())))
                .toList();
    }

    private void run(String description, Runnable work) {
        done.put(description, lag.seen());
        try {
            work.run();
        } catch (StepAborted aborted) {
            done.remove(description);
            throw aborted;
        }
    }
}
