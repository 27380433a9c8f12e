package org.apipilot.behaviour;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.api.Parameter;
import org.apipilot.api.Schema;
import org.apipilot.behaviour.Suspicions.Charge;
import org.apipilot.behaviour.rule.Filtered;
import org.apipilot.behaviour.rule.Likeness;
import org.apipilot.behaviour.rule.Sensitive;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.execute.RequestOptions;
import org.apipilot.execute.Sent;
import org.apipilot.finding.Check;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.wording.FilterName;
import org.apipilot.wording.FilterName.Comparison;
import org.apipilot.wording.ListWords;
import org.apipilot.wording.Meaning;
import org.apipilot.wording.Members;
import org.apipilot.wording.RecordStates;

/** A filter lets through what matches it and nothing else, alone and together with another. */
record Filtering(ListRequests listing, Page whole, Suspicions suspicions) {
    private static final int MAX_FILTERS = 24;
    private static final int MAX_VALUES = 3;

    /** No text is like it, however fuzzy the search. */
    private static final String NONSENSE = "zqxjzvkqwx";

    private record Filter(Parameter parameter, String member, Comparison comparison) {
        Schema schema() {
            return parameter.schema().type() == Schema.Type.ARRAY
                    ? parameter.schema().items()
                    : parameter.schema();
        }
    }

    /** A filter with one value, which can be laid over any request. */
    private record Use(Filter filter, UnaryOperator<Draft> apply) {}

    void run() {
        Set<Parameter> paging = Stream.of(listing.size(), listing.offset(), listing.pageNumber(), listing.cursor())
                .flatMap(Optional::stream)
                .collect(Collectors.toSet());
        List<Parameter> candidates = listing.query().stream()
                .filter(parameter -> !paging.contains(parameter)
                        && !ListWords.sorts(parameter.input().name())
                        && listing.base().call().value(parameter.input()).isMissingNode()
                        && !parameter.schema().get("deprecated").asBoolean())
                .toList();
        List<Use> sound = new ArrayList<>();
        for (Filter filter : candidates.stream()
                .flatMap(parameter -> filter(parameter).stream())
                .limit(MAX_FILTERS)
                .toList()) {
            if (text(filter)) {
                search(filter.parameter(), filter.member());
            } else {
                examine(filter).ifPresent(sound::add);
            }
        }
        List<Parameter> searches = candidates.stream()
                .filter(parameter -> ListWords.searches(parameter.input().name())
                        && filter(parameter).isEmpty())
                .toList();
        // Of two searches, one probably has a syntax of its own.
        searches.stream()
                .filter(parameter -> parameter.schema().type() == Schema.Type.STRING
                        && (searches.size() == 1 || !parameter.description().isBlank()))
                .forEach(parameter -> whole.members().stream()
                        .filter(member -> whole.values(member).get(0).isTextual()
                                && (Members.prose(Pointers.leaf(member))
                                        || Meaning.of(Pointers.leaf(member))
                                                .attribute()
                                                .equals("name")))
                        .findFirst()
                        .ifPresent(member -> search(parameter, member)));
        for (int i = 1; i < Math.min(sound.size(), MAX_VALUES + 1); i++) {
            together(sound.get(i - 1), sound.get(i));
        }
    }

    private Optional<Filter> filter(Parameter parameter) {
        return FilterName.readings(parameter.input().name(), parameter.description()).stream()
                .flatMap(reading -> whole
                        .member(reading.subject())
                        .or(() -> byValues(parameter, reading))
                        .or(() -> byDescription(parameter, reading))
                        .map(member -> new Filter(parameter, member, reading.comparison()))
                        .stream())
                .filter(filter -> filter.schema().scalar())
                .findFirst();
    }

    /** The one member that has the same listed values. */
    private Optional<String> byValues(Parameter parameter, FilterName reading) {
        List<JsonNode> allowed = parameter.schema().allowed();
        return only(member -> allowed.size() > 2
                && reading.comparison() == Comparison.EQUAL
                && Layout.documented(listing.lister(), whole.items().pointer() + "/*" + member)
                        .filter(schema -> schema.allowed().equals(allowed))
                        .isPresent()
                && Words.of(parameter.input().name()).size() == 1);
    }

    /** For a bare bound such as {@code from}, the one member that its description names. */
    private Optional<String> byDescription(Parameter parameter, FilterName reading) {
        List<String> said = Words.stems(parameter.description());
        return only(member -> reading.subject().isEmpty()
                && reading.comparison() != Comparison.EQUAL
                && !FilterName.subject(member).isEmpty()
                && said.containsAll(FilterName.subject(member))
                && whole.values(member).stream()
                        .anyMatch(value -> Likeness.magnitude(value).isPresent()));
    }

