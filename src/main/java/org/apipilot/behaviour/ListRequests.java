package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Parameter;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Items;
import org.apipilot.behaviour.rule.Judgement;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.behaviour.rule.Listed;
import org.apipilot.behaviour.rule.Mark;
import org.apipilot.behaviour.rule.NotListed;
import org.apipilot.common.Words;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.wording.FilterName;
import org.apipilot.wording.ListWords;
import org.apipilot.wording.Paging;

/** One list under one parent, and the ways to ask for its pages. */
record ListRequests(Specimens specimens, Endpoint lister, Draft base) {
    private static final int LONG_PAGE = 97;
    private static final int MAX_PAGES = 6;
    private static final int SPARE_PAGES = 3;

    /** A record as a list holds it. */
    record Entry(Items items, Mark mark, JsonNode item) {}

    /** The list that should hold a record, without the optional parameters that might keep it out. */
    static Optional<ListRequests> of(Specimens specimens, Specimen specimen) {
        return specimen.subject()
                .lister()
                .flatMap(lister ->
                        specimens.aim(specimen, lister).map(draft -> new ListRequests(specimens, lister, draft)));
    }

    static List<Sent> after(Sent first, List<Sent> pages) {
        return Stream.concat(Stream.of(first), pages.stream()).toList();
    }

    ListRequests from(Draft draft) {
        return new ListRequests(specimens, lister, draft);
    }

    ListRequests following(Sent write) {
        return from(base.following(List.of(write.trace())));
    }

    List<Parameter> query() {
        return lister.operation().parameters().stream()
                .filter(parameter -> parameter.input().location() == Input.Location.QUERY)
                .toList();
    }

    Optional<Parameter> size() {
        return number(ListWords::pageSize)
                .max(Comparator.comparing(parameter -> parameter.input().name().length() > "count".length()
                        || parameter.input().name().equals("limit")));
    }

    Optional<Parameter> offset() {
        return number(Paging::offset).findFirst();
    }

    Optional<Parameter> pageNumber() {
        return number(Paging::pageNumber).findFirst();
    }

    Optional<Parameter> cursor() {
        return query().stream()
                .filter(parameter -> !parameter.schema().format().startsWith("date")
                        && parameter.schema().scalar())
                .filter(parameter -> Paging.describesCursor(parameter.description())
                        || (Paging.cursor(parameter.input().name())
                                && FilterName.subject(parameter.input().name()).stream()
                                        .allMatch(word -> Paging.cursor(word)
                                                || Set.of("page", "token", "starting", "id")
                                                        .contains(word))))
                .findFirst();
    }

    private Stream<Parameter> number(Predicate<String> named) {
        return query().stream()
                .filter(parameter -> named.test(parameter.input().name())
                        && parameter.schema().allowed().isEmpty()
                        && (parameter.schema().type() == Schema.Type.INTEGER
                                || parameter.schema().type() == Schema.Type.NUMBER));
    }

    /** The request for a first page of that length, or of the nearest that the document allows. */
    Draft page(int length) {
        Draft sized = size().map(size -> with(
                        base,
                        size.input(),
                        IntNode.valueOf(Math.max(
                                size.schema().get("minimum").asInt(1),
                                Math.min(size.schema().get("maximum").asInt(length), length)))))
                .orElse(base);
        // Some servers heed the length only together with a position.
        return offset().map(offset -> with(
                        sized,
                        offset.input(),
                        IntNode.valueOf(
                                Math.max(0, offset.schema().get("minimum").asInt()))))
                .orElse(sized);
    }

    Draft longPage() {
        return page(LONG_PAGE);
    }

    static Draft with(Draft draft, Input input, JsonNode value) {
        return draft.with(draft.call().with(input, value));
    }

    Optional<Sent> send(Draft draft) {
        return specimens.send(lister, draft, base.call().otherUser() ? "as the second user" : "to check the list");
    }

    /** Long pages up to the list's end, as far as it can be followed. */
    List<Sent> walk() {
        List<Sent> pages = new ArrayList<>();
        Optional<Sent> page = send(longPage())
                .flatMap(first -> first.status() == 400 || first.status() == 422 ? send(base) : Optional.of(first));
        while (page.isPresent() && (pages.isEmpty() || page.get().succeeded())) {
            pages.add(page.get());
            Items items = Items.in(pages.get(0).exchange().json()).orElse(null);
            boolean done = items == null
                    || pages.size() == MAX_PAGES
                    || Listed.complete(items, pages.stream().map(Sent::exchange).toList());
            page = items == null || done
                    ? Optional.empty()
                    : next(items, pages, firstNumber().orElse(0)).flatMap(this::send);
        }
        return pages;
    }

