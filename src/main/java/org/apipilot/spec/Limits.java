package org.apipilot.spec;

import org.apipilot.api.Fetcher;
import org.apipilot.common.UserError;

/** Bounds on a document, far above real ones, so that a runaway file is refused quickly. */
final class Limits {
    static final int BYTES = Fetcher.MAX_BYTES;
    static final int FILES = 10_000;
    static final int NESTING = 200;
    /** Values that YAML aliases may add to one file. */
    static final long ALIASED_VALUES = 2_000_000;

    private Limits() {}

    static UserError tooLarge(String name) {
        return new UserError(name + " is too large: a document may hold " + (BYTES >> 20) + " MiB");
    }

    static String tooDeep() {
        return "nested more than " + NESTING + " levels deep";
    }
}
