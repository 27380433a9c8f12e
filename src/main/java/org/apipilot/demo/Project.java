package org.apipilot.demo;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A project with all that goes when it is deleted. A sample has no creator, and every account sees it. */
record Project(
        long id,
        String name,
        String visibility,
        @Nullable Long ownerId,
        String creator,
        List<Commit> commits,
        Table<Issue> issues,
        Table<Issue> deletedIssues) {
    private static final int MAX_ISSUES = 100;

    /** A commit; the first of a project has no parents. */
    record Commit(
            String sha,
            String title,
            List<String> parents,
            @Nullable Long authorId) {}

    /** An issue: {@code id} counts across all projects, {@code iid} within one. */
    record Issue(
            long id,
            long iid,
            String title,
            boolean closed,
            long weight,
            @Nullable Long assigneeId,
            @Nullable String commitSha) {
        Issue with(String nextTitle, long nextWeight, @Nullable Long nextAssignee) {
            return new Issue(id, iid, nextTitle, closed, nextWeight, nextAssignee, commitSha);
        }

        Issue withClosed(boolean next) {
            return new Issue(id, iid, title, next, weight, assigneeId, commitSha);
        }

        String state() {
            return closed ? "closed" : "opened";
        }
    }

    /** A project whose owner has made a first commit, and then one for each title. */
    static Project of(long id, String name, String visibility, @Nullable Long ownerId, String... titles) {
        Deque<Commit> commits = new ArrayDeque<>();
        commits.push(new Commit(hash(id + " start"), "Initial commit", List.of(), ownerId));
        for (String title : titles) {
            String parent = commits.getFirst().sha();
            commits.push(new Commit(hash(parent + title), title, List.of(parent), ownerId));
        }
        return new Project(
                id,
                name,
                visibility,
                ownerId,
                "",
                List.copyOf(commits),
                new Table<>("issue", MAX_ISSUES),
                new Table<>("issue", MAX_ISSUES));
    }

    Project createdBy(String account) {
        return new Project(id, name, visibility, ownerId, account, commits, issues, deletedIssues);
    }

    boolean visibleTo(String account) {
        return visibility.equals("public") || creator.isEmpty() || creator.equals(account);
    }

    Optional<Commit> commit(String sha) {
        return commits.stream().filter(commit -> commit.sha().equals(sha)).findFirst();
    }

    private static String hash(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-1").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-1", e);
        }
    }
}
