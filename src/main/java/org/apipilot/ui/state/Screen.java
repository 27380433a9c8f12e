package org.apipilot.ui.state;

/** The screens of an open session, in the order of the side bar. */
public enum Screen {
    OVERVIEW,
    REVIEW,
    GRAPH,
    EVIDENCE,
    HALLUCINATIONS,
    WORKFLOWS,
    OPERATIONS,
    DATA,
    FINDINGS,
    TRAFFIC,
    EDITOR
}
