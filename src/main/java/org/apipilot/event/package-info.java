/** What the engine tells, and the state of a session that follows from it. */
@NullMarked
package org.apipilot.event;

import org.jspecify.annotations.NullMarked;
