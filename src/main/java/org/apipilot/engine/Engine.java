package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apipilot.model.Api;
import org.apipilot.model.Call;
import org.apipilot.model.Exchange;
import org.apipilot.model.Generator;
import org.apipilot.model.Input;
import org.apipilot.model.Phase;
import org.apipilot.model.Settings;
import org.apipilot.model.Snapshot;

/** Runs the phases one small step at a time, and tells of everything through events. */
public final class Engine {
    /** @param earlier the session so far, to resume from; {@link Snapshot#EMPTY} for a new one */
    public Engine(Api api, Settings settings, Wiring wiring, Snapshot earlier) {}

    /** Does one step. Returns false once the run is done. Up to {@link Settings#workers} threads may call it at once. */
    public boolean step() {
        throw new UnsupportedOperationException();
    }

    /** The phase that the next step belongs to. Never blocks. */
    public Phase phase() {
        throw new UnsupportedOperationException();
    }

    /** Carries out a tester's command, between steps. */
    public void handle(Command command) {
        throw new UnsupportedOperationException();
    }

    /** Ends the run early: the steps that remain only tidy up. Never blocks. */
    public void stop() {
        throw new UnsupportedOperationException();
    }

    /** Tells the engine that no step follows for now: its clock stops, and it emits what a resumed run needs. */
    public void pause() {
        throw new UnsupportedOperationException();
    }

    /** Sends a call that the tester edited, within the write mode. */
    public Exchange send(Call call) {
        throw new UnsupportedOperationException();
    }

    /** Prepares a replay of a finding or of a workflow that has run. */
    public Replay replay(String id) {
        throw new UnsupportedOperationException();
    }

    /** Values that a generator would give an input. Sends nothing and leaves the run's randomness alone. */
    public List<JsonNode> preview(String operation, Input input, Generator generator) {
        throw new UnsupportedOperationException();
    }
}
