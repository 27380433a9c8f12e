/** The graph of edges, and the workflows planned on it. */
@NullMarked
package org.apipilot.plan;

import org.jspecify.annotations.NullMarked;
