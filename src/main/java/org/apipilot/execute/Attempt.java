package org.apipilot.execute;

/** What came of trying to send a request. */
public sealed interface Attempt permits Sent, Blocked {}
