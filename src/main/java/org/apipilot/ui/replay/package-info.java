/** Recorded requests, as workflows and findings show them: traced, replayed, edited and compared. */
@NullMarked
package org.apipilot.ui.replay;

import org.jspecify.annotations.NullMarked;
