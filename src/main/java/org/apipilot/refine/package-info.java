/** Reads failures for their cause, and searches for a request that works. */
@NullMarked
package org.apipilot.refine;

import org.jspecify.annotations.NullMarked;
