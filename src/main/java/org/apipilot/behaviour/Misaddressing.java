package org.apipilot.behaviour;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.apipilot.api.Route;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.NotListed;
import org.apipilot.behaviour.rule.NotServed;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;

/** A record cannot be read, listed, changed or deleted under a parent that is not its own. */
record Misaddressing(Specimens specimens, Writes writes, Lag lag, Suspicions suspicions, Map<OwnRecord, Sent> strangers)
        implements Experiment {
    private static final String NOTE = "under another parent";

    @Override
    public String title() {
        return "other parents";
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.parent().isPresent();
    }

    @Override
    public void run(Subject subject) {
        Route.Variable parent = subject.parent().orElseThrow();
        for (Specimen child : specimens.make(subject, 1)) {
            child.created()
                    .draft()
                    .linked(parent.input())
                    .flatMap(first -> stranger(first).or(() -> existing(subject, parent, first)))
                    .ifPresent(stranger -> {
                        lag.settle(Lag.Of.LIST);
                        examine(
                                child,
                                (endpoint, draft) -> endpoint.route().variables().stream()
                                        .filter(variable -> variable.slot().equals(parent.slot())
                                                && !subject.own(endpoint).equals(Optional.of(variable)))
                                        .findFirst()
                                        .map(variable -> draft.with(
                                                new Link(variable.input(), stranger),
                                                stranger.as(endpoint.slot(variable.input())))));
                    });
        }
    }

    /** The key of a second parent, made as the first was. */
    private Optional<Value> stranger(Value parent) {
        return parent.owner().flatMap(first -> {
            Optional<Sent> second = Optional.ofNullable(strangers.get(first))
                    .or(() -> specimens.send(
                            first.creator(),
                            writes.renewed(first.creator(), first.trace().draft()),
                            "a second parent"))
                    .filter(Sent::succeeded);
            second.ifPresent(made -> strangers.put(first, made));
            return second.flatMap(made -> made.trace().created()).flatMap(other -> {
                other.reserve();
                return first.names().stream()
                        .filter(name -> name.text().equals(parent.text()))
                        .flatMap(name -> other.names().stream()
                                .filter(twin -> twin.field().equals(name.field())
                                        && !twin.text().equals(name.text())))
                        .findFirst();
            });
        });
    }

    /** Where parents cannot be made, any other will do to read under. */
    private Optional<Value> existing(Subject subject, Route.Variable parent, Value first) {
        return specimens
                .prepare(subject.creator(), RequestOptions.plain().avoiding(Set.of(first.text())))
                .flatMap(draft -> draft.linked(parent.input()))
                .filter(other ->
                        other.field().equals(first.field()) && !other.text().equals(first.text()));
    }

    private void examine(Specimen child, BiFunction<Endpoint, Draft, Optional<Draft>> moved) {
        Subject subject = child.subject();
        ListRequests.of(specimens, child)
                .ifPresent(listing -> listing.find(child, listing.walk())
                        .ifPresent(entry -> moved.apply(listing.lister(), listing.base())
                                .ifPresent(draft -> {
                                    listing.examineAbsence(
                                            suspicions,
                                            page -> new Charge(
                                                    Check.WRONG_PARENT,
                                                    page,
                                                    "",
                                                    "A record is listed under a parent that is not its own."),
                                            new NotListed(
                                                    entry.items(),
                                                    entry.mark(),
                                                    child.layout().root()),
                                            child.seen(),
                                            listing.from(draft).walk());
                                })));
        if (!child.readable()) {
            return;
        }
        Endpoint reader = subject.reader().orElseThrow();
        moved.apply(reader, child.seen().draft())
                .flatMap(draft -> specimens.send(reader, draft, NOTE))
                .ifPresent(read -> suspicions.examine(
                        new Charge(
                                Check.WRONG_PARENT, read, "", "A record is served under a parent that is not its own."),
                        new NotServed(child.layout().root()
                                + child.nameMember().or(child::keyMember).orElseThrow()),
                        List.of(child.seen(), read)));
        new Trespass(specimens, writes, lag, suspicions)
                .attempt(
                        child,
                        moved,
                        NOTE,
                        (write, verb) -> new Charge(
                                Check.WRONG_PARENT,
                                write,
                                "",
                                "A record can be " + verb + " under a parent that is not its own."));
    }
}
