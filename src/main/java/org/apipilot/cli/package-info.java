/** The command line. */
@NullMarked
package org.apipilot.cli;

import org.jspecify.annotations.NullMarked;
