package org.apipilot.check;

import org.apipilot.finding.Check;

/**
 * A fault that one exchange shows.
 *
 * @param id the digest of the finding's key, the same for every exchange that shows this fault
 */
public record Fault(String id, Check check, int status, String message) {}
