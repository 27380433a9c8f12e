package org.apipilot.execute;

import org.apipilot.pool.Draft;

/** A request with all its values. */
public record Ready(Draft draft) implements Preparation {}
