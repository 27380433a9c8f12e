/** Requests and responses, as values. */
@NullMarked
package org.apipilot.traffic;

import org.jspecify.annotations.NullMarked;
