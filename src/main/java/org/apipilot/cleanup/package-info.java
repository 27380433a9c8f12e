/** Deletes what a session created, finds what it may have created, and tells what stays. */
@NullMarked
package org.apipilot.cleanup;

import org.jspecify.annotations.NullMarked;
