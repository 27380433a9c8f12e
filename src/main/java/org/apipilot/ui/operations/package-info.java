/** The operations screen: coverage, why an operation is not covered, and each input's generator. */
@NullMarked
package org.apipilot.ui.operations;

import org.jspecify.annotations.NullMarked;
