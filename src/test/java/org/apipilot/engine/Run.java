package org.apipilot.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apipilot.api.Api;
import org.apipilot.api.Field;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.demo.TestApi;
import org.apipilot.event.Event;
import org.apipilot.event.Phase;
import org.apipilot.event.Snapshot;
import org.apipilot.graph.Claim;
import org.apipilot.graph.ClaimKey;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.http.ApiClient;
import org.apipilot.http.Connection;
import org.apipilot.http.Credentials;
import org.apipilot.http.Vault;
import org.apipilot.settings.Settings;
import org.apipilot.spec.SpecLoader;
import org.apipilot.store.Fold;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.ExchangeLog;

/** An engine on a real server, with everything that it told. */
final class Run implements AutoCloseable {
    final List<Exchange> exchanges = new ArrayList<>();
    final Fold fold = new Fold();
    final Api api;
    final Settings settings;
    final ApiClient client;
    Engine engine;

    Run(String document, String url, List<String> headers, UnaryOperator<Settings> adjust) {
        this(document, url, headers, List.of(), adjust);
    }

    Run(String document, String url, List<String> headers, List<String> otherHeaders, UnaryOperator<Settings> adjust) {
        api = SpecLoader.fromText("openapi.yaml", document);
        settings = adjust.apply(Settings.of("openapi.yaml", url).with(Settings.Models.NO_LLM));
        client = new ApiClient(
                url,
                Credentials.of(headers, null, Map.of()),
                Credentials.of(otherHeaders, null, Map.of()),
                Connection.DEFAULT,
                settings.wire(),
                new Vault());
        reopen();
    }

    static Run on(TestApi server) {
        return on(server, settings -> settings);
    }

    static Run on(TestApi server, UnaryOperator<Settings> adjust) {
        return new Run(server.document(), server.url(), server.headers(), server.otherHeaders(), adjust);
    }

    static UnaryOperator<Settings> writes(Settings.Writes mode, String... allow) {
        return settings -> settings.with(new Settings.Safety(mode, List.of(allow), List.of(), List.of()));
    }

    /** Replaces the engine by one that knows only what the events told. */
    void reopen() {
        ExchangeLog log =
                id -> exchanges.stream().filter(exchange -> exchange.id() == id).findFirst();
        engine = new Engine(
                api,
                settings,
                new Wiring(
                        client,
                        null,
                        null,
                        log,
                        event -> {
                            if (event instanceof Event.Exchanged exchanged) {
                                exchanges.add(exchanged.exchange());
                            }
                            fold.accept(event);
                        },
                        false),
                fold.snapshot());
    }

    Run until(Phase phase) {
        while (engine.phase() != phase) {
            assertThat(engine.step() || phase == Phase.DONE)
                    .as("the run came to " + phase)
                    .isTrue();
        }
        return this;
    }

    Run finish() {
        until(Phase.DONE);
        assertThat(snapshot().warnings()).noneMatch(warning -> warning.startsWith("Could not complete"));
        return this;
    }

    Snapshot snapshot() {
        return fold.snapshot();
    }

    List<Exchange> to(String operation) {
        return exchanges.stream()
                .filter(exchange -> exchange.operation().equals(operation))
                .toList();
    }

    List<String> uncovered() {
        Snapshot snapshot = snapshot();
        return api.operations().stream()
                .map(Operation::name)
                .filter(name -> !snapshot.covered(name))
                .toList();
    }

    Claim claim(String source, String target) {
        return snapshot().claims().stream()
                .filter(claim -> claim.id().equals(ClaimKey.id(source, target)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no claim " + source + " → " + target + " among "
                        + snapshot().claims().stream().map(Claim::key).toList()));
    }

    Edge edge(String source, String field, String target, String input) {
        EdgeKey key = new EdgeKey(source, Field.parse(field), target, Input.parse(input));
        return snapshot().edges().stream()
                .filter(edge -> edge.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no edge " + key));
    }

    @Override
    public void close() {
        client.close();
    }
}
