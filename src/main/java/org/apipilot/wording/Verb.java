package org.apipilot.wording;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What a verb in a path or a summary says that an operation does. */
public enum Verb {
    /** Gives one record. */
    GET("get", "read", "fetch", "retrieve", "describe", "show", "info"),
    LIST("list", "search", "query", "find", "lookup", "filter"),
    /** Answers a question and stores no record. */
    ASK("count", "preview", "evaluate", "authenticate", "login"),
    CREATE("create", "add", "new", "register", "insert"),
    UPDATE("update", "edit", "modify", "rename", "patch", "replace", "upsert", "save", "set"),
    DELETE("delete", "remove", "purge", "clear", "drop", "truncate", "destroy", "prune", "erase");

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<String> words;

    Verb(String... words) {
        this.words = Set.of(words);
    }

    public static Optional<Verb> of(String word) {
        return Stream.of(values()).filter(verb -> verb.words.contains(word)).findFirst();
    }

    public boolean reads() {
        return this == GET || this == LIST || this == ASK;
    }

    /** Whether any of the words is this verb. */
    public boolean among(List<String> text) {
        return text.stream().anyMatch(words::contains);
    }
}
