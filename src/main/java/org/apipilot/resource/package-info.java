/** The API's kinds of record, their keys and parents, and the operations on each. */
@NullMarked
package org.apipilot.resource;

import org.jspecify.annotations.NullMarked;
