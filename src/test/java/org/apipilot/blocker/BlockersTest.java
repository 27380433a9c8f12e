package org.apipilot.blocker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apipilot.api.Input;
import org.apipilot.event.Obstacle;
import org.apipilot.resource.Catalog;
import org.apipilot.spec.SpecLoader;
import org.junit.jupiter.api.Test;

class BlockersTest {
    private static final Catalog PRINT_SHOP = new Catalog(SpecLoader.fromText("print.yaml", """
            openapi: 3.0.3
            info: {title: Print shop, version: '1'}
            paths:
              /bundles:
                post:
                  requestBody: {content: {multipart/form-data: {schema: {properties: {file: {type: string, format: binary}}}}}}
              /bundles/{id}: {get: {}}
              /layouts: {get: {}}
              /layouts/{id}:
                get:
                  responses:
                    '200': {content: {application/json: {schema: {properties: {id: {type: string}, bundleId: {type: string}}}}}}
              /jobs:
                post: {requestBody: {content: {application/json: {schema: {properties: {layoutId: {type: string}}}}}}}
              /jobs/{id}: {get: {}, delete: {}}
              /printers: {get: {}}
              /printers/{id}: {get: {}}
              /stats: {get: {}}
              /usage: {get: {}}
            """));

    private final Map<String, Obstacle> obstacles = new HashMap<>();

    private void waits(String... operations) {
        Stream.of(operations)
                .forEach(name ->
                        obstacles.put(name, new Obstacle(Obstacle.Kind.BLOCKED, "No value.", "").at(Input.path("id"))));
    }

    private void refused(String operation, int status, String message) {
        obstacles.put(
                operation,
                new Obstacle(
                        Obstacle.Kind.REFUSED,
                        "The server answered " + status + ": " + message,
                        "",
                        null,
                        status,
                        1,
                        ""));
    }

    private List<Blocker> blockers() {
        return Blockers.of(PRINT_SHOP, obstacles);
    }

    @Test
    void aChainOfMissingRecordsEndsAtTheUploadThatMakesTheFirst() {
        waits("GET /printers/{id}", "GET /layouts/{id}", "GET /jobs/{id}", "DELETE /jobs/{id}");
        refused("POST /jobs", 400, "nothing to print");

        assertThat(blockers()).extracting(Blocker::title).containsExactly("No layout exists", "No printer exists");
        Blocker first = blockers().get(0);
        assertThat(first.explanation())
                .isEqualTo("4 operations wait for one. POST /bundles probably makes it, and needs a file.");
        assertThat(first.remedy()).isEqualTo(new Remedy.GiveFile("POST /bundles", Input.body("/file")));
        assertThat(blockers().get(1).remedy())
                .isEqualTo(new Remedy.GiveValue(Map.of("GET /printers/{id}", Input.path("id"))));
    }

    @Test
    void aCreateThatLacksNothingIsItselfTheCause() {
        waits("GET /jobs/{id}", "DELETE /jobs/{id}");
        refused("POST /jobs", 422, "paper is required");

        assertThat(blockers()).singleElement().satisfies(blocker -> {
            assertThat(blocker.title()).isEqualTo("No job exists");
            assertThat(blocker.explanation()).contains("POST /jobs makes it", "paper is required");
            assertThat(blocker.remedy()).isEqualTo(new Remedy.EditRequest("POST /jobs"));
        });
    }

    @Test
    void changesThatAreHeldForWantOfAnOwnRecordWaitForTheCreate() {
        obstacles.put(
                "DELETE /jobs/{id}",
                new Obstacle(Obstacle.Kind.HELD, "It would change an existing job.", "").at(Input.path("id")));
        refused("POST /jobs", 422, "paper is required");

        assertThat(blockers()).extracting(Blocker::title).containsExactly("No job can be created");
    }

    @Test
    void noReleaseIsOfferedForAKindThatHasNoRecord() {
        waits("GET /layouts/{id}");
        obstacles.put(
                "POST /jobs",
                new Obstacle(Obstacle.Kind.HELD, "It needs a layout.", "")
                        .at(Input.body("/layoutId"))
                        .releasedBy("layout"));

        assertThat(blockers())
                .extracting(Blocker::remedy)
                .containsExactly(new Remedy.GiveFile("POST /bundles", Input.body("/file")));
    }

    @Test
    void aHeldCreateOffersItsReleaseForAllThatWait() {
        waits("GET /jobs/{id}", "DELETE /jobs/{id}");
        obstacles.put(
                "POST /jobs", new Obstacle(Obstacle.Kind.HELD, "It would refer to a layout.", "").releasedBy("layout"));

        assertThat(blockers()).singleElement().satisfies(blocker -> {
            assertThat(blocker.remedy()).isEqualTo(new Remedy.MayUse("layout"));
            assertThat(blocker.advice()).contains("3 operations", "--may-use layout");
        });
    }

    @Test
    void refusalsInTheSameWordsAreOneCauseAndAnExclusionIsNone() {
        refused("GET /stats", 400, "unknown period 'a1'");
        refused("GET /usage", 400, "unknown period 'zz'");
        refused("GET /printers", 403, "forbidden");
        obstacles.put("GET /bundles/{id}", new Obstacle(Obstacle.Kind.EXCLUDED, "Left out.", ""));

        assertThat(blockers())
                .extracting(Blocker::operations)
                .containsExactly(List.of("GET /stats", "GET /usage"), List.of("GET /printers"));
        assertThat(blockers().get(1).remedy()).isInstanceOf(Remedy.GiveCredentials.class);
    }
}
