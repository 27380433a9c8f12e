package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.Parameter;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.behaviour.rule.Ordered;
import org.apipilot.behaviour.rule.Sensitive;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.pool.Draft;
import org.apipilot.wording.FilterName;
import org.apipilot.wording.ListWords;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Members;

/** A list comes in the order asked for, in the spellings that the document gives for it. */
record Sorting(ListRequests listing, Page whole, Suspicions suspicions) {
    private static final int MAX_ORDERS = 8;
    private static final Pattern COMMA_DIRECTION = Pattern.compile("(?i),\\W{0,2}(asc|desc)");
    private static final Pattern MINUS = Pattern.compile("(?i)(prefix|preced|leading|minus).*desc|['\"`(]-['\"`)]");

    private record Order(String text, String member, int direction) {}

    void run() {
        Optional<Parameter> direction = listing.query().stream()
                .filter(parameter -> values(parameter).size() == 2
                        && values(parameter).stream()
                                        .mapToInt(ListWords::direction)
                                        .map(Math::abs)
                                        .sum()
                                == 2)
                .findFirst();
        Optional<Parameter> sort = listing.query().stream()
                .filter(parameter ->
                        ListWords.sorts(parameter.input().name()) && !direction.equals(Optional.of(parameter)))
                .findFirst();
        if (sort.isEmpty()) {
            direction.ifPresent(this::reversed);
            return;
        }
        Input input = sort.get().input();
        for (Order order : orders(sort.get())) {
            JsonNode text = TextNode.valueOf(order.text());
            Draft draft = ListRequests.with(
                    listing.longPage(),
                    input,
                    sort.get().schema().type() == Schema.Type.ARRAY
                            ? Json.array().add(text)
                            : text);
            if (direction.isEmpty() || order.direction() != 0) {
                examine(draft, input, order.member(), order.direction());
            } else {
                values(direction.get())
                        .forEach(way -> examine(
                                ListRequests.with(draft, direction.get().input(), TextNode.valueOf(way)),
                                input,
                                order.member(),
                                ListWords.direction(way)));
            }
        }
    }

    private void examine(Draft draft, Input input, String member, int direction) {
        listing.send(draft)
                .ifPresent(page -> suspicions.examine(
                        charge(page, input), new Ordered(whole.items(), member, direction), List.of(page)));
    }

    private void reversed(Parameter direction) {
        List<Sent> both = values(direction).stream()
                .flatMap(way ->
                        listing
                                .send(ListRequests.with(listing.longPage(), direction.input(), TextNode.valueOf(way)))
                                .stream())
                .toList();
        if (both.size() == 2) {
            suspicions.examine(
                    charge(both.get(0), direction.input()),
                    new Sensitive(whole.items(), direction.input(), whole.key()),
                    both);
        }
    }

    private static Charge charge(Sent page, Input input) {
        return new Charge(
                Check.WRONG_ORDER, page, input.toString(), "The list is not in the order that " + input + " asks for.");
    }

    private List<Order> orders(Parameter sort) {
        List<String> spellings = values(sort).isEmpty() ? described(sort) : values(sort);
        return spellings.stream()
                .flatMap(text -> {
                    List<String> words = FilterName.subject(text);
                    int named = words.stream().mapToInt(ListWords::direction).sum();
                    int direction = named != 0
                            ? named
                            : text.startsWith("-")
                                    ? -1
                                    : spellings.contains("-" + text) || text.startsWith("+") ? 1 : 0;
                    return whole
                            .member(words.stream()
                                    .filter(word -> ListWords.direction(word) == 0)
                                    .toList())
                            .filter(this::comparable)
                            .map(member -> new Order(text, member, direction))
                            .stream();
                })
                .limit(MAX_ORDERS)
                .toList();
    }

    /** Without a list of values, only the members and the syntax that the description gives are sure to be understood. */
    private List<String> described(Parameter sort) {
        String description = sort.description();
        List<String> names = whole.members().stream()
                .filter(member -> member.lastIndexOf('/') == 0 && comparable(member))
                .map(Pointers::leaf)
                .toList();
        List<String> mentioned = names.stream()
                .filter(name -> Pattern.compile("\\b" + Pattern.quote(name) + "\\b")
                        .matcher(description)
                        .find())
                .toList();
        List<String> tried = !mentioned.isEmpty()
                ? mentioned
                : ListWords.describedAsAnyMember(description)
                        ? names.stream()
                                .filter(name -> Set.of("id", "name", "title").contains(name))
                                .toList()
                        : List.of();
        return tried.stream()
                .flatMap(name -> COMMA_DIRECTION.matcher(description).find()
                        ? Stream.of(name + ",asc", name + ",desc")
                        : MINUS.matcher(description).find() ? Stream.of(name, "-" + name) : Stream.of(name))
                .toList();
    }

    /** A few words that recur, such as priorities, have an order of their own. */
    private boolean comparable(String member) {
        List<JsonNode> values = whole.values(member).stream()
                .filter(value -> value.isValueNode() && !Likeness.absent(value))
                .toList();
        boolean listed = Layout.documented(listing.lister(), whole.items().pointer() + "/*" + member)
                .filter(schema -> !schema.allowed().isEmpty())
                .isPresent();
        return values.size() > 1
                && (values.stream().allMatch(value -> value.isNumber() || Likeness.date(value))
                        || (!listed
                                && !Members.coded(Pointers.leaf(member))
                                && !Meaning.of(Pointers.leaf(member)).isId()
                                && values.stream().distinct().count() * 2 > values.size()));
    }

    private static List<String> values(Parameter parameter) {
        Schema schema = parameter.schema().type() == Schema.Type.ARRAY
                ? parameter.schema().items()
                : parameter.schema();
        return schema.allowed().stream().map(JsonNode::asText).toList();
    }
}
