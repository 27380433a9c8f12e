package org.apipilot.execute;

import java.time.Duration;

/** Lets a step wait for the server without holding up the run. */
@FunctionalInterface
public interface Timers {
    /**
     * Returns once the time has passed. Other steps run meanwhile, so the pool may have changed.
     *
     * @throws StepAborted if the run is paused or ends first
     */
    void pause(Duration time);
}
