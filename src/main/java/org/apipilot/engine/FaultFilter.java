package org.apipilot.engine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apipilot.api.Operation;
import org.apipilot.check.Fault;
import org.apipilot.check.Messages;
import org.apipilot.common.Json;
import org.apipilot.finding.Check;
import org.apipilot.traffic.Exchange;

/** Tells the faults that would blame the wrong party from those worth reporting. */
final class FaultFilter {
    private static final Pattern STATE_NOT_INPUT = Pattern.compile("(?i)already|exists|duplicate|in use|not found");
    private static final Pattern ODD_IN_A_PATH = Pattern.compile("[/\\\\;%\\p{Cntrl}]|.{256}");

    private static final int ENOUGH_TO_SHOW_AN_OUTAGE = 3;

    private final Map<String, Set<String>> unavailable = new HashMap<>();

    /** Whether the refusal is of the server's state, the URL or an undocumented kind of body, so that the operation is not at fault. */
    static boolean beyondTheOperation(Operation operation, Fault fault, Exchange exchange) {
        boolean strangeBody = exchange.status() == 415
                && !operation.bodies().isEmpty()
                && operation.bodies().stream()
                        .noneMatch(media -> media.type().equals(exchange.call().mediaType()));
        return strangeBody
                || turnedAwayAtTheDoor(exchange)
                || (fault.check() == Check.VALID_REFUSED
                        && STATE_NOT_INPUT.matcher(Messages.of(exchange)).find());
    }

    /** The same 502, 503 or 504 from one operation after another is one fault of the server, and not one of each. */
    boolean partOfAnOutage(Exchange exchange) {
        if (exchange.status() < 502 || exchange.status() > 504) {
            return false;
        }
        Set<String> operations =
                unavailable.computeIfAbsent(exchange.status() + Messages.normalised(exchange), said -> new HashSet<>());
        if (operations.size() < ENOUGH_TO_SHOW_AN_OUTAGE) {
            operations.add(exchange.operation());
        }
        return !operations.contains(exchange.operation());
    }

    /** A web server refuses some characters in a path with a page of its own, before any operation sees the request. */
    private static boolean turnedAwayAtTheDoor(Exchange exchange) {
        return (exchange.status() == 400 || exchange.status() == 404)
                && !exchange.json().isContainerNode()
                && exchange.call().parameters().entrySet().stream()
                        .anyMatch(sent -> sent.getKey().inPath()
                                && ODD_IN_A_PATH
                                        .matcher(Json.text(sent.getValue()))
                                        .find());
    }
}
