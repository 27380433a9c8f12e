package org.apipilot.check;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.api.Schema;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Transfer;

/** A JSON body is there if one is promised, is well formed, and fits its schema. */
record SchemaCheck(SchemaValidator validator, BiPredicate<Exchange, Problem> excused) implements ExchangeCheck {
    private static final int MAX_FAULTS = 10;

    @Override
    public List<Fault> inspect(Operation operation, Exchange exchange) {
        Response documented = StatusCheck.describingBody(operation, exchange).orElse(null);
        if (documented == null || exchange.transfer().outcome() != Transfer.Outcome.ANSWERED) {
            return List.of();
        }
        if (exchange.transfer().responseBody().size() == 0) {
            boolean promised = documented.success()
                    && exchange.status() != 202
                    && documented.content().stream()
                            .allMatch(media -> Media.isJson(media.type())
                                    && !media.schema().scalar());
            return promised
                    ? List.of(fault(exchange, "empty", "The body is empty, but the document describes one."))
                    : List.of();
        }
        String type = ContentTypeCheck.type(exchange);
        Schema schema =
                MediaTypes.match(documented.content(), type).map(Media::schema).orElse(null);
        if (schema == null || !Media.isJson(type) || schema.binary()) {
            return List.of();
        }
        if (exchange.json().isMissingNode()) {
            return schema.scalar()
                    ? List.of()
                    : List.of(fault(exchange, "malformed", "The body is not well-formed JSON."));
        }
        return faults(
                exchange,
                validator.mismatches(schema, exchange.json(), Direction.RESPONSE).stream()
                        .filter(mismatch -> !excused.test(exchange, mismatch.problem()))
                        .toList());
    }

    private static List<Fault> faults(Exchange exchange, List<Mismatch> mismatches) {
        Map<String, Fault> byKey = new LinkedHashMap<>();
        Set<String> reported = new HashSet<>();
        for (Mismatch mismatch : mismatches) {
            Problem problem = mismatch.problem();
            // Writing absent members as null is one habit of a serializer, however many members it touches.
            String key = mismatch.unexpectedNull() ? "null" : mismatch.schemaLocation() + " " + problem.keyword();
            if (reported.add(problem.pointer()) && !byKey.containsKey(key) && byKey.size() < MAX_FAULTS) {
                String message = mismatch.unexpectedNull()
                        ? nulls(mismatches)
                        : Places.name(problem.pointer()) + ": " + problem.message();
                byKey.put(key, fault(exchange, key, message));
            }
        }
        return List.copyOf(byKey.values());
    }

    private static String nulls(List<Mismatch> mismatches) {
        return mismatches.stream()
                .filter(Mismatch::unexpectedNull)
                .map(mismatch -> Places.name(mismatch.problem().pointer()))
                .distinct()
                .collect(Collectors.joining(", ", "Null where the document allows none: ", ""));
    }

    private static Fault fault(Exchange exchange, String key, String message) {
        return Fault.of(Check.RESPONSE_SCHEMA, exchange, key, message);
    }
}
