/** The bundled demo API: a real HTTP server on loopback, of which the engine knows nothing. */
@NullMarked
package org.apipilot.demo;

import org.jspecify.annotations.NullMarked;
