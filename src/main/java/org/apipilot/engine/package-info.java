/** The phases, their steps and the budget. */
@NullMarked
package org.apipilot.engine;

import org.jspecify.annotations.NullMarked;
