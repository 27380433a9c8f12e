/** Dependencies between operations: what was proposed, decided and proved, and the workflows built on it. */
@NullMarked
package org.apipilot.graph;

import org.jspecify.annotations.NullMarked;
