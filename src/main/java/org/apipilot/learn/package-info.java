/** Reads requests that other tools recorded, and turns them into examples for the document's operations. Sends nothing. */
@NullMarked
package org.apipilot.learn;

import org.jspecify.annotations.NullMarked;
