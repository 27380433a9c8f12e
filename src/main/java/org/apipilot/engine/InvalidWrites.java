package org.apipilot.engine;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apipilot.api.Input;
import org.apipilot.api.Operation;
import org.apipilot.check.Problem;
import org.apipilot.check.SchemaValidator;
import org.apipilot.common.Json;
import org.apipilot.common.Pointers;
import org.apipilot.common.Words;
import org.apipilot.resource.Catalog;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;

/** The invalid values that the server has accepted. When one comes back, the fault is the accepting, not the answer. */
final class InvalidWrites {
    private record Accepted(String kind, String keyword, String value) {}

    private final Catalog catalog;
    private final SchemaValidator validator;
    private final Map<String, Set<Accepted>> byMember = new HashMap<>();

    InvalidWrites(Catalog catalog, SchemaValidator validator) {
        this.catalog = catalog;
        this.validator = validator;
    }

    /** Whether the exchange wrote anything invalid. */
    boolean observe(Operation operation, Exchange exchange) {
        boolean odd = exchange.purpose() == Exchange.Purpose.VARIANT || exchange.purpose() == Exchange.Purpose.PROBE;
        if (!odd || !exchange.succeeded() || operation.reads() || exchange.expectation() == Expectation.ACCEPT) {
            return false;
        }
        List<Problem> problems = validator.request(operation, exchange.call());
        for (Problem problem : problems) {
            Input input = Input.parse(problem.pointer());
            byMember.computeIfAbsent(member(input.name()), name -> new HashSet<>())
                    .add(new Accepted(
                            kind(exchange),
                            problem.keyword(),
                            loosely(exchange.call().value(input))));
        }
        return !problems.isEmpty();
    }

    /** The very value is known wherever it turns up. A gap, or a like mistake, only in the kind of record that it was written to. */
    boolean explains(Exchange exchange, Problem problem) {
        Set<Accepted> written = byMember.getOrDefault(member(problem.pointer()), Set.of());
        String value = written.isEmpty() ? "" : loosely(Pointers.get(exchange.json(), problem.pointer()));
        return written.stream().anyMatch(accepted -> {
            boolean sameKind = accepted.kind().equals(kind(exchange))
                    || Words.key(Pointers.parent(problem.pointer())).contains(accepted.kind());
            return accepted.value().equals(value)
                    ? !value.isEmpty() || sameKind
                    : sameKind
                            && !value.isEmpty()
                            && !problem.keyword().equals("type")
                            && accepted.keyword().equals(problem.keyword());
        });
    }

    private String kind(Exchange exchange) {
        return catalog.kinds().of(catalog.get(exchange.operation())).name();
    }

    private static String member(String pointer) {
        return Pointers.leaf(pointer.replaceAll("/\\d+(?=/|$)", "/*"));
    }

    private static String loosely(JsonNode value) {
        return value.isNull() ? "" : Words.clip(Json.text(value), 200).toLowerCase(Locale.ROOT);
    }
}
