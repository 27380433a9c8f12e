package org.apipilot.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apipilot.common.Json;
import org.apipilot.demo.Project.Issue;

/** The operations on issues. They are addressed by {@code iid}; the {@code id} beside it only looks right. */
final class Issues {
    private static final String ISSUE = "/projects/{id}/issues/{issue_iid}";
    private static final int MAX_TITLE = 120;
    private static final int MAX_WEIGHT = 20;

    private final Projects projects;
    private final Users users;
    private final Set<DemoFault> faults;
    private long lastId;

    Issues(Projects projects, Users users, Set<DemoFault> faults) {
        this.projects = projects;
        this.users = users;
        this.faults = faults;
        addSample(2, "Links are unreadable in the dark theme", 4);
        addSample(1, "Division by zero is folded", 2);
        addSample(3, "Reminders go out twice", 1);
        addSample(1, "Unary minus binds too weakly", 3);
        addSample(4, "The release steps omit signing", 5);
        addSample(2, "The logo is blurred", 6);
        addSample(1, "Errors give no column", 2);
    }

    private void addSample(long projectId, String title, long assignee) {
        Project project = projects.get(projectId);
        project.issues()
                .addSample(iid -> new Issue(
                        ++lastId,
                        iid,
                        title,
                        false,
                        1,
                        assignee,
                        project.commits().get(0).sha()));
    }

    void addTo(Routes routes) {
        routes.add("GET /projects/{id}/issues", this::list);
        routes.add("POST /projects/{id}/issues", this::create);
        routes.add("GET " + ISSUE, this::read);
        routes.add("PATCH " + ISSUE, this::update);
        routes.add("DELETE " + ISSUE, this::delete);
        routes.add("POST " + ISSUE + "/close", request -> Reply.ok(setClosed(request, true)));
        int reopened = faults.contains(DemoFault.REOPEN_ANSWERS_202) ? 202 : 200;
        routes.add("POST " + ISSUE + "/reopen", request -> Reply.json(reopened, setClosed(request, false)));
    }

    private Reply list(Request request) {
        Project project = projects.addressed(request);
        Inputs query = request.query();
        Optional<String> state = query.choice("state", "opened", "closed");
        Optional<Long> assignee =
                query.id("assignee_id").filter(id -> !faults.contains(DemoFault.ASSIGNEE_FILTER_IGNORED));
        Stream<Issue> found = project.issues()
                .all()
                .filter(issue -> state.map(issue.state()::equals).orElse(true))
                .filter(issue ->
                        assignee.map(id -> id.equals(issue.assigneeId())).orElse(true));
        return Reply.ok(query.page(found, issue -> json(project, issue)));
    }

    private Reply create(Request request) {
        Project project = projects.addressed(request);
        Inputs body = request.body();
        String title = body.requiredText("title", 1, MAX_TITLE);
        // The document does not list these values; only the refusal does.
        Inputs.required("priority", body.choice("priority", "low", "normal", "high"));
        long weight = body.integer("weight", 0, MAX_WEIGHT).orElse(1L);
        Long assignee = body.id("assignee_id").orElse(null);
        String sha = body.text("commit_sha").orElse(null);
        users.requireKnown("assignee_id", assignee);
        if (sha != null && project.commit(sha).isEmpty()) {
            throw new Refusal(404, "commit_sha not found: no such commit in this project");
        }
        if (faults.contains(DemoFault.GREATEST_WEIGHT_OVERFLOWS) && weight == MAX_WEIGHT) {
            return Reply.error(500, "Index 20 out of bounds for length 20");
        }
        Issue issue = project.issues().add(iid -> new Issue(++lastId, iid, title, false, weight, assignee, sha));
        String above = faults.contains(DemoFault.LOCATION_LACKS_PROJECT) ? "" : "/projects/" + project.id();
        return Reply.json(201, json(project, issue)).with("Location", above + "/issues/" + issue.iid());
    }

    private Reply read(Request request) {
        Project project = faults.contains(DemoFault.PRIVATE_ISSUE_READABLE)
                ? projects.get(request.path().requiredId("id"))
                : projects.addressed(request);
        long iid = request.path().requiredId("issue_iid");
        Issue issue = project.deletedIssues()
                .find(iid)
                .orElseGet(() -> project.issues().get(iid));
        return Reply.ok(json(project, issue));
    }

    private Reply update(Request request) {
        Project project = projects.addressed(request);
        Issue issue = addressed(project, request);
        Inputs body = request.body();
        int longest = faults.contains(DemoFault.LONG_TITLE_ACCEPTED) ? 2 * MAX_TITLE : MAX_TITLE;
        String title = body.text("title", 1, longest).orElse(issue.title());
        Long assignee = body.id("assignee_id").orElse(null);
        users.requireKnown("assignee_id", assignee);
        long weight = faults.contains(DemoFault.CHANGE_RESETS_WEIGHT) ? 1 : issue.weight();
        Issue changed = issue.with(title, weight, assignee == null ? issue.assigneeId() : assignee);
        project.issues()
                .put(
                        issue.iid(),
                        faults.contains(DemoFault.NEW_TITLE_NOT_SAVED)
                                ? changed.with(issue.title(), weight, changed.assigneeId())
                                : changed);
        return Reply.ok(json(project, changed));
    }

    private Reply delete(Request request) {
        Project project = projects.addressed(request);
        Issue issue = addressed(project, request);
        project.issues().remove(issue.iid());
        if (faults.contains(DemoFault.DELETED_ISSUE_READABLE)) {
            project.deletedIssues().put(issue.iid(), issue);
        }
        return Reply.empty(204);
    }

    private JsonNode setClosed(Request request, boolean closed) {
        Project project = projects.addressed(request);
        Issue issue = addressed(project, request);
        if (issue.closed() == closed) {
            throw new Refusal(409, closed ? "the issue is already closed" : "the issue is not closed");
        }
        return json(project, project.issues().put(issue.iid(), issue.withClosed(closed)));
    }

    private static Issue addressed(Project project, Request request) {
        return project.issues().get(request.path().requiredId("issue_iid"));
    }

    private JsonNode json(Project project, Issue issue) {
        ObjectNode json = Json.object()
                .put("id", issue.id())
                .put("iid", issue.iid())
                .put("project_id", project.id())
                .put("title", issue.title())
                .put("state", issue.state())
                .put("weight", issue.weight());
        users.refer(json, "assignee_id", issue.assigneeId());
        if (issue.commitSha() != null) {
            json.put("commit_sha", issue.commitSha());
        }
        return json;
    }
}
