/** The graph of operations and edges: JGraphX lays it out, and a canvas or an SVG file shows it. */
@NullMarked
package org.apipilot.ui.graph;

import org.jspecify.annotations.NullMarked;
