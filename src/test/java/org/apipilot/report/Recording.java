package org.apipilot.report;

import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apipilot.api.Api;
import org.apipilot.event.Event;
import org.apipilot.store.Fold;
import org.apipilot.store.Samples;
import org.apipilot.traffic.Exchange;

/** A session made of events alone, with no engine and no file. */
final class Recording implements Traffic {
    private final Api api;
    private final Fold fold = new Fold();
    private final Map<Long, Exchange> exchanges = new LinkedHashMap<>();

    Recording(Api api) {
        this.api = api;
    }

    Recording add(Event... events) {
        for (Event event : events) {
            fold.accept(event);
            if (event instanceof Event.Exchanged exchanged) {
                exchanges.put(exchanged.exchange().id(), exchanged.exchange());
            }
        }
        return this;
    }

    Results results() {
        return new Results(api, Samples.SETUP.settings(), fold.snapshot());
    }

    String export(Format format) throws IOException {
        StringWriter out = new StringWriter();
        Exports.write(format, results(), this, out);
        return out.toString();
    }

    @Override
    public void forEach(Consumer<Exchange> visitor) {
        exchanges.values().forEach(visitor);
    }

    @Override
    public Optional<Exchange> find(long id) {
        return Optional.ofNullable(exchanges.get(id));
    }
}
