package org.apipilot.blocker;

import java.util.List;

/**
 * One root cause.
 *
 * @param id stays the same while the cause does
 * @param explanation how many operations wait, and why
 * @param operations those that mending it could unlock, in the document's order
 */
public record Blocker(String id, String title, String explanation, Remedy remedy, List<String> operations) {
    /** The explanation, and what to do about it on the command line. */
    public String advice() {
        return (explanation + " " + remedy.onCommandLine()).strip();
    }
}
