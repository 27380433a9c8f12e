/** Metrics and exports. */
@NullMarked
package org.apipilot.report;

import org.jspecify.annotations.NullMarked;
