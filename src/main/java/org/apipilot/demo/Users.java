package org.apipilot.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.common.Json;
import org.jspecify.annotations.Nullable;

/** The operations on users, who are addressed by a name that the client chooses. */
final class Users {
    private static final Pattern USERNAME = Pattern.compile("[a-z][a-z0-9_]{2,29}");

    private static final long DISTANT_PAGE = 1_000_000;

    private record User(long id, String username, String name) {
        JsonNode json() {
            return Json.object().put("id", id).put("username", username).put("name", name);
        }
    }

    private final Table<User> users = new Table<>("user", 1_000);
    private final Set<DemoFault> faults;

    Users(Set<DemoFault> faults) {
        this.faults = faults;
        for (String role : List.of("Maintainer", "Developer", "Reviewer", "Designer", "Writer", "Reporter")) {
            users.addSample(id -> new User(id, role.toLowerCase(Locale.ROOT), "Sample " + role));
        }
    }

    void addTo(Routes routes) {
        routes.add("GET /users", this::list);
        routes.add("POST /users", this::create);
        routes.add("GET /users/{username}", this::read);
        routes.add("DELETE /users/{username}", request -> {
            users.remove(addressed(request).id());
            return Reply.empty(204);
        });
    }

    /** Refuses an id, given in that input, that is no user's. */
    void requireKnown(String input, @Nullable Long id) {
        if (id != null && users.find(id).isEmpty()) {
            throw new Refusal(404, input + " not found: no such user");
        }
    }

    /** Adds a reference to a user, unless that user has been deleted. */
    void refer(ObjectNode json, String member, @Nullable Long id) {
        Optional.ofNullable(id).flatMap(users::find).ifPresent(user -> json.put(member, user.id()));
    }

    Optional<String> username(@Nullable Long id) {
        return Optional.ofNullable(id).flatMap(users::find).map(User::username);
    }

    private Reply list(Request request) {
        if (faults.contains(DemoFault.DISTANT_PAGE_KILLS_SERVER)
                && request.query().id("page").orElse(1L) > DISTANT_PAGE) {
            throw new Host.Crash();
        }
        return Reply.ok(request.query().page(users.all(), User::json));
    }

    private Reply create(Request request) {
        Inputs body = request.body();
        String username = Inputs.required("username", body.text("username"));
        Inputs.require(USERNAME.matcher(username).matches(), "username", "must match ^" + USERNAME + "$");
        String name = body.requiredText("name", 1, 100);
        if (named(username).isPresent()) {
            throw new Refusal(409, "username already exists");
        }
        return Reply.json(201, users.add(id -> new User(id, username, name)).json());
    }

    private Reply read(Request request) {
        User user = addressed(request);
        if (faults.contains(DemoFault.NEW_USER_NOT_FOUND) && !users.isSample(user.id())) {
            throw users.notFound();
        }
        return Reply.ok(user.json());
    }

    private User addressed(Request request) {
        return request.path().text("username").flatMap(this::named).orElseThrow(users::notFound);
    }

    private Optional<User> named(String username) {
        return users.all().filter(user -> user.username().equals(username)).findFirst();
    }
}