    /** With a few pages more, which are empty now. By the time of a replay the list may have grown into them. */
    private List<Sent> withSparePages(List<Sent> walked) {
        List<Sent> pages = new ArrayList<>(walked);
        Draft first = walked.get(0).draft();
        int length =
                size().map(size -> first.call().value(size.input()).asInt()).orElse(0);
        for (int page = walked.size(); page < walked.size() + SPARE_PAGES; page++) {
            int index = page;
            offset().filter(offset -> length > 0)
                    .map(offset -> with(first, offset.input(), IntNode.valueOf(index * length)))
                    .or(() -> pageNumber()
                            .map(number -> with(
                                    first,
                                    number.input(),
                                    IntNode.valueOf(firstNumber().orElse(0) + index))))
                    .flatMap(this::send)
                    .filter(Sent::succeeded)
                    .ifPresent(pages::add);
        }
        return pages;
    }

    /** Charges a list with holding a record that it should not. */
    void examineAbsence(
            Suspicions suspicions, Function<Sent, Charge> charge, NotListed rule, Sent marking, List<Sent> pages) {
        if (!pages.isEmpty() && Suspicions.judge(rule, after(marking, pages)) instanceof Judgement.Broken) {
            suspicions.examine(charge.apply(pages.get(0)), rule, after(marking, withSparePages(pages)));
        }
    }

    /** The number of the first page, if the document gives it. */
    Optional<Integer> firstNumber() {
        return pageNumber()
                .flatMap(page -> Stream.of("default", "minimum")
                        .map(page.schema()::get)
                        .filter(JsonNode::isNumber)
                        .map(JsonNode::asInt)
                        .filter(first -> first == 0 || first == 1)
                        .findFirst());
    }

    /** The request for the page after these. */
    Optional<Draft> next(Items items, List<Sent> pages, int firstNumber) {
        Sent last = pages.get(pages.size() - 1);
        Draft start = pages.get(0).draft();
        int seen = pages.stream()
                .mapToInt(page -> items.of(page.exchange()).size())
                .sum();
        return offset().map(offset -> with(
                        start,
                        offset.input(),
                        IntNode.valueOf(start.call().value(offset.input()).asInt() + seen)))
                .or(() -> pageNumber()
                        .map(number -> with(start, number.input(), IntNode.valueOf(firstNumber + pages.size()))))
                .or(() -> cursor().flatMap(cursor ->
                        position(items, last, cursor).map(field -> linked(start, cursor, last, field))));
    }

    /** With a parameter bound to what an earlier page gave, so that a replay takes its own page's value. */
    static Draft linked(Draft draft, Parameter parameter, Sent page, Field field) {
        Value value = Value.at(page.exchange(), page.trace(), field, field);
        return draft.with(new Link(parameter.input(), value), value.as(parameter.input(), parameter.schema()));
    }

    private static Optional<Field> position(Items items, Sent page, Parameter cursor) {
        Exchange exchange = page.exchange();
        List<JsonNode> listed = items.of(exchange);
        Stream<Field> given = Stream.concat(
                        items.beside(exchange).keySet().stream().map(Field::body),
                        exchange.transfer().responseHeaders().stream()
                                .map(header -> new Field(Field.Part.HEADER, header.name())))
                .filter(field -> Paging.leadsOn(field.name())
                        && !exchange.value(field).isBoolean()
                        && !Likeness.absent(exchange.value(field))
                        && !exchange.value(field).asText().contains("?"));
        boolean takesId = Words.key(cursor.input().name()).matches("starting after|(after|since) id|marker");
        return given.findFirst()
                .or(() -> Optional.of(Field.body(items.pointer() + "/" + (listed.size() - 1) + "/id"))
                        .filter(id -> takesId && exchange.value(id).isValueNode()));
    }

    Optional<Entry> find(Specimen specimen, List<Sent> pages) {
        return pages.stream()
                .filter(Sent::succeeded)
                .map(Sent::exchange)
                .flatMap(page -> Items.in(page.json()).stream()
                        .flatMap(items -> specimen.marks().stream()
                                .flatMap(mark -> items.of(page).stream()
                                        .filter(item ->
                                                mark.on(item, specimen.seen().exchange()))
                                        .map(item -> new Entry(items, mark, item)))))
                .findFirst();
    }
}
