package org.apipilot.pool;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apipilot.api.Field;
import org.apipilot.api.Hyperlinks;
import org.apipilot.api.Input;
import org.apipilot.api.Response;
import org.apipilot.api.Route;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Transfer;
import org.apipilot.wording.RecordStates;

/** Gathers the scalar values of a successful exchange, within bounds. */
final class Harvest {
    private static final int MAX_VALUES = 2500;
    private static final int MAX_DEPTH = 7;
    private static final int MAX_LENGTH = 256;
    private static final int FROM_EACH_END = 12;

    private final Exchange exchange;
    private final Route route;
    private final Trace trace;
    private final Predicate<String> own;
    private final List<Value> values = new ArrayList<>();

    private Harvest(Exchange exchange, Route route, Trace trace, Predicate<String> own) {
        this.exchange = exchange;
        this.route = route;
        this.trace = trace;
        this.own = own;
    }

    /** @param own tells the names of the session's resources, whose records are taken from anywhere in a long list */
    static List<Value> of(Endpoint source, Exchange exchange, Trace trace, Predicate<String> own) {
        Harvest harvest = new Harvest(exchange, source.route(), trace, own);
        for (Response response :
                source.operation().response(exchange.status()).stream().toList()) {
            response.headers().keySet().stream()
                    .filter(name -> !name.equalsIgnoreCase("Location"))
                    .forEach(name -> harvest.take(new Field(Field.Part.HEADER, name)));
        }
        harvest.take(Field.LOCATION);
        harvest.walk(exchange.value(Field.body("")), Json.missing(), "", "", 0);
        for (Input input : exchange.call().parameters().keySet()) {
            harvest.take(Field.request(input));
        }
        if (!source.operation().reads()) {
            JsonNode body = exchange.call().body();
            (body.isArray() ? body.path(0) : body)
                    .fieldNames()
                    .forEachRemaining(name ->
                            harvest.take(Field.request(Input.body(Pointers.child(body.isArray() ? "/*" : "", name)))));
        }
        trace.draft().unique().stream()
                .filter(input -> input.inBody()
                        && input.name().lastIndexOf('/') > 0
                        && !input.name().startsWith("/*"))
                .forEach(input -> harvest.take(Field.request(input)));
        return harvest.values;
    }

    private void take(Field field) {
        if (usable(exchange.value(field))) {
            values.add(Value.at(exchange, trace, field, field));
        }
    }

    private void walk(JsonNode node, JsonNode record, String pattern, String pointer, int depth) {
        if (values.size() >= MAX_VALUES || depth > MAX_DEPTH) {
            return;
        }
        if (node.isObject()) {
            for (Map.Entry<String, JsonNode> member : node.properties()) {
                if (member.getValue().isContainerNode() || usable(member.getValue())) {
                    String step = Pointers.child("", member.getKey());
                    walk(member.getValue(), node, pattern + step, pointer + step, depth + 1);
                }
            }
        } else if (node.isArray()) {
            int kept = depth <= 1 ? FROM_EACH_END : 3;
            Set<String> states = new HashSet<>();
            for (int i = 0, owned = 0; i < node.size(); i++) {
                boolean newState = states.size() < kept && states.add(RecordStates.of(node.get(i)));
                if (i < kept || i >= node.size() - kept || newState || (mentionsOwn(node.get(i)) && owned++ < kept)) {
                    walk(node.get(i), Json.missing(), pattern + "/*", pointer + "/" + i, depth + 1);
                }
            }
        } else if (usable(node)) {
            Field field = Field.body(pattern);
            if (!field.hyperlink()) {
                values.add(new Value(node, field, Field.body(pointer), record, trace));
            } else if (Hyperlinks.leadsToRecord(field, node.asText(), route)) {
                values.add(Value.at(exchange, trace, field, Field.body(pointer)));
            }
        }
    }

    private boolean mentionsOwn(JsonNode item) {
        for (JsonNode member : item) {
            if (member.isTextual() && own.test(member.asText())) {
                return true;
            }
        }
        return false;
    }

    private static boolean usable(JsonNode node) {
        return node.isIntegralNumber()
                || (node.isTextual()
                        && !node.asText().isBlank()
                        && node.asText().length() <= MAX_LENGTH
                        && !node.asText().contains(Transfer.MASK));
    }
}
