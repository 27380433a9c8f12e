package org.apipilot.safety;

import static org.assertj.core.api.Assertions.assertThat;

import org.apipilot.pool.TypedTraffic;
import org.apipilot.resource.Endpoint;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
    private static final String BEFORE = "[{'id': 'a', 'shelf': 1, 'tags': [1, 2]}, {'id': 'a', 'shelf': 2}]";

    private final TypedTraffic traffic = new TypedTraffic("GET /jars");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            another order           | [{'id': 'a', 'shelf': 2}, {'id': 'a', 'shelf': 1, 'tags': [2, 1]}]                          | 0
            one more with that key  | [{'id': 'a', 'shelf': 1, 'tags': [1, 2]}, {'id': 'a', 'shelf': 2}, {'id': 'a', 'shelf': 3}] | 0
            a member differs        | [{'id': 'a', 'shelf': 1, 'tags': [1]}, {'id': 'a', 'shelf': 2}]                             | 1
            both are gone           | []                                                                                          | 2
            """)
    void recordsThatShareAKeyAreToldApart(String about, String after, int changes) {
        Endpoint list = traffic.catalog.get("GET /jars");
        Sample sample = new Sample(
                list,
                traffic.draft("GET /jars"),
                traffic.catalog.kinds().of(list),
                TypedTraffic.json(BEFORE),
                record -> false);

        assertThat(sample.update(TypedTraffic.json(after))).hasSize(changes);
    }
}
