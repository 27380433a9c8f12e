package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Items;
import org.apipilot.behaviour.rule.Leaves;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.behaviour.rule.Listed;
import org.apipilot.behaviour.rule.Mark;
import org.apipilot.common.Pointers;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.resource.Endpoint;
import org.apipilot.wording.FilterName;
import org.apipilot.wording.ListWords;
import org.apipilot.wording.Members;
import org.apipilot.wording.Paging;

/** A list holds its new records, and heeds its parameters. */
record Listings(Specimens specimens, Writes writes, Lag lag, Suspicions suspicions) implements Experiment {
    private static final int RECORDS = 5;

    @Override
    public String title() {
        return "the list";
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.lister().isPresent();
    }

    @Override
    public void run(Subject subject) {
        Endpoint lister = subject.lister().orElseThrow();
        boolean plain = lister.operation().parameters().stream()
                .allMatch(parameter -> parameter.input().inPath());
        List<Specimen> made = specimens.make(subject, plain ? 2 : RECORDS, Lag.Of.LIST);
        if (made.isEmpty()) {
            asItIs(lister);
            return;
        }
        Specimen newest = made.get(made.size() - 1);
        ListRequests.of(specimens, newest)
                .map(listing -> listing.from(listing.base()
                        .following(made.stream()
                                .map(specimen -> specimen.created().trace())
                                .toList())))
                .ifPresent(listing -> {
                    List<Sent> pages = listing.walk();
                    if (pages.isEmpty()) {
                        return;
                    }
                    pages.forEach(page -> Creating.secrets(suspicions, newest, page));
                    List<Specimen> missing = made.stream()
                            .filter(specimen -> listing.find(specimen, pages).isEmpty())
                            .toList();
                    if (!missing.isEmpty() && missing(listing, pages, missing)) {
                        lag.until(
                                        Lag.Of.LIST,
                                        listing::walk,
                                        again -> listing.find(missing.get(missing.size() - 1), again)
                                                .isPresent())
                                .forEach(page -> Creating.secrets(suspicions, newest, page));
                    }
                    if (missing.isEmpty() && lag.seen()) {
                        newest(listing, newest);
                    }
                    parameters(listing);
                });
    }

    /** Other steps have made newer records during the wait. One more is suspected without waiting, and the confirmation decides. */
    private void newest(ListRequests listing, Specimen model) {
        Subject subject = model.subject();
        listing.find(model, listing.walk())
                .filter(entry ->
                        model.nameMember().equals(Optional.of(entry.mark().member())))
                .ifPresent(entry -> specimens
                        .create(
                                subject,
                                writes.renewed(
                                        subject.creator(), model.created().draft()))
                        .ifPresent(created -> {
                            List<Sent> pages = listing.from(listing.base().following(List.of(created.trace())))
                                    .walk();
                            Mark mark = new Mark(
                                    Field.request(Input.body(model.layout().envelope()
                                            + entry.mark().member())),
                                    entry.mark().member());
                            pages.stream()
                                    .findFirst()
                                    .filter(page -> created.status() != 202 && !narrowed(listing))
                                    .ifPresent(page -> suspicions.examine(
                                            charge(page),
                                            new Listed(entry.items(), mark),
                                            ListRequests.after(created, pages)));
                        }));
    }

    private static Charge charge(Sent page) {
        return new Charge(Check.CREATED_NOT_LISTED, page, "", "A new record is missing from its list.");
    }

    /** For a list whose records the run cannot make. */
    void asItIs(Endpoint lister) {
        specimens
                .prepare(lister, RequestOptions.plain())
                .ifPresent(draft -> parameters(new ListRequests(specimens, lister, draft)));
    }

    private void parameters(ListRequests listing) {
        if (listing.query().isEmpty()) {
            return;
        }
        listing.send(listing.longPage())
                .filter(Sent::succeeded)
                .ifPresent(first -> Page.of(listing, first)
                        .ifPresentOrElse(
                                whole -> {
                                    new Paginating(listing, whole, suspicions).run();
                                    new Sorting(listing, whole, suspicions).run();
                                    new Filtering(listing, whole, suspicions).run();
                                },
                                () -> Paginating.nearlyEmpty(listing, first, suspicions)));
    }

    /** Whether any of them should be there. */
    private boolean missing(ListRequests listing, List<Sent> pages, List<Specimen> missing) {
        Items items = Items.in(pages.get(0).exchange().json()).orElse(null);
        if (items == null || narrowed(listing)) {
            return false;
        }
        List<JsonNode> listed = pages.stream()
                .flatMap(page -> items.of(page.exchange()).stream())
                .toList();
        Charge charge = charge(pages.get(0));
        return missing.stream()
                .filter(specimen -> specimen.created().status() != 202 && belongs(specimen, listing, listed))
                .anyMatch(specimen -> specimen.marks().stream()
                        .anyMatch(mark -> suspicions.examine(
                                charge, new Listed(items, mark), ListRequests.after(specimen.seen(), pages))));
    }

    /** A list may leave out drafts and the like, so the record's state and flags must be ones that are listed. A false flag is often left out of answers. */
    private static boolean belongs(Specimen specimen, ListRequests listing, List<JsonNode> listed) {
        Set<List<String>> defaulted = listing.query().stream()
                .filter(parameter -> !parameter.schema().get("default").isMissingNode())
                .map(parameter -> FilterName.subject(parameter.input().name()))
                .collect(Collectors.toSet());
        return Leaves.of(specimen.record()).entrySet().stream()
                .filter(leaf -> Members.marksState(Pointers.leaf(leaf.getKey()))
                        || defaulted.contains(FilterName.subject(Pointers.leaf(leaf.getKey())))
                        || leaf.getValue().booleanValue()
                        || (leaf.getValue().isBoolean()
                                && listed.stream()
                                        .anyMatch(item -> Pointers.get(item, leaf.getKey())
                                                .booleanValue())))
                .filter(leaf -> !Members.marksDeletion(Pointers.leaf(leaf.getKey()))
                        || leaf.getValue().asBoolean())
                .allMatch(leaf -> listed.stream()
                        .map(item -> Pointers.get(item, leaf.getKey()))
                        .anyMatch(value -> value.equals(leaf.getValue())
                                || (Likeness.date(value) && Likeness.date(leaf.getValue()))));
    }

    private static boolean narrowed(ListRequests listing) {
        Operation operation = listing.lister().operation();
        return ListWords.describedAsNarrowed(operation.summary() + " " + operation.description())
                || listing.base().call().parameters().keySet().stream()
                        .anyMatch(input -> input.location() == Input.Location.QUERY
                                && !ListWords.pageSize(input.name())
                                && !Paging.offset(input.name())
                                && !Paging.pageNumber(input.name()));
    }
}
