package org.apipilot.behaviour.rule;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.common.Bytes;
import org.apipilot.common.Json;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;
import org.apipilot.wording.FilterName;
import org.apipilot.wording.FilterName.Comparison;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where each rule draws the line between a habit and a fault. JSON is written with single quotes. */
class RulesTest {
    private static final Items ITEMS = new Items("");
    private static final Input INPUT = Input.parse("query:x");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ' Ann '                     | 'ann'                  | 'bob'   | Kept
            10.456                      | 10.46                  | 3       | Kept
            ['b','a']                   | ['a','b']              | []      | Kept
            ['a']                       | [{'name':'a'}]         | []      | Kept
            '2030-05-01T23:30:00-05:00' | '2030-05-02T04:30:00Z' | null    | Kept
            '+1 555 0100'               | '15550100'             | null    | Kept
            false                       | null                   | true    | Kept
            900                         | 100                    | 20      | Kept
            'new'                       | 'old'                  | 'old'   | Broken
            'new'                       | null                   | 'old'   | Broken
            false                       | true                   | true    | Broken
            0                           | 7                      | 7       | Broken
            """)
    void anUpdateIsLostOnlyIfNothingOfItShows(String sent, String after, String before, String judgement) {
        assertJudged(
                new Stored(INPUT, "/m", NullNode.getInstance()),
                judgement,
                exchange(sent, "{}"),
                answer("{'m':" + after + "}"),
                answer("{'m':" + before + "}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            EQUAL | 'red'        | 'red','RED',null       | Kept
            EQUAL | 'red'        | ['blue','red']         | Kept
            EQUAL | 'red'        | 'red','blue'           | Broken
            FROM  | 5            | 5,6                    | Kept
            ABOVE | 5            | 5,6                    | Broken
            TO    | 5            | 4,6                    | Broken
            FROM  | '2030-05-02' | '2030-05-01T23:00:00Z' | Kept
            FROM  | '2030-05-02' | '2030-04-20'           | Broken
            """)
    void aFilterIsWrongOnlyForWhatSurelyDoesNotMatch(
            Comparison comparison, String asked, String values, String judgement) {
        assertJudged(new Filtered(ITEMS, INPUT, "/m", comparison), judgement, exchange(asked, list(values)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1  | 'Zed','ann','bob'       | Kept
            1  | 'ann','Bob','cat'       | Kept
            1  | 'cat','the dog','eel'   | Kept
            1  | 2,null,3,3              | Kept
            0  | 3,2,1                   | Kept
            0  | 2,3,1                   | Broken
            -1 | 1,2                     | Broken
            1  | 10,100,9                | Broken
            """)
    void anOrderIsWrongOnlyWhereAllCollationsAgree(int direction, String values, String judgement) {
        assertJudged(new Ordered(ITEMS, "/m", direction), judgement, answer(list(values)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,2 | 3,4 | 1,2,3,4,5   | Kept
            1,2 | 2,3 | 1,2,3,4,5   | Broken
            1,2 | 4,5 | 1,2,3,4,5   | Broken
            1,2 | 3   | 1,2,3,4,5   | Broken
            1,2 | 2,3 | 9,1,2,3,4,5 | Unclear
            """)
    void pagesAreJudgedOnlyWhileTheListStandsStill(String first, String second, String afterwards, String judgement) {
        assertJudged(
                new Paged(ITEMS, "/m"),
                judgement,
                answer(list("1,2,3,4,5")),
                answer(list(first)),
                answer(list(second)),
                answer(list(afterwards)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'data':[{'m':7}]}                                 | Kept
            {'data':[{'m':1}]}                                 | Broken
            {'data':[{'m':1}],'total':40}                      | Unclear
            {'data':[{'m':1}],'links':{'next':'/x?page=2'}}    | Unclear
            {'data':[{'m':1}],'has_more':true}                 | Unclear
            {'data':[{'m':1},{'m':2},{'m':3},{'m':4},{'m':5}]} | Unclear
            {'data':[{'other':1}]}                             | Unclear
            """)
    void aRecordIsMissingOnlyFromAWholeList(String page, String judgement) {
        assertJudged(
                new Listed(new Items("/data"), new Mark(Field.body("/m"), "/m")),
                judgement,
                answer("{'m':7}"),
                answer(page));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'id':7,'views':2,'state':'open'}                           | Broken
            {'id':7,'views':2,'state':'gone'}                           | Kept
            {'id':7,'views':1,'state':'open','deleted_at':'2030-01-01'} | Kept
            {'id':7,'views':1,'state':'open','isArchived':true}         | Kept
            {'id':7,'views':1,'state':'open','isArchived':false}        | Broken
            {'id':8,'views':1,'state':'open'}                           | Kept
            """)
    void aSoftDeleteIsNoFaultAndAViewCountHidesNone(String after, String judgement) {
        assertJudged(new NotServed("/id"), judgement, answer("{'id':7,'views':1,'state':'open'}"), answer(after));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min_price               |                            | price   | FROM
            price[lte]              |                            | price   | AT_MOST
            price.greaterThan       |                            | price   | FROM
            createdBefore           |                            | created | TO
            filter[status]          |                            | status  | EQUAL
            rating                  | Rated at least this much.  | rating  | AT_LEAST
            """)
    void aFiltersNameSaysWhatItCompares(
            String name, @Nullable String description, String member, Comparison comparison) {
        assertThat(FilterName.readings(name, Objects.toString(description, "")))
                .contains(new FilterName(List.of(member), comparison));
    }

    @Test
    void aRuleFromALaterVersionIsNotMisread() {
        assertThat(Rule.from(json("{'rule':'unheard_of'}"))).isEmpty();
    }

    /** Through its stored form, as a replay has it. */
    private static void assertJudged(Rule rule, String judgement, Exchange... steps) {
        assertThat(Rule.from(rule.toJson())
                        .orElseThrow()
                        .judge(List.of(steps))
                        .getClass()
                        .getSimpleName())
                .isEqualTo(judgement);
    }

    private static String list(String values) {
        return Json.array()
                .addAll(Json.elements(json("[" + values + "]")).stream()
                        .<JsonNode>map(value -> Json.object().set("m", value))
                        .toList())
                .toString();
    }

    private static Exchange answer(String body) {
        return exchange("null", body);
    }

    private static Exchange exchange(String sent, String body) {
        Transfer transfer = new Transfer(
                "GET",
                "http://127.0.0.1/x",
                List.of(),
                Bytes.EMPTY,
                Transfer.Outcome.ANSWERED,
                200,
                List.of(),
                Bytes.of(json(body).toString()),
                "",
                Instant.EPOCH,
                0);
        return new Exchange(
                1,
                Exchange.Purpose.PROBE,
                Expectation.UNKNOWN,
                "",
                Call.to("GET /x").with(INPUT, json(sent)),
                List.of(),
                transfer);
    }

    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }
}
