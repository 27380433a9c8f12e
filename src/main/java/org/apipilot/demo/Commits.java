package org.apipilot.demo;

import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Set;
import org.apipilot.common.Json;
import org.apipilot.demo.Project.Commit;

/** The operations on commits. A hash is good only in full, and only with its own project. */
final class Commits {
    private static final String STACK =
            "\n\tat hosting.Repository.resolve(Repository.java:88)\n\tat hosting.CommitHandler.read(CommitHandler.java:41)";

    private final Projects projects;
    private final Users users;
    private final Set<DemoFault> faults;

    Commits(Projects projects, Users users, Set<DemoFault> faults) {
        this.projects = projects;
        this.users = users;
        this.faults = faults;
    }

    void addTo(Routes routes) {
        routes.add(
                "GET /projects/{id}/repository/commits",
                request -> Reply.ok(request.query().page(projects.addressed(request).commits().stream(), this::json)));
        routes.add("GET /projects/{id}/repository/commits/{sha}", this::read);
    }

    private Reply read(Request request) {
        Project project = projects.addressed(request);
        Commit commit = request.path()
                .text("sha")
                .flatMap(project::commit)
                .orElseThrow(() -> new Refusal(
                        404,
                        "commit not found" + (faults.contains(DemoFault.MISSING_COMMIT_SHOWS_STACK) ? STACK : "")));
        ObjectNode json = json(commit);
        if (request.query().flag("stats")) {
            int lines = commit.title().length() * 7;
            json.putObject("stats")
                    .set(
                            "changed_lines",
                            faults.contains(DemoFault.STATS_ARE_TEXT)
                                    ? TextNode.valueOf(Integer.toString(lines))
                                    : IntNode.valueOf(lines));
        }
        return Reply.ok(json);
    }

    private ObjectNode json(Commit commit) {
        ObjectNode json = Json.object()
                .put("id", commit.sha())
                .put("short_id", commit.sha().substring(0, 8))
                .put("title", commit.title());
        commit.parents().forEach(json.putArray("parent_ids")::add);
        users.username(commit.authorId()).ifPresent(username -> json.put("author_login", username));
        return json;
    }
}
