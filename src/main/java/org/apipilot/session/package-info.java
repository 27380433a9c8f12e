/** The one facade that the window and the command line drive: an engine, its threads and its file. */
@NullMarked
package org.apipilot.session;

import org.jspecify.annotations.NullMarked;
