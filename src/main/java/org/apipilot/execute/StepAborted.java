package org.apipilot.execute;

/** Ends the current step at once: the budget is spent, the tester has paused or stopped the run, or the server is gone. */
public final class StepAborted extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean fatal;

    public StepAborted(String reason, boolean fatal) {
        super(reason, null, false, false);
        this.fatal = fatal;
    }

    /** Whether no further request can succeed. */
    public boolean fatal() {
        return fatal;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
