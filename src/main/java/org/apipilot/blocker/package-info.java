/** Traces the operations that were not covered to their few root causes, and says what would mend each. */
@NullMarked
package org.apipilot.blocker;

import org.jspecify.annotations.NullMarked;
