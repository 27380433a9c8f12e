package org.apipilot.check;

import org.apipilot.api.Schema;

/** Which way a value travels, which decides the members that it need not have. */
enum Direction {
    REQUEST,
    RESPONSE;

    boolean hides(Schema member) {
        return this == REQUEST ? member.readOnly() : member.writeOnly();
    }
}
