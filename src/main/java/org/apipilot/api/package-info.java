/** An API as its document describes it. */
@NullMarked
package org.apipilot.api;

import org.jspecify.annotations.NullMarked;
