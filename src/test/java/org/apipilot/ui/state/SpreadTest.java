package org.apipilot.ui.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.apipilot.common.Bytes;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.Test;

class SpreadTest {
    @Test
    void marksOnlyTheWordsThatDiffer() {
        Spread spread = compare("GET /pets/17/toys\nsame\nHTTP 200", "GET /pets/1999/toys\nsame\nHTTP 404\nextra");
        assertThat(marks(spread.left())).containsExactly("17", "200");
        assertThat(marks(spread.right())).containsExactly("1999", "404", "extra");
    }

    @Property(tries = 300, seed = "1")
    void marksLieWithinTheirLinesAndEqualTextsHaveNone(
            @ForAll @Chars({'a', 'b', ' ', '/', '\n'}) @StringLength(max = 30) String left,
            @ForAll @Chars({'a', 'b', ' ', '/', '\n'}) @StringLength(max = 30) String right) {
        Spread spread = compare(left, right);
        assertThat(spread.left().lines())
                .extracting(Transcript.Line::text)
                .isEqualTo(left.lines().toList());
        assertThat(spread.right().lines())
                .allSatisfy(line -> assertThat(line.markTo())
                        .isBetween(line.markFrom(), line.text().length()));
        assertThat(marks(compare(left, left).left())).isEmpty();
    }

    @Test
    void formatsJsonAndKeepsLongNumbersExact() {
        assertThat(Transcript.response(answer(Bytes.of("{\"id\":9007199254740993,\"tags\":[]}")))
                        .text())
                .endsWith("{\n  \"id\": 9007199254740993,\n  \"tags\": []\n}");
    }

    @Test
    void namesBinaryBodiesRatherThanShowingThem() {
        assertThat(Transcript.response(answer(Bytes.of(new byte[] {0, 1, (byte) 0xff})))
                        .text())
                .endsWith("3 B of binary content");
    }

    @Test
    void aHugeBodyIsCutOnScreenButCopiedWhole() {
        Transcript shown = Transcript.response(answer(Bytes.of("line\n".repeat(9000) + "last")));
        assertThat(shown.lines())
                .hasSizeLessThan(2000)
                .last()
                .extracting(Transcript.Line::kind)
                .isEqualTo(Transcript.Kind.NOTE);
        assertThat(shown.text()).endsWith("last");
    }

    private static Spread compare(String left, String right) {
        return Spread.comparing(Transcript.verbatim("", left), Transcript.verbatim("", right));
    }

    private static List<String> marks(Transcript side) {
        return side.lines().stream()
                .filter(Transcript.Line::marked)
                .map(line -> line.text().substring(line.markFrom(), line.markTo()))
                .toList();
    }

    private static Exchange answer(Bytes body) {
        return new Exchange(
                1,
                Exchange.Purpose.MANUAL,
                Expectation.UNKNOWN,
                "",
                Call.to("GET /"),
                List.of(),
                new Transfer(
                        "GET",
                        "http://api.test/",
                        List.of(),
                        Bytes.EMPTY,
                        Transfer.Outcome.ANSWERED,
                        200,
                        List.of(),
                        body,
                        "",
                        Instant.EPOCH,
                        1));
    }
}
