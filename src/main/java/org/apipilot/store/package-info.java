/** A session's H2 file: events folded into a snapshot and written by one thread. */
@NullMarked
package org.apipilot.store;

import org.jspecify.annotations.NullMarked;
