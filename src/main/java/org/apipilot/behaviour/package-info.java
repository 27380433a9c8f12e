/** Experiments on the run's own records, for the faults that only several answers together can show. */
@NullMarked
package org.apipilot.behaviour;

import org.jspecify.annotations.NullMarked;
