/** Turns an operation into a request: binds its inputs along edges, composes the rest, and sends it. */
@NullMarked
package org.apipilot.execute;

import org.jspecify.annotations.NullMarked;
