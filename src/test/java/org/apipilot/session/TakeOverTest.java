package org.apipilot.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.graph.Decision;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.report.Decisions;
import org.apipilot.store.Samples;
import org.junit.jupiter.api.Test;

class TakeOverTest {
    private static Decisions.Entry entry(String source, String field, String input, boolean undocumented) {
        return new Decisions.OnEdge(
                new EdgeKey(source, Field.parse(field), "GET /pets/{id}", Input.parse(input)),
                Edge.Type.IDENTIFIER,
                Decision.REJECTED,
                "",
                false,
                undocumented);
    }

    private static Decisions.Entry claim(String source, String target, boolean undocumented) {
        return new Decisions.OnClaim(source, target, Decision.REJECTED, "", undocumented);
    }

    @Test
    void decisionsThatTheDocumentNoLongerFitsAreListedWithTheReason() {
        List<Decisions.Entry> fitting = List.of(
                claim("pet.id", "/pets/{id}", false),
                claim("pet.seen", "/pets/{id}", true),
                claim("POST /pets", "GET /pets", false),
                entry("GET /pets", "body:/*/id", "path:id", false),
                entry("GET /pets", "body:/*/seen", "path:id", true),
                entry("POST /pets", "request:body:/name", "path:id", false));
        List<Decisions.Entry> stale = List.of(
                claim("pet.id", "/cats/{id}", false),
                claim("pet.uuid", "/pets/{id}", false),
                entry("GET /cats", "body:/*/id", "path:id", false),
                entry("GET /pets", "body:/*/id", "query:id", false),
                entry("GET /pets", "body:/*/uuid", "path:id", false));

        TakeOver sorted = TakeOver.of(
                new Decisions(Stream.concat(fitting.stream(), stale.stream()).toList()), Samples.api());

        assertThat(sorted.applied()).isEqualTo(fitting);
        assertThat(sorted.stale())
                .extracting(TakeOver.Stale::reason)
                .containsExactly(
                        "the document has no place /cats/{id}",
                        "no operation gives pet.uuid",
                        "the document has no operation GET /cats",
                        "GET /pets/{id} has no input query:id",
                        "GET /pets no longer gives body:/*/uuid");
    }
}
