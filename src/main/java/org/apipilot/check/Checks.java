package org.apipilot.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apipilot.api.Media;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.common.Words;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;
import org.apipilot.traffic.Expectation;
import org.apipilot.traffic.Transfer;

/** The checks that one exchange can decide. Safe for several threads. */
public final class Checks {
    private static final int ID_LENGTH = 8;
    private static final int MAX_SCHEMA_FAULTS = 10;
    private static final int MESSAGE_LENGTH = 300;
    /** Statuses that a gateway or an HTTP server gives before the operation is reached. */
    private static final Set<Integer> NOT_THE_OPERATIONS = Set.of(401, 403, 407, 408, 413, 414, 431);

    private static final Set<Integer> BODILESS = Set.of(204, 205, 304);
    private static final Pattern STREAM =
            Pattern.compile("event-stream|ndjson|jsonl|json-seq|stream\\+|stream=|x-mixed");

    private final SchemaValidator validator;

    public Checks(SchemaValidator validator) {
        this.validator = validator;
    }

    /** The faults that the exchange shows, each once. */
    public List<Fault> inspect(Operation operation, Exchange exchange) {
        Transfer transfer = exchange.transfer();
        int status = exchange.status();
        if (transfer.outcome() == Transfer.Outcome.TIMED_OUT) {
            return streams(operation, transfer)
                    ? List.of()
                    : List.of(keyed(Check.TIMEOUT, exchange, 0, "", "No complete answer came within the time-out."));
        }
        if (status == 0 || status == 429) {
            return List.of();
        }
        if (status >= 500) {
            return List.of(byMessage(Check.SERVER_ERROR, exchange, "The server answered " + status));
        }
        List<Fault> faults = new ArrayList<>();
        Optional<Response> documented = operation.response(status);
        boolean fromGateway = NOT_THE_OPERATIONS.contains(status);
        if (documented.isEmpty()) {
            if (!fromGateway && !operation.responses().isEmpty()) {
                faults.add(undocumented(operation, exchange));
            }
        } else if (!operation.method().equals("HEAD")
                && !BODILESS.contains(status)
                && !(fromGateway && documented.get().status().equals("default"))) {
            faults.addAll(body(documented.get(), exchange));
        }
        if (exchange.expectation() == Expectation.REFUSE && exchange.succeeded()) {
            String message = "An invalid request was accepted (" + exchange.note() + ").";
            faults.add(keyed(Check.INVALID_ACCEPTED, exchange, status, exchange.note(), message));
        } else if (exchange.expectation() == Expectation.ACCEPT && (status == 400 || status == 422)) {
            faults.add(byMessage(Check.VALID_REFUSED, exchange, "A valid request was refused with " + status));
        }
        return faults;
    }

    /** A fault that a probe found. It is keyed by operation, check and status, so the message may hold values. */
    public Fault fault(Check check, Exchange exchange, String message) {
        return keyed(check, exchange, exchange.status(), "", message);
    }

    private Fault undocumented(Operation operation, Exchange exchange) {
        String listed = operation.responses().stream().map(Response::status).collect(Collectors.joining(", "));
        return fault(
                Check.UNDOCUMENTED_STATUS,
                exchange,
                "Status " + exchange.status() + " is not documented; the document lists " + listed + ".");
    }

    private List<Fault> body(Response documented, Exchange exchange) {
        Transfer transfer = exchange.transfer();
        if (documented.content().isEmpty()) {
            return List.of();
        }
        boolean whole = transfer.outcome() == Transfer.Outcome.ANSWERED;
        if (transfer.responseBody().size() == 0) {
            boolean promised = documented.success()
                    && exchange.status() != 202
                    && documented.content().stream().allMatch(media -> Media.isJson(media.type()) && structured(media));
            return whole && promised
                    ? List.of(schemaFault(exchange, "empty", "The body is empty, but the document describes one."))
                    : List.of();
        }
        String type = contentType(transfer);
        Optional<Media> media = MediaTypes.match(documented.content(), type);
        if (media.isEmpty()) {
            return contentTypeFault(documented, exchange, type);
        }
        if (!whole || !Media.isJson(type) || media.get().schema().binary()) {
            return List.of();
        }
        if (exchange.json().isMissingNode()) {
            return structured(media.get())
                    ? List.of(schemaFault(exchange, "malformed", "The body is not well-formed JSON."))
                    : List.of();
        }
        return schemaFaults(exchange, validator.mismatches(media.get().schema(), exchange.json(), Direction.RESPONSE));
    }

    private static List<Fault> contentTypeFault(Response documented, Exchange exchange, String type) {
        // A download's type is the file's own, whatever the document calls it.
        if (documented.content().stream()
                .anyMatch(media -> media.schema().binary() || media.type().equals("application/octet-stream"))) {
            return List.of();
        }
        String listed = documented.content().stream().map(Media::type).collect(Collectors.joining(", "));
        String found = type.isEmpty() ? "The response has no Content-Type" : "The Content-Type is " + type;
        return List.of(keyed(
                Check.CONTENT_TYPE, exchange, exchange.status(), type, found + "; the document lists " + listed + "."));
    }

    private static List<Fault> schemaFaults(Exchange exchange, List<Mismatch> mismatches) {
        Map<String, Fault> byKey = new LinkedHashMap<>();
        Set<String> reported = new HashSet<>();
        for (Mismatch mismatch : mismatches) {
            Problem problem = mismatch.problem();
            // Writing absent members as null is one habit of a serializer, however many members it touches.
            String key = mismatch.unexpectedNull() ? "null" : mismatch.schemaLocation() + " " + problem.keyword();
            if (reported.add(problem.pointer()) && !byKey.containsKey(key) && byKey.size() < MAX_SCHEMA_FAULTS) {
                String message = mismatch.unexpectedNull()
                        ? nulls(mismatches)
                        : Places.name(problem.pointer()) + ": " + problem.message();
                byKey.put(key, schemaFault(exchange, key, message));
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

    private static boolean structured(Media media) {
        return !media.schema().scalar();
    }

    private static boolean streams(Operation operation, Transfer transfer) {
        return STREAM.matcher(transfer.header("Content-Type").orElse("")).find()
                || operation.responses().stream()
                        .flatMap(response -> response.content().stream())
                        .anyMatch(media -> STREAM.matcher(media.type()).find());
    }

    private static String contentType(Transfer transfer) {
        return MediaTypes.bare(transfer.header("Content-Type").orElse(""));
    }

    private static Fault schemaFault(Exchange exchange, String key, String message) {
        return keyed(Check.RESPONSE_SCHEMA, exchange, exchange.status(), key, message);
    }

    private static Fault byMessage(Check check, Exchange exchange, String lead) {
        String said = Messages.of(exchange);
        String key = Messages.normalised(exchange) + "\n" + structure(exchange);
        return keyed(check, exchange, exchange.status(), key, said.isEmpty() ? lead + "." : lead + ": " + said);
    }

    /** The body's top-level member names, which tell one error handler from another. */
    private static String structure(Exchange exchange) {
        return exchange.json().properties().stream()
                .map(member -> Noise.removed(member.getKey()))
                .distinct()
                .sorted()
                .collect(Collectors.joining(",", exchange.json().getNodeType() + " ", ""));
    }

    private static Fault keyed(Check check, Exchange exchange, int status, String detail, String message) {
        String key = String.join("\n", exchange.operation(), Words.label(check), Integer.toString(status), detail);
        return new Fault(Words.digest(key, ID_LENGTH), check, status, Words.clip(message, MESSAGE_LENGTH));
    }
}
