package org.apipilot.execute;

/** A request made ready, or the reason why it cannot be. */
public sealed interface Preparation permits Ready, Blocked {}
