package org.apipilot.ui.graph;

import java.util.List;
import org.apipilot.ui.state.Texts;

/**
 * A box on the graph: one operation, a group of them, or a kind.
 *
 * @param path the operation's path, or the path that the group's operations share; empty for a kind
 * @param listed how many lines a kind's box has for its operations
 * @param wide whether those lines have room for whole paths
 */
record Vertex(String id, String path, List<String> operations, Role role, int listed, boolean wide) {
    /** A neighbour of what is in focus appears once as a source and once as a target. */
    enum Role {
        BOTH,
        SOURCE,
        TARGET,
        KIND
    }

    static Vertex of(String operation) {
        return new Vertex(operation, pathOf(operation), List.of(operation), Role.BOTH, 0, false);
    }

    static Vertex group(String path, List<String> operations) {
        return operations.size() == 1
                ? of(operations.get(0))
                : new Vertex(path, path, List.copyOf(operations), Role.BOTH, 0, false);
    }

    static Vertex kind(String name, List<String> operations, int listed, boolean wide) {
        return new Vertex(name, "", operations, Role.KIND, listed, wide);
    }

    static String pathOf(String operation) {
        return operation.substring(operation.indexOf(' ') + 1);
    }

    Vertex as(Role side) {
        return new Vertex(side + " " + id, path, operations, side, listed, wide);
    }

    boolean grouped() {
        return role == Role.KIND || operations.size() > 1;
    }

    /** A kind that lists no operation takes one short line, so that many fit on a screen. */
    boolean compact() {
        return role == Role.KIND && listed == 0;
    }

    double width() {
        return wide ? Arrangement.WIDE : compact() ? Arrangement.NARROW : Arrangement.WIDTH;
    }

    double height() {
        return compact()
                ? Arrangement.HEADER
                : listed == 0 ? Arrangement.HEIGHT : Arrangement.HEADER + listed * Arrangement.LINE + 6;
    }

    String method() {
        return grouped() ? "" : operations.get(0).split(" ", 2)[0];
    }

    /** The path from its last fixed segment on, which tells operations apart best. */
    String tail() {
        int start = path.lastIndexOf('/');
        while (start > 0 && (path.startsWith("/{", start) || start == path.length() - 1)) {
            start = path.lastIndexOf('/', start - 1);
        }
        return path.isEmpty() ? "/" : path.substring(Math.max(0, start));
    }

    String head() {
        return path.substring(0, Math.max(0, path.length() - tail().length()));
    }

    String describe() {
        return grouped()
                ? (role == Role.KIND ? id : path) + " (" + Texts.count(operations.size(), "operation") + ")"
                : operations.get(0);
    }
}
