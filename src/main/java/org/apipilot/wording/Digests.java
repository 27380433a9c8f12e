package org.apipilot.wording;

import java.util.Collections;
import java.util.Set;
import org.apipilot.common.Words;

/** The names of inputs that take the hash of some content. */
public final class Digests {
    private static final Set<String> NAMES = Set.of("hash", "digest", "checksum", "sha256");

    private Digests() {}

    public static boolean named(String input) {
        return !Collections.disjoint(Words.stems(input), NAMES);
    }
}
