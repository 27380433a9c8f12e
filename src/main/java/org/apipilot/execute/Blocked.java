package org.apipilot.execute;

import org.apipilot.api.Input;
import org.apipilot.event.Obstacle;

/** A request that was not sent, for want of a value or of permission. */
public record Blocked(Obstacle obstacle) implements Attempt, Preparation {
    static Blocked wanting(Input input) {
        return new Blocked(new Obstacle(
                        Obstacle.Kind.BLOCKED,
                        "No operation has produced a value for " + input + ".",
                        "Give " + input
                                + " a fixed value (--generators), or add an edge from an operation that produces it.")
                .at(input));
    }
}
