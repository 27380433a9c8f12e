/** The immutable values that every other package speaks in. */
@NullMarked
package org.apipilot.model;

import org.jspecify.annotations.NullMarked;
