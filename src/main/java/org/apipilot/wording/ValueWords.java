package org.apipilot.wording;

import java.util.Set;

/** The words in a name that say what sort of value to make up for it. */
public final class ValueWords {
    /** Last words that only say that the word before them is written out. */
    public static final Set<String> FILLERS =
            Set.of("code", "name", "address", "number", "string", "value", "expression", "hex");

    public static final Set<String> SWITCHED_ON = Set.of(
            "enabled", "enable", "active", "activated", "accept", "accepted", "agree", "consent", "visible", "valid");
    public static final Set<String> HOSTS = Set.of("host", "hostname", "domain", "fqdn", "nameserver");
    public static final Set<String> PICTURES =
            Set.of("image", "avatar", "photo", "picture", "logo", "icon", "thumbnail");
    public static final Set<String> NAMING =
            Set.of("name", "title", "alias", "username", "login", "key", "slug", "email");
    public static final Set<String> DESCRIPTIVE =
            Set.of("description", "comment", "note", "summary", "display name", "label");

    private ValueWords() {}
}