    private Optional<String> only(Predicate<String> test) {
        List<String> found = whole.members().stream().filter(test).toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** Free text may be matched in part, by sound or with typing errors. */
    private boolean text(Filter filter) {
        return filter.comparison() == Comparison.EQUAL
                && filter.schema().type() == Schema.Type.STRING
                && filter.schema().allowed().isEmpty()
                && !Meaning.of(Pointers.leaf(filter.member())).isId()
                && Layout.documented(listing.lister(), whole.items().pointer() + "/*" + filter.member())
                        .map(schema -> schema.allowed().isEmpty())
                        .orElse(true);
    }

    private void search(Parameter parameter, String member) {
        List<JsonNode> values = whole.values(member).stream()
                .map(value -> value.isArray() ? value.path(0) : value)
                .toList();
        int index = IntStream.range(0, values.size())
                .filter(i ->
                        values.get(i).isTextual() && !Likeness.absent(values.get(i)) && !Likeness.date(values.get(i)))
                .reduce((first, last) -> last)
                .orElse(-1);
        if (index < 0
                || ListWords.describedWithSyntax(parameter.description())
                || (Members.coded(parameter.input().name())
                        && values.stream().distinct().count() < 2)) {
            return;
        }
        JsonNode nonsense = TextNode.valueOf(NONSENSE);
        listing.send(ListRequests.with(
                        listing.longPage(),
                        parameter.input(),
                        parameter.schema().scalar() ? nonsense : Json.array().add(nonsense)))
                .filter(none ->
                        none.succeeded() && !whole.items().of(none.exchange()).isEmpty())
                .ifPresent(none -> listing.send(ListRequests.linked(
                                listing.longPage(),
                                parameter,
                                whole.sent(),
                                whole.field(
                                        index,
                                        member
                                                + (whole.values(member)
                                                                .get(index)
                                                                .isArray()
                                                        ? "/0"
                                                        : ""))))
                        .ifPresent(some -> suspicions.examine(
                                new Charge(
                                        Check.WRONG_FILTER,
                                        some,
                                        parameter.input().toString(),
                                        "The filter " + parameter.input() + " has no effect."),
                                new Sensitive(whole.items(), parameter.input(), whole.key()),
                                List.of(some, none))));
    }

    /** Gives a use of the filter if it was found sound. */
    private Optional<Use> examine(Filter filter) {
        List<Use> uses = uses(filter);
        List<Sent> pages = uses.stream()
                .flatMap(use -> listing.send(use.apply().apply(listing.longPage())).stream())
                .toList();
        List<Sent> broken = pages.stream()
                .filter(page -> Suspicions.broken(rule(filter), page, whole.sent()))
                .toList();
        if (broken.isEmpty()) {
            return uses.stream().findFirst().filter(use -> pages.stream().allMatch(Sent::succeeded));
        }
        if (!excused(filter, pages, broken)) {
            Input input = filter.parameter().input();
            suspicions.examine(
                    new Charge(
                            Check.WRONG_FILTER,
                            broken.get(0),
                            input.toString(),
                            "The filter " + input + " gives the wrong records."),
                    rule(filter),
                    List.of(broken.get(0), whole.sent()));
        }
        return Optional.empty();
    }

    /** Whether the answers fit another ordinary meaning of the parameter. */
    private boolean excused(Filter filter, List<Sent> pages, List<Sent> broken) {
        Function<Sent, JsonNode> asked =
                page -> page.exchange().call().value(filter.parameter().input());
        if (filter.schema().type() == Schema.Type.BOOLEAN && broken.size() == 1) {
            // True may mean "these too", as with archived records, and false may mean "no matter".
            boolean alone = pages.size() == 1;
            return asked.apply(broken.get(0)).asBoolean()
                    ? !FilterName.onlyWhenTrue(filter.parameter().description())
                            && (!alone
                                    || Members.marksState(
                                            filter.parameter().input().name()))
                    : FilterName.onlyWhenTrue(filter.parameter().description());
        }
        if (filter.comparison() != Comparison.EQUAL
                || Meaning.of(Pointers.leaf(filter.member())).isId()) {
            return false;
        }
        // A number or a grade may be a threshold, and a state may cover others.
        List<JsonNode> grades = filter.schema().allowed();
        Set<Integer> sides = broken.stream()
                .flatMap(page -> whole.items().of(page.exchange(), filter.member()).stream()
                        .filter(value -> !Likeness.absent(value) && !value.isArray())
                        .map(value -> {
                            JsonNode wanted = asked.apply(page).isArray()
                                    ? asked.apply(page).path(0)
                                    : asked.apply(page);
                            return grades.isEmpty()
                                    ? Likeness.magnitude(value)
                                            .flatMap(one ->
                                                    Likeness.magnitude(wanted).map(one::compareTo))
                                            .orElse(0)
                                    : grades.contains(value)
                                            ? Integer.signum(grades.indexOf(value) - grades.indexOf(wanted))
                                            : 2;
                        }))
                .filter(side -> side != 0)
                .collect(Collectors.toSet());
        return sides.equals(Set.of(2))
                || (sides.size() == 1
                        && (grades.isEmpty()
                                || !RecordStates.names(
                                        filter.parameter().input().name())));
    }

    private List<Use> uses(Filter filter) {
        Parameter parameter = filter.parameter();
        List<JsonNode> values = whole.values(filter.member());
        if (Meaning.of(Pointers.leaf(filter.member())).isId()) {
            return byId(filter, values);
        }
        List<JsonNode> chosen;
        if (filter.schema().type() == Schema.Type.BOOLEAN) {
            chosen = values.stream().anyMatch(JsonNode::isBoolean)
                    ? List.of(BooleanNode.TRUE, BooleanNode.FALSE)
                    : List.of();
        } else if (filter.comparison() == Comparison.EQUAL && values.stream().noneMatch(JsonNode::isNumber)) {
            List<JsonNode> allowed = filter.schema().allowed();
            List<JsonNode> possible = Layout.documented(
                            listing.lister(), whole.items().pointer() + "/*" + filter.member())
                    .map(Schema::allowed)
                    .orElse(List.of());
            chosen = Stream.concat(
                            values.stream()
                                    .flatMap(value ->
                                            value.isArray() ? Json.elements(value).stream() : Stream.of(value)),
                            possible.stream())
                    .filter(value -> value.isTextual() && (allowed.isEmpty() || allowed.contains(value)))
                    .distinct()
                    .limit(MAX_VALUES)
                    .toList();
        } else {
            List<JsonNode> sorted = values.stream()
                    .filter(value -> Likeness.magnitude(value).isPresent()
                            && Likeness.date(value) == (filter.schema().type() == Schema.Type.STRING))
                    .distinct()
                    .sorted(Comparator.comparing(
                            value -> Likeness.magnitude(value).orElseThrow()))
                    .toList();
            chosen = sorted.isEmpty() ? List.of() : bounds(filter, sorted);
        }
        return chosen.stream()
                .map(value -> new Use(
                        filter,
                        draft -> ListRequests.with(
                                draft,
                                parameter.input(),
                                parameter.schema().scalar()
                                        ? value
                                        : Json.array().add(value))))
                .toList();
    }

    /** A value in the middle. Times that the server gave all lie in the present, so they are bounded from far off too. */
    private static List<JsonNode> bounds(Filter filter, List<JsonNode> sorted) {
        JsonNode middle = sorted.get(sorted.size() / 2);
        if (!Likeness.date(middle)) {
            return List.of(filter.schema().type() == Schema.Type.INTEGER ? LongNode.valueOf(middle.asLong()) : middle);
        }
        boolean dayOnly = filter.schema().format().equals("date")
                || (filter.schema().format().isEmpty() && middle.asText().length() == 10);
        return Stream.of(
                        middle.asText().substring(0, 10), filter.comparison().fit(-1) < 0 ? "2098-01-01" : "1971-01-01")
                .<JsonNode>map(day -> TextNode.valueOf(dayOnly ? day : day + "T00:00:00Z"))
                .toList();
    }

    /** An id that a record here has, or else one of a record that the run knows. */
    private List<Use> byId(Filter filter, List<JsonNode> values) {
        Input input = filter.parameter().input();
        int[] given = IntStream.range(0, values.size())
                .filter(i -> values.get(i).isValueNode() && !Likeness.absent(values.get(i)))
                .toArray();
        if (given.length > 0) {
            return List.of(new Use(
                    filter,
                    draft -> ListRequests.linked(
                            draft,
                            filter.parameter(),
                            whole.sent(),
                            whole.field(given[given.length / 2], filter.member()))));
        }
        Specimens specimens = listing.specimens();
        return specimens
                .prepare(
                        listing.lister(),
                        RequestOptions.plain()
                                .by(specimens.template(listing.lister()).linking(input))
                                .under(whole.sent().trace().context()))
                .flatMap(draft -> draft.linked(input))
                .filter(value -> filter.comparison() == Comparison.EQUAL && value.preferred())
                .map(value -> new Use(
                        filter,
                        draft -> draft.with(
                                new Link(input, value),
                                value.as(input, filter.parameter().schema()))))
                .stream()
                .toList();
    }

    private void together(Use one, Use other) {
        if (one.filter().member().equals(other.filter().member())) {
            return;
        }
        listing.send(other.apply().apply(one.apply().apply(listing.longPage())))
                .ifPresent(page -> Stream.of(one.filter(), other.filter())
                        .forEach(filter -> suspicions.examine(
                                new Charge(
                                        Check.WRONG_FILTER,
                                        page,
                                        "together",
                                        "Two filters together let through what one of them keeps out."),
                                rule(filter),
                                List.of(page))));
    }

    private Filtered rule(Filter filter) {
        return new Filtered(whole.items(), filter.parameter().input(), filter.member(), filter.comparison());
    }
}
