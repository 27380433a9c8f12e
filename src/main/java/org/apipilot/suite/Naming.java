package org.apipilot.suite;

import java.util.List;
import org.apipilot.api.Operation;
import org.apipilot.api.Route;
import org.apipilot.common.Words;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Role;
import org.apipilot.wording.Meaning;

/** Words for what an operation does, from its role and its kind. */
record Naming(Catalog catalog) {
    String kind(Operation operation) {
        return catalog.kinds().of(catalog.get(operation.name())).name();
    }

    /** Such as {@code create issue}, for a shared method. */
    String command(Operation operation) {
        String kind = kind(operation);
        return switch (role(operation)) {
            case LIST -> "list " + plural(kind);
            case CREATE -> "create " + kind;
            case READ -> "read " + kind;
            case UPDATE -> verb(operation) + " " + kind;
            case DELETE -> "delete " + kind;
            case VIEW -> "read " + kind + " " + part(operation);
            case ACTION -> operation.method() + " " + kind + " " + part(operation);
        };
    }

    /** Such as {@code creates an issue}, for a test. */
    String behaviour(Operation operation) {
        String kind = kind(operation);
        String one = Words.withArticle(kind);
        String part = part(operation);
        return switch (role(operation)) {
            case LIST -> "lists " + plural(kind);
            case CREATE -> "creates " + one;
            case READ -> "reads " + one;
            case UPDATE -> (verb(operation).equals("patch") ? "patches " : "updates ") + one;
            case DELETE -> "deletes " + one;
            case VIEW -> "reads " + (part.isEmpty() ? "the " + kind : part);
            case ACTION ->
                switch (operation.method()) {
                            case "PUT", "PATCH" -> "sets ";
                            case "DELETE" -> "removes ";
                            default -> "accepts ";
                        }
                        + (part.isEmpty() ? "the " + kind : part);
        };
    }

    /** What tells an operation from others that behave alike: the path's other words, and its last variable. */
    String distinction(Operation operation) {
        Route route = catalog.get(operation.name()).route();
        List<String> said = Words.stems(behaviour(operation));
        List<String> others = route.literals().stream()
                .filter(literal -> !said.containsAll(Words.stems(literal)) && !usual(literal))
                .toList();
        return others.isEmpty()
                ? route.deepest().map(last -> "by " + last.input().name()).orElse("")
                : "via " + others.get(others.size() - 1);
    }

    private boolean usual(String literal) {
        return 2
                        * catalog.endpoints().stream()
                                .filter(endpoint -> endpoint.route().literals().contains(literal))
                                .count()
                > catalog.endpoints().size();
    }

    /** A name for the variable that holds its answer. */
    String answer(Operation operation) {
        return switch (role(operation)) {
            case LIST -> plural(kind(operation));
            case CREATE -> kind(operation);
            case READ -> "stored " + kind(operation);
            case UPDATE -> "updated " + kind(operation);
            case DELETE -> "deletion";
            case VIEW, ACTION -> part(operation) + " answer";
        };
    }

    /** Such as {@code project id}, for a member or parameter of the operation's kind. */
    String value(Operation operation, String member) {
        Meaning meaning = Meaning.of(member);
        return meaning.kind().isEmpty() && !member.startsWith(kind(operation))
                ? kind(operation) + " " + member
                : member;
    }

    private Role role(Operation operation) {
        return catalog.kinds().role(catalog.get(operation.name()));
    }

    private static String verb(Operation operation) {
        return operation.method().equals("PATCH") ? "patch" : "update";
    }

    /** The path's last words, after the one that names the kind. */
    private String part(Operation operation) {
        List<String> literals = catalog.get(operation.name()).route().literals();
        int from = literals.size();
        while (from > 0 && from > literals.size() - 3 && !kind(operation).endsWith(Words.key(literals.get(from - 1)))) {
            from--;
        }
        return String.join(" ", literals.subList(from, literals.size()));
    }

    private static String plural(String kind) {
        return kind.matches(".*[^aeiou]y")
                ? kind.replaceAll("y$", "ies")
                : kind + (kind.matches(".*(s|x|ch|sh)") ? "es" : "s");
    }
}
