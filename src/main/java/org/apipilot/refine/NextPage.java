package org.apipilot.refine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.InputSlot;
import org.apipilot.api.Schema;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;
import org.apipilot.resource.Listing;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Transfer;
import org.apipilot.wording.Paging;

/** Works out the request for a list's next page. It is always one of the same operation, wherever a link points. */
final class NextPage {
    private static final Pattern LINK_HEADER = Pattern.compile("(?i)<([^>]*)>[^,<]*rel=\"?[^\",]*\\bnext\\b");
    private static final int MAX_DEPTH = 3;

    private final Endpoint list;
    private final Sent page;
    /** The scalars beside the items, and the headers. */
    private final List<Field> beside = new ArrayList<>();

    private NextPage(Endpoint list, Sent page) {
        this.list = list;
        this.page = page;
        collect(page.exchange().json(), "", 0);
        page.exchange().transfer().responseHeaders().stream()
                .map(header -> new Field(Field.Part.HEADER, header.name()))
                .forEach(beside::add);
    }

    /** By a next link, else by a cursor, else by counting on; empty at the end of the list. */
    static Optional<Draft> after(Endpoint list, Sent page) {
        NextPage next = new NextPage(list, page);
        return next.byLink()
                .or(next::byCursor)
                .or(next::byCounting)
                .filter(draft -> !draft.call().equals(page.draft().call()));
    }

    private void collect(JsonNode node, String pointer, int depth) {
        if (node.isObject() && depth < MAX_DEPTH) {
            node.properties()
                    .forEach(member -> collect(member.getValue(), Pointers.child(pointer, member.getKey()), depth + 1));
        } else if (node.isIntegralNumber()
                || (node.isTextual() && !node.asText().isBlank())) {
            beside.add(Field.body(pointer));
        }
    }

    private String text(Field field) {
        return page.exchange().value(field).asText();
    }

    private Optional<Draft> byLink() {
        Stream<String> inHeader = page.exchange().transfer().responseHeaders().stream()
                .filter(header -> header.name().equalsIgnoreCase("Link"))
                .flatMap(header -> LINK_HEADER.matcher(header.value()).results())
                .map(match -> match.group(1));
        Stream<String> inMembers =
                beside.stream().filter(field -> Paging.nextLink(field.name())).map(this::text);
        Stream<String> inListOfLinks = page.exchange().json().findParents("rel").stream()
                .filter(link -> link.path("rel").asText().equals("next"))
                .map(link -> link.path("href").asText());
        return Stream.of(inHeader, inMembers, inListOfLinks)
                .flatMap(links -> links)
                .filter(link -> link.matches("[^?\\s]*\\?\\S*=.*"))
                .findFirst()
                .map(this::withQueryOf);
    }

    private Draft withQueryOf(String link) {
        Call call = page.draft().call();
        for (String pair : Hyperlinks.withoutTemplate(link).split("[?#]", 3)[1].split("&")) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2 && !parts[1].contains(Transfer.MASK)) {
                call = call.with(
                        new Input(Input.Location.QUERY, decoded(parts[0])), TextNode.valueOf(decoded(parts[1])));
            }
        }
        return page.draft().with(call);
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    private Optional<Draft> byCursor() {
        for (InputSlot slot : positions()) {
            String name = slot.input().leaf();
            boolean cursor = Paging.cursor(name) || Paging.describesCursor(slot.description());
            Optional<Value> position = beside.stream()
                    .filter(field -> Words.key(field.leaf()).equals("next " + Words.key(name))
                            || (cursor && (Paging.leadsOn(field.name()) || names(slot, field))))
                    .map(field -> Value.at(page.exchange(), page.trace(), field, field))
                    .filter(value -> slot.schema().type() != Schema.Type.INTEGER
                            || value.as(slot).isNumber())
                    .max(Comparator.comparing((Value value) -> names(slot, value.field()))
                            .thenComparing(
                                    value -> Paging.nextLink(value.field().name()))
                            .thenComparing(value -> value.json().isTextual()))
                    .or(() -> Paging.takesLastId(name, slot.description()) ? lastId() : Optional.empty());
            if (position.isPresent() && (cursor || Paging.pageNumber(name) || Paging.offset(name))) {
                return Optional.of(page.draft()
                        .with(
                                new Link(slot.input(), position.get()),
                                position.get().as(slot)));
            }
        }
        return Optional.empty();
    }

    /** Whether the input's name or description is about this field. */
    private static boolean names(InputSlot slot, Field field) {
        String name = Words.key(field.leaf());
        // A one-word name is part of any sentence, so it counts only in quotes.
        String mention = name.contains(" ") ? "(?<!\\w)%s(?!\\w)" : "[`'\"]%s[`'\"]";
        return name.endsWith(Words.key(slot.input().leaf()))
                || Pattern.compile(mention.replace("%s", Pattern.quote(field.leaf())))
                        .matcher(slot.description())
                        .find();
    }

    private Optional<Value> lastId() {
        return page.values().stream()
                .filter(value -> value.field().name().endsWith("/*/id")
                        && value.field().name().indexOf('*')
                                == value.field().name().lastIndexOf('*'))
                .reduce((earlier, later) -> later);
    }

    private Optional<Draft> byCounting() {
        int items = Listing.items(page.exchange().json()).size();
        for (InputSlot slot : items == 0 ? List.<InputSlot>of() : positions()) {
            String name = slot.input().leaf();
            boolean paged = Paging.pageNumber(name);
            if (paged || (Paging.offset(name) && slot.schema().type() == Schema.Type.INTEGER)) {
                long first = slot.schema()
                        .get("default")
                        .asLong(slot.schema().get("minimum").asLong(paged ? 1 : 0));
                long next = page.draft().call().value(slot.input()).asLong(first) + (paged ? 1 : items);
                return Optional.of(page.draft().with(page.draft().call().with(slot.input(), LongNode.valueOf(next))));
            }
        }
        return Optional.empty();
    }

    /** The inputs that could say where a page starts. */
    private List<InputSlot> positions() {
        return list.inputs().stream()
                .filter(slot -> !slot.input().inPath()
                        && !slot.input().name().contains("*")
                        && slot.schema().scalar()
                        && slot.schema().type() != Schema.Type.BOOLEAN
                        && slot.schema().allowed().isEmpty()
                        && !slot.schema().format().startsWith("date"))
                .toList();
    }
}
