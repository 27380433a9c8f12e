/** Scores models on bundled APIs whose true dependencies are known. */
@NullMarked
package org.apipilot.evaluation;

import org.jspecify.annotations.NullMarked;
