package org.apipilot.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apipilot.execute.Attempt;
import org.apipilot.execute.Blocked;
import org.apipilot.execute.Sent;
import org.apipilot.execute.Template;
import org.apipilot.graph.Edge;
import org.apipilot.graph.EdgeKey;
import org.apipilot.pool.Draft;
import org.apipilot.pool.Link;
import org.apipilot.pool.OwnRecord;
import org.apipilot.pool.Value;
import org.apipilot.resource.Endpoint;
import org.apipilot.traffic.Exchange;

/** Deletes what the session created, newest first so that children go before their parents, and lists what stays. */
final class CleanUp {
    private final Parts parts;
    private final Map<OwnRecord, String> stubborn = new LinkedHashMap<>();

    CleanUp(Parts parts) {
        this.parts = parts;
    }

    /** One step for each resource. With several workers a parent may come too early, so {@link #conclude} must follow them all. */
    List<Task> deletions(List<OwnRecord> resources) {
        List<Task> tasks = new ArrayList<>();
        for (OwnRecord owned : resources) {
            tasks.add(0, new Task("Delete what " + owned.creator().name() + " created", () -> delete(owned)));
        }
        return tasks;
    }

    /** Tries once more what would not go, since something deleted later may have held it, and lists what stays. */
    void conclude() {
        stubborn.keySet().stream()
                .sorted(Comparator.comparingLong(owned -> -owned.trace().id()))
                .toList()
                .forEach(this::delete);
        stubborn.forEach(parts.ownership::leftBehind);
    }

    void atOnce(List<OwnRecord> resources) {
        deletions(resources).forEach(task -> task.work().run());
        conclude();
    }

    /** Gives up on everything, as when the server is gone. */
    void abandon(String why) {
        parts.ownership.live().forEach(owned -> parts.ownership.leftBehind(owned, why));
    }

    private void delete(OwnRecord owned) {
        if (!parts.ownership.isLive(owned)) {
            return;
        }
        parts.sender.settleAddress(owned);
        String why = owned.names().isEmpty()
                ? "The server gave no identifier for it."
                : "The document has no operation that deletes it.";
        for (Endpoint deleter : parts.ownership.deleters(owned)) {
            for (Value name : names(owned, deleter)) {
                Attempt attempt = parts.sender.send(deleter, address(owned, deleter, name), Exchange.Purpose.CLEAN_UP);
                if (attempt instanceof Sent sent
                        && (sent.succeeded()
                                || ((sent.status() == 404 || sent.status() == 410) && deletesBy(deleter, name)))) {
                    parts.ownership.removed(owned);
                    return;
                }
                why = attempt instanceof Sent sent
                        ? deleter.name() + " answered " + sent.status() + "."
                        : ((Blocked) attempt).obstacle().reason();
            }
        }
        stubborn.put(owned, why);
    }

    /** Its names that the tester has not ruled out for this path, the proved one first. */
    private List<Value> names(OwnRecord owned, Endpoint deleter) {
        Set<String> seen = new HashSet<>();
        return owned.names().stream()
                .filter(name -> !parts.graph.barred(edge(deleter, name)))
                .sorted(Comparator.comparing((Value name) -> !deletesBy(deleter, name))
                        .thenComparing(name -> -parts.graph
                                .find(edge(deleter, name))
                                .map(Edge::score)
                                .orElse(0.0)))
                .filter(name -> seen.add(name.text()))
                .toList();
    }

    private boolean deletesBy(Endpoint deleter, Value name) {
        EdgeKey edge = edge(deleter, name);
        return edge.equals(parts.history.served(deleter.name()).get(edge.input()))
                || parts.graph
                        .find(edge)
                        .filter(known -> known.status().proved())
                        .isPresent();
    }

    private static EdgeKey edge(Endpoint deleter, Value name) {
        return new Link(deleter.route().deepest().orElseThrow().input(), name).edge(deleter.name());
    }

    private Draft address(OwnRecord owned, Endpoint deleter, Value name) {
        Template template = parts.runner.template(deleter);
        return owned.address(parts.builder.unbound(parts.forms.get(deleter, template), template), deleter, name);
    }
}
