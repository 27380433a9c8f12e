/** Reads Swagger 2.0 and OpenAPI 3 documents into the model. */
@NullMarked
package org.apipilot.spec;

import org.jspecify.annotations.NullMarked;
