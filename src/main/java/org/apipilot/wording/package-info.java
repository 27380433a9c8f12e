/** Guesses from English names and descriptions. Each is a first guess that traffic may correct. */
@NullMarked
package org.apipilot.wording;

import org.jspecify.annotations.NullMarked;
