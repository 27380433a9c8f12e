package org.apipilot.session;

/** What a session's engine is doing. */
public enum RunState {
    /** No step is under way, and more can follow. */
    PAUSED,
    RUNNING,
    /** Asked to pause; the steps under way are ending. */
    PAUSING,
    /** Asked to stop; tidying up. */
    STOPPING,
    /** The run has ended. {@code Command.Continue} starts another round. */
    DONE
}
