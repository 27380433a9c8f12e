/** Judges exchanges against the document and gives each fault a stable key. */
@NullMarked
package org.apipilot.check;

import org.jspecify.annotations.NullMarked;
