/** The start screen, and the ways into and out of a session. */
@NullMarked
package org.apipilot.ui.start;

import org.jspecify.annotations.NullMarked;
