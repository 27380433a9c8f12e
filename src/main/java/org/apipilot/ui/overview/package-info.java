/** The overview screen: what to do next, the session's figures, and coverage over time. */
@NullMarked
package org.apipilot.ui.overview;

import org.jspecify.annotations.NullMarked;
