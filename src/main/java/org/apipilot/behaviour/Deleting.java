package org.apipilot.behaviour;

import java.util.List;
import java.util.Optional;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.NotListed;
import org.apipilot.behaviour.rule.NotServed;
import org.apipilot.behaviour.rule.Unchanged;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.resource.Endpoint;

/** A deleted record is neither served nor listed as if nothing had happened, and takes no sibling with it. */
record Deleting(Specimens specimens, Lag lag, Suspicions suspicions) implements Experiment {
    @Override
    public String title() {
        return "deletes";
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.deleter().isPresent();
    }

    @Override
    public void run(Subject subject) {
        List<Specimen> three = specimens.make(subject, 3, Lag.Of.LIST);
        if (three.isEmpty()) {
            return;
        }
        Specimen doomed = three.get(1);
        Endpoint deleter = subject.deleter().orElseThrow();
        Optional<ListRequests> listing = ListRequests.of(specimens, doomed);
        Optional<ListRequests.Entry> entry = listing.flatMap(list -> list.find(doomed, list.walk()));
        Sent deleted = specimens
                .aim(doomed, deleter)
                .flatMap(draft -> specimens.send(deleter, draft, "to see what a delete does"))
                .filter(sent -> sent.succeeded() && sent.status() != 202)
                .orElse(null);
        if (deleted == null) {
            return;
        }
        lag.settle(Lag.Of.LIST);
        if (doomed.readable()) {
            for (Specimen sibling : List.of(three.get(0), three.get(2))) {
                specimens
                        .reread(sibling, deleted)
                        .ifPresent(again -> suspicions.examine(
                                new Charge(
                                        Check.UNASKED_CHANGE,
                                        deleted,
                                        "sibling",
                                        "A delete removes another record too."),
                                new Unchanged("", Unchanged.After.SUCCESS),
                                List.of(sibling.seen(), deleted, again)));
            }
            Sent after = specimens.reread(doomed, deleted).orElse(null);
            if (after != null && after.succeeded()) {
                // It was marked as deleted or not deleted at all, and either way the list is not to blame.
                suspicions.examine(
                        new Charge(
                                Check.USE_AFTER_DELETE,
                                after,
                                "",
                                "It is still served, unchanged, after " + deleter.name() + " succeeded."),
                        new NotServed(
                                doomed.layout().root() + doomed.keyMember().orElseThrow()),
                        List.of(doomed.seen(), after));
                return;
            }
        }
        if (listing.isPresent() && entry.isPresent()) {
            ListRequests afterwards = listing.get().following(deleted);
            afterwards.examineAbsence(
                    suspicions,
                    page -> new Charge(
                            Check.DELETED_STILL_LISTED, page, "", "A deleted record is still listed, unchanged."),
                    new NotListed(
                            entry.get().items(),
                            entry.get().mark(),
                            doomed.layout().root()),
                    doomed.seen(),
                    afterwards.walk());
        }
    }
}
