package org.apipilot.store;

import java.util.List;
import org.apipilot.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * How a session runs.
 *
 * @param demoFaults for a session on the bundled API, the names of its faults that are switched on; else null
 */
public record Setup(Settings settings, @Nullable List<String> demoFaults) {}
