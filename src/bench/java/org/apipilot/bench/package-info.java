/** The benchmarks, which {@code src/bench/run} starts. They are not shipped. */
@NullMarked
package org.apipilot.bench;

import org.jspecify.annotations.NullMarked;
