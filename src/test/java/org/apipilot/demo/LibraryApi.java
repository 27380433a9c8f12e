package org.apipilot.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.common.Json;

/**
 * A lending library, made to mislead: all its numbers collide, {@code /branches/{id}} takes a code,
 * {@code /members/{member_id}} takes a card number, a loan's {@code book_id} is a copy's id, and the filter
 * {@code branch_id} is ignored. A record that others refer to cannot be deleted.
 */
public final class LibraryApi implements TestApi {
    private static final int CAPACITY = 10_000;
    private static final int[] SAMPLE_MEMBER_IDS = {4, 6, 1, 2, 3, 5};

    private final Table<ObjectNode> branches = new Table<>("branch", CAPACITY);
    private final Table<ObjectNode> books = new Table<>("book", CAPACITY);
    private final Table<ObjectNode> copies = new Table<>("copy", CAPACITY);
    private final Table<ObjectNode> members = new Table<>("member", CAPACITY);
    private final Table<ObjectNode> loans = new Table<>("loan", CAPACITY);
    private final Routes routes = new Routes();
    private final Host host;

    LibraryApi() {
        addSamples();
        routes.add(
                "GET /openapi.yaml", request -> new Reply(200, Map.of("Content-Type", "application/yaml"), document()));
        routeBranches();
        routeBooks();
        routeCopies();
        routeMembers();
        routeLoans();
        host = Host.start(0, this::answer);
    }

    /** Every record, by table. It is equal before and after a run that changed nothing and left nothing behind. */
    public synchronized JsonNode state() {
        ObjectNode state = Json.object();
        Map.of("branches", branches, "books", books, "copies", copies, "members", members, "loans", loans)
                .forEach((name, table) -> table.all().forEach(state.putArray(name)::add));
        return state.deepCopy();
    }

    private synchronized Reply answer(Request request) {
        return routes.answer(request);
    }

    private void addSamples() {
        for (String code : List.of("HARBOUR", "OLDTOWN", "CAMPUS")) {
            branches.addSample(id -> Json.object().put("id", id).put("code", code));
        }
        for (String title : List.of("Tides", "Bridges", "Bread", "Moths", "Clocks")) {
            books.addSample(id -> book(id, title));
        }
        IntStream.range(0, 8).forEach(i -> copies.addSample(id -> copy(id, (id + 1) % 5 + 1, id % 3 + 1)));
        Arrays.stream(SAMPLE_MEMBER_IDS).forEach(id -> members.addSample(card -> member(id, card, "Reader " + card)));
        IntStream.range(0, 4).forEach(i -> loans.addSample(id -> loan(id, 9 - id, id + 1)));
    }

    private void routeBranches() {
        routes.add("GET /branches", request -> list(request, branches.all()));
        routes.add("GET /branches/{id}", request -> {
            String code = request.path().text("id").orElseThrow();
            return Reply.ok(branches.all()
                    .filter(branch -> branch.path("code").asText().equals(code))
                    .findFirst()
                    .orElseThrow(branches::notFound));
        });
    }

    private void routeBooks() {
        routes.add("GET /books", request -> {
            request.query().id("branch_id");
            return list(request, books.all());
        });
        routes.add("POST /books", request -> {
            String title = request.body().requiredText("title", 1, 200);
            return Reply.json(201, books.add(id -> book(id, title)));
        });
        routes.add("GET /books/{id}", request -> Reply.ok(books.get(id(request))));
        routes.add("PUT /books/{id}", request -> {
            ObjectNode book = books.get(id(request));
            String title = request.body().requiredText("title", 1, 200);
            if (request.body().requiredId("id") != id(request)) {
                throw new Refusal(409, "id must equal the id in the path");
            }
            return Reply.ok(book.put("title", title));
        });
        routes.add("DELETE /books/{id}", request -> delete(books, id(request), where(copies, "work", id(request))));
    }

