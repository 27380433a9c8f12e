package org.apipilot.behaviour;

/** Writes to fresh records of one kind, looks at what came of it, and hands what it saw to {@link Suspicions}. */
interface Experiment {
    /** What it checks, as in "Check {@code updates} of a project". */
    String title();

    boolean appliesTo(Subject subject);

    void run(Subject subject);
}
