/** Values for inputs: valid ones that real servers accept, edge cases, and ones that break a schema in one way. */
@NullMarked
package org.apipilot.generate;

import org.jspecify.annotations.NullMarked;
