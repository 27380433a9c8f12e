package org.apipilot.ui.state;

import org.apipilot.engine.Command;
import org.apipilot.graph.Decision;
import org.apipilot.graph.EdgeKey;

/** A claim or one edge: what a tester selects, decides and has tried. */
public sealed interface Subject {
    Command decide(Decision decision, String note);

    Command tryNow();

    record OfClaim(String id) implements Subject {
        @Override
        public Command decide(Decision decision, String note) {
            return new Command.DecideClaim(id, decision, note);
        }

        @Override
        public Command tryNow() {
            return new Command.TryClaim(id);
        }
    }

    record OfEdge(EdgeKey key) implements Subject {
        @Override
        public Command decide(Decision decision, String note) {
            return new Command.Decide(key, decision, note);
        }

        @Override
        public Command tryNow() {
            return new Command.Validate(key);
        }
    }
}
