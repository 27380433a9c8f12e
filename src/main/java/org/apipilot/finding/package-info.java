/** Faults that a run has found. */
@NullMarked
package org.apipilot.finding;

import org.jspecify.annotations.NullMarked;
