/** Trials of an edge against a control request, and the verdicts that follow. */
@NullMarked
package org.apipilot.validate;

import org.jspecify.annotations.NullMarked;
