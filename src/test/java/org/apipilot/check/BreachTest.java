package org.apipilot.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apipilot.api.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreachTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            query:limit | maximum   | query:limit is above its maximum | query:limit: breaks maximum
            body:       | type      | the body has the wrong type      | body: breaks type
            body:       | required  | the body is left out             | body: left out
            body:/a: b  | required  | body:/a: b is left out           | body:/a: b: left out
            header:X-Id | contains  | header:X-Id breaks contains      | header:X-Id: breaks contains
            """)
    void isReadBackFromItsWordsAndKeepsItsKey(String input, String keyword, String words, String key) {
        Breach breach = new Breach(Input.parse(input), keyword);

        assertThat(breach).hasToString(words);
        assertThat(breach.key()).isEqualTo(key);
        assertThat(List.of(
                        words,
                        "An invalid request was accepted: " + words + ".",
                        key,
                        "An invalid request was accepted (" + key + ")."))
                .allSatisfy(text -> assertThat(Breach.in(text)).contains(breach));
    }

    @Test
    void otherNotesHoldNone() {
        assertThat(Breach.in("query:limit: an awkward value")).isEmpty();
    }
}
