package org.apipilot.interceptor;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apipilot.api.Input;
import org.apipilot.api.Schema;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Interceptor;
import org.apipilot.execute.RecordBodies;
import org.apipilot.execute.RecordReads;
import org.apipilot.execute.Request;
import org.apipilot.execute.Sent;
import org.apipilot.pool.Draft;
import org.apipilot.resource.Catalog;
import org.apipilot.resource.Endpoint;
import org.apipilot.safety.WriteGuard;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;

/** Puts a setting of the whole server back as it was read, so that varying it does not spoil every other operation. */
public final class SettingsKeeper implements Interceptor {
    private final Catalog catalog;
    private final WriteGuard guard;
    private final RecordReads reads;
    private final Map<String, JsonNode> asFound = new HashMap<>();
    private final Map<String, Call> accepted = new HashMap<>();
    private final Set<String> changed = new LinkedHashSet<>();

    public SettingsKeeper(Catalog catalog, WriteGuard guard, RecordReads reads) {
        this.catalog = catalog;
        this.guard = guard;
        this.reads = reads;
    }

    @Override
    public Attempt intercept(Request request, Function<Request, Attempt> next) {
        Endpoint endpoint = request.endpoint();
        if (!catalog.setsGlobally(endpoint) || request.essential() || request.purpose() == Exchange.Purpose.MANUAL) {
            return next.apply(request);
        }
        if (!asFound.containsKey(endpoint.name())) {
            reads.current(endpoint, request.draft(), false)
                    .ifPresent(
                            read -> asFound.put(endpoint.name(), read.exchange().json()));
        }
        Attempt attempt = next.apply(request);
        if (attempt instanceof Sent sent && sent.succeeded()) {
            if (!request.odd()) {
                accepted.putIfAbsent(endpoint.name(), request.draft().call());
            }
            changed.add(endpoint.name());
        }
        return attempt;
    }

    /** Writes back each setting that has been changed since the last call. */
    public void restore() {
        for (String operation : List.copyOf(changed)) {
            changed.remove(operation);
            Endpoint endpoint = catalog.get(operation);
            JsonNode found = asFound.getOrDefault(operation, Json.missing());
            if (found.isContainerNode()) {
                Call sent = accepted.getOrDefault(operation, Call.to(operation));
                Call call = sent.withBody(
                        sent.hasBody() ? sent.mediaType() : "application/json", writable(endpoint, found));
                guard.waiving(
                        call,
                        () -> reads.send(new Request(
                                endpoint,
                                Draft.of(call),
                                Exchange.Purpose.CLEAN_UP,
                                Expectation.UNKNOWN,
                                "to put the setting back",
                                true)));
            }
        }
    }

    private static JsonNode writable(Endpoint endpoint, JsonNode answer) {
        JsonNode record = Pointers.get(answer, RecordBodies.envelope(endpoint, answer));
        for (Map.Entry<String, Schema> member :
                endpoint.slot(Input.body("")).schema().properties().entrySet()) {
            if (member.getValue().readOnly() && record.isObject()) {
                record = Pointers.with(record, Pointers.child("", member.getKey()), Json.missing());
            }
        }
        return record;
    }
}
