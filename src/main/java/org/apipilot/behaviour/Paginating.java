package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.node.IntNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.api.Parameter;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Limited;
import org.apipilot.behaviour.rule.Paged;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.wording.FilterName;

/** Short pages are as short as asked, and add up to the long one. */
record Paginating(ListRequests listing, Page whole, Suspicions suspicions) {
    private static final int SHORT = 2;
    private static final int PAGES = 3;

    /** Lengths to which servers raise a request for less, without saying so. */
    private static final Set<Integer> FLOORS = Set.of(5, 10, 20);

    /** A server that starts one page too late has nothing left for a long first page, and something for a short one. */
    static void nearlyEmpty(ListRequests listing, Sent first, Suspicions suspicions) {
        listing.pageNumber()
                .flatMap(number -> listing.size())
                .flatMap(size -> listing.send(listing.page(SHORT)))
                .filter(Sent::succeeded)
                .flatMap(page -> Page.of(listing, page))
                .ifPresent(page -> new Paginating(
                                listing, new Page(first, page.items(), page.members(), page.key()), suspicions)
                        .examine(List.of(page.sent())));
    }

    void run() {
        Parameter size = listing.size()
                .filter(parameter -> whole.member(
                                FilterName.subject(parameter.input().name()))
                        .isEmpty())
                .orElse(null);
        Sent first = size == null
                ? null
                : listing.send(listing.page(SHORT)).filter(Sent::succeeded).orElse(null);
        if (size == null || first == null) {
            fixedLength();
            return;
        }
        int firstNumber = listing.firstNumber().orElseGet(() -> firstNumber(first));
        Limited limited = new Limited(whole.items(), size.input());
        if (Suspicions.broken(limited, first)) {
            int given = whole.items().of(first.exchange()).size();
            if (!FLOORS.contains(given) || given == whole.values(whole.key()).size()) {
                listing.pageNumber()
                        .map(number -> ListRequests.with(first.draft(), number.input(), IntNode.valueOf(firstNumber)))
                        .map(listing::send)
                        .orElse(Optional.of(first))
                        .ifPresent(page -> suspicions.examine(
                                new Charge(
                                        Check.WRONG_PAGING,
                                        page,
                                        size.input().toString(),
                                        "A page is longer than " + size.input() + " allows."),
                                limited,
                                List.of(page)));
            }
            return;
        }
        int length = first.exchange().call().value(size.input()).asInt();
        List<Sent> pages = new ArrayList<>(listing
                .pageNumber()
                .filter(number -> listing.offset().isEmpty())
                .flatMap(number ->
                        listing.send(ListRequests.with(first.draft(), number.input(), IntNode.valueOf(firstNumber))))
                .filter(Sent::succeeded)
                .or(() -> Optional.of(first))
                .stream()
                .toList());
        for (int page = 1;
                page < PAGES
                        && page == pages.size()
                        && page * length < whole.values(whole.key()).size();
                page++) {
            listing.next(whole.items(), pages, firstNumber)
                    .flatMap(listing::send)
                    .filter(Sent::succeeded)
                    .ifPresent(pages::add);
        }
        examine(pages);
    }

    /** Without a length to choose, only an overlap shows. A page past the end may well be the last one again. */
    private void fixedLength() {
        Sent first = whole.sent();
        listing.next(whole.items(), List.of(first), listing.firstNumber().orElseGet(() -> firstNumber(first)))
                .flatMap(listing::send)
                .filter(second ->
                        !whole.values(whole.key()).containsAll(whole.items().of(second.exchange(), whole.key())))
                .ifPresent(second -> examine(List.of(first, second)));
    }

    private void examine(List<Sent> pages) {
        Charge charge = new Charge(Check.WRONG_PAGING, pages.get(0), "pages", "Pages in a row repeat or skip records.");
        listing.send(whole.sent().draft())
                .ifPresent(again -> suspicions.examine(
                        charge,
                        new Paged(whole.items(), whole.key()),
                        Stream.of(List.of(whole.sent()), pages, List.of(again))
                                .flatMap(List::stream)
                                .toList()));
    }

    /** Where pages count from 1, page 1 is the one that comes unasked. */
    private int firstNumber(Sent unnumbered) {
        return listing.pageNumber()
                        .flatMap(number ->
                                listing.send(ListRequests.with(unnumbered.draft(), number.input(), IntNode.valueOf(1))))
                        .filter(one -> whole.items()
                                .of(one.exchange(), whole.key())
                                .equals(whole.items().of(unnumbered.exchange(), whole.key())))
                        .isPresent()
                ? 1
                : 0;
    }
}
