package org.apipilot.settings;

import org.apipilot.common.Words;
import org.apipilot.finding.Check;

/**
 * A check on some operations, written {@code CHECK} or {@code CHECK=SELECTOR}.
 *
 * @param selector empty for all operations
 */
public record CheckRule(Check check, String selector) {
    @Override
    public String toString() {
        return Words.label(check) + (selector.isEmpty() ? "" : "=" + selector);
    }
}
