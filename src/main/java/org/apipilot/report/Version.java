package org.apipilot.report;

import java.util.Objects;

/** The product's name and version, as exports and {@code --version} give them. */
public final class Version {
    public static final String PRODUCT = "APIPilot Workbench";

    /** From the jar's manifest. */
    public static final String NUMBER =
            Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");

    private Version() {}
}
