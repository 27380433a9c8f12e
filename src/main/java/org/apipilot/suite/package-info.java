/** Writes a session as a Maven project of JUnit 5 and REST Assured tests. */
@NullMarked
package org.apipilot.suite;

import org.jspecify.annotations.NullMarked;
