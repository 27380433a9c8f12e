package org.apipilot.validate;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apipilot.api.Field;
import org.apipilot.pool.Value;
import org.apipilot.traffic.Call;
import org.apipilot.traffic.Exchange;

/** Compares a target's answer with the record that a value came from. */
final class Answers {
    private static final int MAX_NODES = 3000;

    private Answers() {}

    /** Whether the answer, or its absence, says nothing of the values sent. */
    static boolean noEvidence(Exchange answer) {
        int status = answer.status();
        return status == 0 || status == 401 || status == 403 || status == 429 || (status >= 502 && status <= 504);
    }

    /** Whether the answer is the very record that the value identifies: all their shared text members agree. */
    static boolean isRecord(Exchange answer, Value value) {
        JsonNode root = answer.json();
        JsonNode record = root.size() == 1 && root.elements().next().isObject()
                ? root.elements().next()
                : root;
        return agreements(record, value, answer.call()) > 0;
    }

    /** Whether the answer is a record like the source's that has another value in the very member that was passed. */
    static boolean isAnotherRecord(Exchange answer, Value value) {
        JsonNode record = answer.json();
        JsonNode member = record.path(value.field().leaf());
        long shared = value.record().properties().stream()
                .filter(mine -> record.has(mine.getKey()))
                .count();
        return value.field().part() == Field.Part.BODY
                && member.isValueNode()
                && !member.asText().equals(value.text())
                && 3 * shared >= 2L * value.record().size();
    }

    /** Whether the answer lists a record that bears the value, or embeds the source's record. A mere echo of the input is neither. */
    static boolean holdsRecord(Exchange answer, Value value, boolean listsCount) {
        Deque<JsonNode> open = new ArrayDeque<>(List.of(answer.json()));
        for (int visited = 0; !open.isEmpty() && visited < MAX_NODES; visited++) {
            JsonNode node = open.remove();
            for (JsonNode child : node) {
                if (node.isArray() && listsCount && child.isObject() && bears(child, value, 2)) {
                    return true;
                }
                if (child.isContainerNode()) {
                    open.add(child);
                }
            }
            boolean echo = visited == 0 && !listsCount;
            if (node.isObject() && !echo && bears(node, value, 1) && agreements(node, value, answer.call()) > 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean bears(JsonNode record, Value value, int depth) {
        for (JsonNode member : record) {
            if (member.isValueNode()
                    ? member.asText().equals(value.text())
                    : depth > 1 && bears(member, value, depth - 1)) {
                return true;
            }
        }
        return false;
    }

    /** How many text members that were not sent agree with the source's record; 0 if any differs. */
    private static int agreements(JsonNode record, Value value, Call sent) {
        String body = sent.hasBody() ? sent.body().toString() : "";
        int agreeing = 0;
        int lacking = 0;
        for (Map.Entry<String, JsonNode> member : value.record().properties()) {
            JsonNode mine = member.getValue();
            JsonNode theirs = record.path(member.getKey());
            if (theirs.isMissingNode()) {
                lacking++;
            } else if (mine.isTextual()
                    && !mine.asText().equals(value.text())
                    && !(sent.body().has(member.getKey()) || body.contains(mine.toString()))) {
                if (!mine.equals(theirs)) {
                    return 0;
                }
                agreeing++;
            }
        }
        // Two kinds of record may share a status or a date, but not most of their members.
        int shared = value.record().size() - lacking;
        return 3 * shared >= 2 * Math.min(record.size(), value.record().size()) ? agreeing : 0;
    }
}
