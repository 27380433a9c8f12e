package org.apipilot.bench;

import org.jspecify.annotations.NullMarked;

/** The benchmarks, which {@code src/bench/run} starts. They are not shipped. */
@NullMarked
