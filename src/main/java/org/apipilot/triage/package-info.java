/** What findings amount to: their causes, and which of them fail a run. */
@NullMarked
package org.apipilot.triage;

import org.jspecify.annotations.NullMarked;
