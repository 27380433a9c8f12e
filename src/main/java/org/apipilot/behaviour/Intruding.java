package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Judgement;
import org.apipilot.behaviour.rule.Leaves;
import org.apipilot.behaviour.rule.Listed;
import org.apipilot.behaviour.rule.NotListed;
import org.apipilot.behaviour.rule.NotServed;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.Members;
import org.apipilot.wording.Nouns;

/**
 * A second user cannot read, change or delete a private record. No document says which records are private, so the
 * server must: by keeping the record, its list or its parent from that user somewhere else.
 */
record Intruding(Specimens specimens, Writes writes, Lag lag, Suspicions suspicions, boolean otherUser)
        implements Experiment {
    private static final String NOTE = "as the second user";
    private static final int MAX_PARTS = 8;

    @Override
    public String title() {
        return "the second user's access";
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return otherUser && subject.reader().isPresent();
    }

    @Override
    public void run(Subject subject) {
        specimens.readable(subject, 3).stream()
                .filter(specimen -> Leaves.of(specimen.record()).entrySet().stream()
                        .noneMatch(leaf -> Members.opens(
                                Pointers.leaf(leaf.getKey()), leaf.getValue().asText())))
                .findFirst()
                .ifPresent(this::examine);
    }

    private void examine(Specimen specimen) {
        Subject subject = specimen.subject();
        Endpoint reader = subject.reader().orElseThrow();
        Sent read =
                specimens.send(reader, asOther(specimen.seen().draft()), NOTE).orElse(null);
        if (read == null || read.status() == 401) {
            return;
        }
        lag.settle(Lag.Of.LIST);
        Optional<ListRequests> listing = ListRequests.of(specimens, specimen);
        Optional<ListRequests.Entry> entry = listing.flatMap(list -> list.find(
                specimen,
                lag.until(
                        Lag.Of.LIST,
                        list::walk,
                        pages -> list.find(specimen, pages).isPresent())));
        List<Sent> pages = entry.isEmpty()
                ? List.of()
                : listing.orElseThrow()
                        .from(asOther(listing.orElseThrow().base()))
                        .walk();
        boolean omitted = !pages.isEmpty()
                && Suspicions.judge(
                                new Listed(
                                        entry.orElseThrow().items(),
                                        entry.orElseThrow().mark()),
                                ListRequests.after(specimen.seen(), pages))
                        instanceof Judgement.Broken;
        // Many APIs let everyone read a record but only some list them all, so a refused list counts only below a
        // parent.
        boolean parentClosed =
                !pages.isEmpty() && denied(pages.get(0)) && subject.parent().isPresent();
        Optional<Sent> sign = denied(read)
                ? Optional.of(read)
                : omitted || parentClosed ? Optional.of(pages.get(0)) : refusedParent(specimen);

        if (sign.isPresent() && read.succeeded()) {
            suspicions.examine(
                    charge(read, "read"),
                    new NotServed(
                            specimen.layout().root() + specimen.keyMember().orElseThrow()),
                    List.of(specimen.seen(), after(read, sign.get())));
        }
        if (sign.isPresent()) {
            entry.filter(listed -> !pages.isEmpty() && showsAll(specimen, listed.item()))
                    .ifPresent(listed -> suspicions.examine(
                            charge(pages.get(0), "listed"),
                            new NotListed(
                                    listed.items(),
                                    listed.mark(),
                                    specimen.layout().root()),
                            ListRequests.after(
                                    specimen.seen(),
                                    pages.stream()
                                            .map(page -> after(page, sign.get()))
                                            .toList())));
        }
        write(specimen, sign);
    }

    /** A person's account is often closed to others while what that person has published is not. */
    private Optional<Sent> refusedParent(Specimen specimen) {
        return specimen.subject()
                .parentReader()
                .filter(reader -> !reader.equals(specimen.subject().reader().orElseThrow())
                        && !Nouns.person(reader.route().resource())
                        && !reader.route().resource().equals("user"))
                .flatMap(reader ->
                        specimens.aim(specimen, reader).flatMap(draft -> specimens.send(reader, asOther(draft), NOTE)))
                .filter(Intruding::denied);
    }

    /** Those who may edit a shared record often may not delete it, so only a refused update says anything of a delete. */
    private void write(Specimen specimen, Optional<Sent> sign) {
        Trespass trespass = new Trespass(specimens, writes, lag, suspicions);
        BiFunction<Endpoint, Draft, Optional<Draft>> wrongly = (endpoint, draft) -> Optional.of(
                asOther(draft.following(sign.map(Sent::trace).stream().toList())));
        List<Sent> updates = specimen.subject().updaters().stream()
                .flatMap(updater -> trespass.update(specimen, updater, wrongly, NOTE).stream())
                .toList();
        Optional<Sent> closed =
                sign.or(() -> updates.stream().filter(Intruding::denied).findFirst());
        if (closed.isEmpty()) {
            return;
        }
        updates.forEach(update -> trespass.changed(specimen, after(update, closed.get()), charge(update, "changed")));
        if (sign.isPresent()) {
            specimen.subject().parts().stream()
                    .limit(MAX_PARTS)
                    .forEach(part -> part(specimen, part, sign.get(), trespass));
        }
        trespass.delete(specimen, wrongly, NOTE)
                .ifPresent(
                        delete -> trespass.deleted(specimen, after(delete, closed.get()), charge(delete, "deleted")));
    }

    private void part(Specimen specimen, Endpoint part, Sent sign, Trespass trespass) {
        specimens
                .aim(specimen, part)
                .ifPresent(draft -> specimens
                        .send(part, asOther(draft).following(List.of(sign.trace())), NOTE)
                        .filter(Sent::succeeded)
                        .ifPresent(other -> {
                            if (!part.operation().reads()) {
                                trespass.changed(specimen, other, charge(other, "changed"));
                                return;
                            }
                            // An answer that holds nothing of the record, such as an empty count, gives nothing away.
                            String name = specimen.nameMember()
                                    .map(member -> Pointers.get(specimen.record(), member)
                                            .asText())
                                    .orElse("");
                            Leaves.of(other.exchange().json()).entrySet().stream()
                                    .filter(leaf -> !name.isEmpty()
                                            && leaf.getValue().toString().contains(name))
                                    .findFirst()
                                    .ifPresent(leaf -> specimens
                                            .send(part, draft, "as its owner")
                                            .ifPresent(own -> suspicions.examine(
                                                    charge(other, "read"),
                                                    new NotServed(leaf.getKey()),
                                                    List.of(own, other))));
                        }));
    }

    /** A list of summaries may be open where the details are not. */
    private static boolean showsAll(Specimen specimen, JsonNode item) {
        return specimen.kept().stream()
                .allMatch(input -> !Pointers.get(
                                item,
                                specimen.layout()
                                        .place(input)
                                        .substring(specimen.layout().root().length()))
                        .isMissingNode());
    }

    private static Charge charge(Sent blamed, String verb) {
        return new Charge(
                Check.OTHER_USER_ACCESS,
                blamed,
                "",
                "A record that is elsewhere kept from the second user can be " + verb + " by that user.");
    }

    /** With the answer that shows the record to be private among its reproducer's steps. */
    private static Sent after(Sent sent, Sent sign) {
        return new Sent(
                sent.exchange(), sent.trace().with(sent.draft().following(List.of(sign.trace()))), sent.values());
    }

    private static boolean denied(Sent sent) {
        return sent.status() == 403 || sent.status() == 404;
    }

    private static Draft asOther(Draft draft) {
        return draft.with(draft.call().asOtherUser());
    }
}
