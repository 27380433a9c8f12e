package org.apipilot.check;

import static org.apipilot.check.Fixtures.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.common.Json;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {"error":{"code":7,"message":"No such shelf"}}                         | No such shelf
            {"title":"Bad Request","detail":"Too heavy","instance":"/a/1"}         | Too heavy; Bad Request
            {"fieldErrors":[{"field":"size","message":"must not be null"}]}        | size: must not be null
            {"detail":[{"loc":["body","age"],"msg":"field required"}]}             | age: field required
            {"errors":{"name":["is taken"],"description":["is blank"]}}            | description: is blank; name: is taken
            {"detail":"NoShelfException: gone","message":"gone"}                   | NoShelfException: gone
            <title>Error 500 No shelf</title><h2>HTTP ERROR 500 No shelf</h2>/a    | No shelf
            select "a" from "b" where "c" = $1 - invalid byte sequence - 0x00      | invalid byte sequence - 0x00
            Update failed - try later                                              | Update failed - try later
            "just text"                                                            | just text
            <html><style>p{}</style><h1>Oops</h1><p>a &lt; b</p></html>            | Oops a < b
            java.lang.IllegalStateException: shut at org.shop.Door.open(Door.java:3) | java.lang.IllegalStateException: shut
            """)
    void readsTheMessage(String body, String expected) {
        assertThat(Messages.of(answer(400, "", body))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            No order 17                               | No order 123e4567-e89b-42d3-a456-426614174000
            No enum constant shop.Size.huge           | No enum constant shop.Size.Żółć and more
            Failed at 2020-01-01T10:00:00Z            | Failed at Tue Mar 02 11:12:13 UTC 2021
            Can't parse 'abc' as a size               | Can't parse "" as a size
            Cannot open /tmp/upload/a.txt now         | Cannot open C:\\files\\b now
            Trace xKqPzLmWvB failed                   | Trace deadbeefcafe failed
            Key (login)=(ann) exists [insert a]       | Key (login)=(bob) exists [insert b]
            Posting to http://a.test:80/x failed      | Posting to https://b.test/y?z failed
            """)
    void noiseLeavesTheSameKey(String first, String second) {
        assertThat(Messages.normalised(answer(500, "", first)))
                .isNotBlank()
                .isEqualTo(Messages.normalised(answer(500, "", second)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"error":"Feature off","detail":"For more on this error consult the server log."} | Feature off
            {"error":"Internal Server Error"}                                                 | Internal Server Error
            {"title":"No shelf","detail":"The shelf was sold."}                               | The shelf was sold. No shelf
            """)
    void aBriefMessageKeepsStockPhrasesOnlyIfNothingElseIsSaid(String body, String expected) {
        assertThat(Messages.brief(answer(400, "", body))).isEqualTo(expected);
    }

    @Test
    void entitiesInJsonAreReadAsText() {
        assertThat(Messages.of(answer(500, "", "{\"message\":\"For input: &quot;a&lt;b&quot;\"}")))
                .isEqualTo("For input: \"a<b\"");
    }

    @Test
    void aQuotedMethodTellsOneCrashFromAnother() {
        assertThat(Messages.normalised(answer(500, "", "Cannot invoke \"shop.Door.open()\" because \"door\" is null")))
                .isNotEqualTo(Messages.normalised(
                        answer(500, "", "Cannot invoke \"shop.Till.count(int)\" because \"till\" is null")));
    }

    @Test
    void echoedInputIsRemoved() {
        for (String sent : List.of("maple", "it's \"quoted\" \\", "a", "", "b".repeat(5000))) {
            Call call = CALL.with(Input.body("/tags/*"), TextNode.valueOf(sent));
            Exchange failure = exchange(
                    call,
                    Expectation.UNKNOWN,
                    "",
                    answer(500, "", "Unknown tag " + sent).transfer());
            assertThat(Messages.normalised(failure)).isEqualTo("unknown tag");
        }
    }

    @Test
    void exceptionNamesStillTellFaultsApart() {
        assertThat(Messages.normalised(answer(500, "", "java.lang.NullPointerException")))
                .isNotEqualTo(Messages.normalised(answer(500, "", "java.lang.ArrayIndexOutOfBoundsException")));
    }

    @Test
    void aBinaryBodySaysNothing() {
        assertThat(Messages.of(answer(500, "", "\0\0\0PK\0"))).isEmpty();
    }

    @Test
    void anEchoLeavesOneKeyWhateverItsShapeAndHoweverTheServerSpellsIt() {
        Map<String, String> echoes = Map.of(
                "\"maple\"",
                "MAPLE",
                "\"ash,oak\"",
                "oak",
                "[\"ash\",\"oak\"]",
                "ash,oak",
                "true",
                "true",
                "\"" + "ab".repeat(400) + "\"",
                "ab".repeat(20) + "...");
        echoes.forEach((sent, echo) -> assertThat(
                        Messages.gist("Tag " + echo + " is unknown", CALL.with(Input.body("/tag"), Json.parse(sent))))
                .isEqualTo("tag is unknown"));
    }

    @Test
    void whatFollowsALabelIsAValueEvenIfThisRequestDidNotSendIt() {
        assertThat(Stream.of("maple", "aaabbb", "ash,oak", "[ash, oak]", "17"))
                .map(id -> Messages.gist("no object with id " + id, CALL))
                .containsOnly("no object with id");
    }

    @Test
    void aRequestThatHoldsTheTextNullDoesNotChangeTheKeyOfACrash() {
        String crash = "Cannot open the door because the key is null";
        assertThat(Messages.gist(crash, CALL.with(Input.body("/tag"), TextNode.valueOf("null"))))
                .isEqualTo(Messages.gist(crash, CALL));
    }
}
