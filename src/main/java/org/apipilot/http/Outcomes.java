package org.apipilot.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apipilot.api.Operation;
import org.apipilot.api.Response;
import org.apipilot.common.Json;
import org.apipilot.traffic.Header;
import org.apipilot.wording.OutcomeWords;
import org.apipilot.wording.OutcomeWords.Role;

/** Reads what an answer means where its status does not say: a refusal inside a 200, or a redirect that is the success. */
final class Outcomes {
    private static final int MAX_ENVELOPE_MEMBERS = 10;

    /** A member that comes with data under more values than this is data itself. */
    private static final int MAX_CODES = 3;

    private static final Pattern USUAL_SUCCESS = Pattern.compile("0+|2\\d\\d|");
    private static final Pattern CLIENT_ERROR = Pattern.compile("4\\d\\d");
    private static final Pattern HTTP_ERROR = Pattern.compile("[45]\\d\\d");

    /** By the member that holds them, the codes that came with data. */
    private final Map<String, Set<String>> successCodes = new ConcurrentHashMap<>();

    /** The status that the reply stands for. */
    int meaning(Operation operation, Reply reply) {
        if (reply.status() / 100 == 3) {
            return redirectSucceeds(operation, reply) ? 200 : reply.status();
        }
        JsonNode body = reply.status() == 200 ? reply.body().json() : Json.missing();
        if (!body.isObject() || body.size() > MAX_ENVELOPE_MEMBERS) {
            return reply.status();
        }
        Envelope envelope = new Envelope(body);
        return refuses(operation, envelope) ? envelope.status() : reply.status();
    }

    private static boolean redirectSucceeds(Operation operation, Reply reply) {
        boolean listed = operation
                .response(reply.status())
                .filter(response -> response.status().startsWith("3"))
                .isPresent();
        if (!listed || reply.status() == 304) {
            return false;
        }
        return operation.responses().stream().noneMatch(Response::success)
                || ((reply.status() == 303 || operation.reads())
                        && !OutcomeWords.turnsAway(
                                Header.first(reply.headers(), "Location").orElse("")));
    }

    private boolean refuses(Operation operation, Envelope envelope) {
        // Any other member makes it a record, whose own status or error is only data.
        if (envelope.filled(Role.OTHER)) {
            if (envelope.filled(Role.MESSAGE)
                    && envelope.members(Role.OTHER).stream()
                            .allMatch(member -> member.getValue().isContainerNode())) {
                envelope.members(Role.CODE)
                        .forEach(code -> learn(code.getKey(), code.getValue().asText()));
            }
            return false;
        }
        JsonNode flag = envelope.first(Role.FLAG);
        if (flag.isBoolean()) {
            return !flag.asBoolean();
        }
        if (envelope.filled(Role.ERROR) && !envelope.filled(Role.DATA)) {
            return !OutcomeWords.success(envelope.first(Role.ERROR).asText());
        }
        return envelope.members(Role.CODE).stream()
                .anyMatch(code -> code.getValue().isValueNode()
                        && refuses(
                                operation,
                                envelope,
                                code.getKey(),
                                code.getValue().asText("")));
    }

    private boolean refuses(Operation operation, Envelope envelope, String member, String code) {
        String message = envelope.message();
        if (OutcomeWords.failure(code) || HTTP_ERROR.matcher(code).matches()) {
            return !message.isEmpty() || !envelope.members(Role.DATA).isEmpty();
        }
        if (envelope.filled(Role.DATA)) {
            learn(member, code);
            return false;
        }
        Set<String> known = successCodes.getOrDefault(member, Set.of());
        Optional<String> documented = documentedSuccess(operation, member);
        // Where 1 is success, 0 is failure.
        boolean inverted = code.equals("0")
                && (known.contains("1") || documented.filter("1"::equals).isPresent());
        if ((USUAL_SUCCESS.matcher(code).matches() && !inverted)
                || known.contains(code)
                || documented.filter(code::equals).isPresent()
                || OutcomeWords.success(code)
                || OutcomeWords.success(message)) {
            return false;
        }
        // A word such as "queued" is a state. A number that is not the known one for success is an error's.
        boolean number = code.matches("[A-Z]?-?\\d+");
        boolean otherNumber = number
                && !message.isEmpty()
                && (documented.isPresent() || (!known.isEmpty() && known.size() <= MAX_CODES));
        boolean coded = number || known.stream().anyMatch(OutcomeWords::success);
        return otherNumber || (coded && OutcomeWords.complains(code.replace('_', ' ') + " " + message));
    }

    private void learn(String member, String code) {
        Set<String> known = successCodes.computeIfAbsent(member, name -> ConcurrentHashMap.newKeySet());
        if (known.size() <= MAX_CODES) {
            known.add(code);
        }
    }

    private static Optional<String> documentedSuccess(Operation operation, String member) {
        return operation.response(200).stream()
                .flatMap(response -> response.content().stream())
                .flatMap(media -> Stream.ofNullable(media.schema().properties().get(member)))
                .flatMap(schema -> OutcomeWords.successCode(schema.description()).stream())
                .findFirst();
    }

    /** A body's members by what they are for. */
    private static final class Envelope {
        private final Map<Role, List<Map.Entry<String, JsonNode>>> byRole;

        Envelope(JsonNode body) {
            byRole = body.properties().stream()
                    .filter(member -> !(body.has("jsonrpc") && member.getKey().equals("id")))
                    .flatMap(member -> member.getValue().isObject() && OutcomeWords.head(member.getKey())
                            ? member.getValue().properties().stream().filter(inner -> role(inner) != Role.OTHER)
                            : Stream.of(member))
                    .collect(Collectors.groupingBy(Envelope::role));
        }

        /** A {@code result} is the data in one API, and the code in another. */
        private static Role role(Map.Entry<String, JsonNode> member) {
            Role role = OutcomeWords.role(member.getKey());
            return role == Role.DATA
                            && member.getKey().equalsIgnoreCase("result")
                            && OutcomeWords.failure(member.getValue().asText())
                    ? Role.CODE
                    : role;
        }

        List<Map.Entry<String, JsonNode>> members(Role role) {
            return byRole.getOrDefault(role, List.of());
        }

        JsonNode first(Role role) {
            return members(role).isEmpty()
                    ? Json.missing()
                    : members(role).get(0).getValue();
        }

        boolean filled(Role role) {
            return members(role).stream()
                    .map(Map.Entry::getValue)
                    .anyMatch(value -> value.isContainerNode()
                            ? !value.isEmpty()
                            : !value.isNull() && !value.asText().matches("|0|false"));
        }

        String message() {
            return Stream.of(Role.MESSAGE, Role.ERROR)
                    .filter(this::filled)
                    .flatMap(role -> members(role).stream())
                    .map(member -> Json.text(member.getValue()))
                    .collect(Collectors.joining(" "));
        }

        /** Never a 5xx: many APIs give the code 500 to every refusal. */
        int status() {
            List<String> codes = Stream.concat(
                            members(Role.CODE).stream().map(Map.Entry::getValue),
                            Stream.of("code", "status").map(first(Role.ERROR)::path))
                    .map(JsonNode::asText)
                    .toList();
            return codes.stream()
                    .filter(CLIENT_ERROR.asMatchPredicate())
                    .map(Integer::valueOf)
                    .findFirst()
                    .orElseGet(() -> OutcomeWords.status(message() + " " + String.join(" ", codes)));
        }
    }
}
