package org.apipilot.demo;

import java.util.Map;
import org.apipilot.finding.Check;

/** The demo's true edges and seeded faults. The filter {@code assignee_id} is ignored, so no edge to it is true. */
public final class DemoTruth extends Truth {
    /** How a seeded fault shows. */
    public record Symptom(String operation, Check check) {}

    private static final String PROJECT = "/projects/{id}";
    private static final String COMMITS = "GET " + PROJECT + "/repository/commits";
    private static final String COMMIT = COMMITS + "/{sha}";
    private static final String ISSUES = PROJECT + "/issues";
    private static final String ISSUE = ISSUES + "/{issue_iid}";
    private static final String CLOSE = "POST " + ISSUE + "/close";
    private static final String REOPEN = "POST " + ISSUE + "/reopen";
    private static final String USER = "/users/{username}";

    /** What the rule stated only in an error message looks like to a tester, with or without the faults. */
    public static final Symptom UNDOCUMENTED_RULE = new Symptom("POST " + ISSUES, Check.VALID_REFUSED);

    public DemoTruth() {
        projects();
        commits();
        issues();
        users();
    }

    public static Symptom symptom(DemoFault fault) {
        return switch (fault) {
            case SEARCH_BREAKS_ON_QUOTE -> new Symptom("GET /projects", Check.SERVER_ERROR);
            case GREATEST_WEIGHT_OVERFLOWS -> new Symptom("POST " + ISSUES, Check.SERVER_ERROR);
            case REOPEN_ANSWERS_202 -> new Symptom(REOPEN, Check.UNDOCUMENTED_STATUS);
            case STATS_ARE_TEXT -> new Symptom(COMMIT, Check.RESPONSE_SCHEMA);
            case MISSING_PROJECT_IS_HTML -> new Symptom("GET " + PROJECT, Check.CONTENT_TYPE);
            case LONG_TITLE_ACCEPTED -> new Symptom("PATCH " + ISSUE, Check.INVALID_ACCEPTED);
            case DELETED_ISSUE_READABLE -> new Symptom("GET " + ISSUE, Check.USE_AFTER_DELETE);
            case NEW_USER_NOT_FOUND -> new Symptom("GET " + USER, Check.CREATED_NOT_FOUND);
            case NEW_TITLE_NOT_SAVED -> new Symptom("PATCH " + ISSUE, Check.LOST_WRITE);
            case CHANGE_RESETS_WEIGHT -> new Symptom("PATCH " + ISSUE, Check.UNASKED_CHANGE);
            case ASSIGNEE_FILTER_IGNORED -> new Symptom("GET " + ISSUES, Check.WRONG_FILTER);
            case LOCATION_LACKS_PROJECT -> new Symptom("POST " + ISSUES, Check.BROKEN_LOCATION);
            case MISSING_COMMIT_SHOWS_STACK -> new Symptom(COMMIT, Check.STACK_TRACE);
            case PRIVATE_ISSUE_READABLE -> new Symptom("GET " + ISSUE, Check.OTHER_USER_ACCESS);
            case DISTANT_PAGE_KILLS_SERVER -> new Symptom("GET /users", Check.SERVER_DOWN);
            case USER_LIST_IS_OPEN -> new Symptom("GET /users", Check.AUTH_IGNORED);
        };
    }

    private void projects() {
        answers(
                Map.of("/id", "project", "/name", "project name", "/visibility", "visibility", "/owner_id", "user"),
                "GET /projects",
                "GET " + PROJECT);
        locates("project", "POST /projects");
        lifecycle("project", "POST /projects", "DELETE " + PROJECT);
        needs(
                "project",
                "path:id",
                "GET " + PROJECT,
                "DELETE " + PROJECT,
                COMMITS,
                COMMIT,
                "GET " + ISSUES,
                "POST " + ISSUES);
        needs("user", "body:/owner_id", "POST /projects");
        takes("project", "query:id_after", "GET /projects");
        takes("project name", "query:search", "GET /projects");
        takes("project name", "body:/name", "POST /projects");
        takes("visibility", "body:/visibility", "POST /projects");
    }

    private void commits() {
        answers(Map.of("/id", "hash", "/parent_ids/*", "hash", "/author_login", "username"), COMMITS, COMMIT);
        needs("hash", "path:sha", COMMIT);
    }

    private void issues() {
        String[] onOneIssue = {"GET " + ISSUE, "PATCH " + ISSUE, "DELETE " + ISSUE, CLOSE, REOPEN};
        answers(
                Map.of(
                        "/iid",
                        "issue",
                        "/project_id",
                        "project",
                        "/title",
                        "issue title",
                        "/state",
                        "state",
                        "/weight",
                        "weight",
                        "/assignee_id",
                        "user",
                        "/commit_sha",
                        "hash"),
                "GET " + ISSUES,
                "POST " + ISSUES,
                "GET " + ISSUE,
                "PATCH " + ISSUE,
                CLOSE,
                REOPEN);
        locates("issue", "POST " + ISSUES);
        lifecycle("issue", "POST " + ISSUES, "DELETE " + ISSUE);
        needs("project", "path:id", onOneIssue);
        needs("issue", "path:issue_iid", onOneIssue);
        needs("user", "body:/assignee_id", "POST " + ISSUES, "PATCH " + ISSUE);
        needs("hash", "body:/commit_sha", "POST " + ISSUES);
        takes("issue title", "body:/title", "POST " + ISSUES, "PATCH " + ISSUE);
        takes("weight", "body:/weight", "POST " + ISSUES);
        takes("state", "query:state", "GET " + ISSUES);
        enables(CLOSE, REOPEN);
        enables(REOPEN, CLOSE);
    }

    private void users() {
        answers(
                Map.of("/id", "user", "/username", "username", "/name", "full name"),
                "GET /users",
                "POST /users",
                "GET " + USER);
        lifecycle("username", "POST /users", "DELETE " + USER);
        needs("username", "path:username", "GET " + USER, "DELETE " + USER);
        chooses("username", "body:/username", "POST /users");
        takes("full name", "body:/name", "POST /users");
    }
}
