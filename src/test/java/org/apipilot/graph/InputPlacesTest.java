package org.apipilot.graph;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputPlacesTest {
    private final InputPlaces places = new InputPlaces(Tracker.CATALOG);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            GET /users body:/data/*/id > GET /users/{id} path:id                          | a user's `id` → `/users/{id}`
            POST /users body:/id > GET /users/{user_id}/avatar path:user_id               | a user's `id` → `/users/{id}`
            POST /users header:Location > DELETE /users/{id} path:id                      | a user's `Location` → `/users/{id}`
            POST /users request:body:/name > GET /users/by-name/{name} path:name          | a user's `name` → `/users/by-name/{name}`
            GET /users/{user_id}/avatar body:/id > GET /users/{id} path:id                | a user's `avatar.id` → `/users/{id}`
            POST /projects/{id}/issues/{iid}/close body:/author/id > GET /users/{id} path:id | an issue's `author.id` → `/users/{id}`
            POST /users body:/id > POST /projects/{id}/issues body:/assignee_id           | a user's `id` → `assignee_id` in an issue
            POST /users body:/id > PATCH /projects/{id}/issues/{iid} body:/assignee_id    | a user's `id` → `assignee_id` in an issue
            POST /users body:/id > POST /projects/{id}/issues body:/author/id             | a user's `id` → `id` in a user
            POST /users body:/id > PUT /users/{id} body:/id                               | a user's `id` → `id` in the body of `/users`
            GET /users body:/data/*/id > POST /users body:/id                             | a user's `id` → `id` in the body of `POST /users`
            POST /users body:/id > GET /events query:user_id                              | a user's `id` → the parameter `user_id`
            POST /users body:/id > GET /projects/{id}/issues query:user_id                | a user's `id` → the parameter `user_id`
            POST /users body:/name > GET /events query:name                               | a user's `name` → the parameter `name` of `/events`
            """)
    void anEdgeBelongsToTheClaimOfItsKindAndPlace(String edge, String words) {
        assertThat(places.claim(Tracker.key(edge)).words()).isEqualTo(words);
    }
}
