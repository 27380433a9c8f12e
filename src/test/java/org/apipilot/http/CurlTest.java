package org.apipilot.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.apipilot.common.Bytes;
import org.apipilot.traffic.Header;
import org.apipilot.traffic.Transfer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class CurlTest {
    private static Transfer transfer(String method, String header, Bytes body) {
        return new Transfer(
                method,
                "http://api.test/a?b=1&c=2",
                List.of(new Header("X", header)),
                body,
                Transfer.Outcome.ANSWERED,
                200,
                List.of(),
                Bytes.EMPTY,
                "",
                Instant.EPOCH,
                0);
    }

    /** Runs the line with a shell function for curl that prints its arguments, then its input. */
    private static Bytes asTheShellSeesIt(String line) throws IOException {
        Process shell = new ProcessBuilder("sh", "-c", "curl() { printf '%s|' \"$@\"; cat; }; " + line).start();
        shell.getOutputStream().close();
        return Bytes.of(shell.getInputStream().readAllBytes());
    }

    @Test
    void aPlainRequestIsReadable() {
        assertThat(Curl.of(transfer("PUT", "Bearer ***", Bytes.of("{}"))))
                .isEqualTo("curl -X PUT 'http://api.test/a?b=1&c=2' -H 'X: Bearer ***' --data-raw '{}'");
        assertThat(Curl.of(transfer("HEAD", "", Bytes.EMPTY)))
                .isEqualTo("curl --head 'http://api.test/a?b=1&c=2' -H 'X;'");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void textStaysTextInAShell() throws IOException {
        String awkward = "@it's $(echo no) `echo no` \\ \" !";
        assertThat(asTheShellSeesIt(Curl.of(transfer("POST", awkward + "\t.", Bytes.of(awkward)))))
                .hasToString("-X|POST|http://api.test/a?b=1&c=2|-H|X: " + awkward + "\t.|--data-raw|" + awkward + "|");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void everyByteOfABinaryBodySurvivesOnOnePrintableLine() throws IOException {
        byte[] all = new byte[256];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) (i + '-');
        }
        String line = Curl.of(transfer("POST", "x", Bytes.of(all)));
        assertThat(line).matches("[ -~]+");
        assertThat(asTheShellSeesIt(line).toArray()).endsWith(all);
    }
}
