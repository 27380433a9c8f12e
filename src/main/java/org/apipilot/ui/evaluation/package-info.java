/** The screen that scores models on the bundled APIs. */
@NullMarked
package org.apipilot.ui.evaluation;

import org.jspecify.annotations.NullMarked;
