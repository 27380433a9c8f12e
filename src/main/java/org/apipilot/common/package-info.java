/** JSON, text and errors, as every other package uses them. */
@NullMarked
package org.apipilot.common;

import org.jspecify.annotations.NullMarked;
