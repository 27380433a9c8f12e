package org.apipilot.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apipilot.common.Json;

/** The operations on projects. A new project's id is given only in {@code Location}. */
final class Projects {
    private final Table<Project> projects = new Table<>("project", 1_000);
    private final Users users;
    private final Set<DemoFault> faults;

    Projects(Users users, Set<DemoFault> faults) {
        this.users = users;
        this.faults = faults;
        projects.addSample(id -> Project.of(id, "compiler", "public", 2L, "Parse expressions", "Fold constants"));
        projects.addSample(id -> Project.of(id, "website", "public", 4L, "Add a dark theme"));
        projects.addSample(id -> Project.of(id, "billing", "private", 1L, "Round half to even", "Send reminders"));
        projects.addSample(id -> Project.of(id, "handbook", "private", 5L, "Describe the release steps"));
    }

    void addTo(Routes routes) {
        routes.add("GET /projects", this::list);
        routes.add("POST /projects", this::create);
        routes.add("GET /projects/{id}", this::read);
        routes.add("DELETE /projects/{id}", request -> {
            projects.remove(addressed(request).id());
            return Reply.empty(204);
        });
    }

    Project get(long id) {
        return projects.get(id);
    }

    Project addressed(Request request) {
        return visible(request).orElseThrow(projects::notFound);
    }

    private Optional<Project> visible(Request request) {
        return projects.find(request.path().requiredId("id")).filter(project -> project.visibleTo(request.account()));
    }

    private Reply list(Request request) {
        Inputs query = request.query();
        String search = query.text("search", 0, 100).orElse("");
        long after = query.integer("id_after", 0, Long.MAX_VALUE).orElse(0L);
        JsonNode page = query.page(
                projects.all()
                        .filter(project -> project.visibleTo(request.account()))
                        .filter(project ->
                                project.id() > after && project.name().contains(search)),
                this::json);
        if (faults.contains(DemoFault.SEARCH_BREAKS_ON_QUOTE) && (search.contains("'") || search.contains("\""))) {
            return Reply.error(500, "unterminated string literal in the query");
        }
        return Reply.ok(page);
    }

    private Reply create(Request request) {
        Inputs body = request.body();
        String name = body.requiredText("name", 1, 100);
        String visibility = body.choice("visibility", "private", "public").orElse("private");
        Long owner = body.id("owner_id").orElse(null);
        users.requireKnown("owner_id", owner);
        Project project =
                projects.add(id -> Project.of(id, name, visibility, owner).createdBy(request.account()));
        return Reply.empty(201).with("Location", "/projects/" + project.id());
    }

    private Reply read(Request request) {
        if (faults.contains(DemoFault.MISSING_PROJECT_IS_HTML)
                && visible(request).isEmpty()) {
            return new Reply(404, Map.of("Content-Type", "text/html"), "<html><body><h1>Not Found</h1></body></html>");
        }
        return Reply.ok(json(addressed(request)));
    }

    private JsonNode json(Project project) {
        ObjectNode json = Json.object()
                .put("id", project.id())
                .put("name", project.name())
                .put("visibility", project.visibility());
        users.refer(json, "owner_id", project.ownerId());
        return json;
    }
}
