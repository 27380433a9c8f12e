/** The evidence screen: the exchanges that a verdict rests on, and the edge's history. */
@NullMarked
package org.apipilot.ui.evidence;

import org.jspecify.annotations.NullMarked;
