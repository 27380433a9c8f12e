/** Values with their context, and the resources that the session owns. */
@NullMarked
package org.apipilot.pool;

import org.jspecify.annotations.NullMarked;
