package org.apipilot.ui.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Groups operations by resource when there are too many to draw one by one. */
final class Grouping {
    private static final int MAX_GROUPS = 44;

    private Grouping() {}

    /** Each operation is in exactly one vertex, and no group holds them all, so that opening one always gets further. */
    static List<Vertex> of(List<String> operations, int mostSingles) {
        if (operations.size() > mostSingles) {
            List<Vertex> groups = split("", operations);
            if (groups.size() > 1) {
                return groups;
            }
        }
        return operations.stream().map(Vertex::of).toList();
    }

    private static List<Vertex> split(String prefix, List<String> operations) {
        Map<String, List<String>> branches = new LinkedHashMap<>();
        List<String> own = new ArrayList<>();
        for (String operation : operations) {
            String path = Vertex.pathOf(operation);
            if (path.length() <= prefix.length()) {
                own.add(operation);
            } else {
                int end = path.indexOf('/', prefix.length() + 1);
                branches.computeIfAbsent(end < 0 ? path : path.substring(0, end), unused -> new ArrayList<>())
                        .add(operation);
            }
        }
        int smallest = Math.max(2, sizeThatFits(branches.values()));
        List<Vertex> groups = new ArrayList<>();
        branches.forEach((path, members) -> {
            if (members.size() * 10 >= operations.size() * 7) {
                for (Vertex below : split(path, members)) {
                    if (below.path().equals(path) && path.endsWith("}")) {
                        own.addAll(below.operations());
                    } else {
                        groups.add(below);
                    }
                }
            } else if (members.size() >= smallest || branches.size() <= 8) {
                groups.add(Vertex.group(path, members));
            } else {
                own.addAll(members);
            }
        });
        if (!own.isEmpty()) {
            groups.add(0, Vertex.group(prefix, own));
        }
        return groups;
    }

    /** The size from which on branches keep a group of their own. */
    private static int sizeThatFits(Collection<List<String>> branches) {
        return branches.stream()
                .map(List::size)
                .sorted(Comparator.reverseOrder())
                .skip(MAX_GROUPS)
                .findFirst()
                .map(size -> size + 1)
                .orElse(0);
    }
}
