/** Puts calls on the wire: their format, the tester's credentials, and limits. */
@NullMarked
package org.apipilot.http;

import org.jspecify.annotations.NullMarked;
