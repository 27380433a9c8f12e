package org.apipilot.resource;

import static org.assertj.core.api.Assertions.assertThat;

import org.apipilot.api.Input;
import org.apipilot.pool.TypedTraffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KindsTest {
    private static final Catalog CATALOG = TypedTraffic.catalog("""
            GET /harbours
            POST /harbours 201
            DELETE /harbours/{id}
            POST /harbours/{id}/boats 201
            GET /boats/{boatId}
            DELETE /boats/{boatId}
            POST /boats/{boatId}/launch
            POST /boats/{boatId}/delete
            POST /crews 201
            DELETE /crews/{id}
            POST /crews/batch 201
            DELETE /boats/{boatId}/crews/{crewId}
            POST /crews/createWithList
            POST /createPilotFromTemplate
            POST /createPilot
            POST /pilots.list
            POST /pilot/get
            POST /v1/deletePilot
            POST /harbours/search
            POST /drills/start
            GET /drills/status
            POST /admin/shutdown
            POST /search-indexes 201
            POST /login-policies/{id}/disable""");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            GET /harbours                         | harbour      | LIST
            POST /harbours/search                 | harbour      | LIST
            POST /harbours/{id}/boats             | boat         | CREATE
            GET /boats/{boatId}                   | boat         | READ
            DELETE /boats/{boatId}                | boat         | DELETE
            POST /boats/{boatId}/delete           | boat         | DELETE
            POST /boats/{boatId}/launch           | boat         | ACTION
            DELETE /boats/{boatId}/crews/{crewId} | boat         | ACTION
            POST /crews/batch                     | crew         | CREATE
            POST /crews/createWithList            | crew         | CREATE
            POST /createPilotFromTemplate         | pilot        | CREATE
            POST /createPilot                     | pilot        | CREATE
            POST /pilots.list                     | pilot        | LIST
            POST /pilot/get                       | pilot        | READ
            POST /v1/deletePilot                  | pilot        | DELETE
            POST /login-policies/{id}/disable     | login policy | ACTION
            POST /drills/start                    | drill        | ACTION
            GET /drills/status                    | drill        | VIEW
            POST /admin/shutdown                  | shutdown     | ACTION
            """)
    void anOperationHasAKindAndARole(String operation, String kind, Role role) {
        Endpoint endpoint = CATALOG.get(operation);

        assertThat(CATALOG.kinds().of(endpoint).name()).isEqualTo(kind);
        assertThat(CATALOG.kinds().role(endpoint)).isEqualTo(role);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "body:/id, crew",
        "body:/fromHarbourId, harbour",
        "body:/boats/*/id, boat",
        "body:/data/name, crew",
        "query:boat_ids, boat",
        "body:/colour,"
    })
    void anInputNamesAKind(String input, String kind) {
        assertThat(CATALOG.kinds()
                        .namedBy(CATALOG.get("POST /crews"), Input.parse(input))
                        .map(Kind::name)
                        .orElse(null))
                .isEqualTo(kind);
    }

    @Test
    void ofSeveralCreatesThePlainestStandsForTheCollection() {
        assertThat(CATALOG.at("/crew", "POST")).contains(CATALOG.get("POST /crews"));
    }

    @Test
    void aKindKnowsItsParents() {
        assertThat(CATALOG.kinds().named("boats").orElseThrow().parents()).containsExactly("harbour");
    }

    @Test
    void aNounThatBeginsLikeASearchIsNoQuery() {
        assertThat(CATALOG.get("POST /search-indexes").effect()).isEqualTo(Effect.CREATE);
    }
}
