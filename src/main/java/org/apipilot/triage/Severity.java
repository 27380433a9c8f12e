package org.apipilot.triage;

/** How much a finding counts, the gravest first. Only an error fails a run. */
public enum Severity {
    ERROR,
    WARNING,
    /** The baseline holds it. */
    KNOWN,
    /** The tester marked it as intended behaviour. */
    EXPECTED;

    /** Whether nobody has accepted the finding yet. */
    public boolean open() {
        return this == ERROR || this == WARNING;
    }
}