    private void routeCopies() {
        routes.add("GET /books/{id}/copies", request -> {
            books.get(id(request));
            return list(request, where(copies, "work", id(request)));
        });
        routes.add("POST /books/{id}/copies", request -> {
            books.get(id(request));
            long branch = request.body().requiredObject("branch").requiredId("id");
            branches.get(branch);
            return Reply.json(201, copies.add(id -> copy(id, id(request), branch)));
        });
        routes.add("GET /copies/{id}", request -> Reply.ok(copies.get(id(request))));
        routes.add("DELETE /copies/{id}", request -> delete(copies, id(request), where(loans, "book_id", id(request))));
    }

    private void routeMembers() {
        routes.add("GET /members", request -> list(request, members.all()));
        routes.add("POST /members", request -> {
            String name = request.body().requiredText("name", 1, 100);
            // Counting down makes a new member's id the card of an existing one, whom a careless DELETE would hit.
            return Reply.json(201, members.add(card -> member(6 - card % 6, card, name)));
        });
        routes.add(
                "GET /members/{member_id}",
                request -> Reply.ok(members.get(request.path().requiredId("member_id"))));
        routes.add("DELETE /members/{member_id}", request -> {
            long card = request.path().requiredId("member_id");
            return delete(members, card, where(loans, "borrower", card));
        });
    }

    private void routeLoans() {
        routes.add(
                "GET /loans",
                request -> list(
                        request,
                        request.query()
                                .id("borrower")
                                .map(card -> where(loans, "borrower", card))
                                .orElseGet(loans::all)));
        routes.add("POST /loans", request -> {
            long copy = request.body().requiredId("book_id");
            long card = request.body().requiredId("borrower");
            if (copies.find(copy).isEmpty() || members.find(card).isEmpty()) {
                throw new Refusal(404, (copies.find(copy).isEmpty() ? "book_id" : "borrower") + " not found");
            }
            return Reply.json(201, loans.add(id -> loan(id, copy, card)));
        });
        routes.add("GET /loans/{id}", request -> Reply.ok(loans.get(id(request))));
        routes.add("POST /loans/{id}/renew", request -> {
            ObjectNode loan = loans.get(id(request));
            return Reply.ok(loan.put("renewals", loan.path("renewals").asInt() + 1));
        });
        routes.add("DELETE /loans/{id}", request -> delete(loans, id(request), Stream.empty()));
    }

    private static long id(Request request) {
        return request.path().requiredId("id");
    }

    private static Reply list(Request request, Stream<ObjectNode> records) {
        return Reply.ok(request.query().page(records, record -> record));
    }

    private static Stream<ObjectNode> where(Table<ObjectNode> table, String member, long value) {
        return table.all().filter(record -> record.path(member).asLong() == value);
    }

    private static Reply delete(Table<ObjectNode> table, long id, Stream<ObjectNode> dependants) {
        if (dependants.findAny().isPresent()) {
            throw new Refusal(409, "other records still refer to it");
        }
        table.remove(id);
        return Reply.empty(204);
    }

    private static ObjectNode book(long id, String title) {
        return Json.object().put("id", id).put("title", title);
    }

    private static ObjectNode copy(long id, long book, long branch) {
        return Json.object()
                .put("id", id)
                .put("work", book)
                .set("branch", Json.object().put("id", branch));
    }

    private static ObjectNode member(long id, long card, String name) {
        return Json.object().put("id", id).put("card", card).put("name", name);
    }

    private static ObjectNode loan(long id, long copy, long card) {
        return Json.object()
                .put("id", id)
                .put("book_id", copy)
                .put("borrower", card)
                .put("renewals", 0);
    }

    @Override
    public String url() {
        return host.url();
    }

    @Override
    public String document() {
        try (InputStream in = LibraryApi.class.getResourceAsStream("library.yaml")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<String> headers() {
        return List.of();
    }

    @Override
    public Truth truth() {
        return new LibraryTruth();
    }

    @Override
    public void close() {
        host.close();
    }
}
