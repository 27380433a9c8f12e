package org.apipilot.ui.graph;

import java.util.List;
import org.apipilot.ui.state.Texts;

/**
 * A box on the graph: one operation, or a group of them.
 *
 * @param path the operation's path, or the path that the group's operations share
 */
record Vertex(String id, String path, List<String> operations, Role role) {
    /** A neighbour of what is in focus appears once as a source and once as a target. */
    enum Role {
        BOTH,
        SOURCE,
        TARGET
    }

    static Vertex of(String operation) {
        return new Vertex(operation, pathOf(operation), List.of(operation), Role.BOTH);
    }

    static Vertex group(String path, List<String> operations) {
        return operations.size() == 1
                ? of(operations.get(0))
                : new Vertex(path, path, List.copyOf(operations), Role.BOTH);
    }

    static String pathOf(String operation) {
        return operation.substring(operation.indexOf(' ') + 1);
    }

    Vertex as(Role side) {
        return new Vertex(side + " " + id, path, operations, side);
    }

    boolean grouped() {
        return operations.size() > 1;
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
        return grouped() ? path + " (" + Texts.count(operations.size(), "operation") + ")" : operations.get(0);
    }
}
