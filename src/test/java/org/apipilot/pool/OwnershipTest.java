package org.apipilot.pool;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.apipilot.resource.Endpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnershipTest {
    private final TypedTraffic traffic = new TypedTraffic("""
            GET /pets
            POST /pets 200,201 {'properties': {'id': {}, 'name': {}}}
            DELETE /pets/{id}
            POST /pets/{id}/toys 201 {'properties': {'label': {}}}
            DELETE /pets/{id}/toys/{toyId}
            GET /toys/{toyId}
            DELETE /toys/{toyId}
            GET /notes
            POST /notes 200 {'properties': {'text': {}}}
            DELETE /notes/{id}
            POST /carts 200
            DELETE /carts/{id}
            PUT /labels/{name}
            POST /deactivateUsers""");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            a 201                               | POST /pets {}                                  | 201 | {'id': 7}                                         | 7
            a 200 where 201 is documented       | POST /pets {}                                  | 200 | {'id': 7}                                         |
            the same, with our made-up name     | POST /pets {'name': 'zqwxyz'}                  | 200 | {'id': 7, 'name': 'zqwxyz'}                       | 7 zqwxyz
            our name on a record listed before  | POST /pets {'name': 'zqwxyz'}                  | 200 | {'id': 1, 'name': 'zqwxyz'}                       |
            an id that the server ignored       | POST /pets {'id': 1234567890}                  | 201 | {'id': 7}                                         | 7
            a job's id                          | POST /pets {'name': 'zqwxyz'}                  | 202 | {'id': 7}                                         |
            a record in an envelope             | POST /pets {'name': 'zqwxyz'}                  | 201 | {'code': 0, 'data': {'id': 7, 'name': 'zqwxyz'}}  | 7 zqwxyz
            the parent, with the child inside   | POST /pets/1/toys {'label': 'zqwxyz'}          | 201 | {'id': 1, 'toys': [{'id': 2}, {'id': 9, 'label': 'zqwxyz'}]} | 9 zqwxyz
            only a key, for a made-up text      | POST /notes {'text': 'zqwxyz'}                 | 200 | {'id': 7}                                         | 7 zqwxyz
            another's text in place of ours     | POST /notes {'text': 'zqwxyz'}                 | 200 | {'id': 7, 'text': 'older'}                        |
            a 200 with nothing to tell by       | POST /carts                                    | 200 | {'id': 7}                                         |
            a name that the client chose        | PUT /labels/zqwxyz                             | 200 | {}                                                | zqwxyz
            a plain name put to                 | PUT /labels/urgent                             | 200 | {}                                                |
            an action that ends in a plural     | POST /deactivateUsers                          | 200 | {'id': 7}                                         |
            """)
    void aRecordIsOursOnlyOnEvidence(String about, String request, int status, String answer, String keys) {
        traffic.answer("GET /pets", 200, "[{'id': 1, 'name': 'Rex'}]");

        traffic.answer(request, status, answer);

        assertThat(keys()).isEqualTo(keys == null ? "" : keys);
    }

    @Test
    void aCreateThatGivesAnotherKeyEachTimeMakesItsRecords() {
        traffic.answer("POST /carts", 200, "{'name': 'Cart', 'id': 7}");
        assertThat(keys()).isEmpty();

        traffic.answer("POST /carts", 200, "{'name': 'Cart', 'id': 8}");

        assertThat(keys()).contains("7", "8");
    }

    @Test
    void aCreateThatGivesTheSameKeyAgainHasOnlyFoundItsRecord() {
        traffic.answer("POST /carts", 200, "{'id': 7}");
        traffic.answer("POST /carts", 200, "{'id': 7}");

        assertThat(keys()).isEmpty();
    }

    @Test
    void aNumberIsOursAtAnotherPathOnlyOnceAReadHasShownOurRecordThere() {
        OwnRecord toy = traffic.answer("POST /pets/1/toys {'label': 'zqwxyz'}", 201, "{'id': 4, 'label': 'zqwxyz'}")
                .created()
                .orElseThrow();
        Addressing addressing = traffic.ownership.addressing();
        Addressing.Question question = addressing.questions(toy).get(0);

        assertThat(addressed("DELETE /pets/1/toys/4")).isTrue();
        assertThat(addressed("DELETE /pets/2/toys/4")).isFalse();
        assertThat(addressed("DELETE /pets/4")).isFalse();

        addressing.answer(question, traffic.exchange("GET /toys/4", 200, "{'id': 4, 'label': 'ball'}"));
        assertThat(addressed("DELETE /toys/4")).isFalse();

        addressing.answer(question, traffic.exchange("GET /toys/4", 200, "{'id': 4, 'label': 'zqwxyz'}"));
        assertThat(addressed("DELETE /toys/4")).isTrue();
    }

    @Test
    void deletingAParentTakesItsChildren() {
        traffic.answer("POST /pets {}", 201, "{'id': 7}");
        traffic.answer("POST /pets/7/toys {}", 201, "{'id': 8}");

        traffic.answer("DELETE /pets/7", 204, "");

        assertThat(keys()).isEmpty();
    }

    private boolean addressed(String request) {
        Draft draft = traffic.draft(request);
        Endpoint endpoint = traffic.endpoint(draft);
        return traffic.ownership
                .addressed(endpoint, endpoint.route().deepest().orElseThrow(), draft.call())
                .isPresent();
    }

    private String keys() {
        return traffic.ownership.live().stream()
                .flatMap(own -> own.names().stream())
                .map(Value::text)
                .distinct()
                .collect(Collectors.joining(" "));
    }
}
