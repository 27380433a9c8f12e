/** The controls and helpers that several screens use. */
@NullMarked
package org.apipilot.ui.controls;

import org.jspecify.annotations.NullMarked;
